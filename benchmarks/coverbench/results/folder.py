"""A run's folder: where each file is, and the two JSON files that describe the run."""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import filelock

from coverbench.errors import BenchError
from coverbench.results.columns import FORMAT_VERSION
from coverbench.scratch import lock
from coverbench.text_files import read_text, write_text
from pathcover.toolkit.text import tell

REFERENCE, FURTHER_REFERENCES = "reference", ("reference-2", "reference-3")


class Description(NamedTuple):
    """What run.json says of a config."""

    title: str
    graphs: list[str]  # that it asks for
    scaled_down: bool
    baseline: str | None
    swept_keys: list[str]  # in the order in which it wrote them
    group: str | None  # of configs whose seconds are compared with each other
    labels: dict[str, str]  # by the name of the algorithm


@dataclass(frozen=True)
class RunFolder:
    path: Path

    def samples(self, config: str) -> Path:
        return self.path / f"{config}.csv"

    def degrees(self, config: str) -> Path:
        return self.path / "degrees" / f"{config}.csv"

    def journal(self, config: str) -> Path:
        return self.path / f"{config}.journal"

    def retired(self, config: str) -> Path:
        return self.path / "retired" / f"{config}.csv"

    def descriptions(self) -> dict[str, dict[str, Any]]:
        """As they were saved, by the name of the config."""
        saved = self._read_json("run.json").get("configs", {})
        if not isinstance(saved, dict) or not all(
            isinstance(each, dict) and isinstance(each.get("graphs"), list) and "title" in each
            for each in saved.values()
        ):
            raise BenchError(f"{self.path / 'run.json'}: each config needs a title and graphs")
        return saved

    def save_descriptions(self, configs: dict[str, Description]) -> None:
        new = {name: each._asdict() for name, each in configs.items()}
        self._write_json("run.json", {"configs": self.descriptions() | new})

    def unfinished(self) -> tuple[list[str], list[str]]:
        """The graphs of a forced run that was interrupted, and those that it had not reached."""
        saved = self._read_json("unfinished.json")
        path = self.path / "unfinished.done"
        done = set(path.read_text("utf-8").splitlines() if path.exists() else [])
        return saved.get("asked", []), [
            n for n in saved.get("left", []) if json.dumps(n) not in done
        ]

    def save_unfinished(self, asked: list[str], left: list[str]) -> None:
        # In this order, a kill can only make a graph be measured once too often.
        (self.path / "unfinished.done").unlink(missing_ok=True)
        if left:
            self._write_json("unfinished.json", {"asked": asked, "left": left})
        else:
            (self.path / "unfinished.json").unlink(missing_ok=True)

    def save_finished(self, graph: str) -> None:
        """Take a graph off those that the forced run has not reached."""
        with (self.path / "unfinished.done").open("a", encoding="utf-8") as file:
            file.write(json.dumps(graph) + "\n")

    @property
    def holds_a_run(self) -> bool:
        return (self.path / "run.json").exists()

    @property
    def is_reference(self) -> bool:
        """Whether it is one of the published runs."""
        whole = self.path.resolve()
        return whole.parent.name == "results" and whole.name in (REFERENCE, *FURTHER_REFERENCES)

    def further_references(self) -> list[Path]:
        """Of the first published run, the others that lie beside it. Any other run has none."""
        whole = self.path.resolve()
        if not (self.is_reference and whole.name == REFERENCE):
            return []
        beside = (whole.with_name(name) for name in FURTHER_REFERENCES)
        return [path for path in beside if path.is_dir()]

    def machines(self) -> list[dict[str, Any]]:
        """The machine that measured last, then any others."""
        latest = self._read_json("machine.json")
        latest.pop("format_version", None)
        others = latest.pop("others", [])
        return [latest, *others] if latest else []

    def save_machine(self, machine: dict[str, Any]) -> None:
        """What only an earlier description of it holds, as of a second interpreter, is kept."""
        known = {each.get("id"): each for each in self.machines()}
        earlier = known.pop(machine["id"], {})
        self._write_json("machine.json", earlier | machine | {"others": list(known.values())})

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The operating system frees the lock when its holder dies, so it is never left stale."""
        self.path.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            try:
                is_locked = lock(self.path / ".lock", stack)
            except filelock.Timeout:
                cause = "another run is using this folder. Wait, or pass another --results"
                raise BenchError(f"{self.path}: {cause}") from None
            if not is_locked:
                tell(
                    f"warning: the file system of {self.path} has no locks, so nothing stops a "
                    "second run from writing there. Start only one at a time"
                )
            for pattern in (".*.part", "degrees/.*.part", "retired/.*.part"):
                for leftover in self.path.glob(pattern):  # of a run that was killed while saving
                    leftover.unlink()
            yield

    def _read_json(self, name: str) -> dict[str, Any]:
        path = self.path / name
        if not path.exists():
            return {}
        try:
            content = json.loads(read_text(path))
        except json.JSONDecodeError as error:
            raise BenchError(f"{path}: line {error.lineno}: {error.msg}") from None
        version = content.get("format_version") if isinstance(content, dict) else None
        if version != FORMAT_VERSION:
            raise BenchError(
                f"{path}: format_version is {version}, but this coverbench reads version "
                f"{FORMAT_VERSION}. If a later release wrote the folder, upgrade"
            )
        return dict(content)

    def _write_json(self, name: str, content: dict[str, Any]) -> None:
        stamped = {"format_version": FORMAT_VERSION} | content
        write_text(self.path / name, json.dumps(stamped, indent=1, ensure_ascii=False) + "\n")
