"""The front page: the answer, the claims, and then the paper's tables and figures in its order."""

from collections.abc import Iterator
from dataclasses import replace

from coverbench.output.chart import Chart
from coverbench.output.pages import (
    Block,
    Gallery,
    Heading,
    Items,
    Links,
    Page,
    Text,
    links,
    pick,
)
from coverbench.output.phrases import titled
from coverbench.output.table import Table
from coverbench.paper import configs, printed
from coverbench.paper.claims import Judged
from coverbench.paper.report import answer, appendix, findings
from coverbench.paper.tables.numbered import SCALED_DOWN_NOTE, about_seconds, legend
from coverbench.study.report import machines, shown_of
from coverbench.study.run import Run
from coverbench.study.tables.terms import on_processor_time

# The paper's sections. Each row is the numbers of some tables, and of the figure beside them.
SECTIONS = {
    "Watts–Strogatz rings": [([1], 11), ([2], 12), ([3], 13), ([], 14)],
    "Erdős–Rényi graphs": [([4], 15), ([5], 16), ([6], 17)],
    "The spread among like graphs": [([7, 8, 9], 18)],
    "Real graphs from SNAP": [([10], 19), ([11], 20), ([12], 21), ([], 22)],
}
INTRODUCTION = (
    "A path cover splits a graph's vertices into disjoint paths, and the aim is the heaviest one. "
    "The paper's Algorithm 1 takes edges greedily, and its Algorithm 2 skips those that Algorithm "
    f"1 would refuse. The paper is {printed.CITATION}."
)
FILES = {
    "graphs.csv": "every graph's numbers",
    "claims.csv": "the verdicts",
    "tables.tex": "all tables in LaTeX",
}


def pages(runs: list[Judged], items: Items, notes: list[str]) -> list[Page]:
    """The front page comes first. All but its answer is about the first of the runs."""
    run = runs[0].run
    front: list[Block] = [
        *(Text(sentence, "opening") for sentence in answer.opening(runs)),
        Text(findings.for_the_front_page(run)),
        Text(INTRODUCTION, "note"),
        *pick(items, "answer", "indication", "ratio-by-degree", "claims"),
        *_the_paper(run, items),
        Links("As files", FILES),
    ]
    speed = pick(items, "speed-summary", "speed-methods", "speed-table", "greedy-beside-paper")
    quality = pick(items, "quality-methods", "quality-profile", "quality-shares")
    found = [
        Page("report", titled("Does Lin and Ren's paper reproduce?", run.scaled_down), front),
        appendix.page(runs[0], items, notes),
        Page("report-speed", "Speed", [*speed]),
        Page("report-quality", "Quality", [*quality, *links(items, "quality-table")]),
        *_of_studies(run, items),
    ]
    return [page for page in found if page.blocks]


def _the_paper(run: Run, items: Items) -> Iterator[Block]:
    """What holds for all of its tables is said once, beneath the first."""
    common = [legend(run, not run.scaled_down)]
    if run.scaled_down:
        common.append(SCALED_DOWN_NOTE)
    common += on_processor_time(run.samples_of(*configs.OF_THE_PAPER))
    common += about_seconds(run, configs.OF_THE_PAPER)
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
            if lacking := [label for name, label in wanted.items() if not pick(items, name)]:
                yield Text(f"{', '.join(lacking)}: not measured.")


def _without(common: list[str], item: Table | Chart) -> Table | Chart:
    if isinstance(item, Chart):
        return item
    return replace(item, notes=[note for note in item.notes if note not in common])


def page_of(config: str) -> str:
    return f"{config}-report"


def _of_studies(run: Run, items: Items) -> Iterator[Page]:
    """A page for each config that has no place elsewhere in the report."""
    placed = (*configs.FURTHER, "skew") if findings.wide_skew(run) else configs.FURTHER
    for name, config in run.configs.items():
        if name not in placed and pick(items, f"{name}-table"):
            blocks = [*shown_of(name, items), Heading("Machine"), *machines(run)]
            yield Page(page_of(name), config.title, blocks)
