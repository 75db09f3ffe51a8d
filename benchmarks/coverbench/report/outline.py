"""The front page: the answer, the claims, and then the paper's tables and figures in its order."""

from collections.abc import Iterator
from dataclasses import replace

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import Judged
from coverbench.analysis.run import Run
from coverbench.report import answer, appendix, labels
from coverbench.report.figures.chart import Chart
from coverbench.report.pages import (
    Block,
    Bullets,
    Gallery,
    Heading,
    Items,
    Links,
    Page,
    Text,
    links,
    machines,
    pick,
)
from coverbench.report.tables.of_paper import about_seconds, legend
from coverbench.report.tables.table import SCALED_DOWN_NOTE, Table, on_processor_time

# The paper's sections. Each row is the numbers of some tables, and of the figure beside them.
SECTIONS = {
    "Watts–Strogatz rings": [([1], 11), ([2], 12), ([3], 13), ([], 14)],
    "Erdős–Rényi graphs": [([4], 15), ([5], 16), ([6], 17)],
    "The spread among like graphs": [([7, 8, 9], 18)],
    "Real graphs from SNAP": [([10], 19), ([11], 20), ([12], 21), ([], 22)],
}
# The tables and figures that any config may get.
OWN = ("sweep", "summary", "profile", "table", "scaling", "degrees", "shares", "methods")
INTRODUCTION = (
    "A path cover splits a graph's vertices into disjoint paths, and the aim is the heaviest one. "
    "The paper's Algorithm 1 takes edges greedily, and its Algorithm 2 skips those that Algorithm "
    f"1 would refuse. The paper is {paper.CITATION}."
)
FILES = {
    "graphs.csv": "every graph's numbers",
    "claims.csv": "the verdicts",
    "tables.tex": "all tables in LaTeX",
}


def pages(runs: list[Judged], items: Items, notes: list[str]) -> list[Page]:
    """The front page comes first. All but its answer is about the first of the runs."""
    run = runs[0].run
    if not run.is_reproduction:
        lacks: list[Block] = [Heading("Notes on this run"), Bullets(notes)] if notes else []
        blocks = [*lacks, *_own(run, items), Heading("Machine"), *machines(run)]
        return [Page("report", "Path cover benchmark", blocks)]
    front: list[Block] = [
        *(Text(sentence, "opening") for sentence in answer.opening(runs)),
        Text(INTRODUCTION, "note"),
        *pick(items, "answer", "indication", "ratio-by-degree", "claims"),
        *_the_paper(run, items),
        *_own(run, items),
        Links("As files", FILES),
    ]
    speed = pick(items, "speed-summary", "speed-methods", "speed-table", "greedy-beside-paper")
    quality = pick(items, "quality-methods", "quality-profile", "quality-shares")
    found = [
        Page(
            "report", labels.titled("Does Lin and Ren's paper reproduce?", run.scaled_down), front
        ),
        appendix.page(runs[0], items, notes),
        Page("report-speed", "Speed", [*speed]),
        Page("report-quality", "Quality", [*quality, *links(items, "quality-table")]),
    ]
    return [page for page in found if page.blocks]


def _the_paper(run: Run, items: Items) -> Iterator[Block]:
    """What holds for all of its tables is said once, beneath the first."""
    common = [legend(run)]
    if run.scaled_down:
        common.append(SCALED_DOWN_NOTE)
    common += on_processor_time(run.results(*names.PAPER_CONFIGS))
    common += about_seconds(run, names.PAPER_CONFIGS)
    is_said = False
    for title, rows in SECTIONS.items():
        yield Heading(title)
        for tables, figure in rows:
            wanted = {f"table-{number:02}": f"Table {number}" for number in tables}
            wanted[f"figure-{figure}"] = f"Figure {figure}"
            if found := pick(items, *wanted):
                yield Gallery([_without(common, item) for item in found])
            if found and not is_said:
                yield Text(" ".join(common), "note")
                is_said = True
            if lacking := [label for name, label in wanted.items() if name not in items]:
                yield Text(f"{', '.join(lacking)}: not measured.")


def _without(common: list[str], item: Table | Chart) -> Table | Chart:
    if isinstance(item, Chart):
        return item
    return replace(item, notes=[note for note in item.notes if note not in common])


def _own(run: Run, items: Items) -> Iterator[Block]:
    for sweep in run.sweeps.values():
        has_page = sweep.name in names.SHIPPED_CONFIGS and sweep.name not in names.PAPER_CONFIGS
        is_beside_claim_10 = run.is_reproduction and sweep is run.skew
        if not (has_page or is_beside_claim_10) and f"{sweep.name}-table" in items:
            yield from [Heading(sweep.title), *pick(items, *(f"{sweep.name}-{k}" for k in OWN))]
