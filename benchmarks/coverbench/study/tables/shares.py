"""<config>-shares: each cover's weight as a share of the best possible."""

import numpy as np

from coverbench.output.table import Table, number, significant, tabulate
from coverbench.study.study import Study
from coverbench.study.tables.terms import on_processor_time

NOTE = (
    "Each cover's weight as a share of the proven optimum or, on larger graphs, of an upper "
    "bound; its share of the optimum is then at least that. Times are medians by the clock."
)


def table(study: Study) -> Table:
    header = ["Graph", "Edges", "Against", "Its weight"]
    header += [column for name in study.algorithms for column in (name, f"{name} (s)")]
    # Rounded down, so that a share of the bound stays a guarantee.
    shares = np.floor(study.weights.div(study.best_possible, axis=0) * 1e4) / 1e4
    seconds, groups = study.by_timer("clock", "seconds"), []
    for graph in study.graphs.assign(best=study.best_possible).itertuples():
        row = {"Graph": study.labels.graph(graph.Index), "Edges": number(graph.edges)}
        row["Against"] = graph.problem
        if graph.best > 0:
            row["Against"] = "optimum" if graph.optimum > 0 else "upper bound"
            row["Its weight"] = number(graph.best, ",.9g")
            for name in study.algorithms:
                row[name] = number(shares.at[graph.Index, name], ".4f")
                row[f"{name} (s)"] = significant(seconds.at[graph.Index, name])
        groups.append([row])
    text, title = ("Graph", "Against"), study.title("share of the best possible weight")
    notes = [NOTE, *on_processor_time(study.timed)]
    essential = (*text, *study.algorithms)
    return tabulate(f"{study.name}-shares", title, header, groups, text, notes, essential)
