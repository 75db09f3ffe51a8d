"""Digests of the code that a row ran. Comments, docstrings and layout are not code."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

import coverbench
import pathcover
from coverbench.built_ins import ARRAYS, Method
from coverbench.graphs.recipe import digest, file_digest
from coverbench.names import Terms

# Raise this when samples are taken in another way, so that earlier ones are no longer comparable.
TIMING_VERSION = 2
BUILDER, OF_GRAPHS = "coverbench.graphs.build", ("coverbench.graphs.", "coverbench.families.")
# These import every method, so their imports are not followed.
ENTRY_POINT = ("pathcover.solve", "pathcover.algorithms.methods")
# No measurement is changed by the wording of errors, a list of names, or how a config is read.
UNFOLLOWED = ("pathcover.errors", "pathcover.inputs", "pathcover.toolkit", "coverbench.config")


@cache
def code_of(method: Method | None) -> str:
    """The digest for one of our methods or, with None, for the harness's part alone."""
    if method is None:
        return _digest_of(())
    modules = _with_imports(method.code)
    if method.form is ARRAYS:  # Such a method is called through `path_cover`.
        modules |= set(ENTRY_POINT)
    return _digest_of(modules)


def code_on_terms(code: str, terms: str | None) -> str:
    """The same code on other terms is another measurement."""
    return digest([code, terms]) if terms == Terms.WHOLE_CALL else code


@cache
def code_of_bound() -> str:
    return _digest_of(_with_imports(["pathcover.algorithms.bound"]))


@cache
def code_of_family(module: str) -> str:
    return _digest_of(name for name in _with_imports([module]) if name.startswith(OF_GRAPHS))


@cache
def code_of_library() -> str:
    return _digest_of(name for name in _modules() if name.startswith("pathcover."))


@cache
def version_of(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def uses_library(path: Path) -> bool:
    """Whether a user's Python file imports more of pathcover than the type of its argument."""
    try:
        nodes = ast.walk(ast.parse(path.read_bytes() if path.suffix.lower() == ".py" else ""))
    except (SyntaxError, ValueError):
        return False
    names = []
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            names += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    return any(name.split(".")[0] == "pathcover" and name != "pathcover.Graph" for name in names)


def _digest_of(modules: Iterable[str]) -> str:
    files = filter(None, map(_file, sorted({*modules, *_building()})))
    return digest([TIMING_VERSION, *map(source_digest, files)])


def _building() -> list[str]:
    """The modules that weight and order the edges of all families. Every row depends on them."""
    return [name for name in _with_imports([BUILDER]) if name.startswith(OF_GRAPHS)]


def source_digest(path: Path) -> str:
    """A digest of a Python file's syntax, or of any other file's bytes."""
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
        for name, value in _fields(node):
            yield name
            yield from _spell(value)
        yield "end"
    elif isinstance(node, list):
        for item in node:
            yield from _spell(item)
    else:
        yield repr(node)


def _fields(node: ast.AST) -> Iterator[tuple[str, object]]:
    """The fields that say something. Those that say nothing vary between versions of Python."""
    for name, value in ast.iter_fields(node):
        if isinstance(node, ast.JoinedStr):  # Early releases of 3.12 add empty strings.
            value = [part for part in value if getattr(part, "value", None) != ""]
        if value is not None and value != [] and (name, value) != ("is_lazy", 0):
            yield name, value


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
    return _modules().get(module)


@cache
def _modules() -> dict[str, Path]:
    """Our files by dotted name. Asked for Graph.py, some file systems would find graph.py."""
    found = {}
    for package in (pathcover, coverbench):
        root = Path(package.__path__[0])
        for path in root.rglob("*.py"):
            if parts := [
                name for name in path.relative_to(root).with_suffix("").parts if name != "__init__"
            ]:
                found[".".join([package.__name__, *parts])] = path
    return found
