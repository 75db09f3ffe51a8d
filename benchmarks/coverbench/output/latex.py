"""Write a table as LaTeX. Whatever a cell holds stays text."""

import re
import unicodedata
from collections.abc import Iterator

from coverbench.output.table import Cells, Strong, Table

LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r'\texttt{"}',
    "[": "{[}", "]": "{]}", "*": "{*}", "-": "-{}", "`": r"\`{}",
    "–": "--", "—": "---", "−": "$-$", "±": r"$\pm$", "×": r"$\times$", "’": "'", "µ": r"$\mu$",
    "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "Ł": r"\L{}",
}  # fmt: skip
ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030b\u030c\u0327", "`'^~\"rHvc", strict=True)
)
ROWS_ON_A_PAGE = 36  # A tabular cannot break across pages.
FLOATS_IN_A_ROW = 12  # LaTeX can hold only so many back, so a page is ended after these.
PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=20mm]{geometry}
\usepackage{graphicx}
"""
SHRINK_IF_WIDER = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
PROSE = r"p{0.4\linewidth}"


def escape(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", " ".join(text.split()))))


def _character(character: str) -> str:
    if character in LATEX or " " <= character <= "~":
        return LATEX.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in ACCENTS:
        return f"\\{ACCENTS[marks[0]]}{{{letter}}}"
    return f"(U+{ord(character):04X})"  # pdflatex stops at a character that it has no glyph for.


def render(table: Table) -> str:
    """A float, or several if the rows fill more than a page. Further notes become comments."""
    lines = [r"% Needs \usepackage{graphicx}.", *(f"% {escape(note)}" for note in table.notes[1:])]
    for number, groups in enumerate(_pages(table)):
        if number and number % FLOATS_IN_A_ROW == 0:
            lines.append(r"\clearpage")
        lines += [
            r"\begin{table}[htp]\centering",
            _caption(table, continued=number > 0),
            SHRINK_IF_WIDER + r"{\small\setlength{\tabcolsep}{4pt}%",
            _tabular(table, groups) + r"}\par\smallskip",
            rf"\footnotesize {escape(''.join(table.notes[:1]))}",
            r"\end{table}",
        ]
    return "\n".join(lines) + "\n"


def document(tables: list[Table]) -> str:
    # The short tables add up to as many floats as one long table has.
    pages = ("".join(map(render, tables[first : first + 3])) for first in range(0, len(tables), 3))
    body = "\\clearpage\n".join(pages)
    return f"{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"


def _pages(table: Table) -> Iterator[list[list[Cells]]]:
    """The groups of rows on each page. A group is cut only if it is longer than a page."""
    page: list[list[Cells]] = []
    for group in table.groups:
        for first in range(0, len(group), ROWS_ON_A_PAGE):
            rows = group[first : first + ROWS_ON_A_PAGE]
            if sum(map(len, page)) + len(rows) > ROWS_ON_A_PAGE:
                yield page
                page = []
            page.append(rows)
    yield page


def _tabular(table: Table, groups: list[list[Cells]]) -> str:
    columns = "".join(
        PROSE if name in table.prose else "l" if is_text else "r"
        for name, is_text in zip(table.header, table.is_text, strict=True)
    )
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", *_bands(table)]
    lines += [_row(table.columns), r"\hline"]
    for rows in groups:
        lines += map(_row, rows)
        if len(rows) > 1 or rows is groups[-1]:
            lines.append(r"\hline")
    return "\n".join([*lines, r"\end{tabular}"])


def _row(cells: Cells) -> str:
    return " & ".join(map(_cell, cells)) + r" \\"


def _cell(text: str) -> str:
    # This bold is as wide as the usual type, so digits stay in line.
    return (
        rf"{{\fontseries{{b}}\selectfont {escape(text)}}}"
        if isinstance(text, Strong)
        else escape(text)
    )


def _caption(table: Table, continued: bool) -> str:
    title = escape(table.caption or table.title)
    if continued:
        return rf"\caption{{{title} (continued)}}\smallskip"
    label = re.sub(r"[^\w.-]", lambda found: f"{ord(found[0]):x}", table.name, flags=re.ASCII)
    return rf"\caption{{{title}}}\label{{tab:{label}}}\smallskip"


def _bands(table: Table) -> list[str]:
    cells = [rf"\multicolumn{{{span}}}{{c}}{{{_spanning(band)}}}" for band, span in table.bands]
    return [" & ".join(cells) + r" \\"] if cells else []


def _spanning(band: str) -> str:
    return rf"\hrulefill\ {escape(band)} \hrulefill" if band else ""
