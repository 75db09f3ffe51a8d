"""From a path to plain text: read the file and unpack it, within stated limits."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zipfile
import zlib
from pathlib import Path, PurePath
from typing import IO, Any

from pathcover.errors import GraphError
from pathcover.inputs.decoding import line_at, normalise
from pathcover.inputs.request import Report

LARGEST_TEXT = 16 << 30
LONGEST_LINE = 64 << 20
# Graph files pack 3 to 20 times. Past the free allowance, far more is a decompression bomb.
HIGHEST_RATIO, FREE_ALLOWANCE = 100, 128 << 20

UNPACKERS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError)


def load(name: str, report: Report) -> tuple[bytearray, str]:
    """The file's text as UTF-8, and its name without the extension of its packing."""
    try:
        with (
            io.BytesIO(_read_all(sys.stdin.buffer)) if name == "-" else Path(name).open("rb") as raw
        ):
            packed = raw if raw.seekable() else io.BytesIO(_read_all(raw))
            size = packed.seek(0, io.SEEK_END)
            if size > LARGEST_TEXT:
                raise GraphError(f"the file is larger than the limit of {LARGEST_TEXT >> 30} GiB")
            stream, inner_name = _unpack(packed, name)
            data = _read_all(stream, size, lambda: report(packed.tell(), size))
    except (OSError, *DAMAGE) as error:
        raise GraphError(getattr(error, "strerror", None) or f"damaged archive: {error}") from None
    text = normalise(data, name)
    if not re.search(rb"\S", text):
        raise GraphError("the file is empty")
    return text, inner_name


def _unpack(packed: IO[bytes], name: str) -> tuple[IO[bytes], str]:
    packed.seek(0)
    start = packed.read(10)
    packed.seek(0)
    for magic, unpacker in UNPACKERS.items():
        if re.match(magic, start):
            return unpacker(packed), PurePath(name).stem
    if not start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return packed, name
    archive = zipfile.ZipFile(packed)
    # macOS adds hidden files to every archive it makes.
    members = [m for m in archive.infolist() if not re.search(r"/$|(^|/)\.[^/]*$", m.filename)]
    if len(members) != 1:
        names = ", ".join(member.filename for member in members[:4])
        raise GraphError(
            f"a zip archive must hold one file, but this holds {len(members)} ({names}). "
            "Unpack the graph or, from a spreadsheet, save it as CSV"
        )
    if members[0].flag_bits & 1:
        raise GraphError("the zip archive is encrypted; unpack it first")
    return archive.open(members[0]), members[0].filename


def _read_all(stream: IO[bytes], size: int = LARGEST_TEXT, tick: Any = lambda: None) -> bytearray:
    """Read to the end, refusing as soon as a limit is passed."""
    limit = min(LARGEST_TEXT, max(FREE_ALLOWANCE, HIGHEST_RATIO * size))
    data, line_start = bytearray(), 0
    try:
        while block := stream.read(1 << 20):
            if (end := max(block.rfind(b"\n"), block.rfind(b"\r"))) >= 0:
                line_start = len(data) + end
            data += block
            if len(data) > limit:
                raise GraphError(
                    f"it unpacks to more than {limit >> 20:,} MiB, the limit for its size; "
                    "if that is right, unpack it first"
                )
            if len(data) - line_start > LONGEST_LINE and b"<" not in data[:8]:  # XML needs no lines
                raise GraphError(
                    f"line {line_at(data, len(data))}: longer than {LONGEST_LINE >> 20} MiB"
                )
            tick()
    except DAMAGE as error:
        raise GraphError(
            f"line {line_at(data, len(data))} or later: "
            f"the archive is truncated or damaged ({error})"
        ) from None
    return data
