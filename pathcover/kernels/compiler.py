"""Compile kernels with Numba and cache them. Nothing imports this before a kernel needs it."""

import hashlib
import importlib
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from pathcover.kernels.clock import CLOCK
from pathcover.kernels.settings import SETTINGS

DAMAGE = (EOFError, pickle.UnpicklingError)  # of a cache file that a crash has left empty or short


def compile_kernel(function: Callable[..., Any], inner: bool) -> Any:
    with global_compiler_lock:  # Two threads may meet a kernel for the first time together.
        return _compile_once(function, inner)


@cache
def _compile_once(function: Callable[..., Any], inner: bool) -> Any:
    if SETTINGS.without_blas:
        _skip_blas()
    if not inner:
        return _compile(function)
    compiled = _compile(function, _nrt=False, no_cfunc_wrapper=True)
    # Numba would compile it again for each constant and each width of integer that a kernel passes.
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(tuple(map(_widen, types)), named)
    return compiled


def type_of(intrinsic: Any) -> Any:
    cpu_target.typing_context.refresh()
    return cpu_target.typing_context.resolve_value_type(intrinsic)


@cache
def _skip_blas() -> None:
    """Numba loads all of scipy.linalg to learn whether it has BLAS, which no kernel here calls."""
    blas = "scipy.linalg.cython_blas"
    if blas not in sys.modules:
        sys.modules[blas] = None  # type: ignore[assignment]  # Importing it now fails at once.
        with suppress(ImportError):
            importlib.import_module("numba.np.arraymath")
        del sys.modules[blas]


def _widen(kind: Any) -> Any:
    return numba.int64 if isinstance(kind, numba.types.Integer) else numba.types.unliteral(kind)


def _compile(function: Callable[..., Any], **options: bool) -> Any:
    # Numba's cache notices edits only in the file that defines a kernel, and not in those of the
    # kernels that it calls. The cache is named after the kernel, so put a digest of all those files
    # into the name.
    folder = Path(function.__code__.co_filename).parent
    function.__qualname__ += f".{_stamp(folder)}"
    with _compiler_enabled():
        compiled = numba.njit(nogil=True, error_model="numpy", **options)(function)
    # Numba compiles later, at the first call with each type of argument.
    compiled.compile = _compiler_enabled()(CLOCK.stopped()(compiled.compile))
    with suppress(RuntimeError):  # Neither the install folder nor the user's cache is writable.
        compiled._cache = _Cache(function)
    return compiled


@contextmanager
def _compiler_enabled() -> Iterator[None]:
    """NUMBA_DISABLE_JIT is for the caller's own code. Kernels cannot run as plain Python."""
    with global_compiler_lock if numba.config.DISABLE_JIT else nullcontext():
        disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, 0
        try:
            yield
        finally:
            numba.config.DISABLE_JIT = disabled


class _Cache(FunctionCache):
    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            found = super().load_overload(signature, context)
        except DAMAGE:
            found = None
            with suppress(OSError):
                self.flush()  # A damaged index would fail the saving too.
        if found is None and (SETTINGS.announce or (sys.stderr and sys.stderr.isatty())):
            _announce()
        return found

    def save_overload(self, signature: Any, compiled: Any) -> None:
        # A full disk costs the next run its time, and this one nothing.
        with suppress(OSError, *DAMAGE):
            super().save_overload(signature, compiled)


@cache
def _announce() -> None:
    print("Compiling for this machine; later runs reuse the result.", file=sys.stderr, flush=True)


@cache
def _stamp(folder: Path) -> str:
    """Changes with any source file whose code a kernel in `folder` may hold."""
    files = sorted({*folder.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:8]
