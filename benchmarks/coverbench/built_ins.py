"""All that the harness knows of the methods that come with it, in one table."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from coverbench import names, peers
from coverbench.replica import algorithm1, algorithm2, pairs
from pathcover import Cover, Graph, path_cover
from pathcover.toolkit.graphs import PLAIN_METHODS, cover_of, to_indices, to_tuples


class Form(NamedTuple):
    """How a method takes its graph and gives its answer. Neither conversion is timed."""

    prepare: Callable[[Graph], Any]
    to_cover: Callable[[Graph, Any], Cover]


class Method(NamedTuple):
    run: Callable[..., Any]
    form: Form
    code: tuple[str, ...]  # the modules where it starts; what they import is followed
    microseconds: float  # for each edge, by the clock; for estimates only
    bytes_per_edge: int = 70  # at its peak, with its input; for estimates only
    bytes_per_node: int = 250
    greedy: bool = False  # whether it follows greedy's order, and so must return greedy's cover
    algorithm: int = 0  # which of the paper's two it is, in plain Python; 0 for neither
    options: tuple[str, ...] = ()  # that a config may sweep
    threaded: bool = False  # unless the config says `threads: 1`
    may_prove: bool = False  # that its cover is optimal
    package: str = ""  # that it needs beyond ours
    passes: int = 1  # how many times a sample calls `run`
    profiled_as: str = ""  # the method that takes its place under line_profiler

    @property
    def is_plain_python(self) -> bool:
        return bool(self.algorithm or self.profiled_as)

    @property
    def timers(self) -> tuple[str, ...]:
        """Those that can time it. Only the replica is written so that Python 3.8 can run it."""
        if self.form is PAIRS or self.profiled_as:
            return names.TIMERS
        return names.USUAL_TIMERS if self.is_plain_python else ("clock",)


def identity(graph: Graph) -> Graph:
    return graph


PAIRS = Form(pairs.to_pairs, lambda graph, chosen: cover_of(graph, pairs.to_indices(graph, chosen)))
TUPLES = Form(to_tuples, lambda graph, edges: cover_of(graph, to_indices(edges)))
ARRAYS = Form(identity, lambda _, cover: cover)
INDICES = Form(identity, cover_of)
NETWORKIT = Form(peers.to_networkit, peers.b_suitor_cover)


def _plain(run: Callable[..., Any], form: Form, number: int, *costs: Any) -> Method:
    return Method(run, form, (run.__module__,), *costs)._replace(greedy=True, algorithm=number)


def _of_library(name: str, microseconds: float, *options: str, **facts: Any) -> Method:
    run, code = partial(path_cover, method=name), (f"pathcover.algorithms.{name}",)
    return Method(run, ARRAYS, code, microseconds, options=options, threaded=True, **facts)


def _control(passes: int) -> Method:
    """A control, which stands in for Algorithm 1 of the pair that each timer judges."""
    code = (PLAIN_METHODS["algorithm1"].__module__, algorithm1.__name__)
    method = Method(PLAIN_METHODS["algorithm1"], TUPLES, code, passes, 280, 40)
    return method._replace(passes=passes, profiled_as="algorithm1-replica")


_GREEDY = _of_library("greedy", 0.02, "threads", greedy=True, bytes_per_edge=20, bytes_per_node=20)
METHODS = {
    "algorithm1-replica": _plain(algorithm1.algorithm1, PAIRS, 1, 1.3, 275, 40),
    "algorithm2-replica": _plain(algorithm2.algorithm2, PAIRS, 2, 1.1, 275, 40),
    "algorithm1": _plain(PLAIN_METHODS["algorithm1"], TUPLES, 1, 0.7, 205, 130),
    "algorithm2": _plain(PLAIN_METHODS["algorithm2"], TUPLES, 2, 0.6, 205, 170),
    "algorithm2-literal": _plain(PLAIN_METHODS["algorithm2-literal"], TUPLES, 2, 2.0, 380, 300),
    "numpy-argsort": Method(peers.argsort_and_scan, INDICES, (peers.__name__,), 0.15, greedy=True),
    "greedy-1-thread": _GREEDY._replace(
        run=partial(path_cover, threads=1), options=(), threaded=False
    ),
    "greedy": _GREEDY,
    "b-suitor": Method(
        peers.b_suitor, NETWORKIT, (peers.__name__,), 0.6, 200, threaded=True, package="networkit"
    ),
    "improved": _of_library("improved", 1.5, "effort", "threads", "time_limit"),
    "matching": _of_library("matching", 200, "time_limit", may_prove=True),
    "exact": _of_library("exact", 1000, "time_limit", may_prove=True),
    **{name: _control(passes) for name, passes in names.CONTROLS.items()},
}


def method_of(algorithm: str) -> Method | None:
    """The method behind a name in the results, which options may follow. None for a user's."""
    return METHODS.get(algorithm.partition(" ")[0])


def is_greedy(algorithm: str) -> bool:
    method = method_of(algorithm)
    return bool(method and method.greedy)


def in_order(algorithms: Iterable[str]) -> list[str]:
    """Ours in the table's order, then the user's by name; effort=2 comes before effort=10."""

    def position(name: str) -> tuple[int, list[str | float]]:
        pieces, method = re.split(r"(\d+(?:\.\d+)?)", name), name.partition(" ")[0]
        rank = (*METHODS, method).index(method)
        return rank, [float(piece) if n % 2 else piece for n, piece in enumerate(pieces)]

    return sorted(sorted(set(algorithms)), key=position)
