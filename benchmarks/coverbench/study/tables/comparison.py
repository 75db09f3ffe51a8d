"""<config>-comparison: the table that a paper prints, with a row for each graph."""

from dataclasses import replace

from pandas import DataFrame, Series

from coverbench.output.phrases import timer_name
from coverbench.output.table import Strong, Table, banded, factor, number, significant, tabulate
from coverbench.study import summary, swept
from coverbench.study.statistics import six_digits
from coverbench.study.study import Published, Study
from coverbench.study.tables import terms


def table(study: Study, published: Published) -> Table:
    timer, short = study.main_timer, swept.short_names(study)
    algorithms, baseline = study.entered(timer), study.baselines[timer]
    graphs = study.graphs[study.graphs.has_rows]
    theirs = published.ratios(graphs)
    columns = {"Graph": Series(map(study.labels.graph, graphs.index), graphs.index)}
    columns["Edges"] = graphs.edges.map(number)
    seconds, ratios, weights = _seconds(study), study.by_timer(timer, "ratio"), _weights(study)
    for name in algorithms:
        label = short[name]
        columns[banded(label, "Seconds")] = seconds[name]
        if name != baseline:
            columns[banded(label, "Time ratio")] = ratios[name].map(factor)
        columns[banded(label, "Weight")] = weights[name].map(lambda each: number(each, ",.9g"))
    columns[banded(published.heading, "Time ratio")] = theirs.map(factor)
    rows = [[{key: cells[graph] for key, cells in columns.items()}] for graph in graphs.index]
    notes = _notes(study, weights, published.note if theirs.notna().any() else "")
    title = study.title(f"time by {timer_name(timer)}")
    found = tabulate(f"{study.name}-comparison", title, list(columns), rows, ("Graph",), notes)
    return replace(found, data=_for_csv(study, graphs, theirs))


def _seconds(study: Study) -> DataFrame:
    """As cells, with the quickest of each graph in bold. In place of a time, why there is none."""
    timer = study.main_timer
    compared = study.by_timer(timer, "compared_seconds").astype(float)
    cells = compared.fillna(study.by_timer(timer, "seconds").astype(float)).map(significant)
    cells = cells.astype(object).mask(study.failures.notna(), study.failures)
    finished = compared.where(study.failures.isna())
    for graph, name in finished.dropna(how="all").idxmin(axis=1).items():
        cells.at[graph, name] = Strong(cells.at[graph, name])
    cells.loc[~study.given.any(axis=1), study.baselines[timer]] = "not measured"
    return cells


def _weights(study: Study) -> DataFrame:
    """The covers' weights, on the graphs where they differ."""
    weights = study.weights[study.entered(study.main_timer)]
    return weights[summary.falls_short(weights).any(axis=1)].reindex(weights.index)


def _notes(study: Study, weights: DataFrame, about_published: str) -> list[str]:
    baseline = study.labels.algorithm(study.baselines[study.main_timer])
    have_weights = weights.notna().any(axis=None)
    legend = (
        f"Seconds are medians, with the quickest in bold; a ratio is to {baseline}, over paired "
        f"repeats{'; weights are given where they differ' if have_weights else ''}."
    )
    notes = [f"{legend} {about_published}".rstrip()]
    if not have_weights:
        notes.append("On each graph, all covers have the same weight.")
    if absent := (~study.graphs.has_rows).sum():
        notes.append(f"Graphs of the config that are not measured yet: {absent}.")
    return [*notes, *terms.notes(study)]


def _for_csv(study: Study, graphs: DataFrame, theirs: Series) -> DataFrame:
    """docs/results.md describes the columns."""
    timer = study.main_timer
    columns = {"nodes": graphs.nodes, "edges": graphs.edges, "timer": timer}
    columns["baseline"] = study.baselines[timer]
    for name in study.entered(timer):
        own = study.timings_of(timer, name).set_index("graph").reindex(graphs.index)
        own["seconds"] = own.compared_seconds.fillna(own.seconds)
        for key in ("seconds", "ratio", "ratio_low", "ratio_high"):
            columns[f"{key} {name}"] = six_digits(own[key])
        columns[f"weight {name}"] = own.weight
    return DataFrame(columns).assign(paper_ratio=theirs).reset_index()
