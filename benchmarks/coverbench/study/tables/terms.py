"""The notes under a config's tables that say what its times include."""

from collections.abc import Callable

from pandas import DataFrame

from coverbench import built_ins
from coverbench.names import SIMULTANEOUS, TIMER_2020, Terms
from coverbench.study.study import Study

OF_THE_PAPER = "on the paper's terms: on an input that is ready, without garbage collection"
AS_WHOLE_CALLS = "as whole calls: from the Graph to the cover, with garbage collection"
UNEQUAL = (
    "An earlier release timed the built-in algorithms on easier terms than your function, so "
    "their ratios mislead. Run the config again."
)


def notes(study: Study) -> list[str]:
    found = [*_in_our_process(study), *_of_programs(study)]
    if builders := built_ins.in_order(study.timed.algorithm[study.timed.returned == "paths"]):
        found.append(
            f"The time of {study.listed(builders)} includes building the paths; a function may "
            "return its edges instead."
        )
    if unseen := study.uncounted:
        found.append(
            f"line_profiler did not count the lines of {study.listed(unseen)}, and so gives no "
            "ratio."
        )
    found += on_processor_time(study.timed, study.labels.algorithm)
    if mixed := built_ins.in_order(study.timings.algorithm[study.timings.mixes_clocks]):
        found.append(
            f"For {study.listed(mixed)}, the ratio to the baseline "
            "sets elapsed time against processor time, because only one of the two shared a core."
        )
    return found


def on_processor_time(timed: DataFrame, label: Callable[[str], str] = str) -> list[str]:
    """A note, if any of these samples' seconds are not the time that passed."""
    shared = timed.pairing == SIMULTANEOUS
    if not shared.any():
        return []
    whose = built_ins.in_order(timed.algorithm[shared])
    always = shared[timed.algorithm.isin(whose)].all()
    when = "since they shared a core" if always else "on the graphs where they shared a core"
    return [f"The seconds of {', '.join(map(label, whose))} are processor time, {when}."]


def _in_our_process(study: Study) -> list[str]:
    # No function can be timed by the tools of 2020, so those always have the paper's terms.
    calls = study.timed[study.timed.timer != TIMER_2020]
    calls = calls[calls.terms.isin([Terms.PAPER, Terms.WHOLE_CALL])]
    if (calls.groupby("graph").terms.nunique() > 1).any():
        return [UNEQUAL]
    used = set(calls.terms)
    if len(used) > 1:
        return [
            f"On a graph with a function of yours, all are timed {AS_WHOLE_CALLS}. On the others, "
            f"they are timed {OF_THE_PAPER}."
        ]
    how = OF_THE_PAPER if Terms.PAPER in used else AS_WHOLE_CALLS
    return [f"Algorithms are timed {how}."] if used else []


def _of_programs(study: Study) -> list[str]:
    programs = study.compared[study.compared.terms == Terms.PROCESS]
    is_own = programs.seconds == programs.solve_seconds
    found = []
    if solving := sorted(set(programs.algorithm[is_own])):
        found.append(
            f"Ratios use the solve_seconds reported by {study.listed(solving)}, not the time of "
            "the whole process."
        )
    if whole := sorted(set(programs.algorithm[~is_own])):
        found.append(
            f"The time of {study.listed(whole)} includes starting, reading the graph and printing "
            "the paths."
        )
    return found
