"""A researcher's own program, in any language, named by its `command` in a config."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

GRAPH = "{graph}"


@dataclass(frozen=True)
class Program:
    folder: str  # where it runs
    command: tuple[str, ...]  # with its options filled in

    def executable(self) -> str | None:
        """In its folder or, for a bare name, wherever the shell would find it."""
        name = self.command[0]
        bare = not os.path.dirname(name)  # noqa: PTH120 (Path drops the ./ of ./solver)
        return (bare and shutil.which(name)) or shutil.which(Path(self.folder, name)) or None


def locate(command: list[str], options: dict[str, Any], folder: Path) -> tuple[Program, list[Path]]:
    """The program, and the files that its command names. Raises ValueError with the cause."""
    for key, value in options.items():
        if not any(f"{{{key}}}" in word for word in command):
            raise ValueError(f'the option {key} is not used; put "{{{key}}}" into the command')
        command = [word.replace(f"{{{key}}}", str(value)) for word in command]
    program = Program(str(folder), tuple(command))
    if not (executable := program.executable()):
        raise ValueError(f"there is no program {command[0]} that can be run; is it compiled?")
    named = (folder / word.rpartition("=")[2] for word in command[1:])
    # `os.path.isfile` also takes a word that is too long to be a file's name.
    return program, [Path(executable), *filter(os.path.isfile, named)]
