"""The files of a user's algorithm or generator, which decide when its rows go stale."""

from pathlib import Path

from coverbench import provenance
from coverbench.graphs.recipe import digest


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
    installed = folder.name in ("site-packages", "dist-packages")
    own = tuple(str(path) for path in paths if path.is_relative_to(folder) and not installed)
    return own, content, any(map(provenance.uses_library, paths))
