"""How kernels are compiled: on first use, cached on disk, with the GIL released.

A kernel may call those of its own folder and of this one. Kernels do not check bounds; their
callers pass them a checked `Graph`.
"""

import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import intrinsic
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` with Numba."""
    return _compile(function)


def inner_kernel(function: Function) -> Function:
    """For one that allocates nothing. It is spared the counting of references to its arrays."""
    compiled: Any = _compile(function, _nrt=False, no_cfunc_wrapper=True)
    # Numba would compile it again for each constant and each width of integer that a kernel passes.
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(tuple(map(_widened, types)), named)
    return cast(Function, compiled)


def _widened(kind: Any) -> Any:
    return numba.int64 if isinstance(kind, numba.types.Integer) else numba.types.unliteral(kind)


def _compile(function: Function, **options: bool) -> Function:
    # Numba notices edits only in the file that defines a kernel, but names its cache after it.
    folder = Path(function.__code__.co_filename).parent
    function.__qualname__ += f".{_stamp(folder)}"
    with _compiler_enabled():
        compiled = numba.njit(nogil=True, error_model="numpy", **options)(function)
    compiled.compile = _compiler_enabled()(compiled.compile)
    with suppress(RuntimeError):  # Neither the install folder nor the user's cache is writable.
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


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
        found = super().load_overload(signature, context)
        if found is None and sys.stderr and sys.stderr.isatty():
            announce_compilation()
        return found

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # A full disk costs the next run its time, and this one nothing.
            super().save_overload(signature, compiled)


@cache
def announce_compilation() -> None:
    print("Compiling for this machine; later runs reuse the result.", file=sys.stderr, flush=True)


@cache
def _stamp(folder: Path) -> str:
    """Changes with any source file whose code a kernel in `folder` may hold."""
    files = sorted({*folder.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:8]


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """`prefetch(array, index)` starts loading `array.flat[index]`; past the end it is harmless."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, numba.intp)
        address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
        word = ir.IntType(32)
        prototype = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        function = cgutils.get_or_insert_function(builder.module, prototype, "llvm.prefetch.p0")
        read, keep_in_all_caches, data_cache = word(0), word(3), word(1)
        builder.call(function, [address, read, keep_in_all_caches, data_cache])
        return context.get_dummy_value()

    return numba.void(array, index), generate


def _lowest_bit(typing_context: Any, word: Any) -> Any:
    """`lowest_bit(word)` is the position of the lowest set bit of a non-zero integer."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return word(word), generate


def _leading_zeros(typing_context: Any, word: Any) -> Any:
    """`leading_zeros(word)` counts the clear bits above the highest set bit of an integer."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctlz(arguments[0], cgutils.false_bit)

    return word(word), generate


def _at_least(typing_context: Any, array: Any, first: Any, floor: Any) -> Any:
    """`at_least(array, first, floor)` has bit `i` set if `array[first + i] >= floor`, for 64 `i`.

    The array is contiguous, and of floats or unsigned integers.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        vector = ir.VectorType(context.get_value_type(array.dtype), 64)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), vector.as_pointer())
        zeros = ir.Constant(ir.VectorType(ir.IntType(32), 64), None)
        floors = builder.insert_element(vector(None), arguments[2], ir.IntType(32)(0))
        floors = builder.shuffle_vector(floors, floors, zeros)
        is_float = isinstance(array.dtype, numba.types.Float)
        compare = builder.fcmp_ordered if is_float else builder.icmp_unsigned
        flags = compare(">=", builder.load(address, align=1), floors)
        return builder.bitcast(flags, ir.IntType(64))

    return numba.uint64(array, numba.uint64, array.dtype), generate


at_least: Callable[[Array, np.uint64, Any], np.uint64] = intrinsic(_at_least)
leading_zeros: Callable[[Any], int] = intrinsic(_leading_zeros)
prefetch: Callable[[Array, Any], None] = intrinsic(_prefetch)
lowest_bit: Callable[[np.uint64], np.uint64] = intrinsic(_lowest_bit)
