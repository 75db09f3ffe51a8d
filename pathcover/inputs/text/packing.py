"""From a path or an open file to its bytes: read it and unpack it, within stated limits."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path, PurePath, PurePosixPath
from typing import IO, Any, NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.request import Report, no_report
from pathcover.inputs.text.decoding import line_at

Source = str | os.PathLike[str] | IO[Any]

LARGEST_TEXT = 16 << 30
LONGEST_LINE = 64 << 20
# Graph files unpack to 3 to 20 times their size. A large file that unpacks to far more is refused,
# since it could exhaust the memory.
HIGHEST_RATIO, FREE_ALLOWANCE = 100, 128 << 20

UNPACKERS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
DAMAGE = (
    EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, NotImplementedError
)  # fmt: skip
BINARY_STARTS = {b"PAR1\x15": "parquet", b"\x93NUMPY": "numpy"}
WITHOUT_LINES = re.compile(rb".{0,7}[<{\[]|PAR1|PK|\x93NUMPY", re.DOTALL)  # XML, JSON, binary
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# What comes with a graph: notes, a licence, and the hidden files that macOS adds.
NOT_A_GRAPH = re.compile(
    r"/$|(^|/)(\.|read_?me|licen[sc]e|copying|citation|notice|meta\.)[^/]*$|\.(md|html?|pdf|bib)$",
    re.IGNORECASE,
)


class NotInArchiveError(GraphError):
    pass


class Contents(NamedTuple):
    data: bytearray
    name: str  # without the extension of its packing
    binary: str | None  # the format, unless it is text


def load(source: Source, name: str, report: Report, member: str | None = None) -> Contents:
    """`member` names the file to take from a tar archive that holds several."""
    try:
        with _open(source) as raw:
            packed = raw if raw.seekable() else io.BytesIO(_read_all(raw))
            size = packed.seek(0, io.SEEK_END)
            if size > LARGEST_TEXT:
                raise GraphError(f"the file is larger than the limit of {LARGEST_TEXT >> 30} GiB")
            stream, name, binary = _unpack(packed, name, size)
            data = _read_all(stream, size, lambda: report(packed.tell(), size))
        if data[257:263] in (b"ustar\0", b"ustar "):
            data, name = _from_tar(data, size, member)
    except (OSError, *DAMAGE) as error:
        raise GraphError(getattr(error, "strerror", None) or f"damaged archive: {error}") from None
    if data.startswith(OLD_EXCEL):
        raise GraphError("this is Excel's old .xls format, which is not read; save it as .xlsx")
    starts = (format for start, format in BINARY_STARTS.items() if data.startswith(start))
    return Contents(data, name, binary or next(starts, None))


def unpacked(path: Path, member: str | None = None) -> bytearray:
    return load(path, path.name, no_report, member).data


def _open(source: Any) -> IO[bytes]:
    """A caller's own file is read from where it stands, and left open."""
    if hasattr(source, "read"):
        try:
            content = source.read()
        except ValueError as error:  # It is closed, or was opened with the wrong encoding.
            raise GraphError(str(error)) from None
        text = isinstance(content, str)
        return io.BytesIO(content.encode("utf-8", "surrogateescape") if text else content)
    return io.BytesIO(_read_all(sys.stdin.buffer)) if source == "-" else Path(source).open("rb")


def _unpack(packed: IO[bytes], name: str, size: int) -> tuple[IO[bytes], str, str | None]:
    packed.seek(0)
    start = packed.read(10)
    packed.seek(0)
    for magic, unpacker in UNPACKERS.items():
        if re.match(magic, start):
            return unpacker(packed), PurePath(name).stem, None
    if not start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return packed, name, None
    archive = zipfile.ZipFile(packed)
    names = archive.namelist()
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise GraphError("the zip archive is encrypted; unpack it first")
    is_excel = "xl/workbook.xml" in names
    if is_excel or (names and all(each.endswith(".npy") for each in names)):
        check_size(sum(member.file_size for member in archive.infolist()), size)
        packed.seek(0)
        return packed, name, "excel" if is_excel else "numpy"
    member = _the_graph(names)
    return archive.open(member), member, None


def _from_tar(data: bytearray, size: int, member: str | None) -> tuple[bytearray, str]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        names = [each.name for each in archive if each.isfile()]
        name = _named(member, names) if member else _the_graph(names)
        stream = archive.extractfile(name)
        assert stream is not None
        return _read_all(stream, size), name


def _named(member: str, names: list[str]) -> str:
    """The file of that name, in whichever folder."""
    found = {}
    for name in names:
        place = PurePosixPath(name.replace("\\", "/"))
        if place.is_absolute() or ".." in place.parts:
            raise GraphError(f"the member {name!r} points outside the archive")
        found[place.name] = name
    if (wanted := PurePosixPath(member).name) not in found:
        raise NotInArchiveError(f"it holds no {member}")
    return found[wanted]


def _the_graph(members: Iterable[str]) -> str:
    names = [name for name in members if not NOT_A_GRAPH.search(name)]
    if len(names) != 1:
        raise GraphError(
            f"an archive must hold one graph, but this holds {len(names)} files that may be "
            f"({', '.join(names[:4])}); unpack the one that you want"
        )
    return names[0]


def check_size(unpacked: int, packed: int, remedy: str = "unpack it first") -> None:
    limit = min(LARGEST_TEXT, max(FREE_ALLOWANCE, HIGHEST_RATIO * packed))
    if unpacked > limit:
        raise GraphError(
            f"it unpacks to more than {limit >> 20:,} MiB, the limit for its size; "
            f"if that is right, {remedy}"
        )


def _read_all(stream: IO[bytes], size: int = LARGEST_TEXT, tick: Any = lambda: None) -> bytearray:
    """Read to the end, refusing as soon as a limit is passed."""
    data, line_start = bytearray(), 0
    try:
        while block := stream.read(1 << 20):
            if (end := max(block.rfind(b"\n"), block.rfind(b"\r"))) >= 0:
                line_start = len(data) + end
            data += block
            check_size(len(data), size)
            if len(data) - line_start > LONGEST_LINE and not WITHOUT_LINES.match(data):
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
