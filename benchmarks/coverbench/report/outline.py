"""Which page says what: the answer and the paper's own order first, the rest a link away."""

from collections.abc import Iterator
from dataclasses import replace

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import Judgement, worth_showing
from coverbench.analysis.claims.verdicts import COMBINING
from coverbench.analysis.questions import ABOUT_COUNTS, with_the_count
from coverbench.analysis.run import Run
from coverbench.analysis.several_runs import Judged
from coverbench.machine import processor_name
from coverbench.report import answer, labels
from coverbench.report.departures import DEPARTURES, FALSE_STEP
from coverbench.report.figures.chart import Chart
from coverbench.report.findings import findings
from coverbench.report.pages import (
    Block,
    Bullets,
    Contents,
    Entry,
    Fact,
    Facts,
    Gallery,
    Heading,
    Index,
    Link,
    Links,
    Page,
    Text,
    Verdicts,
    anchor_of,
)
from coverbench.report.repetition import said_once
from coverbench.report.tables.of_paper import about_seconds, legend
from coverbench.report.tables.table import SCALED_DOWN_NOTE, Table, on_processor_time

Items = dict[str, Table | Chart]  # by name

# The paper's sections. Each row is the numbers of some tables, and of the figure beside them.
SECTIONS = {
    "Watts–Strogatz rings": [([1], 11), ([2], 12), ([3], 13), ([], 14)],
    "Erdős–Rényi graphs": [([4], 15), ([5], 16), ([6], 17)],
    "The spread among like graphs": [([7, 8, 9], 18)],
    "Real graphs from SNAP": [([10], 19), ([11], 20), ([12], 21), ([], 22)],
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
DRAWINGS = [f"figure-{number:02}" for number in range(1, 11)]
DETAILED = [f"evidence-{number}" for number in range(11, 18)]
SKEW = ["skew-degrees", "skew-table"]
COMPARED = ["differences", "tools", "ours-against-paper", "seconds-per-line", "lines-by-degree"]
# The index's rows after those of the paper: the subject, the config, and the tables and figures.
FURTHER = [
    ("Growth in detail", "the six sweeps", ["growth", *DETAILED]),
    ("From run to run", "all", ["side-by-side"]),
    ("Skew of the degrees", "skew", SKEW),
    ("Stand-in for the roads", "road-like", ["road-like"]),
    ("The paper's tools", "tools-2020", ["tools"]),
    ("Code and timer", "spelling", ["spelling", "spelling-ratios", "effects"]),
    ("Removal", "removal", ["removal"]),
    ("Controls", "controls", ["controls"]),
    ("Speed", "speed", ["speed-summary", "speed-methods", "speed-table"]),
    ("Quality", "quality", TOPICS["quality"][1]),
    ("Illustrations", "none", [*DRAWINGS, "false-step"]),
]
# The tables and figures that any config may get.
OWN = ("sweep", "summary", "profile", "table", "scaling", "degrees", "shares", "methods")


def pages(runs: list[Judged], items: Items, gaps: list[str]) -> list[Page]:
    """The front page comes first. All but its opening is about the first of the runs."""
    run, judgements = runs[0]
    lacks: list[Block] = [Heading("Notes on this run"), Bullets(gaps)] if gaps else []
    if not run.is_reproduction:
        blocks = [*lacks, *_own(run, items), Heading("Machine"), *_machines(run)]
        return [Page("report", "Path cover benchmark", blocks)]
    title = labels.titled("Does Lin and Ren's paper reproduce?", run.scaled_down)
    verdicts = list(_verdicts(run, judgements))
    rest = [*lacks, *_compared(items), *_the_paper(run, items), *_own(run, items)]
    linked = [page for page in _linked(run, judgements, items) if page.blocks]
    index = Index(list(_index(run, [Page("report", title, rest), *linked])))
    front = [*_answer(runs, items), *verdicts, Heading("Index"), index, Contents(), *rest]
    return [said_once(ABOUT_COUNTS, page) for page in (Page("report", title, front), *linked)]


def _pick(items: Items, wanted: list[str]) -> list[Table | Chart]:
    return [items[name] for name in wanted if name in items]


def _answer(runs: list[Judged], items: Items) -> Iterator[Block]:
    yield Text(answer.opening(runs), "opening")
    yield from _pick(items, ["answer", "indication"])
    if found := findings(runs):
        yield Bullets(found)
    yield from _pick(items, ["trends"])
    yield Text(f"The paper is {paper.CITATION}. Its script is {paper.SCRIPT}.", "note")


def _index(run: Run, pages: list[Page]) -> Iterator[Entry]:
    """Every table and figure that these pages show, the paper's first."""
    links = {
        item.name: Link(_short_title(item), page.name, anchor_of(item))
        for page in pages
        for block in page.blocks
        for item in (block.items if isinstance(block, Gallery) else [block])
        if isinstance(item, Table | Chart)
    }
    further = [entry for entry in FURTHER if run.skew or entry[2] is not SKEW]
    for subject, configs, wanted in [*_paper_entries(), *further]:
        if found := [links.pop(name) for name in wanted if name in links]:
            yield Entry(subject, found, configs)
    summaries = [name for name in links if name.rpartition("-")[2] not in OWN]
    if summaries:
        yield Entry("Across the paper's tables", [*map(links.pop, summaries)], "all of the paper's")
    for name, link in links.items():
        yield Entry("Your own", [link], name.rpartition("-")[0])


def _paper_entries() -> Iterator[tuple[str, str, list[str]]]:
    for section, rows in SECTIONS.items():
        configs: list[str] = []
        for numbers, figure in rows:
            wanted = [*(f"table-{number:02}" for number in numbers), f"figure-{figure}"]
            if numbers:
                table = paper.TABLES[numbers[0] - 1]
                configs.append(table.config)
                yield table.title if len(numbers) == 1 else section, table.config, wanted
            else:
                yield f"{section}, together", ", ".join(configs), wanted


def _short_title(item: Table | Chart) -> str:
    is_numbered = item.name.startswith(("table-", "figure-", "evidence-"))
    return item.title.partition(".")[0] if is_numbered else item.name


def _verdicts(run: Run, judgements: list[Judgement]) -> Iterator[Block]:
    yield Heading("The claims")
    yield Verdicts(worth_showing(judgements), with_the_count(run))
    yield Text(
        "§ is the section of the paper. Where ratios are said to recur, the number after the "
        "verdict is ours minus the paper's, and those in brackets are the same for each table. "
        f"{ABOUT_COUNTS}",
        "note",
    )


def _compared(items: Items) -> list[Block]:
    found = _pick(items, COMPARED)
    return [Heading("Our ratios beside the paper's"), *found] if found else []


def _the_paper(run: Run, items: Items) -> Iterator[Block]:
    """What holds for all of its tables is said once."""
    common = [legend(run)]
    if run.scaled_down:
        common.append(SCALED_DOWN_NOTE)
    common += on_processor_time(run.results(*names.PAPER_CONFIGS))
    common += about_seconds(run, names.PAPER_CONFIGS)
    said: list[Block] = [Text(" ".join(common), "note")]
    for title, rows in SECTIONS.items():
        found = [_pick(items, _side_by_side(tables, figure)) for tables, figure in rows]
        if any(found):
            yield from [Heading(title), *said]
            said = []
            yield from (Gallery([_without(common, item) for item in row]) for row in found if row)


def _side_by_side(tables: list[int], figure: int) -> list[str]:
    wanted = [f"table-{number:02}" for number in tables]
    if paper.ROADS[0].number in tables:
        wanted.append("road-like")
    return [*wanted, f"figure-{figure}"]


def _without(common: list[str], item: Table | Chart) -> Table | Chart:
    if isinstance(item, Chart):
        return item
    return replace(item, notes=[note for note in item.notes if note not in common])


def _own(run: Run, items: Items) -> Iterator[Block]:
    for sweep in run.sweeps.values():
        has_page = sweep.name in names.SHIPPED_CONFIGS and sweep.name not in names.PAPER_CONFIGS
        is_beside_claim_10 = run.is_reproduction and sweep is run.skew
        if not (has_page or is_beside_claim_10) and f"{sweep.name}-table" in items:
            yield from [Heading(sweep.title), *_pick(items, [f"{sweep.name}-{k}" for k in OWN])]


def _linked(run: Run, judgements: list[Judgement], items: Items) -> Iterator[Page]:
    evidence = [
        *map(Text, [*COMBINING, ABOUT_COUNTS]),
        *_pick(items, ["ratios"]),
        *_evidence(judgements),
    ]
    if detailed := _pick(items, DETAILED):
        evidence += [Heading("Growth in detail"), *_pick(items, ["growth"]), Gallery(detailed)]
    if run.skew and (of_skew := _pick(items, SKEW)):
        evidence += [Heading("Beside claim 10: a wide range of skew"), *of_skew]
    if several := _pick(items, ["side-by-side"]):
        evidence += [Heading("From run to run"), *several]
    yield Page("report-evidence", "Rules and evidence", evidence)
    for name, (title, shown, linked) in TOPICS.items():
        yield Page(f"report-{name}", title, [*_pick(items, shown), *_links(items, linked)])
    machine = [
        *_machines(run),
        *_pick(items, ["controls"]),
        *_links(items, ["controls-table", "tools-2020-table"]),
    ]
    yield Page("report-machine", "The machine and its controls", machine)
    misprints = [f"Table {number}, row {row}: {what}" for number, row, what in paper.MISPRINTS]
    departures: list[Block] = [Bullets(list(DEPARTURES))]
    departures += [Heading("Its misprints and outliers, kept as printed"), Bullets(misprints)]
    departures += [Heading("A false step in its proof of Theorem 1", "proof")]
    departures += [*map(Text, FALSE_STEP), *_pick(items, ["false-step"])]
    yield Page("report-departures", "Departures from the paper", departures)
    drawings = _pick(items, DRAWINGS)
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
        if each.aside:
            facts.append(Fact("Beside it", each.aside))
        yield Facts([Fact("Section", each.claim.section), *facts, Fact("Rule", each.claim.rule)])


def _machines(run: Run) -> Iterator[Block]:
    for machine in run.machines:
        packages = machine.get("packages", {})
        facts = {
            "Processor": f"{processor_name(machine)}, {machine.get('cores')} cores",
            "Memory": f"{machine.get('memory_gb')} GB",
            "System": f"{machine.get('os')}, {machine.get('python')}",
            "Packages": ", ".join(
                f"{name} {number}" for name, number in packages.items() if number
            ),
            "Commit": machine.get("commit") or "not recorded",
            "Id in the CSVs": str(machine.get("id")),
        }
        if second := machine.get("python_2020"):
            facts["Tools of 2020"] = "Python {python}, line_profiler {line_profiler}".format(
                **second
            )
        yield Facts([Fact(*fact) for fact in facts.items()])
    if not run.machines:
        yield Text("The machine is not recorded.")
