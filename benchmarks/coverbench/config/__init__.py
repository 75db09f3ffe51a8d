"""Find a config, read it and check it."""

from importlib.resources import files
from pathlib import Path

from coverbench.config.document import Document
from coverbench.config.schema import Config, Families, parse
from coverbench.errors import BenchError
from pathcover.toolkit.text import unknown

SUFFIXES = (".yaml", ".yml")


def shipped() -> dict[str, Path]:
    folder = Path(str(files("coverbench.shipped")))
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


def locate(argument: str) -> Path:
    """The config at a path, or else the shipped one of that name."""
    path = Path(argument)
    if path.is_file():
        return path
    name = path.stem if path.suffix.lower() in SUFFIXES else path.name
    if path.name != argument:
        raise BenchError(f"{argument}: there is no such config file")
    for suffix in SUFFIXES:
        if name.lower() not in shipped() and Path(name + suffix).is_file():
            return Path(name + suffix)
    if name.lower() not in shipped():
        raise BenchError(f"{argument}: no such file, and an {unknown('config', name, shipped())}")
    return shipped()[name.lower()]


def load(path: Path, families: Families) -> Config:
    return parse(Document(path), families)
