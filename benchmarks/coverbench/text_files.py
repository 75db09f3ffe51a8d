"""Read and write the harness's text files."""

import re
from pathlib import Path

import charset_normalizer

from coverbench.errors import BenchError
from pathcover.toolkit.text import replacing

ENCODINGS = ["utf_8", "utf_16", "cp1252"]


def read_text(path: Path) -> str:
    """The text, whichever encoding and line ends the user's editor chose."""
    # Every reading that decodes counts, however odd it looks, and Unicode comes first.
    found = charset_normalizer.from_bytes(path.read_bytes(), cp_isolation=ENCODINGS, threshold=1e9)
    text = min(found, key=lambda each: each.encoding == "cp1252", default=None)
    if text is None or "\0" in str(text):
        raise BenchError(f"{path}: this is not text that can be read; save it as UTF-8")
    return re.sub(r"\r*\n|\r", "\n", str(text)).removesuffix("\n") + "\n"


def write_text(path: Path, text: str) -> None:
    """Replace the file in one step, so that a crash leaves the old one whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode())
