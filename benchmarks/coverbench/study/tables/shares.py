"""<config>-shares: each cover's weight as a share of the best possible."""

import numpy as np

from coverbench.output.phrases import timer_name
from coverbench.output.table import Table, banded, number, significant, tabulate
from coverbench.study.study import Study
from coverbench.study.tables.terms import on_processor_time

NOTE = (
    "Each cover's weight as a share of the proven optimum or, on larger graphs, of an upper "
    "bound; its share of the optimum is then at least that."
)


def table(study: Study) -> Table:
    header = ["Graph", "Edges", "Against", "Its weight"]
    # Bands keep a label apart from a heading that reads the same.
    shares_of, times_of = (
        {name: banded(band, study.labels.algorithm(name)) for name in study.algorithms}
        for band in ("Share", "Seconds")
    )
    header += [*shares_of.values(), *times_of.values()]
    # Rounded down, so that a share of the bound stays a guarantee.
    shares = np.floor(study.weights.div(study.best_known, axis=0) * 1e4) / 1e4
    seconds, groups = study.by_timer(study.main_timer, "seconds"), []
    for graph in study.graphs.assign(best=study.best_known).itertuples():
        row = {"Graph": study.labels.graph(graph.Index), "Edges": number(graph.edges)}
        row["Against"] = graph.problem
        if graph.is_timed:
            row["Against"] = _against(graph.optimum, graph.upper_bound)
            row["Its weight"] = number(graph.best, ",.9g")
            for name in study.algorithms:
                row[shares_of[name]] = number(shares.at[graph.Index, name], ".4f")
                row[times_of[name]] = significant(seconds.at[graph.Index, name])
        groups.append([row])
    text, title = ("Graph", "Against"), study.title("share of the best possible weight")
    notes = [
        NOTE,
        f"Times are medians by {timer_name(study.main_timer)}.",
        *on_processor_time(study.timed, study.labels.algorithm),
    ]
    essential = (*text, *shares_of.values())
    return tabulate(f"{study.name}-shares", title, header, groups, text, notes, essential)


def _against(optimum: float, upper_bound: float) -> str:
    if optimum > 0:
        return "optimum"
    return "upper bound" if upper_bound > 0 else "heaviest found"
