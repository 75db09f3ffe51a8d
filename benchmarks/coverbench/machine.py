"""Describe the machine, without naming it or its user."""

import platform
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import psutil

import pathcover
from coverbench.cases.case import version_of
from coverbench.graphs.recipe import digest
from pathcover.toolkit.graphs import usable_cores

# A new version of one of these can change a timing or a graph, and so makes another machine.
TIMED_PACKAGES = ("numpy", "numba", "llvmlite", "scipy", "line_profiler", "networkx")
OTHER_PACKAGES = ("pathcover", "networkit", "pandas", "matplotlib")


@cache
def describe(cluster_node: bool = False) -> dict[str, Any]:
    release = re.split(r"[^\d.]", platform.release())[0]  # A suffix may name its builder.
    machine: dict[str, Any] = {
        "cpu": _cpu(),
        "cores": usable_cores(),
        "memory_gb": round(total_memory() / 1e9),
        "os": f"{platform.system()} {release} {platform.machine()}",
        "python": f"{platform.python_implementation()} {platform.python_version()}",
    }
    if cluster_node:  # The nodes of a cluster are often alike in all else.
        machine["node"] = digest(platform.node())[:7]
    identity = digest([machine, [version_of(name) for name in TIMED_PACKAGES]])
    packages = {name: version_of(name) for name in (*OTHER_PACKAGES, *TIMED_PACKAGES)}
    return {"id": identity, **machine, "packages": packages, "commit": _commit()}


def total_memory() -> int:
    """The machine's memory, or the container's limit if that is lower."""
    limits = [psutil.virtual_memory().total]
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return min(limits)


def available_memory() -> int:
    return min(psutil.virtual_memory().available, total_memory())


def _cpu() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    if sys.platform == "darwin" and (name := _output("sysctl", "-n", "machdep.cpu.brand_string")):
        return name
    return platform.processor() or platform.machine()


def _commit() -> str | None:
    checkout = Path(pathcover.__path__[0]).parent
    if not (checkout / ".git").exists():
        return None
    git = ("git", "-C", str(checkout))
    commit = _output(*git, "rev-parse", "--short=12", "HEAD")
    edited = _output(*git, "status", "--porcelain", "--", "pathcover", "benchmarks/coverbench")
    # With a letter first, as git writes it, no spreadsheet takes it for a number.
    return commit and f"g{commit}{'-dirty' * bool(edited)}"


def _output(*command: str) -> str | None:
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None
