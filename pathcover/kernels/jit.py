"""Kernels: functions that Numba compiles on first use, caches on disk and runs without the GIL.

A kernel may call those of its own folder and of this one. Kernels do not check bounds; their
callers pass them a checked `Graph`.

Loading Numba takes longer than covering a small graph in plain Python, and compiling far longer.
So it is loaded only once a call needs it, and `small_kernel`s are interpreted until then.
"""

from collections.abc import Callable
from functools import cached_property, update_wrapper
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from pathcover.kernels.clock import CLOCK
from pathcover.kernels.settings import SETTINGS

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def may_interpret(items: int) -> bool:
    """Whether plain Python should handle this many items. If so, they are charged to it."""
    if items > SETTINGS.allowance:
        always_compile()
        return False
    SETTINGS.allowance -= items
    return True


def always_compile() -> None:
    """Use compiled code for inputs of any size from now on."""
    SETTINGS.allowance = -1


class Kernel:
    """Stands for a compiled function, in Python and in other kernels, and makes it when needed."""

    def __init__(self, function: Callable[..., Any], inner: bool = False) -> None:
        update_wrapper(self, function)
        self._function, self._inner = function, inner

    def __call__(self, *arguments: Any) -> Any:
        return self.compiled(*arguments)

    @cached_property
    def compiled(self) -> Any:
        always_compile()
        with CLOCK.stopped():
            from pathcover.kernels.compiler import compile_kernel

            return compile_kernel(self._function, self._inner)

    @property
    def _numba_type_(self) -> Any:
        return self.compiled._numba_type_


class SmallKernel(Kernel):
    def __call__(self, *arguments: Any) -> Any:
        if SETTINGS.allowance >= 0:
            first = next((each for each in arguments if isinstance(each, np.ndarray)), ())
            if may_interpret(len(first)):
                with np.errstate(all="ignore"):  # Compiled code overflows without a word too.
                    return self._function(*arguments)
        return self.compiled(*arguments)


class Intrinsic(Kernel):
    """An instruction of the processor, for use inside kernels. `intrinsics` has its code."""

    @cached_property
    def compiled(self) -> Any:
        from pathcover.kernels.intrinsics import INTRINSICS

        return INTRINSICS[self._function.__name__]

    def __call__(self, *arguments: Any) -> Any:
        return self._function(*arguments)

    @property
    def _numba_type_(self) -> Any:
        from pathcover.kernels.compiler import type_of

        return type_of(self.compiled)


def kernel(function: Function) -> Function:
    """Compile `function` with Numba."""
    return cast(Function, Kernel(function))


def inner_kernel(function: Function) -> Function:
    """Compile a function that allocates nothing, and spare it the counting of references."""
    return cast(Function, Kernel(function, inner=True))


def small_kernel(function: Function) -> Function:
    """Compile a function that plain Python can run too. Its first array says how long it takes."""
    return cast(Function, SmallKernel(function))


@Intrinsic
def prefetch(array: Array, index: Any) -> None:
    """Start loading `array.flat[index]`. Past the end it is harmless."""


@Intrinsic
def lowest_bit(word: np.uint64) -> int:
    """The position of the lowest set bit of a non-zero integer."""
    return (int(word) & -int(word)).bit_length() - 1


@Intrinsic
def leading_zeros(word: Any) -> int:
    """The number of clear bits above the highest set bit of a 64-bit integer."""
    return 64 - int(word).bit_length()


@Intrinsic
def at_least(array: Array, first: np.uint64, floor: Any) -> int:
    """A word whose bit `i` says whether `array[first + i] >= floor`, for 64 values of `i`.

    The array is contiguous, and of floats or unsigned integers.
    """
    return sum(int(item >= floor) << bit for bit, item in enumerate(array[int(first) :][:64]))
