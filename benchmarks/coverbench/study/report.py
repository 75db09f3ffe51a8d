"""Which tables and figures a config gets, and the report on a run of any configs."""

from collections.abc import Iterator, Mapping

from coverbench.machine import processor_name
from coverbench.output import terminal
from coverbench.output.chart import Chart
from coverbench.output.pages import Block, Bullets, Facts, Heading, Items, Page, Text, pick
from coverbench.output.table import Table
from coverbench.output.writing import Report
from coverbench.study import notes, summary
from coverbench.study.figures import comparison as comparison_figure
from coverbench.study.figures import parameters, profiles, scaling, shape, weight_and_time
from coverbench.study.run import Run
from coverbench.study.study import Published, Study
from coverbench.study.tables import comparison, shares, standings, timing

# What follows a config's name in the names of its tables and figures, in the order of the page.
ON_THE_PAGE = (
    "comparison",
    "sweep",
    "summary",
    "profile",
    "table",
    "scaling",
    "degrees",
    "shares",
    "methods",
)


def report(run: Run, published: Published, further: Mapping[str, Items]) -> Report:
    """`further` has what else is to stand under some of the configs."""
    studies = [Study(run, name) for name in run.configs]
    remarks = notes.all_of(run)
    items: Items = []
    blocks: list[Block] = [Heading("Notes on this run"), Bullets(remarks)] if remarks else []
    for study in studies:
        own: Items = [
            *details(study, published),
            *summaries(study),
            *sweep_charts(study, published),
            *charts(study),
        ]
        items += [*own, *further.get(study.name, [])]
        blocks += [
            Heading(study.config.title),
            *shown_of(study.name, own),
            *further.get(study.name, []),
        ]
    page = Page("report", "Path cover benchmark", [*blocks, Heading("Machine"), *machines(run)])
    return Report(items, [page], remarks, {})


def details(study: Study, published: Published) -> Iterator[Table]:
    if _has_rivals(study):
        yield comparison.table(study, published)
    if study.best_possible.notna().any():
        yield shares.table(study)
    yield timing.table(study)


def _has_rivals(study: Study) -> bool:
    return bool(study.timers) and len(study.entered(study.main_timer)) > 1


def summaries(study: Study) -> Iterator[Table]:
    if study.algorithms:
        yield standings.table(study)


def sweep_charts(study: Study, published: Published) -> Iterator[Chart]:
    """Those that set the times against what differs between the graphs."""
    if study.graphs.kind.nunique() > 1 and _has_rivals(study):  # That is no sweep.
        yield comparison_figure.own_chart(study, published)
    else:
        yield from parameters.charts(study)
    yield from shape.charts(study)
    if study.graphs.edges.nunique() > 1:
        yield scaling.own_chart(study)


def charts(study: Study) -> Iterator[Chart]:
    """Those that set the algorithms against each other."""
    yield from profiles.charts(study)
    if summary.weights_differ(study) or study.best_possible.notna().any():
        yield weight_and_time.own_chart(study)


def shown_of(config: str, items: Items) -> Items:
    return pick(items, *(f"{config}-{kind}" for kind in ON_THE_PAGE))


def to_print(config: str, items: Items) -> Table:
    """The comparison, or the times of a lone algorithm; but the summary if that is too large."""
    kinds = ("comparison", "table", "summary")
    tables = [e for e in pick(items, *(f"{config}-{k}" for k in kinds)) if isinstance(e, Table)]
    return tables[0] if terminal.fits(tables[0]) else tables[-1]


def machines(run: Run) -> Iterator[Block]:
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
        yield Facts(facts)
    if not run.machines:
        yield Text("The machine is not recorded.")
