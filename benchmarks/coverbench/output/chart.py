"""What all figures share: the look, and how they are saved."""

import math
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter
from matplotlib.transforms import Bbox
from pandas import DataFrame

from pathcover.toolkit.text import replacing

DPI = 130

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
BLUE, RED, GREEN, PINK = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
ORANGE, SKY, GREY = "#E69F00", "#56B4E9", "#666666"
LOOKS = {
    "algorithm1": (BLUE, "o"), "algorithm2": (RED, "s"), "algorithm2-literal": (PINK, "D"),
    "greedy": (GREEN, "^"), "greedy-1-thread": (SKY, "v"), "numpy-argsort": (ORANGE, "P"),
    "algorithm1-replica": (SKY, "o"), "algorithm2-replica": (ORANGE, "s"),
    "b-suitor": (PINK, "X"), "improved": (ORANGE, "D"), "exact": (SKY, "*"),
    "matching": (PINK, "v"),
}  # fmt: skip
# There are 8 colours and 9 markers, so the same pair comes up again only after 72 algorithms.
OWN_COLOURS = ("black", PINK, ORANGE, SKY, GREY, RED, GREEN, BLUE)
OWN_MARKERS = "X<>phdH*8"
VALUE_COLOURS = (BLUE, RED, GREEN, PINK, ORANGE, SKY, GREY, "black")
VALUE_MARKERS = "os^DvPX*"

MIXED_CLOCKS = "(elapsed against processor time)"
BELOW: Any = "outside lower center"
LEGEND_ROWS, ROW_HEIGHT = 2, 0.2  # that every figure has room for; in inches
STYLE = {
    "text.parse_math": False,  # A name with dollar signs is not a formula.
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
    "axes.grid": True, "grid.color": "#e8e8e8", "axes.titlesize": 10, "font.size": 9,
    "legend.frameon": False, "lines.markersize": 5, "figure.titlesize": 11, "savefig.dpi": DPI,
    "pdf.fonttype": 42,  # TrueType. Publishers refuse the default, Type 3.
}  # fmt: skip


@dataclass(frozen=True)
class Chart:
    name: str  # of its files
    title: str
    caption: str
    draw: Callable[[Figure], None]
    size: tuple[float, float] = (9, 4)
    left_out: str = ""  # what it has no room for, which is said on the image


def save(chart: Chart, folder: Path) -> None:
    # The user's own matplotlibrc is set aside, so that the same results give the same bytes.
    with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=chart.size, dpi=DPI, layout="constrained")
        title = figure.suptitle(textwrap.fill(chart.title, _characters_across(figure)))
        chart.draw(figure)
        if chart.left_out:
            _say_below(figure, chart.left_out)
        with replacing(folder / f"{chart.name}.png") as scratch:
            figure.savefig(scratch, format="png", metadata={"Software": None})
        figure.set_layout_engine(None)  # Laying out takes longer than drawing; once will do.
        with replacing(folder / f"{chart.name}.pdf") as scratch:
            _save_without_title(figure, title, scratch)


def _say_below(figure: Figure, text: str) -> None:
    """As the title of the legend, for which the layout makes room in the PDF too."""
    legend = figure.legends[0] if figure.legends else figure.legend([], [], loc=BELOW)
    legend.set_title(
        textwrap.fill(text, _characters_across(figure)), FontProperties(style="italic")
    )


def _characters_across(figure: Figure) -> int:
    return int(11 * figure.get_figwidth())


def _save_without_title(figure: Figure, title: Text, path: Path) -> None:
    """A PDF goes into a paper, where a caption takes the place of the title."""
    below_title = round(title.get_window_extent().y0 / DPI, 2)
    page = Bbox.from_extents(0, 0, figure.get_figwidth(), below_title)
    title.set_visible(False)
    metadata = {"Title": " ".join(title.get_text().split()), "CreationDate": None, "Producer": None}
    figure.savefig(path, format="pdf", metadata=metadata, bbox_inches=page)


def look(algorithm: str, among: Sequence[str] = ()) -> dict[str, Any]:
    own = [name for name in among if name not in LOOKS]
    number = own.index(algorithm) if algorithm in own else 0
    spare = OWN_COLOURS[number % len(OWN_COLOURS)], OWN_MARKERS[number % len(OWN_MARKERS)]
    color, marker = LOOKS.get(algorithm, spare)
    return {"color": color, "marker": marker, "label": for_a_legend(algorithm)}


def nth_look(number: int, count: int) -> dict[str, Any]:
    """The look of one among `count` values of a parameter. Many get shades, in their order."""
    marker = VALUE_MARKERS[number % len(VALUE_MARKERS)]
    if count <= len(VALUE_COLOURS):
        return {"color": VALUE_COLOURS[number], "marker": marker}
    return {"color": matplotlib.colormaps["viridis"](0.9 * number / count), "marker": marker}


def for_a_legend(label: str) -> str:
    """Matplotlib would leave out a label that starts with an underscore."""
    return f" {label}" if label.startswith("_") else label


def shortened(name: str, longest: int = 56) -> str:
    """For a tick. The end of a name tells more than its start."""
    return name if len(name) <= longest else f"…{name[1 - longest :]}"


def timer_panels(figure: Figure, timers: Sequence[str]) -> dict[str, Axes]:
    timers = timers or ["clock"]
    panels = figure.subplots(1, len(timers), sharey=True, squeeze=False)[0]
    for timer, axes in zip(timers, panels, strict=True):
        axes.set_title(f"Timer: {timer}")
    return dict(zip(timers, panels, strict=True))


def plot_ranges(axes: Axes, points: DataFrame, x: str, y: str, **style: Any) -> None:
    """The medians in the column `y`, with bars from the lowest repeat to the highest."""
    points = points[points[y].notna() & (points[x] > 0)].sort_values(x, kind="stable")
    if len(points):
        bars = np.array([points[y] - points[f"{y}_min"], points[f"{y}_max"] - points[y]])
        axes.errorbar(points[x].to_numpy(), points[y].to_numpy(), bars, elinewidth=0.9, **style)


def plot_intervals(axes: Axes, points: DataFrame, x: str, y: str, **style: Any) -> None:
    """The medians in the column `y`, with their intervals."""
    if len(points):
        points = points.sort_values(x, kind="stable")
        values = points[x].to_numpy(), points[y].to_numpy()
        axes.errorbar(*values, interval_bars(points, y), elinewidth=0.9, capsize=2, **style)


def interval_bars(points: DataFrame, column: str) -> np.ndarray:
    """Below and above. Of too few samples for a confidence interval, they show the range."""
    low = points[f"{column}_low"].fillna(points[f"{column}_min"])
    high = points[f"{column}_high"].fillna(points[f"{column}_max"])
    return np.array([points[column] - low, high - points[column]])


def logarithmic_if_wide(sharing_y: Sequence[Axes]) -> None:
    """Make a shared y axis logarithmic if its values span more than a factor of ten."""
    first = sharing_y[0]
    for axes in sharing_y:
        first.update_datalim([(0, y) for y in axes.yaxis.get_data_interval()], updatex=False)
    low, high = first.yaxis.get_data_interval()
    if high > 10 * low > 0:
        logarithmic(first, "y")


def logarithmic(axes: Axes, which: str) -> None:
    """Logarithmic axes with plain numbers. Call it after plotting."""
    for name in which:
        axis = getattr(axes, f"{name}axis")
        low, high = axis.get_data_interval()
        if not high > 0:
            continue
        axes.set(**{f"{name}scale": "log"})
        axis.set_major_locator(LogLocator(subs=_steps(high / max(low, axis.get_minpos()), name)))
        axis.set_major_formatter(plain_number)
        axis.set_minor_formatter(NullFormatter())
        axes.minorticks_off()


def _steps(span: float, axis: str) -> tuple[float, ...]:
    """Where a decade gets its ticks. The wider the span, the fewer have room."""
    if span > 300:
        return (1,)
    if span > 12 and axis == "x":
        return (1, 3)
    if span > 4:
        return (1, 2, 5)
    return (1, 1.5, 2, 3, 5, 7)


def linear_from_zero(axes: Axes) -> None:
    """Linear axes with plain numbers. Call it after plotting."""
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(5, steps=(1, 2, 5, 10)))
    axes.xaxis.set_major_formatter(plain_number)


def plain_number(value: float, _: object) -> str:
    if value >= 1e4:
        return f"{value / 1e6:g}M" if value >= 1e6 else f"{value / 1e3:g}k"
    return f"{value:.7f}".rstrip("0").rstrip(".")


def legend_below(figure: Figure, columns: int = 5) -> None:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    if not entries:
        return
    labels = [textwrap.fill(label, _characters_across(figure)) for label in entries]
    for count in range(columns, 0, -1):  # Take the most columns that fit.
        legend = figure.legend([*entries.values()], labels, loc=BELOW, ncols=count)
        if count == 1 or legend.get_window_extent().width <= figure.bbox.width:
            break
        legend.remove()
    further_rows = max(math.ceil(len(labels) / count) - LEGEND_ROWS, 0)
    figure.set_figheight(figure.get_figheight() + ROW_HEIGHT * further_rows)


def not_measured(axes: Axes) -> None:
    axes.text(0.5, 0.5, "not measured", ha="center", color=GREY, transform=axes.transAxes)
    axes.tick_params(left=False, bottom=False, labelleft=False, labelbottom=False)
    axes.grid(False)
