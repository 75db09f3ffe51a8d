"""Which delimiter a text table has: the one that splits its header and its rows alike."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from pathcover.errors import GraphError
from pathcover.inputs.request import Choices, Request
from pathcover.inputs.tables.column import is_number
from pathcover.inputs.tables.first_row import MOST_TITLES, Row, Top, header_rank
from pathcover.inputs.text.dialect import BLANKS, Dialect
from pathcover.inputs.text.rows import OpenQuoteError, split

NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", BLANKS: "spaces"}
MARKS = [delimiter for delimiter in NAMES if delimiter != BLANKS]  # in order of preference
SPELLINGS = {"\\t": "\t", "tab": "\t", "space": BLANKS}  # for shells, where a tab is hard to type
OPTION = "delimiter= (--delimiter)"


def sample(text: bytearray, dialect: Dialect, start: int, stop: int) -> tuple[list[Row], list[int]]:
    """The rows that begin in this part of the text, and their lines."""
    blocks = list(split(Request(text), dialect, start, stop))
    rows = [row for block in blocks for row in block.to_lists()]
    return rows, [line for block in blocks for line in block.lines.tolist()]


def usual_width(rows: list[Row]) -> int:
    # Titles stand at the top, so of two equally common widths the later one counts.
    widths = Counter(len(row) for row in reversed(rows) if len(row) > 1)
    return max(widths, key=lambda width: widths[width], default=2)


@dataclass
class Trial:
    """The first rows, as one delimiter splits them."""

    delimiter: str
    rows: list[Row]
    has_open_quote: bool  # If so, the rows are those of the text without its quotes.
    has_quoted_field: bool

    @cached_property
    def width(self) -> int:
        return usual_width(self.rows)

    @property
    def splits_most_rows(self) -> bool:
        later = self.rows[len(self.rows) // 2 :]
        splits_half = sum(len(row) > 1 for row in self.rows) * 2 >= len(self.rows)
        return bool(later) and (splits_half or all(len(row) > 1 for row in later))

    @cached_property
    def possible_headers(self) -> list[int]:
        """The rows that are as wide as most of those below them, or one cell short."""
        return [
            number
            for number, row in enumerate(self.rows[:MOST_TITLES])
            if len(row) in (self.width, max(self.width - 1, 2)) and self.share_alike(number) >= 0.5
            if self.delimiter != BLANKS or not any(mark in "".join(row) for mark in MARKS)
        ]

    def share_alike(self, number: int) -> float:
        below = self.rows[number + 1 :]
        return sum(len(row) == self.width for row in below) / len(below) if below else 0


def _trial(text: bytearray, delimiter: str, start: int, stop: int) -> Trial:
    dialect = Dialect(delimiter, hashtags=delimiter != BLANKS)
    try:
        rows = sample(text, dialect, start, stop)[0]
    except OpenQuoteError:
        bare = text[start:stop].replace(b'"', b"")
        return Trial(delimiter, sample(bare, dialect, 0, len(bare))[0], True, False)
    quotes_left = sum("".join(row).count('"') for row in rows)
    return Trial(delimiter, rows, False, quotes_left < text.count(b'"', start, stop))


def find_delimiter(text: bytearray, start: int, stop: int, choices: Choices) -> str:
    if choices.delimiter is not None:
        return _as_given(choices.delimiter)
    present = [mark for mark in MARKS if text.find(mark.encode(), start, stop) >= 0]
    if not present:
        return BLANKS
    trials = [_trial(text, delimiter, start, stop) for delimiter in (*present, BLANKS)]
    usual = _by_the_rows(trials)
    fitting = [each for each in trials if each.possible_headers and choices.header is not False]
    if all(each.delimiter == usual for each in fitting):
        return usual
    ranks = {each.delimiter: rank for each in fitting if (rank := _rank(each, choices, text))}
    return max(ranks, key=ranks.__getitem__, default=usual)


def _as_given(delimiter: object) -> str:
    found = SPELLINGS.get(str(delimiter).lower(), delimiter)
    if not (isinstance(found, str) and re.fullmatch(r"[\x01-\t\x0b\x0c\x0e-!#-~]", found)):
        raise GraphError(
            f"the delimiter must be tab, space or one ASCII character, but is {delimiter!r}"
        )
    return found


def _rank(trial: Trial, choices: Choices, text: bytearray) -> tuple[int, ...]:
    """How well it splits a header and the rows below it; empty if it finds no header."""
    rows = trial.rows
    top = Top(rows, [], trial.width, False, True, lambda: len(rows), text)
    for number in trial.possible_headers:
        if kind := header_rank(top, number, choices):
            is_alike, is_exact = trial.share_alike(number) == 1, len(rows[number]) == trial.width
            return trial.delimiter != BLANKS, kind, is_alike, not trial.has_open_quote, is_exact
        if len(rows[number]) == trial.width and all(rows[number][:2]):  # It is no padded title.
            break
    return ()


def _by_the_rows(trials: list[Trial]) -> str:
    """The first delimiter that splits most rows, unless blanks split them into plain numbers."""
    *marks, blanks = trials
    if any(each.has_quoted_field for each in trials):
        marks = [each for each in marks if not each.has_open_quote]
    found = next((each for each in marks if each.splits_most_rows), blanks)
    return BLANKS if _really_blanks(blanks.rows, found) else found.delimiter


def _really_blanks(words: list[Row], trial: Trial) -> bool:
    """Catch `a b 0,5` and `1 2<tab>3`, which a comma or a tab would split in the wrong place."""
    words, rows = words[len(words) // 2 :], trial.rows[len(trial.rows) // 2 :]
    if trial.delimiter == "\t":
        numbers = all(is_number(word) for row in words for word in row)
        return numbers and any(" " in field for row in rows for field in row[:2])
    are_edges = all(
        len(row) > 2 and "," not in row[0] + row[1] and all(map(is_number, row[2:]))
        for row in words
    )
    is_in_first_field = all(row[0].count(" ") > 1 for row in rows)
    return bool(words) and trial.delimiter == "," and are_edges and is_in_first_field


def refuse_edges_in_first_field(rows: list[Row], delimiter: str, line: int) -> None:
    """Without a header, `A,B,3,road;paved` may be two vertices, or an edge with its tags."""
    for other in (mark for mark in MARKS if mark != delimiter):
        fields = [row[0].split(other) for row in rows]
        if 2 * sum(len(each) > 2 and is_number(each[2].strip()) for each in fields) > len(rows):
            raise GraphError(
                f"line {line}: the fields may be parted by {NAMES[delimiter]}, or by "
                f"{NAMES[other]}. Choose with {OPTION}"
            )
