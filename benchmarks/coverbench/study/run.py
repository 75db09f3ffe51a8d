"""A saved run, with its samples grouped by graph and by series."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Self

from pandas import DataFrame, MultiIndex

from coverbench.machine import processor_name
from coverbench.results.columns import ARGUMENT
from coverbench.results.loading import SavedRun, read_run
from coverbench.study import frames
from coverbench.study.frames import GRAPH

# The columns that are the same in all of a graph's rows.
FACTS = [
    "nodes", "edges", "avg_degree", "skew", "kurtosis", "upper_bound", "family", "kind", "degree",
    "rewire", "c", "p", "sample", "dataset", "weights", "seed", "scale", "machine", "jobs",
    "fingerprint",
]  # fmt: skip


class Run(SavedRun):
    @cached_property
    def good(self) -> DataFrame:
        return frames.good(self.samples)

    @cached_property
    def compared(self) -> DataFrame:
        return frames.compared(self.good)

    @cached_property
    def series(self) -> DataFrame:
        return frames.series(self.good)

    @cached_property
    def graphs(self) -> DataFrame:
        """A row for each graph that a config asks for, whether or not it is measured."""
        listed = [(name, graph) for name, each in self.configs.items() for graph in each.graphs]
        index = MultiIndex.from_tuples(listed, names=GRAPH)
        columns = FACTS + [name for name in self.samples if name.startswith(ARGUMENT)]
        facts = self.samples.groupby(GRAPH)[columns].first().reindex(index)
        proven = self.good[self.good.optimal == "yes"]
        occasions = self.good.drop_duplicates([*GRAPH, "timer", "machine", "jobs"])
        mixed = occasions[occasions.duplicated([*GRAPH, "timer"])]
        optimum = proven.groupby(GRAPH).weight.first().reindex(index)
        return facts.assign(
            has_rows=index.isin(frames.graph_keys(self.samples)),
            is_timed=index.isin(frames.graph_keys(self.good)),
            problem=frames.problems(self.samples, index),
            optimum=optimum,
            best_possible=optimum.where(optimum > 0, facts.upper_bound).where(
                lambda best: best > 0
            ),
            # Under each timer, that is. The samples of two timers are never paired.
            is_from_one_machine=~index.isin(frames.graph_keys(mixed)),
        )

    def graphs_of(self, *configs: str) -> DataFrame:
        """Their rows of `graphs`, with the config and the graph as columns."""
        graphs = self.graphs.reset_index()
        return graphs[graphs.config.isin(configs)]

    def samples_of(self, *configs: str) -> DataFrame:
        """Their good samples."""
        return self.good[self.good.config.isin(configs)]

    def series_of(self, timer: str, algorithm: str) -> DataFrame:
        """Its series, with a row for each of `graphs`."""
        chosen = self.series[(self.series.timer == timer) & (self.series.algorithm == algorithm)]
        return chosen.set_index(GRAPH).reindex(self.graphs.index)

    def pairs(self, timer: str, algorithm: str, baseline: str) -> DataFrame:
        chosen = self.compared[self.compared.timer == timer]
        chosen = chosen[chosen.algorithm.isin([algorithm, baseline])]
        found = frames.pairs(chosen.assign(baseline=baseline))
        return found[found.algorithm == algorithm]

    def histogram(self, config: str, graph: str) -> DataFrame:
        """How many of its vertices have each degree."""
        found = self.degrees[(self.degrees.config == config) & (self.degrees.graph == graph)]
        fingerprint = self.graphs.fingerprint.fillna("").get((config, graph))
        found = found[found.fingerprint.fillna("") == fingerprint]
        return found[["degree", "count"]].astype(int).sort_values("degree")

    def only(self, configs: Iterable[str]) -> Self:
        """The run with those of these configs that it has, in this order."""
        kept = {name: self.configs[name] for name in configs if name in self.configs}
        return replace(self, configs=kept, samples=self.samples[self.samples.config.isin(kept)])

    def without(self, graphs: Collection[tuple[str, str]]) -> Self:
        configs = {
            name: each._replace(graphs=[g for g in each.graphs if (name, g) not in graphs])
            for name, each in self.configs.items()
        }
        is_dropped = MultiIndex.from_frame(self.samples[GRAPH]).isin(list(graphs))
        return replace(self, configs=configs, samples=self.samples[~is_dropped])

    def setups(self) -> list[str]:
        """Each Python that measured this run, with its processor."""
        setups = (
            f"{each.get('python', 'Python')} on {processor_name(each)}" for each in self.machines
        )
        return list(dict.fromkeys(setups))

    @property
    def scaled_down(self) -> bool:
        return any(each.scaled_down for each in self.configs.values())


def load_run(path: Path) -> Run:
    return Run(**vars(read_run(path)))
