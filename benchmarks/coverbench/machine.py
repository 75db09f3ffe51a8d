"""Describe the machine, without naming it or its user."""

import os
import platform
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import psutil

import pathcover
from coverbench import tools_2020
from coverbench.errors import BenchError
from coverbench.graphs.recipe import digest
from coverbench.provenance import version_of
from pathcover.toolkit.graphs import usable_cores

# A new version of one of these can change a timing or a graph, and so makes another machine.
TIMED_PACKAGES = ("numpy", "numba", "llvmlite", "scipy", "line_profiler", "networkx")
OTHER_PACKAGES = ("pathcover", "networkit", "pandas", "matplotlib")
MEMBERSHIP, GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
DEVICES = Path("/sys/devices")
CPU_INFO = Path("/proc/cpuinfo")
# Cores of one kind have at least this share of the next quicker one's top speed, even if it boosts.
SAME_KIND = 0.8


@cache
def describe(cluster_node: bool = False) -> dict[str, Any]:
    # The rest of a kernel's version may hold the name of whoever built it.
    release = re.split(r"[^\d.]", platform.release())[0]
    machine: dict[str, Any] = {
        "cpu": _cpu(),
        "cores": usable_cores(),
        "memory_gb": round(total_memory() / 1e9),
        "os": f"{platform.system()} {release} {platform.machine()}",
        "python": f"{platform.python_implementation()} {platform.python_version()}",
    }
    if generation := _cpu_generation():
        machine["cpu_generation"] = generation
    if cluster_node:  # The nodes of a cluster are often alike in all else.
        machine["node"] = digest(platform.node())[:7]
    identity = digest([machine, [version_of(name) for name in TIMED_PACKAGES]])
    packages = {name: version_of(name) for name in (*OTHER_PACKAGES, *TIMED_PACKAGES)}
    if second := tools_2020.versions():  # It is no part of the id, so adding it spoils no row.
        machine["python_2020"] = second
    machine["memory_bytes"] = total_memory()
    return {"id": identity, **machine, "packages": packages, "commit": _commit()}


def as_known(machine: dict[str, Any], known: list[dict[str, Any]]) -> dict[str, Any]:
    """The machine under the id of a known one that is alike in all that affects a timing.

    Memory decides which graphs fit, and not how long they take. So more of it spoils no saved row.
    """
    for earlier in known:
        if "id" in earlier and _is_alike(machine, earlier):
            return machine | {"id": earlier["id"]}
    return machine


def _is_alike(machine: dict[str, Any], earlier: dict[str, Any]) -> bool:
    keys = ("cpu", "cpu_generation", "cores", "os", "python", "node")
    if any(machine.get(key) != earlier.get(key) for key in keys):
        return False
    now, then = machine.get("packages", {}), earlier.get("packages", {})
    return all(now.get(name) == then.get(name) for name in TIMED_PACKAGES)


def processor_name(machine: dict[str, Any]) -> str:
    """The processor of a described machine, with its generation if that was recorded."""
    name = str(machine.get("cpu"))
    if generation := machine.get("cpu_generation"):
        return f"{name} ({generation})"
    return name


def physical_cores() -> list[set[int] | None]:
    """The logical processors of each core of the quickest kind; None if they are unknown."""
    if not hasattr(os, "sched_getaffinity"):
        quick = (
            _output("sysctl", "-n", "hw.perflevel0.physicalcpu") if sys.platform == "darwin" else 0
        )
        return [None] * int(quick or psutil.cpu_count(logical=False) or 1)
    cores = defaultdict(set)
    for cpu in _quickest(sorted(os.sched_getaffinity(0))):
        cores[_read(f"system/cpu/cpu{cpu}/topology/thread_siblings_list") or cpu].add(cpu)
    return list(cores.values())


def _quickest(cpus: list[int]) -> list[int]:
    """Intel lists a hybrid chip's performance cores. Other chips give a capacity or a top speed."""
    ranges = (part.split("-") for part in _read("cpu_core/cpus").split(",") if part)
    listed = {cpu for ends in ranges for cpu in range(int(ends[0]), int(ends[-1]) + 1)}
    if performance := [cpu for cpu in cpus if cpu in listed]:
        return performance
    for file in ("cpu_capacity", "cpufreq/cpuinfo_max_freq"):
        speeds = {cpu: int(_read(f"system/cpu/cpu{cpu}/{file}") or 0) for cpu in cpus}
        if all(speeds.values()):
            slowest = _slowest_of_quickest_kind(set(speeds.values()))
            cpus = [cpu for cpu in cpus if speeds[cpu] >= slowest]
    return cpus


def _slowest_of_quickest_kind(speeds: set[int]) -> int:
    """Going down from the top speed, the kind ends at the first large gap."""
    for quicker, slower in pairwise(sorted(speeds, reverse=True)):
        if slower < SAME_KIND * quicker:
            return quicker
    return min(speeds)


def _read(name: str) -> str:
    with suppress(OSError):
        return (DEVICES / name).read_text().strip()
    return ""


def default_jobs() -> int:
    """One for each physical core, unless a container is allowed the time of fewer."""
    quotas = zip(
        _limits("cpu", "cpu.cfs_quota_us"), _limits("cpu", "cpu.cfs_period_us"), strict=False
    )
    allowed = [quota // period for [quota], [period] in quotas if quota > 0]
    allowed += [quota // period for quota, period in _limits("", "cpu.max")]
    return max(1, min([len(physical_cores()), *allowed]))


def cores_of_jobs(jobs: int) -> list[set[int] | None]:
    """Deal the cores out, so that no two jobs pin their algorithms to the same one."""
    cores = [core for core in physical_cores() if core]
    if jobs > len(cores):
        cores = [{cpu} for cpu in sorted(set().union(*cores))]
    if not cores:
        return [None] * jobs
    return [set().union(*cores[job % len(cores) :: jobs]) for job in range(jobs)]


def total_memory() -> int:
    """The machine's memory, or a lower limit of the container, the batch job or the shell."""
    of_groups = [*_limits("", "memory.max"), *_limits("memory", "memory.limit_in_bytes")]
    limits = [limit for [limit] in of_groups]
    if sys.platform == "linux":  # A Mac does not enforce these.
        import resource

        of_shell = (resource.RLIMIT_AS, resource.RLIMIT_DATA)  # ulimit -v and ulimit -d
        soft = [resource.getrlimit(kind)[0] for kind in of_shell]
        limits += [limit for limit in soft if limit != resource.RLIM_INFINITY]
    return min([psutil.virtual_memory().total, *limits, *_slurm_limits()])


def _slurm_limits() -> list[int]:
    """By default Slurm sets no limit on the control group, and only tells a job what it may use."""
    cpus = os.environ.get("SLURM_CPUS_ON_NODE", "")
    per_cpu = _slurm_bytes("SLURM_MEM_PER_CPU") * (
        int(cpus) if cpus.isdecimal() else usable_cores()
    )
    # 0 asks for all of the node's memory.
    return [limit for limit in (_slurm_bytes("SLURM_MEM_PER_NODE"), per_cpu) if limit]


def _slurm_bytes(variable: str) -> int:
    """A size as Slurm's --mem takes it: mebibytes, unless it ends in K, M, G or T."""
    text = os.environ.get(variable, "").strip() or "0"
    if not (size := re.fullmatch(r"(\d+(?:\.\d+)?) ?(?:([KMGT])I?B?)?", text.upper())):
        raise BenchError(f"{variable} is {text!r}; expected a size such as 4096 or 4G")
    return int(float(size[1]) * 1024 ** (1 + "KMGT".index(size[2] or "M")))


def _limits(controller: str, file: str) -> Iterator[list[int]]:
    """The numbers in that file of this process's control group, and of each group above it.

    Version 2 of Linux's control groups has no name for the controller.
    """
    group = Path()
    with suppress(OSError):
        for line in MEMBERSHIP.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if controller in controllers.split(","):
                group = Path(path.lstrip("/"))
    for folder in (group, *group.parents):
        try:
            numbers = list(map(int, (GROUPS / controller / folder / file).read_text().split()))
        except (OSError, ValueError):  # There is no such file, or it says "max".
            continue
        yield numbers


def available_memory() -> int:
    return min(psutil.virtual_memory().available, total_memory())


def _cpu() -> str:
    if name := _cpu_info("model name"):
        return name
    if sys.platform == "darwin" and (name := _output("sysctl", "-n", "machdep.cpu.brand_string")):
        return name
    return platform.processor() or platform.machine()


def _cpu_generation() -> str | None:
    """A virtual machine may give processors that are years apart one name, such as "AMD EPYC"."""
    if (family := _cpu_info("cpu family")) and (model := _cpu_info("model")):
        return f"family {family}, model {model}"
    if (implementer := _cpu_info("CPU implementer")) and (part := _cpu_info("CPU part")):  # Arm
        return f"implementer {implementer}, part {part}"
    return None


def _cpu_info(field: str) -> str | None:
    """What Linux says of the first processor."""
    with suppress(OSError):
        if found := re.search(rf"^{field}\s*: (.*)", CPU_INFO.read_text(), re.MULTILINE):
            return found[1]
    return None


def _commit() -> str | None:
    checkout = Path(pathcover.__path__[0]).parent
    if not (checkout / ".git").exists():
        return None
    git = ("git", "-C", str(checkout))
    commit = _output(*git, "rev-parse", "--short=12", "HEAD")
    edited = _output(*git, "status", "--porcelain", "--", "pathcover", "benchmarks/coverbench")
    if not commit:
        return None
    # With a letter first, as git writes it, no spreadsheet takes it for a number.
    return f"g{commit}-dirty" if edited else f"g{commit}"


def _output(*command: str) -> str | None:
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None
