"""Read and write the harness's text files."""

from pathlib import Path

from coverbench.errors import BenchError
from pathcover import GraphError
from pathcover.toolkit.text import guesses_about, normalise, replacing


def read_text(path: Path) -> str:
    """The text, whichever encoding and line ends the user's editor chose."""
    try:
        with guesses_about(str(path)):
            return normalise(bytearray(path.read_bytes())).decode()
    except GraphError as error:
        raise BenchError(f"{path}: {error}") from None


def write_text(path: Path, text: str) -> None:
    """Replace the file in one step, so that a crash leaves the old one whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode())
