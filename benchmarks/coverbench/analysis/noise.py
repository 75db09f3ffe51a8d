"""How far a run's ratios can be trusted: its controls, and an interval for every ratio.

All of it works on logarithms. Repeats are taken one after another, so they can share an error that
their own scatter does not show. Like graphs are measured at different moments, and do show it.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coverbench import names
from coverbench.analysis import statistics
from coverbench.analysis.questions import Question
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import FEWEST_FOR_INTERVAL, Interval, Samples

TOLERANCE = 0.03  # A control passes if its ratio is within this share of its true value.
PASSES, BIASED, FAILS, UNDECIDED = "passes", "biased", "fails", "too noisy to tell"


class Control(NamedTuple):
    name: str
    truth: float
    samples: Samples

    @property
    def reading(self) -> Interval | None:
        return statistics.geometric_mean(self.samples)

    @property
    def result(self) -> str:
        """Noise alone must not fail a control, so it is judged by its whole interval."""
        if (reading := self.reading) is None:
            return UNDECIDED
        low, high = self.truth * (1 - TOLERANCE), self.truth * (1 + TOLERANCE)
        if reading.high < low or reading.low > high:
            return FAILS
        told_from_none = self.truth == 1 or reading.low > 1
        if told_from_none and low <= reading.value <= high:
            return PASSES
        return UNDECIDED if reading.low <= self.truth <= reading.high else BIASED


def controls_failed(run: Run, timer: str) -> bool:
    return any(control.result == FAILS for control in controls(run, timer))


def doubt_about(run: Run, timer: str) -> str:
    """Why the controls do not vouch for this timer; empty if they do, or if lines are counted."""
    if timer not in names.TIMERS:
        return ""
    if controls_failed(run, timer):
        return "the controls failed"
    measured = [control for control in controls(run, timer) if control.reading]
    return "the controls are missing" if len(measured) < len(names.CONTROLS) - 1 else ""


def controls(run: Run, timer: str) -> list[Control]:
    """The twin and the extra work, if the run has measured them."""
    found = [
        Control(name, passes / names.CONTROLS["control"], _control_samples(run, timer, name))
        for name, passes in names.CONTROLS.items()
        if name != "control"
    ]
    return [control for control in found if control.samples]


def _control_samples(run: Run, timer: str, name: str) -> Samples:
    results = run.results("controls")
    return Samples(ratio for result in results for ratio in result.ratio(timer, name, "control"))


class Scatter(NamedTuple):
    single: float  # the standard deviation of one sample's ratio
    shared: float  # and of the error that a graph's repeats have in common
    freedom: int


class Noise:
    """The intervals of one question's ratios in one run."""

    def __init__(self, run: Run, question: Question) -> None:
        self._run, self.question = run, question
        self._scatter = {pairing: self._measure(pairing) for pairing in names.PAIRINGS}

    def error(self, result: Result) -> tuple[float, int] | None:
        """The standard error of a graph's ratio, and its degrees of freedom."""
        ratios = self.question.ratio(result)
        single, shared, freedom = self._scatter[self._pairing(result)]
        if len(ratios) >= FEWEST_FOR_INTERVAL:
            single, freedom = statistics.spread_within([ratios])
        if not (ratios and freedom):
            return None
        return math.hypot(shared, statistics.error_of_median(single, len(ratios))), freedom

    def interval(self, result: Result) -> Interval | None:
        return self.mean([result])

    def mean(self, results: Sequence[Result]) -> Interval | None:
        """The geometric mean of these graphs' ratios."""
        errors = [error for result in results if (error := self.error(result))]
        if not results or len(errors) < len(results):
            return None
        value = np.log([self.question.ratio(result).median for result in results]).mean()
        total = math.hypot(*(error for error, _ in errors))
        return statistics.around(
            value, total / len(errors), min(freedom for _, freedom in errors)
        ).exp()

    def _pairing(self, result: Result) -> str:
        return result.pairing(self.question.second, self.question.timer)

    def _measure(self, pairing: str) -> Scatter:
        ratio, timer = self.question.ratio, self.question.timer
        results = [
            result
            for result in self._run.results(*names.PAPER_CONFIGS)
            if ratio(result) and self._pairing(result) == pairing
        ]
        # A graph with many repeats is left out here. It is a small one, which scatters more, and
        # its own repeats give its error.
        few = [ratio(each) for each in results if len(ratio(each)) < FEWEST_FOR_INTERVAL]
        repeats, freedom = statistics.spread_within(few)
        estimates = [(repeats, freedom)] if freedom else []
        twins = [
            value
            for result in self._run.results("controls")
            if result.pairing("control-twin", timer) == pairing
            for value in result.ratio(timer, "control-twin", "control")
        ]
        if twins:
            estimates.append((math.sqrt(np.mean(np.log(twins) ** 2)), len(twins)))
        shared, among = self._among_like_graphs(results)
        single, freedom = max(estimates, default=(0, among))
        return Scatter(single, shared, freedom)

    def _among_like_graphs(self, results: list[Result]) -> tuple[float, int]:
        """How much more such graphs differ than their repeats explain."""
        alike = defaultdict(list)
        for result in results:
            if result["c"]:
                alike[result["nodes"], result["c"]].append(self.question.ratio(result))
        groups = [group for group in alike.values() if len(group) > 1]
        between, freedom = statistics.spread_within([each.median for each in g] for g in groups)
        if not freedom:
            return 0, 0
        graphs = [samples for group in groups for samples in group]
        within = np.nan_to_num(statistics.spread_within(graphs)[0])
        explained = np.mean([statistics.error_of_median(within, len(each)) ** 2 for each in graphs])
        return math.sqrt(max(between**2 - explained, 0)), freedom
