"""The files of a user's algorithm or generator, which decide when its rows go stale."""

from pathlib import Path

from coverbench import provenance
from coverbench.graphs.recipe import digest
from coverbench.timing.plugins import is_installed


def declared(folder: Path, written: str) -> Path:
    path = folder / Path(written.replace("\\", "/")).expanduser()
    if not path.is_file():
        raise ValueError(f"{written}: there is no such file beside the config")
    return path


def code_in(
    paths: list[Path], folder: Path, command: tuple[str, ...]
) -> tuple[tuple[str, ...], str, bool]:
    """The files in the user's folder, a digest of all files, and whether they use the library."""
    content = digest([command, [provenance.source_digest(path) for path in paths]])
    own = () if is_installed(folder) else tuple(str(p) for p in paths if p.is_relative_to(folder))
    return own, content, any(map(provenance.uses_library, paths))
