"""The notes under a config's tables that say what its times include."""

from coverbench.analysis import summary
from coverbench.analysis.phrases import listed
from coverbench.analysis.run import Result, Sweep
from coverbench.names import TIMER_2020, Terms

OF_THE_PAPER = "on the paper's terms: on an input that is ready, without garbage collection"
AS_WHOLE_CALLS = "as whole calls: from the Graph to the cover, with garbage collection"
UNEQUAL = (
    "An earlier release timed the built-in algorithms on easier terms than your function, so "
    "their ratios mislead. Run the config again."
)


def notes(sweep: Sweep) -> list[str]:
    found = [*_in_our_process(sweep), *_of_programs(sweep)]
    if unseen := summary.uncounted(sweep):
        found.append(
            f"line_profiler did not count the lines of {listed(unseen)}, and so gives no ratio."
        )
    return found


def _in_our_process(sweep: Sweep) -> list[str]:
    of_graphs = list(map(_terms, sweep.results))
    if any(len(each) > 1 for each in of_graphs):
        return [UNEQUAL]
    used = set[str]().union(*of_graphs)
    if len(used) > 1:
        return [
            f"On a graph with a function of yours, all are timed {AS_WHOLE_CALLS}. On the others, "
            f"they are timed {OF_THE_PAPER}."
        ]
    how = OF_THE_PAPER if Terms.PAPER in used else AS_WHOLE_CALLS
    return [f"Algorithms are timed {how}."] if used else []


def _terms(result: Result) -> set[str]:
    """No function can be timed by the tools of 2020, so those always have the paper's terms."""
    found = {row["terms"] for row in result.rows if row["timer"] != TIMER_2020}
    return found - {None, Terms.PROCESS}


def _of_programs(sweep: Sweep) -> list[str]:
    whole, solving = set[str](), set[str]()
    for result in sweep.results:
        for name in result.algorithms:
            for row in result.compared(name, "clock"):
                if row["terms"] == Terms.PROCESS:
                    is_own = row["seconds"] == row["solve_seconds"]
                    (solving if is_own else whole).add(name)
    found = []
    if solving:
        found.append(
            f"Ratios use the solve_seconds reported by {listed(sorted(solving))}, not the time of "
            "the whole process."
        )
    if whole:
        found.append(
            f"The time of {listed(sorted(whole))} includes starting, reading the graph and "
            "printing the paths."
        )
    return found
