"""Which page says what: the answer and the paper's own order first, the rest a link away."""

from collections.abc import Iterator
from dataclasses import replace

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import Judgement, worth_showing
from coverbench.analysis.claims.verdicts import COMBINING
from coverbench.analysis.questions import with_the_count
from coverbench.analysis.run import Run
from coverbench.report import answer, labels
from coverbench.report.departures import DEPARTURES
from coverbench.report.figures.chart import Chart
from coverbench.report.figures.scaling import LEGEND
from coverbench.report.pages import (
    Block,
    Bullets,
    Contents,
    Fact,
    Facts,
    Gallery,
    Heading,
    Links,
    Page,
    Text,
    Verdicts,
)
from coverbench.report.tables.of_paper import NOTE
from coverbench.report.tables.table import SCALED_DOWN_NOTE, Table, on_processor_time

Items = dict[str, Table | Chart]  # by name

# The paper's sections. Each row is the numbers of some tables, and of the figure beside them.
SECTIONS = {
    "Rings": [([1], 11), ([2], 12), ([3], 13), ([], 14)],
    "Erdős–Rényi graphs": [([4], 15), ([5], 16), ([6], 17)],
    "The spread among like graphs": [([7, 8, 9], 18)],
    "Real graphs": [([10], 19), ([11], 20), ([12], 21), ([], 22)],
}
# Each linked page of results: its title, what it shows, and the tables that it only links to.
TOPICS = {
    "spelling": (
        "Code, timer and removal",
        ["spelling", "spelling-ratios", "effects", "ratio-by-degree", "work", "removal"],
        ["spelling-table", "removal-table"],
    ),
    "speed": (
        "Speed",
        ["speed-summary", "speed-methods", "speed-table", "greedy-beside-paper"],
        [],
    ),
    "quality": (
        "Quality",
        ["quality-methods", "quality-profile", "quality-shares"],
        ["quality-table"],
    ),
}
OWN = ("summary", "profile", "table", "scaling", "shares", "methods")  # what any config may get


def pages(run: Run, judgements: list[Judgement], items: Items, gaps: list[str]) -> list[Page]:
    """The front page comes first."""
    lacks: list[Block] = [Heading("Notes on this run"), Bullets(gaps)] if gaps else []
    if not run.is_reproduction:
        blocks = [*lacks, *_own(run, items), Heading("Machine"), *_machines(run)]
        return [Page("report", "Path cover benchmark", blocks)]
    title = labels.titled("Does Lin and Ren's paper reproduce?", run.scaled_down)
    front = [*_answer(run, judgements, items), *lacks, *_the_paper(run, items), *_own(run, items)]
    return [Page("report", title, front), *(p for p in _linked(run, judgements, items) if p.blocks)]


def _pick(items: Items, wanted: list[str]) -> list[Table | Chart]:
    return [items[name] for name in wanted if name in items]


def _answer(run: Run, judgements: list[Judgement], items: Items) -> Iterator[Block]:
    yield Text(answer.TERMS)
    yield from _pick(items, ["answer"])
    yield Bullets(answer.sentences(run, judgements))
    yield from _pick(items, ["indication"])
    yield Verdicts(worth_showing(judgements), with_the_count(run))
    yield Text(
        "Where a claim gives a ratio, the number after its verdict is ours minus the paper's, and "
        f"those in brackets are the same for each of its tables. The paper is {paper.CITATION}.",
        "note",
    )
    yield Contents()
    yield from _pick(items, ["ours-against-paper", "seconds-per-line", "lines-by-degree"])


def _the_paper(run: Run, items: Items) -> Iterator[Block]:
    common = [SCALED_DOWN_NOTE if run.scaled_down else NOTE]
    common += on_processor_time(run.results(*names.PAPER_CONFIGS))
    legend: list[Block] = [Text(" ".join([*common, LEGEND]), "note")]
    for title, rows in SECTIONS.items():
        found = [
            _pick(items, [*(f"table-{number:02}" for number in tables), f"figure-{figure}"])
            for tables, figure in rows
        ]
        if any(found):
            yield from [Heading(title), *legend]
            legend = []
            yield from (Gallery([_without_legend(i, common) for i in row]) for row in found if row)


def _without_legend(item: Table | Chart, common: list[str]) -> Table | Chart:
    """What holds for all of them is said once."""
    if isinstance(item, Chart):
        return replace(item, caption=item.caption.replace(LEGEND, ""))
    return replace(item, notes=[note for note in item.notes if note not in common])


def _own(run: Run, items: Items) -> Iterator[Block]:
    for sweep in run.sweeps.values():
        has_page = sweep.name in names.SHIPPED_CONFIGS and sweep.name not in names.PAPER_CONFIGS
        if not has_page and f"{sweep.name}-table" in items:
            yield from [Heading(sweep.title), *_pick(items, [f"{sweep.name}-{k}" for k in OWN])]


def _linked(run: Run, judgements: list[Judgement], items: Items) -> Iterator[Page]:
    evidence = [*map(Text, COMBINING), *_pick(items, ["ratios"]), *_evidence(judgements)]
    yield Page("report-evidence", "Rules and evidence", evidence)
    for name, (title, shown, linked) in TOPICS.items():
        yield Page(f"report-{name}", title, [*_pick(items, shown), *_links(items, linked)])
    machine = [*_machines(run), *_pick(items, ["controls"]), *_links(items, ["controls-table"])]
    yield Page("report-machine", "The machine and its controls", machine)
    misprints = [f"Table {number}, row {row}: {what}" for number, row, what in paper.MISPRINTS]
    departures: list[Block] = [Bullets(list(DEPARTURES))]
    departures += [Heading("Its misprints and outliers, kept as printed"), Bullets(misprints)]
    yield Page("report-departures", "Departures from the paper", departures)
    drawings = _pick(items, [f"figure-{number:02}" for number in range(1, 11)])
    yield Page("report-illustrations", "Figures 1 to 10", [Gallery(drawings)] if drawings else [])


def _links(items: Items, wanted: list[str]) -> list[Block]:
    tables = [item for item in _pick(items, wanted) if isinstance(item, Table)]
    return [Links(tables)] if tables else []


def _evidence(judgements: list[Judgement]) -> Iterator[Block]:
    for each in judgements:
        yield Heading(f"{each.number}. {each.claim.statement}", f"claim-{each.number}")
        printed = each.printed
        facts = [Fact("The paper's own tables", printed.ours, printed.verdict)] if printed else []
        facts += [
            Fact(question.label if question else "Ours", finding.ours, finding.verdict)
            for question, finding in each.findings.items()
        ]
        yield Facts([*facts, Fact("Rule", each.claim.rule)])


def _machines(run: Run) -> Iterator[Block]:
    for machine in run.machines:
        packages = machine.get("packages", {})
        facts = {
            "Processor": f"{machine.get('cpu')}, {machine.get('cores')} cores",
            "Memory": f"{machine.get('memory_gb')} GB",
            "System": f"{machine.get('os')}, {machine.get('python')}",
            "Packages": ", ".join(
                f"{name} {number}" for name, number in packages.items() if number
            ),
            "Commit": machine.get("commit") or "not recorded",
            "Id in the CSVs": str(machine.get("id")),
        }
        yield Facts([Fact(*fact) for fact in facts.items()])
    if not run.machines:
        yield Text("The machine is not recorded.")
