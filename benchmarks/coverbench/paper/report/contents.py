"""Which tables, figures and notes the report on a reproduction has."""

from collections.abc import Iterator

from pandas import DataFrame

from coverbench import names
from coverbench.output.chart import Chart
from coverbench.output.pages import Items, pick
from coverbench.output.table import Table
from coverbench.output.writing import Report
from coverbench.paper import configs, controls, labels, matching, printed, records
from coverbench.paper.claims import Judged, judged
from coverbench.paper.claims.statements import DEGREE_8_OVERTAKES, GROWTH
from coverbench.paper.figures import agreement, degrees, growth, illustrations, ratios, rings
from coverbench.paper.report import answer, outline
from coverbench.paper.tables import numbered, side_by_side, summaries, verdicts
from coverbench.study import notes
from coverbench.study import report as general
from coverbench.study.figures import scaling
from coverbench.study.run import Run
from coverbench.study.study import Study

FIGURES = 22
# The tables and figures that sum up a further config, even without the paper's own.
SUMMING_UP = {
    "tools-2020": ["tools"],
    "road-like": ["road-like"],
    "controls": ["controls"],
    "spelling": ["spelling", "spelling-ratios"],
    "removal": ["removal"],
}


def is_reproduction(run: Run) -> bool:
    return not run.configs.keys().isdisjoint(configs.OF_THE_PAPER)


def judged_in_order(run: Run) -> Judged:
    return judged(run.only(dict.fromkeys([*configs.SHIPPED, *run.configs])))


def report(runs: list[Judged]) -> Report:
    """The report. Its opening is about all the runs, and the rest about the first."""
    run = runs[0].run
    unedited = matching.without_edits(run)
    graphs = records.of_paper(unedited)
    studies = [Study(run, name, labels.of_config(name)) for name in run.configs]
    detailed = [study for study in studies if _has_more_than_its_tables(run, study)]
    items: Items = [*numbered.paper_tables(unedited, graphs), *_tables(runs, graphs)]
    items += [table for study in detailed for table in general.details(study, matching.PUBLISHED)]
    items += [table for study in studies for table in general.summaries(study)]
    items += [*_numbered_figures(unedited), *agreement.charts(run), *ratios.charts(run)]
    items += [chart for study in detailed for chart in _charts(study)]
    remarks = list(_notes(run, studies, items))
    return Report(items, outline.pages(runs, items, remarks), remarks, {"graphs": graphs})


def summing_up(run: Run) -> dict[str, Items]:
    """For the further configs of a run that is no reproduction."""
    if run.configs.keys().isdisjoint(SUMMING_UP):
        return {}
    tables = [numbered.stand_in_table(run), *(make(run) for make in summaries.TABLES)]
    items: Items = [*(table for table in tables if table.rows), *ratios.charts(run)]
    return {config: pick(items, *wanted) for config, wanted in SUMMING_UP.items()}


def _has_more_than_its_tables(run: Run, study: Study) -> bool:
    """Whether it holds anything that Tables 1 to 12 would not show."""
    is_edited = study.name in matching.edited_configs(run)
    if study.name not in configs.OF_THE_PAPER or is_edited or study.best_possible.notna().any():
        return True
    usual = {*names.REPLICA_PAIR, *names.LEAN_PAIR, "greedy"}
    return not usual.issuperset(study.algorithms) or study.timers == ["clock"]


def _tables(runs: list[Judged], graphs: DataFrame) -> list[Table]:
    run = runs[0].run
    tables = [numbered.stand_in_table(run), answer.table(runs), verdicts.table(runs)]
    tables += [summaries.memory_table(graphs), *(make(run) for make in summaries.TABLES)]
    if len(runs) > 1:
        tables.append(side_by_side.table(runs))
    return [table for table in tables if table.rows]


def _numbered_figures(run: Run) -> Iterator[Chart]:
    if is_reproduction(run):
        yield from illustrations.charts()
    for module in (growth, rings, degrees):
        yield from module.paper_charts(run)


def _charts(study: Study) -> Iterator[Chart]:
    if study.name not in configs.FURTHER:
        yield from general.sweep_charts(study, matching.PUBLISHED)
    elif scaling.is_one_series(study):
        yield scaling.own_chart(study)
    yield from general.charts(study)


def _notes(run: Run, studies: list[Study], items: Items) -> Iterator[str]:
    wanted = (*configs.OF_THE_PAPER, *configs.FURTHER)
    if absent := [name for name in wanted if name not in run.configs]:
        yield f"Configs not run: {', '.join(absent)}."
    for kind, count in (("table", len(printed.TABLES)), ("figure", FIGURES)):
        if lacking := [str(n) for n in range(1, count + 1) if not pick(items, f"{kind}-{n:02}")]:
            yield f"Missing {kind}s: {', '.join(lacking)}."
    yield from notes.lacking(run, studies)
    yield from notes.shared_machine(
        run,
        f" Claims {GROWTH.number} and {DEGREE_8_OVERTAKES.number} compare such seconds, and their "
        "intervals allow for that.",
    )
    for timer in names.TIMERS:
        if controls.failed(run, timer):
            yield f"The controls failed for the timer {timer}, so its ratios are not to be trusted."
    yield from notes.noise(run.only(configs.OF_THE_PAPER))  # Only those decide verdicts.
    yield from notes.origins(run)
