"""Digests of the code that a row ran. Comments, docstrings and layout are not code."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import coverbench
import pathcover
from coverbench import names
from coverbench.graphs.recipe import digest, file_digest

# Every row runs these, and they import every method, so their imports are not followed.
TIMING = tuple(
    f"coverbench.timing.{name}" for name in ("timers", "adapters", "sample_process", "sharing")
)
BUILDING = ("coverbench.graphs.build", "coverbench.graphs.generators")
ENTRY_POINT = ("pathcover.solve", "pathcover.cover", "pathcover.inputs.objects")
# Where each method starts. Whatever these import is followed.
STARTS = {
    "algorithm1": ["pathcover.algorithms.paper.algorithm1"],
    "algorithm2": ["pathcover.algorithms.paper.algorithm2"],
    "algorithm2-literal": ["pathcover.algorithms.paper.algorithm2_literal"],
    "algorithm1-replica": ["coverbench.replica.algorithm1"],
    "algorithm2-replica": ["coverbench.replica.algorithm2"],
    "numpy-argsort": ["coverbench.peers"],
    "b-suitor": ["coverbench.peers"],
    "greedy-1-thread": ["pathcover.algorithms.greedy"],
    **dict.fromkeys(
        names.CONTROLS, ("pathcover.algorithms.paper.algorithm1", "coverbench.replica.algorithm1")
    ),
}
# Neither the wording of errors nor a list of exported names changes a measurement.
UNFOLLOWED = ("pathcover.errors", "pathcover.inputs", "pathcover.toolkit")


@cache
def code_of(method: str) -> str:
    """For one of our methods, or for `bound`. An empty name stands for the harness alone."""
    modules = {*TIMING, *BUILDING}
    if method in STARTS:
        modules |= _with_imports(STARTS[method])
    elif method:
        modules |= _with_imports([f"pathcover.algorithms.{method}"])
    if method in (*names.LIBRARY_METHODS, "greedy-1-thread"):
        modules |= set(ENTRY_POINT)
    return digest([source_digest(path) for module in sorted(modules) if (path := _file(module))])


def source_digest(path: Path) -> str:
    """Of a Python file's syntax, and of any other file's bytes."""
    if path.suffix.lower() == ".py":
        try:
            return _syntax_digest(path.read_bytes())
        except (SyntaxError, ValueError):
            pass
    return file_digest(path)


@cache
def _syntax_digest(source: bytes) -> str:
    return digest(list(_spell(ast.parse(source))))


def _spell(node: object) -> Iterator[str]:
    """`ast.dump` would do, but that it differs between versions of Python."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return  # a docstring
    if isinstance(node, ast.AST):
        yield type(node).__name__
        for name, value in ast.iter_fields(node):
            if value is not None and value != []:
                yield name
                yield from _spell(value)
        yield "end"
    elif isinstance(node, list):
        for item in node:
            yield from _spell(item)
    else:
        yield repr(node)


def _with_imports(modules: Iterable[str]) -> set[str]:
    found, waiting = set(), list(modules)
    while waiting:
        module = waiting.pop()
        if module not in found and not module.startswith(UNFOLLOWED) and (path := _file(module)):
            found.add(module)
            waiting += _imports(path)
    return found


@cache
def _imports(path: Path) -> list[str]:
    nodes = [n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.ImportFrom)]
    modules = [str(node.module) for node in nodes]
    return modules + [f"{node.module}.{alias.name}" for node in nodes for alias in node.names]


def _file(module: str) -> Path | None:
    package, *parts = module.split(".")
    root = {"pathcover": pathcover, "coverbench": coverbench}.get(package)
    if not (root and parts):
        return None
    base = Path(root.__path__[0], *parts)
    return next((p for p in (base / "__init__.py", base.with_suffix(".py")) if p.is_file()), None)
