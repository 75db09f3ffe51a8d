"""Which algorithms and graphs a figure has room for, and how each algorithm looks."""

from typing import Any

from coverbench.output import chart
from coverbench.study import summary, swept
from coverbench.study.study import Study

MOST_ALGORITHMS, MOST_GRAPHS = 10, 60  # More would not be legible.


def looks(study: Study) -> dict[str, dict[str, Any]]:
    """For each algorithm that is shown."""
    shown, names = summary.best(study, MOST_ALGORITHMS), swept.short_names(study)
    return {
        name: chart.look(name, shown) | {"label": chart.for_a_legend(names[name])} for name in shown
    }


def about_algorithms(study: Study) -> str:
    if len(study.algorithms) <= MOST_ALGORITHMS:
        return ""
    by = "weight" if summary.weights_differ(study) else "time"
    return f"Shown are the best {MOST_ALGORITHMS} of {len(study.algorithms)} algorithms, by {by}."


def about_graphs(count: int) -> str:
    return f"Shown are the first {MOST_GRAPHS} of {count} graphs." if count > MOST_GRAPHS else ""


def about_timer(study: Study) -> str:
    """For a figure that has the times of one timer alone."""
    timed = set(study.timings.algorithm[study.timings.timer == study.main_timer])
    others = len(set(study.timings.algorithm) - timed)
    return f"Algorithms that only another timer has timed: {others}." if others else ""


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
