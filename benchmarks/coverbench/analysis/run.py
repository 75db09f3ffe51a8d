"""A saved run, loaded for reporting."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from operator import itemgetter
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from coverbench import built_ins, names
from coverbench.analysis.statistics import Samples
from coverbench.errors import BenchError
from coverbench.machine import processor_name
from coverbench.names import Status, Terms
from coverbench.results.columns import SCALED_DOWN, Row
from coverbench.results.csv_file import ForeignFileError
from coverbench.results.folder import RunFolder
from coverbench.results.journal import read_saved
from pathcover.toolkit.text import tell

_in_order = cache(built_ins.in_order)  # A study asks this of the same few names for every graph.


@dataclass
class Result:
    """All that was saved about one graph of one config. It has no rows until it is measured."""

    name: str
    rows: list[Row] = field(default_factory=list)
    histogram: dict[int, int] = field(default_factory=dict)
    # Each machine's median calibration, if this sweep is calibrated.
    usual_pass: dict[str, float] | None = None

    def __getitem__(self, column: str) -> Any:
        """A column that is the same in all of the graph's rows."""
        return next((row[column] for row in self.rows if row[column] is not None), None)

    @property
    def identity(self) -> tuple[object, ...]:
        """What is the same wherever this graph is measured."""
        return self.name, self["edges"], self["seed"], self["weights"]

    def of(self, algorithm: str, timer: str | None = None) -> list[Row]:
        """The good samples of an algorithm."""
        return [
            row
            for row in self.rows
            if row["status"] == Status.OK
            and row["algorithm"] == algorithm
            and timer in (None, row["timer"])
        ]

    @property
    def algorithms(self) -> list[str]:
        return list(_in_order(frozenset(row["algorithm"] for row in self.rows if row["algorithm"])))

    def seconds(self, algorithm: str, timer: str) -> Samples:
        return Samples(row["seconds"] for row in self.of(algorithm, timer))

    def compared(self, algorithm: str, timer: str) -> list[Row]:
        """Its samples as they may be set beside those of the others."""
        rows = self.of(algorithm, timer)
        if timer == "line_profiler" and not built_ins.method_of(algorithm):
            return [row for row in rows if row["lines"]]  # The profiler slows only what it counts.
        if self.is_beside_our_process and all(row["solve_seconds"] for row in rows):
            return [row | {"seconds": row["solve_seconds"]} for row in rows]
        return rows

    @property
    def is_beside_our_process(self) -> bool:
        """Whether any of its algorithms is no program."""
        return any(row["terms"] in (Terms.PAPER, Terms.WHOLE_CALL) for row in self.rows)

    def calibrated(self, algorithm: str, timer: str) -> Samples:
        """The seconds to compare with those of other graphs."""
        return Samples(map(self._calibrated, self.of(algorithm, timer)))

    def _calibrated(self, row: Row) -> float:
        """What the sample would have taken at the machine's usual speed, if that is known."""
        if self.usual_pass and row["calibration_seconds"]:
            return float(
                row["seconds"] * self.usual_pass[row["machine"]] / row["calibration_seconds"]
            )
        return float(row["seconds"])

    def pairs(self, timer: str, top: str, bottom: str) -> list[tuple[Row, Row]]:
        """The samples of two algorithms that are from the same repeat on the same machine."""
        occasion = itemgetter("repeat", "machine", "jobs")
        partners = {occasion(row): row for row in self.compared(bottom, timer)}
        return [
            (row, partners[occasion(row)])
            for row in self.compared(top, timer)
            if occasion(row) in partners
        ]

    def ratio(self, timer: str, top: str = "algorithm2", bottom: str = "algorithm1") -> Samples:
        return Samples(a["seconds"] / b["seconds"] for a, b in self.pairs(timer, top, bottom))

    def middle_pair(self, timer: str, top: str, bottom: str) -> tuple[float, float] | None:
        """The calibrated seconds of the pair whose ratio is the median.

        Of an even number of pairs, they are the geometric means of the middle two.
        """
        pairs = self.pairs(timer, top, bottom)
        if not pairs:
            return None
        pairs.sort(key=lambda pair: pair[0]["seconds"] / pair[1]["seconds"])
        middle = pairs[(len(pairs) - 1) // 2 : len(pairs) // 2 + 1]
        return (
            geometric_mean(self._calibrated(row) for row, _ in middle),
            geometric_mean(self._calibrated(row) for _, row in middle),
        )

    def comparable(self) -> "Result":
        """The repeats that all algorithms have, each taken in the same way as its last.

        A failure can leave one algorithm with fewer, and make its partner go on alone.
        """
        dropped: set[tuple[str, int]] = set()
        for timer in names.TIMERS:
            series = [rows for name in self.algorithms if (rows := self.of(name, timer))]
            alike = [{r["repeat"] for r in s if r["pairing"] == s[-1]["pairing"]} for s in series]
            if alike and (common := set.intersection(*alike)):
                dropped |= {
                    (timer, r["repeat"]) for s in series for r in s if r["repeat"] not in common
                }
        rows = [row for row in self.rows if (row["timer"], row["repeat"]) not in dropped]
        return replace(self, rows=rows)

    @property
    def is_from_one_machine(self) -> bool:
        """Whether each timer's samples are. Those of two timers are never paired."""
        timed = [row for row in self.rows if row["seconds"]]
        occasions = {(row["timer"], row["machine"], row["jobs"]) for row in timed}
        return len(occasions) == len({row["timer"] for row in timed})

    def failure(self, algorithm: str) -> str | None:
        rows = (row for row in self.rows if row["algorithm"] == algorithm)
        # If one timer is not installed, the algorithm has not failed under the others.
        if self.of(algorithm):
            rows = (row for row in rows if row["status"] != Status.NOT_INSTALLED)
        return next((row["status"] for row in rows if row["status"] != Status.OK), None)

    def lines(self, algorithm: str) -> int | None:
        return next((row["lines"] for row in self.of(algorithm, "line_profiler")), None)

    def pairing(self, algorithm: str, timer: str) -> str:
        """Rows that do not say were taken in turn."""
        shared = {row["pairing"] for row in self.of(algorithm, timer)} == {names.SIMULTANEOUS}
        return names.SIMULTANEOUS if shared else names.ALTERNATING

    def weight(self, algorithm: str) -> float | None:
        """The median, since a user's algorithm may be randomised."""
        weights = Samples(row["weight"] for row in self.of(algorithm))
        return weights.median if weights else None

    def optimum(self) -> float | None:
        proven = (row for row in self.rows if row["optimal"] == "yes")
        return next((row["weight"] for row in proven if row["status"] == Status.OK), None)

    def problem(self, algorithm: str | None = None) -> str:
        """Why samples are missing, as a table shows it."""
        rows = [row for row in self.rows if algorithm is None or row["algorithm"] == algorithm]
        statuses = sorted({row["status"] for row in rows} - {Status.OK})
        return f"not measured ({', '.join(statuses)})" if statuses else "not measured"


@dataclass
class Sweep:
    """One config's results."""

    name: str
    title: str
    results: list[Result]
    scaled_down: bool
    baseline: str | None = None
    swept_keys: list[str] = field(default_factory=list)  # in the order in which it wrote them
    shipped: bool = False  # as far as run.json says; older runs do not

    @cached_property
    def algorithms(self) -> list[str]:
        return built_ins.in_order(name for result in self.results for name in result.algorithms)

    def base(self, among: list[str] | None = None) -> str:
        """The algorithm that the others' times are divided by."""
        among = among or self.algorithms
        chosen = self.baseline if self.baseline in among else names.default_baseline(among)
        return chosen or "algorithm1"

    @cached_property
    def timers(self) -> list[str]:
        """The paper's timer first."""
        used = {row["timer"] for each in self.results for row in each.rows if row["seconds"]}
        return [timer for timer in reversed(names.TIMERS) if timer in used]


@dataclass
class Run:
    sweeps: dict[str, Sweep]
    machines: list[dict[str, Any]]
    is_reference: bool = False  # a published run, which is a record of its commit

    def results(self, *configs: str) -> list[Result]:
        """The results of the named configs that the run has, or of all."""
        chosen = [self.sweeps[name] for name in configs or self.sweeps if name in self.sweeps]
        return [result for sweep in chosen for result in sweep.results]

    def distinct_graphs(self) -> list[list[Result]]:
        """The results, grouped by graph. Several configs may measure one graph."""
        groups = defaultdict(list)
        for result in self.results():
            groups[result.identity].append(result)
        return list(groups.values())

    def processors(self) -> list[str]:
        """The kinds of processor that measured this run, each named once."""
        return list(dict.fromkeys(map(processor_name, self.machines)))

    @property
    def scaled_down(self) -> bool:
        return any(sweep.scaled_down for sweep in self.sweeps.values())

    @property
    def skew(self) -> Sweep | None:
        """The shipped config of that name, and never a user's own."""
        sweep = self.sweeps.get(names.SKEW)
        return sweep if sweep and sweep.shipped else None

    @property
    def is_reproduction(self) -> bool:
        return not self.sweeps.keys().isdisjoint(names.SHIPPED_CONFIGS)


def load_run(path: Path) -> Run:
    if not path.is_dir():
        raise BenchError(f"{path}: expected a run's folder, such as results/reference")
    folder, sweeps, foreign = RunFolder(path), {}, []
    plans, machines = folder.plans(), folder.machines()
    found = {file.stem for file in path.glob("[!.]*.csv")}
    for name in [n for n in names.SHIPPED_CONFIGS if n in found] + sorted(found):
        try:
            if name not in sweeps:
                sweeps[name] = _load_sweep(folder, name, plans.get(name, {}))
        except ForeignFileError as error:
            if name in plans:
                raise
            foreign.append(error)
    if not sweeps:
        raise foreign[0] if foreign else BenchError(f"{path}: the folder holds no results CSV")
    for skipped in foreign:
        tell(f"warning: left out {skipped}")
    used = {result["machine"] for sweep in sweeps.values() for result in sweep.results}
    machines = [each for each in machines if each.get("id") in used] or machines[:1]
    run = Run(sweeps, machines, folder.is_reference)
    _calibrate(run)
    return run


def _calibrate(run: Run) -> None:
    """Give the usual passes to each sweep in which the paper's algorithms all have a pass.

    Any other sweep keeps its measured seconds throughout, so that none mixes the two kinds.
    """
    of_the_paper = _usual_passes(run.results(*names.PAPER_CONFIGS))
    for sweep in run.sweeps.values():
        samples = [
            row
            for result in sweep.results
            for name in (*names.LEAN_PAIR, *names.REPLICA_PAIR)
            for row in result.of(name)
        ]
        if samples and all(row["calibration_seconds"] for row in samples):
            is_papers = sweep.name in names.PAPER_CONFIGS
            usual = of_the_paper if is_papers else _usual_passes(sweep.results)
            for result in sweep.results:
                result.usual_pass = usual


def _usual_passes(results: list[Result]) -> dict[str, float]:
    passes = defaultdict(list)
    for row in (row for result in results for row in result.rows if row["calibration_seconds"]):
        passes[row["machine"]].append(row["calibration_seconds"])
    return {machine: median(each) for machine, each in passes.items()}


def _load_sweep(folder: RunFolder, name: str, plan: dict[str, Any]) -> Sweep:
    results = {graph: Result(graph) for graph in plan.get("graphs", [])}
    seen = set()
    samples, degrees = read_saved(folder, name)
    for row in samples:
        key = row["graph"], row["algorithm"], row["timer"], row["repeat"]
        if row["status"] == Status.OK and key in seen:
            cause = "{}: {} has two {} samples with repeat {}".format(*key)
            raise BenchError(f"{folder.samples(name)}: {cause}")
        seen.add(key)
        row["terms"] = row["terms"] or _terms_of(row)
        results.setdefault(row["graph"], Result(row["graph"])).rows.append(row)
    histograms: dict[tuple[str, str], dict[int, int]] = defaultdict(dict)
    for row in degrees:
        histograms[row["graph"], row["fingerprint"]][row["degree"]] = row["count"]
    for result in results.values():
        result.histogram = histograms[result.name, result["fingerprint"]]
    small = plan.get("scaled_down") or any(r["scale"] == SCALED_DOWN for r in results.values())
    return Sweep(
        name,
        plan.get("title", name),
        list(results.values()),
        small,
        plan.get("baseline"),
        plan.get("swept_keys", []),
        plan.get("shipped", False),
    )


def _terms_of(row: Row) -> Terms | None:
    """Releases before 0.5 did not save them. They went by the kind of algorithm alone."""
    if row["status"] != Status.OK:
        return None
    if built_ins.method_of(row["algorithm"]):
        return Terms.PAPER
    name = row["algorithm"].partition(" ")[0]
    if ":" in name or name.lower().endswith(".py"):
        return Terms.WHOLE_CALL
    return Terms.PROCESS if row["fingerprint"] else None
