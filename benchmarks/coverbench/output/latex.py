"""Write a table as LaTeX. Whatever a cell holds stays text."""

import re
import unicodedata

from coverbench.output import fitting
from coverbench.output.fitting import Part
from coverbench.output.table import Cells, Strong, Table
from coverbench.output.wide import Group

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
FLOATS_IN_A_ROW = 12  # LaTeX can hold only so many back, so a page is ended after these.
# In the document, a table that is still too wide is scaled down to the width of the text.
PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=20mm]{geometry}
\usepackage{graphicx}
\newsavebox{\fittedbox}
\newenvironment{fitted}{\begin{lrbox}{\fittedbox}}{\end{lrbox}%
\ifdim\wd\fittedbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fittedbox}}%
\else\usebox{\fittedbox}\fi}
"""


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
    """Table environments that need no package, and fit the text of a portrait article."""
    return _floats(table, [(part, _tabular(part)) for part in fitting.fitted(table)])


def document(tables: list[Table]) -> str:
    """All tables, each in one piece. One that is too wide is scaled down."""
    body = ""
    for number, table in enumerate(tables, 1):
        parts = fitting.as_it_is(table, fitting.USUAL)
        scaled = [(part, rf"\begin{{fitted}}{_tabular(part)}\end{{fitted}}") for part in parts]
        body += _floats(table, scaled)
        if number % 3 == 0:  # The short ones add up to as many floats as one long table has.
            body += "\\clearpage\n"
    return f"{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"


def _floats(table: Table, tabulars: list[tuple[Part, str]]) -> str:
    lines = []
    for number, (part, tabular) in enumerate(tabulars):
        if number and number % FLOATS_IN_A_ROW == 0:
            lines.append(r"\clearpage")
        lines += [
            r"\begin{table}[htp]",
            rf"\centering\{part.type.size}\setlength{{\tabcolsep}}{{{part.type.padding}pt}}",
            _caption(table, continued=number > 0),
            rf"{tabular}\par\smallskip",
            _breakable(" ".join(table.notes), fitting.TEXT_WIDTH / 2),
            r"\end{table}",
        ]
    return "\n".join(lines) + "\n"


def _tabular(part: Part) -> str:
    columns = "".join("l" if is_text else "r" for is_text in part.table.is_text)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", *_bands(part.table)]
    lines += [_row(part.table.columns, part, "b"), r"\hline"]
    for group in part.groups:
        if group.heading:
            lines.append(_heading(group, part))
        lines += [_row(row, part, "t") for row in group.rows]
        if group.heading or len(group.rows) > 1 or group is part.groups[-1]:
            lines.append(r"\hline")
    return "\n".join([*lines, r"\end{tabular}"])


def _heading(group: Group, part: Part) -> str:
    """A line across all columns, as wide as they are together."""
    assert part.widths is not None
    width = sum(part.widths) + 2 * part.type.padding * (len(part.widths) - 1)
    box = _wrapped(group.heading, width, "t", is_text=True)
    return rf"\multicolumn{{{len(part.widths)}}}{{l}}{{\itshape{box}}} \\"


def _row(cells: Cells, part: Part, alignment: str) -> str:
    """`alignment` is "t" or "b": whether wrapped cells line up at their top or bottom lines."""
    written = list(map(escape, cells))
    for n, width in enumerate(part.widths or []):
        if fitting.width_of(cells[n]) > width:
            written[n] = _wrapped(cells[n], width, alignment, part.table.is_text[n])
    for n, cell in enumerate(cells):
        if isinstance(cell, Strong):
            written[n] = rf"{{\fontseries{{b}}\selectfont {written[n]}}}"  # as wide as the others
    return " & ".join(written) + r" \\"


def _wrapped(text: str, width: float, alignment: str, is_text: bool) -> str:
    ragged = r"\raggedright" if is_text else r"\raggedleft"
    words = _breakable(text, width)
    if not is_text:  # An interval stays in one piece.
        words = words.replace(", ", ",~")
    content = rf"{ragged}\strut {words}\strut"
    return rf"\parbox[{alignment}]{{{width:g}pt}}{{{content}}}"


def _breakable(text: str, width: float) -> str:
    """A word that is wider than its box, such as a file's name, may break anywhere."""
    words = unicodedata.normalize("NFC", text).split()
    return " ".join(
        r"\allowbreak{}".join(map(escape, word)) if fitting.width_of(word) > width else escape(word)
        for word in words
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
