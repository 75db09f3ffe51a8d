"""Run a researcher's program on a graph. Its time is that of its whole process."""

import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from coverbench.cases.programs import GRAPH, Program
from pathcover import Graph, InvalidCoverError

OWN_TIME = re.compile(rb"(?m)^solve_seconds[ =:]+(\d*\.?\d+(?:[eE][+-]?\d+)?)\s*$")


class ProgramError(Exception):
    pass


class Output(NamedTuple):
    file: Path
    messages: bytes

    def paths(self) -> list[list[int]]:
        paths = []
        for number, line in enumerate(self.file.read_text("utf-8-sig", "replace").splitlines(), 1):
            try:
                paths.append([int(word) for word in line.replace(",", " ").split()])
            except ValueError:
                cause = f"line {number} of its output is {line[:60]!r}, which is not a path"
                raise InvalidCoverError(f"{cause}; print all else on standard error") from None
        return list(filter(None, paths))

    def solve_seconds(self) -> float | None:
        found = OWN_TIME.findall(self.messages)
        return float(found[-1]) if found else None


def write_graph(graph: Graph) -> Path:
    """Into the graph's scratch folder, which goes when the graph is done."""
    edges = zip(graph.u.tolist(), graph.v.tolist(), graph.weight.tolist(), strict=True)
    with tempfile.NamedTemporaryFile("w", suffix=".txt", delete=False, newline="\n") as file:
        file.write(f"{graph.num_nodes} {len(graph.u)}\n")
        file.writelines(f"{u} {v} {weight:.17g}\n" for u, v, weight in edges)
    return Path(file.name)


def run(program: Program, graph: Path) -> Output:
    """The file is its standard input too, for a command that does not name it."""
    arguments = [word.replace(GRAPH, str(graph)) for word in program.command[1:]]
    command, answer = (
        [program.executable() or program.command[0], *arguments],
        graph.with_suffix(".out"),
    )
    with graph.open("rb") as source, answer.open("wb") as out:
        ended = subprocess.run(
            command, cwd=program.folder, stdin=source, stdout=out, stderr=subprocess.PIPE
        )
    if ended.returncode:
        last = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ProgramError(f"exit status {ended.returncode}" + f": {last}" * bool(last))
    return Output(answer, ended.stderr)
