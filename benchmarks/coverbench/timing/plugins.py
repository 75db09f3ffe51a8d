"""A researcher's own function, named `module:function` or `file.py:function` in a config."""

import importlib
import importlib.util
import inspect
import subprocess
import sys
import sysconfig
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial, reduce
from importlib.machinery import PathFinder
from modulefinder import ModuleFinder
from pathlib import Path
from types import ModuleType
from typing import Any, cast

from pathcover.toolkit.text import unknown

IMPORT_SECONDS = 120
OURS = ("pathcover", "coverbench", "__main__", "__mp_main__")
# A traceback leaves out these files, which are not the user's.
OUR_FILES = (__file__, inspect.__file__)
PLAIN_MARK, DEFAULT_SEED_MARK = "coverbench: plain Python", "coverbench: its seed has a default"


@dataclass(frozen=True)
class Plugin:
    folder: str  # where the import starts
    module: str  # a dotted name, or the name of a .py file in the folder
    function: str  # empty for the module's only public function
    plain_python: bool = False  # whether line_profiler can see its lines
    has_default_seed: bool = False  # whether it has a parameter `seed` that may be left out

    def load(self) -> Callable[..., Any]:
        # Bytecode is matched to its source by size and second, which a quick edit can fool.
        sys.dont_write_bytecode = True
        # Only Python's own modules come before it, so that a random.py in it replaces none.
        standard = sysconfig.get_path("stdlib")
        sys.path[:0] = [standard, str(Path(standard, "lib-dynload")), self.folder]
        module = self._import()
        own = [
            name
            for name, value in vars(module).items()
            if callable(value) and name[0] != "_" and inspect.getmodule(value) is module
        ]
        if not self.function and len(own) != 1:
            raise LookupError(f"name one of its functions ({', '.join(own)}) after a colon")
        function = _member(module, self.function or own[0])
        if not callable(function):
            raise LookupError(unknown("function", self.function, own))
        return function

    def loaded_modules(self) -> list[ModuleType]:
        """The user's own: its package, and any other that comes from the same folder."""
        folder, package = Path(self.folder), self.module.partition(".")[0]

        def is_users(name: str, file: Path) -> bool:
            if not file.is_relative_to(folder):
                return False
            # A project's folder may hold its virtual environment, or a checkout of ours.
            foreign = any(map(is_installed, file.parents)) or name.partition(".")[0] in OURS
            return name.partition(".")[0] == package or not foreign

        return [
            module
            for name, module in list(sys.modules.items())
            if isinstance(module, ModuleType)
            and is_users(name, Path(vars(module).get("__file__") or ""))
        ]

    def _import(self) -> ModuleType:
        if not self.module.lower().endswith(".py"):
            return importlib.import_module(self.module)
        # By its path, since the file may share its name with a module that is loaded already.
        name, path = Path(self.module).stem, Path(self.folder, self.module)
        is_taken = getattr(sys.modules.get(name), "__file__", str(path)) != str(path)
        if is_taken or name in sys.stdlib_module_names:
            name = f"_plugin_{name}"
        if name not in sys.modules:
            spec = importlib.util.spec_from_file_location(name, path)
            assert spec is not None and spec.loader is not None
            sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])
        return sys.modules[name]


def _member(module: ModuleType, name: str) -> Any:
    """`function` or `Class.method`. An ordinary method gets an instance without arguments."""
    *owners, last = name.split(".")
    owner = reduce(lambda found, each: getattr(found, each, None), owners, cast(Any, module))
    if inspect.isclass(owner) and inspect.isfunction(inspect.getattr_static(owner, last, None)):
        owner = owner()
    return getattr(owner, last, None)


def underlying(function: Any) -> Any:
    """The function whose lines run when a partial, a method or a callable object is called."""
    if isinstance(function, partial):
        return underlying(function.func)
    if inspect.ismethod(function):
        return underlying(function.__func__)
    # A decorator such as lru_cache still runs the lines beneath it. Numba's does not.
    function = inspect.unwrap(function, stop=lambda each: hasattr(each, "py_func"))
    return type(function).__call__ if inspect.isfunction(type(function).__call__) else function


def with_seed(function: Callable[..., Any], options: dict[str, Any], seed: int) -> dict[str, Any]:
    """The keyword arguments of a call. A seed among the config's options is left as it is."""
    try:
        after_the_graph = list(inspect.signature(function).parameters)[1:]
    except ValueError:  # A compiled function may have no signature.
        return options
    return {"seed": seed} | options if "seed" in after_the_graph else options


def find(reference: str, beside: Path) -> tuple[str, Plugin, list[Path]]:
    """The function's name in results, its plugin and its sources. Raises ValueError."""
    module, function = reference, ""
    if not reference.lower().endswith(".py"):
        module, _, function = (part.strip() for part in reference.rpartition(":"))
    if module in sys.stdlib_module_names and (beside / f"{module}.py").is_file():
        module += ".py"  # Importing it by name would give Python's own.
    if module.lower().endswith(".py"):
        path = (beside / Path(module.replace("\\", "/")).expanduser()).resolve()
        if not path.is_file():
            raise ValueError(unknown("file", module, (near.name for near in beside.glob("*.py"))))
        folder, module = path.parent, path.name
    else:
        folder = _folder_of(module.partition(".")[0], beside)
    plugin, sources = Plugin(str(folder), module, function), _sources(folder, module)
    for path in sources:
        if path.parent == folder and path.name != module and path.stem in sys.stdlib_module_names:
            raise ValueError(
                f"it imports {path.stem}, which is both the file {path.name} beside it and a "
                "module of Python's own. Rename that file"
            )
    return f"{module}:{function}".rstrip(":"), plugin, sources


def tried_as_algorithm(plugin: Plugin, options: list[str]) -> Plugin:
    """The plugin with what importing it shows. Raises ValueError if it takes no graph."""
    marks = _try_import(plugin, options)
    return replace(
        plugin, plain_python=PLAIN_MARK in marks, has_default_seed=DEFAULT_SEED_MARK in marks
    )


def _folder_of(package: str, beside: Path) -> Path:
    for folder in (beside.resolve(), Path.cwd()):
        if PathFinder.find_spec(package, [str(folder)]):
            return folder
    spec = importlib.util.find_spec(package) if package else None
    if spec is None:
        raise ValueError(unknown("module", package, (near.stem for near in beside.glob("*.py"))))
    return Path(next(iter(spec.submodule_search_locations or [spec.origin or ""]))).parent


def is_installed(folder: Path) -> bool:
    return folder.name in ("site-packages", "dist-packages")


def _sources(folder: Path, module: str) -> list[Path]:
    """The module's package, and what it imports from the same folder."""
    path = folder / module
    if not module.lower().endswith(".py"):
        path = folder / f"{module.replace('.', '/')}.py"
    package = folder / module.partition(".")[0]
    found = {file for file in (path, *package.glob("**/*.py")) if file.is_file()}
    if not is_installed(folder):
        finder = ModuleFinder([str(folder)], excludes=list(OURS))
        for file in sorted(found):
            try:
                finder.load_file(str(file))
            except (AttributeError, ImportError, SyntaxError):  # It cannot follow every import.
                continue
        found |= {Path(m.__file__) for m in finder.modules.values() if m.__file__}  # type: ignore[attr-defined]
    return sorted(found)


def _try_import(plugin: Plugin, options: list[str]) -> str:
    """Load it in a process of its own, to spare the runner, and return what that prints."""
    command = [
        sys.executable,
        "-P",
        "-m",
        __name__,
        plugin.folder,
        plugin.module,
        plugin.function,
        *options,
    ]
    try:
        result = subprocess.run(
            command, capture_output=True, text=True, errors="replace", timeout=IMPORT_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise ValueError(f"importing {plugin.module} takes over {IMPORT_SECONDS} s") from None
    if result.returncode:
        cause = (result.stderr.strip().splitlines() or ["importing it ended the process"])[-1]
        raise ValueError(f"cannot load {plugin.module}: {cause}")
    return result.stdout


def place_of(error: BaseException) -> str:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename[0] != "<"]
    if frames and not isinstance(error, SyntaxError) and frames[-1].filename not in OUR_FILES:
        return f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})"
    return ""


def _inspect(function: Callable[..., Any], options: list[str]) -> None:
    keywords = with_seed(function, dict.fromkeys(options), 0)
    if inspect.isfunction(function):
        inspect.signature(function).bind("a graph", **keywords)
    if inspect.isfunction(underlying(function)):
        print(PLAIN_MARK)
    if "seed" in keywords and "seed" not in options:
        seed = inspect.signature(function).parameters["seed"]
        if seed.default is not seed.empty:
            print(DEFAULT_SEED_MARK)


if __name__ == "__main__":
    try:
        _inspect(Plugin(sys.argv[1], sys.argv[2], sys.argv[3]).load(), sys.argv[4:])
    except BaseException as failure:
        sys.exit(" ".join(f"{type(failure).__name__}: {failure}{place_of(failure)}".split()))
