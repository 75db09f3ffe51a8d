"""What `jit` and `compiler` share: whether and how this process compiles."""

from dataclasses import dataclass


@dataclass
class Settings:
    """Whether and how this process compiles."""

    # How many more items plain Python may handle. They take about as long as loading Numba does.
    allowance: int = 150_000
    announce: bool = False  # compiling, even if standard error is no terminal
    without_blas: bool = False  # for a process in which all of Numba's callers are ours


SETTINGS = Settings()
