"""Turn text, however it was saved, into UTF-8 with a line feed ending every line."""

import codecs
import re

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
STRAY = re.compile("[\udc80-\udcff]")  # bytes that are not UTF-8, as surrogateescape keeps them


def normalise(data: bytearray) -> bytearray:
    """`data` as UTF-8 without a byte-order mark, with a line feed after every line."""
    if not data.isascii() or b"\0" in data[:200]:
        data = bytearray(_decode(data).encode())
    if b"\0" in data:
        place = line_at(data, data.index(b"\0"))
        raise GraphError(f"line {place}: this is binary data or a damaged file, not text")
    if b"\r" in data:
        for ending in (b"\r\r\n", b"\r\n", b"\r"):  # The first is Python's csv module on Windows.
            if ending in data:
                data[:] = data.replace(ending, b"\n")
    if data.endswith(b"\x1a"):  # DOS's end-of-file mark
        del data[-1]
    if not data.endswith(b"\n"):
        data += b"\n"
    return data


def _decode(data: bytearray) -> str:
    encoding = _stated_encoding(bytes(data[:200]))
    try:
        return data.decode(encoding or "utf-8").replace("\ufeff", "")
    except LookupError:
        raise GraphError(f"line 1: unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = line_at(data, error.start)
        if encoding:
            raise GraphError(f"line {line}: not valid {encoding} text") from None
    if b"\0" not in data:
        guess(f"line {line} is not UTF-8, so such text was read as Windows-1252; save it as UTF-8")
    # A UTF-8 file with a few bytes pasted in from elsewhere keeps its other accents.
    text = data.decode("utf-8", "surrogateescape")
    if len(data) - len(text) >= len(STRAY.findall(text)):
        return STRAY.sub(lambda byte: _windows(byte[0].encode("utf-8", "surrogateescape")), text)
    return _windows(data)


def _windows(data: bytes | bytearray) -> str:
    # The code page leaves five bytes undefined; keep them apart so that no two labels merge.
    return data.decode("cp1252", "backslashreplace")


def _stated_encoding(start: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    for parity, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[parity::2].count(0) > len(start) / 4 and not start[1 - parity :: 2].count(0):
            return encoding
    declared = re.match(rb"<\?xml[^>]*encoding=[\"'](?!(?i:utf))([\w.-]+)", start)
    return declared[1].decode() if declared else None


def line_at(text: bytearray, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1
