"""The controls: measurements whose true result is known."""

from functools import lru_cache
from typing import NamedTuple

from coverbench import names
from coverbench.study import statistics
from coverbench.study.run import Run
from coverbench.study.statistics import Interval

TOLERANCE = 0.03  # A control passes if its ratio is within this share of its true value.
PASSES, BIASED, FAILS, UNDECIDED = "passes", "biased", "fails", "too noisy to tell"


class Control(NamedTuple):
    name: str
    truth: float
    samples: list[float]  # its ratios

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


def failed(run: Run, timer: str) -> bool:
    return any(control.result == FAILS for control in controls(run, timer))


def are_missing(run: Run, timer: str) -> bool:
    return sum(bool(control.reading) for control in controls(run, timer)) < len(names.CONTROLS) - 1


@lru_cache(16)
def controls(run: Run, timer: str) -> list[Control]:
    """The twin and the extra work, if the run has measured them."""
    found = [
        Control(name, passes / names.CONTROLS["control"], _control_samples(run, timer, name))
        for name, passes in names.CONTROLS.items()
        if name != "control"
    ]
    return [control for control in found if control.samples]


def _control_samples(run: Run, timer: str, name: str) -> list[float]:
    pairs = run.pairs(timer, name, "control")
    return list(pairs.ratio[pairs.config == "controls"])
