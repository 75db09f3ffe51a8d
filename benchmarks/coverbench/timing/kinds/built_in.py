"""One of the methods that come with the harness."""

from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec

from coverbench import provenance
from coverbench.built_ins import ARRAYS, METHODS, Method
from coverbench.names import Status, Terms
from coverbench.timing import timers
from coverbench.timing.algorithm import Algorithm, Conditions, FailedError, Preparation, Sample
from coverbench.timing.memory import OwnMemory
from coverbench.timing.timers import Call, Timing
from coverbench.timing.warm_up import first_warm_up, warm_up
from pathcover import Cover, Graph, path_cover
from pathcover.toolkit.graphs import PLAIN_METHODS


@dataclass(frozen=True)
class BuiltIn(Algorithm):
    is_users = False
    needs_new_process = False  # They keep nothing from one call to the next.

    @property
    def method(self) -> Method:
        return METHODS[self.name.partition(" ")[0]]

    @property
    def may_share_a_core(self) -> bool:
        return self.options.get("threads", 0 if self.method.threaded else 1) == 1

    def code(self) -> str:
        return provenance.code_of(self.method)

    def problem(self) -> str:
        package = self.method.package
        absent = package and not find_spec(package)
        return f'{self.name} needs {package}: pip install ".[peers]"' if absent else ""

    def fullest_warm_up(self, nodes: int) -> int:
        return nodes

    def method_under(self, timer: str) -> Method:
        stand_in = self.method.profiled_as if timer != "clock" else ""
        return METHODS[stand_in] if stand_in else self.method

    def load(self, conditions: Conditions) -> Call:
        method = self.method_under(conditions.timer)
        try:
            if not method.is_plain_python:
                warm_up(method)
        except ImportError as error:
            raise FailedError(
                Status.NOT_INSTALLED, "it needs the peers extra", str(error)
            ) from None
        run = partial(method.run, **self.options) if self.options else method.run
        return Call(method.form, run, self.method.passes)

    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        if timing.profile:
            sample.values["lines"] = timers.lines_run(timing.profile)
        if timing.profile and self.method.algorithm:
            sorting = timers.seconds_sorting(timing.profile) * timing.share
            sample.values["sort_seconds"] = float(f"{sorting:.6g}")
        if self.method.may_prove:
            sample.values["optimal"] = "yes" if cover.optimal else "no"


@dataclass(frozen=True)
class BuiltInAsFunction(BuiltIn):
    """The same, on the terms of the user's function that it is compared with."""

    needs_new_process = True

    def code(self) -> str:
        return provenance.code_on_terms(super().code(), Terms.WHOLE_CALL)

    def preparations(self, nodes: int) -> list[Preparation]:
        return [Preparation(first_warm_up(nodes))]

    def load(self, conditions: Conditions) -> Call:
        inner = super().load(conditions)

        def from_graph(graph: Graph) -> Cover:
            return inner.form.to_cover(graph, inner.run(inner.form.prepare(graph)))

        # What the library offers is called as a user would call it.
        run = partial(path_cover, method=self.name) if self.name in PLAIN_METHODS else from_graph
        return Call(ARRAYS, run, inner.passes, profiled=inner.run, terms=Terms.WHOLE_CALL)
