"""How a text parts its fields, quotes them and marks its comments."""

import re
from functools import cache
from typing import NamedTuple

BLANKS = " "  # as a delimiter, any run of spaces and tabs
REMARK = r"[ \t]#(?:[ \t].*)?$"  # after the last field of a row that blanks part
# What a spreadsheet writes in a cell that it cannot work out. It starts no comment.
ERROR_VALUE = r"#(?:N/A|DIV/0!|NAME\?|(?:REF|VALUE|NULL|NUM|SPILL|CALC)!)"
IN_QUOTES = r'(?:[^"]|"")*'


class Dialect(NamedTuple):
    delimiter: str = BLANKS
    markers: str = "#%"  # what a comment line starts with
    hashtags: bool = False  # whether `#name`, with no space, is a label rather than a comment

    @property
    def comment(self) -> str:
        """A pattern for the lines to leave out. Even among hashtags, one alone is no edge."""
        marker = f"[{self.markers}]"
        more = rf"(?:[ \t]|{marker}|[^{self.parting}\n]*$)" if self.hashtags else ""
        return rf"^[ \t]*{marker}{more}"

    @property
    def parting(self) -> str:
        """The characters that end a field, for a class in a pattern."""
        return r" \t" if self.delimiter == BLANKS else rf"\x{ord(self.delimiter):02x}"


@cache
def quoted_fields(dialect: Dialect) -> re.Pattern[bytes]:
    """Finds a comment, a field in quotes, or a quote that opens a field and does not close it.

    Those are its three groups. A quote inside a field that does not start with one is text.
    """
    parting = dialect.parting
    comment = rf"^(?![ \t]*{ERROR_VALUE})(?:{dialect.comment}).*"
    padding = " *+" if dialect.delimiter == "\t" else r"[ \t]*+"
    if dialect.delimiter == BLANKS:
        comment, padding = f"{comment}|{REMARK}", ""
    closed = rf'"((?>[^"]++|"")*+)"{padding}(?=[{parting}\n])'
    return re.compile(rf'(?m)({comment})|(?<![^{parting}\n]){padding}(?:{closed}|("))'.encode())
