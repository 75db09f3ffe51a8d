"""An axis along which a swept parameter runs, whether its values are numbers or names."""

import math

from matplotlib.axes import Axes

from coverbench.output import chart
from coverbench.study.swept import KIND, Parameters, Value, are_numbers

MOST_NUMBERS, MOST_NAMES = 7, 25  # that have room for a tick each
LONGEST_NAME = 28  # characters
LEVEL_NAMES = 36  # Names of more characters than this in all are slanted.


def describe(parameters: Parameters, keys: list[str]) -> str:
    """Those of the parameters that have these keys, as in "degree = 4, rewire = 0.1"."""
    parts = [
        _text(parameters[key]) if key == KIND else f"{key} = {_text(parameters[key])}"
        for key in keys
        if key in parameters
    ]
    return chart.for_a_legend(", ".join(parts))


def _text(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.12g}"


def place(value: Value, values: list[Value]) -> float:
    return float(value) if are_numbers(values) else values.index(value)


def set_up(axes: Axes, name: str, values: list[Value]) -> None:
    """Call it after plotting."""
    axes.set_xlabel(name)
    if are_numbers(values):
        _set_up_numbers(axes, list(map(float, values)))
        return
    every = math.ceil(len(values) / MOST_NAMES)
    axes.set_xticks(range(0, len(values), every), _names(values)[::every])
    axes.set_xlim(-0.5, len(values) - 0.5)
    if room_for_labels(values):
        for label in axes.get_xticklabels():
            label.set(rotation=50, horizontalalignment="right", rotation_mode="anchor")


def _set_up_numbers(axes: Axes, values: list[float]) -> None:
    """The axis is logarithmic if the last step is at least four times the first."""
    widens = values[0] >= 0 and values[-1] - values[-2] >= 4 * (values[1] - values[0])
    if widens and values[0] == 0:
        axes.set_xscale("symlog", linthresh=values[1], linscale=0.6)
        axes.xaxis.set_major_formatter(chart.plain_number)
    elif widens:
        chart.logarithmic(axes, "x")
    if len(values) <= MOST_NUMBERS:
        axes.set_xticks(values, [f"{value:g}" if value % 1 else f"{value:.0f}" for value in values])
        axes.minorticks_off()
    if not axes.containers:  # It has only level lines, which give the axis no extent.
        axes.set_xlim(values[0], values[-1])


def _names(values: list[Value]) -> list[str]:
    """The end of a file's name tells more than its folders do."""
    texts = list(map(_text, values))
    if len({text.rpartition("/")[0] for text in texts}) == 1:
        texts = [text.rpartition("/")[2] for text in texts]
    return [chart.shortened(text, LONGEST_NAME) for text in texts]


def room_for_labels(values: list[Value]) -> float:
    """The inches that slanted names need below the axis."""
    if are_numbers(values):
        return 0
    lengths = list(map(len, _names(values)))
    return 0.055 * max(lengths) if max(lengths) * len(lengths) > LEVEL_NAMES else 0
