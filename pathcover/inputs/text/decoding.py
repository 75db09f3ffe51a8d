"""Turn bytes into UTF-8 with a line feed ending every line."""

import codecs

import charset_normalizer

from pathcover.errors import GraphError

SETTLE = "say what it is with encoding= (--encoding), such as cp1252 or utf-16-le"


def as_utf_8(data: bytearray, encoding: str | None) -> bytearray:
    """Old code pages cannot be told apart, so without `encoding` only Unicode is read."""
    if encoding:
        return bytearray(_decoded(data, encoding).encode())
    # Its older releases take no bytearray. Any text that decodes counts, however odd it looks.
    unicode = ["utf_8", "utf_16"]
    found = charset_normalizer.from_bytes(bytes(data), cp_isolation=unicode, threshold=1e9).best()
    if found is None:
        before = data.decode(errors="replace").partition("\ufffd")[0]
        line = before.count("\n") + 1
        raise GraphError(
            f"line {line}: this is neither UTF-8 nor UTF-16. Unless it is binary, {SETTLE}"
        )
    return data if found.encoding == "utf_8" else bytearray(str(found).encode())


def _decoded(data: bytearray, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise GraphError(f"unknown encoding {encoding!r}; {SETTLE}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise GraphError(f"line {line}: this is not {encoding} text; {SETTLE}") from None


def with_plain_lines(text: bytearray) -> bytearray:
    if b"\0" in text:
        place = line_at(text, text.index(b"\0"))
        raise GraphError(
            f"line {place}: it holds NUL bytes, as binary data does. If it is text, {SETTLE}"
        )
    # The first is Python's csv module on Windows. Files that were joined have several marks.
    for old, new in ((b"\r\r\n", b"\n"), (b"\r\n", b"\n"), (b"\r", b"\n"), (codecs.BOM_UTF8, b"")):
        if old[:1] in text and old in text:  # A search for one byte is by far the quicker.
            text[:] = text.replace(old, new)
    if text.endswith(b"\x1a"):  # DOS's end-of-file mark
        del text[-1]
    if not text.endswith(b"\n"):
        text += b"\n"
    return text


def line_at(text: bytearray, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1
