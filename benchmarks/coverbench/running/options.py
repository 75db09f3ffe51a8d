"""How a run is carried out, as opposed to what it measures."""

from dataclasses import dataclass

from coverbench.errors import BenchError


@dataclass(frozen=True)
class Options:
    force: bool
    timeout: float | None
    strict: bool
    dry_run: bool
    jobs: int | None  # None keeps the number that the saved rows have
    scheduler: str | None
    only: str | None
    into_reference: bool
    max_edges: int | None
    downloads: bool = True

    def __post_init__(self) -> None:
        if self.timeout is not None and not self.timeout > 0:
            raise BenchError(f"--timeout must be more than 0 seconds, but is {self.timeout:g}")
        if self.scheduler and (self.jobs or 1) > 1:
            raise BenchError("--jobs is for this machine; on a cluster the workers decide")
