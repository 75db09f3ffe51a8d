"""What a config may say under `weights`: a range, or one of NumPy's distributions."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any, Self

from numpy.random import default_rng
from pydantic import BeforeValidator, Field, model_validator

from coverbench.config import values
from coverbench.config.values import Number, Section
from coverbench.graphs.weights import DISTRIBUTIONS, Distribution, WeightRange

TRIAL_DRAWS = 10_000  # They show most unfit distributions before anything is measured.


class Weights(Section):
    low: Annotated[Number, Field(ge=0, le=2**53)] = 1
    high: Annotated[Number, Field(ge=0, le=2**53)] = 10
    real: bool = False
    distribution: Any = None  # a Distribution, in place of those three

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.high < self.low:
            raise ValueError(f"high is {self.high:g}, which is below low, {self.low:g}")
        if not self.real and (self.low % 1 or self.high % 1):
            raise ValueError("low and high must be whole numbers, unless you add `real: true`")
        return self

    def drawn(self) -> WeightRange | Distribution:
        return self.distribution or WeightRange(float(self.low), float(self.high), self.real)


def _weight_sweep(value: Any) -> list[Any]:
    """The weights that a list gives, or that a list under one of their keys does."""
    found = []
    for item in values.sweep(value):
        if not isinstance(item, dict):
            found.append(item)  # The model says what is wrong with it.
        elif "distribution" in item:
            found += [{"distribution": each} for each in _distributions(item)]
        else:
            ends = {
                key: values.sweep_of_numbers(item[key]) for key in ("low", "high") if key in item
            }
            values.check_combinations(ends)
            found += [item | each for each in values.combinations(ends)]
    return found


def _distributions(item: dict[str, Any]) -> Iterator[Distribution]:
    names = [
        values.choose("distribution", each, DISTRIBUTIONS)
        for each in values.sweep(item["distribution"])
    ]
    written = {key: value for key, value in item.items() if key != "distribution"}
    sweep = values.combinations(values.sweeps_with_ranges(written))
    for name, arguments in product(names, sweep):
        distribution = Distribution(name, arguments)
        distribution.draw(default_rng(0), TRIAL_DRAWS)
        yield distribution


WeightSweep = Annotated[list[Weights], BeforeValidator(_weight_sweep)]
