"""The command that runs a user's program: finding it, feeding it and reading its answer."""

import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from coverbench.names import Status
from coverbench.timing.algorithm import FailedError
from pathcover import Graph
from pathcover.toolkit.text import replacing

GRAPH, SEED = "{graph}", "{seed}"
OWN_TIME = re.compile(rb"(?m)^solve_seconds[ =:]+(\d*\.?\d+(?:[eE][+-]?\d+)?)\s*$")
# After one of these, the interpreter itself decides which files hold the code.
SEARCHING_OPTIONS = ("-cp", "-classpath", "--class-path", "--module-path", "-m")


@dataclass(frozen=True)
class Command:
    folder: str  # where it runs
    words: tuple[str, ...]  # with its options filled in
    env: tuple[tuple[str, str], ...] = ()  # variables that are added to its environment

    def executable(self) -> str | None:
        """The program's file: in its folder or, for a bare name, where the shell would find it."""
        name = self.words[0]
        # Before Python 3.12, `which` adds Windows's extensions only to a bare name.
        places = [f"{Path(self.folder, name)}{end}" for end in ("", *_extensions())]
        if not os.path.dirname(name):  # noqa: PTH120 (Path drops the ./ of ./solver)
            places.insert(0, name)
        return next(filter(None, map(shutil.which, places)), None)

    def named_files(self) -> list[Path]:
        named = (Path(self.folder, word.rpartition("=")[2]) for word in self.words[1:])
        # `os.path.isfile` also takes a word that is too long to be a file's name.
        return list(filter(os.path.isfile, named))

    def hides_its_code(self) -> bool:
        """Whether it may run code of the user's that the command does not name as a file."""
        if Path(str(self.executable())).is_relative_to(self.folder):
            return Path(self.words[0]).name.startswith("python") and "-m" in self.words
        return not self.named_files() or any(word in SEARCHING_OPTIONS for word in self.words)


def _extensions() -> list[str]:
    return os.environ.get("PATHEXT", "").lower().split(";")


def locate(
    words: list[str], env: dict[str, str], options: dict[str, Any], folder: Path
) -> tuple[Command, list[Path]]:
    """The command, and the files that it names. Raises ValueError with the cause."""
    for key, value in options.items():
        mark = f"{{{key}}}"
        if not any(mark in word for word in (*words, *env.values())):
            raise ValueError(f'the option {key} is not used; put "{mark}" into the command')
        words = [word.replace(mark, str(value)) for word in words]
        env = {name: text.replace(mark, str(value)) for name, text in env.items()}
    command = Command(str(folder), tuple(words), tuple(sorted(env.items())))
    if not (executable := command.executable()):
        raise ValueError(f"there is no program {words[0]} that can be run; is it compiled?")
    return command, [Path(executable), *command.named_files()]


class Output(NamedTuple):
    file: Path
    messages: bytes

    def paths(self) -> list[list[int]]:
        paths = []
        for number, line in enumerate(self.file.read_text("utf-8-sig", "replace").splitlines(), 1):
            try:
                paths.append([int(word) for word in line.replace(",", " ").split()])
            except ValueError:
                cause = f"line {number} of its output is no path; print all else on standard error"
                raise FailedError(Status.INVALID_COVER, cause, repr(line[:60])) from None
        return list(filter(None, paths))

    def solve_seconds(self) -> float | None:
        found = OWN_TIME.findall(self.messages)
        return float(found[-1]) if found else None


def write_graph(master: Path, graph: Graph) -> Path:
    """The graph is written once, as `master`. Each sample gets a copy, which it may even change."""
    if not master.exists():
        edges = zip(graph.u.tolist(), graph.v.tolist(), graph.weight.tolist(), strict=True)
        with replacing(master) as scratch, scratch.open("w", newline="\n") as file:
            file.write(f"{graph.num_nodes} {len(graph.u)}\n")
            file.writelines(f"{u} {v} {weight:.17g}\n" for u, v, weight in edges)
    return shutil.copyfile(master, Path(tempfile.gettempdir(), "graph.txt"))


def run(command: Command, seed: int, graph: Path) -> Output:
    """The file is its standard input too, for a command that does not name it."""

    def fill(text: str) -> str:
        return text.replace(SEED, str(seed)).replace(GRAPH, str(graph))

    words = list(map(fill, command.words))
    env = os.environ | {name: fill(text) for name, text in command.env}
    words[0] = command.executable() or words[0]
    answer = graph.with_suffix(".out")
    with graph.open("rb") as source, answer.open("wb") as out:
        ended = subprocess.run(
            words, cwd=command.folder, env=env, stdin=source, stdout=out, stderr=subprocess.PIPE
        )
    if ended.returncode:
        message = ended.stderr.decode(errors="replace").strip()
        raise FailedError(Status.CRASHED, f"exit status {ended.returncode}", message)
    return Output(answer, ended.stderr)
