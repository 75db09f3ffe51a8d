"""One config's results, and the numbers that its tables and figures show."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from pandas import DataFrame, MultiIndex, Series

from coverbench import built_ins, names
from coverbench.names import Status
from coverbench.output import phrases
from coverbench.study import frames, statistics
from coverbench.study.frames import GRAPH, SERIES
from coverbench.study.run import Run


class Labels(NamedTuple):
    """What is shown for the name of an algorithm, and for that of a graph."""

    algorithm: Callable[[str], str] = str
    graph: Callable[[str], str] = str


PLAIN = Labels()


class Published(NamedTuple):
    """Ratios that others have printed, to stand beside ours."""

    heading: str  # of their column
    label: str  # in a legend
    note: str
    ratios: Callable[[DataFrame], Series]  # for those of these graphs that have one


class Study:
    def __init__(self, run: Run, name: str, labels: Labels = PLAIN) -> None:
        self.name, self.config = name, run.configs[name]
        own = self.config.labels
        self.labels = labels._replace(algorithm=lambda each: own.get(each, labels.algorithm(each)))
        self.samples = run.samples[run.samples.config == name]
        self.timed = frames.comparable(self.samples)
        self.graphs = run.graphs_of(name).set_index("graph")
        self.best_possible = self.graphs.best_possible  # the proven optimum, or else a bound
        self.algorithms = built_ins.in_order(self.samples.algorithm.dropna())
        # The paper's timer first.
        self.timers = [timer for timer in reversed(names.TIMERS) if timer in set(self.timed.timer)]

    @property
    def main_timer(self) -> str:
        """For what shows one timer alone: the clock, if that was used."""
        return (self.timers or ["clock"])[-1]

    def title(self, subject: str) -> str:
        return phrases.titled(f"{self.config.title}: {subject}", self.config.scaled_down)

    def listed(self, algorithms: Iterable[str]) -> str:
        """Their labels, for a sentence."""
        return phrases.listed(list(map(self.labels.algorithm, built_ins.in_order(algorithms))))

    def entered(self, timer: str) -> list[str]:
        """The algorithms under this timer. One that never finished is listed under the last."""
        finished = set(self.timed.algorithm)
        under_it = set(self.timed.algorithm[self.timed.timer == timer])
        is_last = timer == self.main_timer
        return [n for n in self.algorithms if n in under_it or (is_last and n not in finished)]

    def baseline_among(self, algorithms: list[str]) -> str:
        """The algorithm that the others' times are divided by."""
        return names.baseline_among(algorithms, self.config.baseline) or ""

    @cached_property
    def baselines(self) -> dict[str, str]:
        """For each timer, a baseline that was timed by it."""
        return {timer: self.baseline_among(self.entered(timer)) for timer in self.timers}

    @cached_property
    def compared(self) -> DataFrame:
        found = frames.compared(self.timed)
        return found.assign(baseline=found.timer.map(self.baselines))

    @cached_property
    def pairs(self) -> DataFrame:
        return frames.pairs(self.compared)

    @cached_property
    def timings(self) -> DataFrame:
        """A row for each series, with its ratio to the baseline and the facts of its graph."""
        found = frames.series(self.timed).set_index(SERIES)
        found["compared_seconds"] = self.compared.groupby(SERIES).seconds.median()
        found = found.join(statistics.medians(self.pairs, SERIES, "ratio")).reset_index()
        found["baseline"] = found.timer.map(self.baselines)
        # The median, since a user's algorithm may be randomised.
        weights = self.timed.groupby(["graph", "algorithm"]).weight.median()
        found = found.join(weights, on=["graph", "algorithm"])
        of_baseline = found[found.algorithm == found.baseline].set_index([*GRAPH, "timer"])
        of_baseline = of_baseline[["weight", "shared_a_core"]].add_suffix("_of_baseline")
        found = found.join(of_baseline, on=[*GRAPH, "timer"])
        # One side of such a ratio is processor time, and the other is elapsed time.
        found["mixes_clocks"] = found.shared_a_core_of_baseline.notna() & (
            found.shared_a_core != found.shared_a_core_of_baseline
        )
        return self._in_order(found.join(self.graphs.drop(columns="config"), on="graph"))

    def _in_order(self, timings: DataFrame) -> DataFrame:
        orders = {"graph": self.graphs.index, "timer": self.timers, "algorithm": self.algorithms}

        def places(column: Series) -> Series:
            return column.map({name: n for n, name in enumerate(orders[column.name])})

        return timings.sort_values(list(orders), key=places, ignore_index=True)

    def timings_of(self, timer: str, algorithm: str) -> DataFrame:
        return self.timings[(self.timings.timer == timer) & (self.timings.algorithm == algorithm)]

    def pivot(self, frame: DataFrame, column: str) -> DataFrame:
        """Its first values, with a row for each graph and a column for each algorithm."""
        values = frame.groupby(["graph", "algorithm"])[column].first().unstack()
        return values.reindex(index=self.graphs.index, columns=self.algorithms)

    def by_timer(self, timer: str, column: str) -> DataFrame:
        """That column of the timings, pivoted."""
        return self.pivot(self.timings[self.timings.timer == timer], column)

    @cached_property
    def weights(self) -> DataFrame:
        return self.pivot(self.timings, "weight").astype(float)

    @cached_property
    def given(self) -> DataFrame:
        """Whether each graph has any row of each algorithm."""
        return self.pivot(self.samples, "status").notna()

    @cached_property
    def failures(self) -> DataFrame:
        """The status with which each algorithm failed on each graph."""
        failed = self.samples[self.samples.status != Status.OK]
        real = self.pivot(failed[failed.status != Status.NOT_INSTALLED], "status")
        # If one timer is not installed, the algorithm has not failed under the others.
        return real.astype(object).where(self.weights.notna(), self.pivot(failed, "status"))

    @cached_property
    def unmeasured(self) -> Series:
        """Why an algorithm that a graph was given has no sample of it, by graph and algorithm."""
        lacks = (self.given & self.weights.isna()).to_numpy().nonzero()
        keys = [self.graphs.index[lacks[0]], self.given.columns[lacks[1]]]
        return frames.problems(
            self.samples, MultiIndex.from_arrays(keys, names=["graph", "algorithm"])
        )

    @cached_property
    def best_known(self) -> Series:
        """The best possible or, for a graph that lacks that, the heaviest cover found."""
        return self.best_possible.fillna(self.weights.max(axis=1))

    @cached_property
    def uncounted(self) -> list[str]:
        """The functions that get no ratio on some graph, as the profiler did not see their work."""
        unseen = set(self.timings.algorithm[self.timings.compared_seconds.isna()])
        return [name for name in self.algorithms if name in unseen]
