"""Write a table as LaTeX. Whatever a cell holds stays text."""

import re
import unicodedata
from collections.abc import Iterator

from coverbench.report.tables.table import Cells, Table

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
ROWS_PER_PAGE = 36  # A tabular cannot break across pages.
FOOTNOTE_SIZE_HOLDS = 80  # characters across the text of a portrait article, gaps included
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


def render(table: Table, fitted: bool = False) -> str:
    """Table environments that need no package, unless they are `fitted` for our own document."""

    def line(cells: Cells) -> str:
        return " & ".join(map(escape, cells)) + r" \\"

    columns = "".join("l" if is_text else "r" for is_text in table.is_text)
    width = sum(
        max(map(len, column)) + 2 for column in zip(table.columns, *table.rows, strict=True)
    )
    size, gap = (
        ("footnotesize", 4) if fitted or width <= FOOTNOTE_SIZE_HOLDS else ("scriptsize", 2.5)
    )
    start, end = (r"\begin{fitted}", r"\end{fitted}") if fitted else ("", "")
    lines = []
    for number, page in enumerate(_pages(table.groups)):
        lines += [r"\begin{table}[htp]", rf"\centering\{size}\setlength{{\tabcolsep}}{{{gap}pt}}"]
        lines += [_caption(table, continued=number > 0)]
        lines += [rf"{start}\begin{{tabular}}{{{columns}}}", r"\hline", *_bands(table)]
        lines += [line(table.columns), r"\hline"]
        for group in page:
            lines += [*map(line, group), *[r"\hline"] * (len(group) > 1 or group is page[-1])]
        lines += [rf"\end{{tabular}}{end}\par\smallskip", escape(" ".join(table.notes))]
        lines += [r"\end{table}"]
    return "\n".join(lines) + "\n"


def _caption(table: Table, continued: bool) -> str:
    # LaTeX gives the table a number of its own.
    title = escape(re.sub(r"^(Table \d+)\. (.*)", r"\2 (after Lin and Ren's \1)", table.title))
    if continued:
        return rf"\caption{{{title} (continued)}}\smallskip"
    label = re.sub(r"[^\w.-]", lambda found: f"{ord(found[0]):x}", table.name, flags=re.ASCII)
    return rf"\caption{{{title}}}\label{{tab:{label}}}\smallskip"


def _bands(table: Table) -> list[str]:
    cells = [rf"\multicolumn{{{span}}}{{c}}{{{_spanning(band)}}}" for band, span in table.bands]
    return [" & ".join(cells) + r" \\"] if cells else []


def _spanning(band: str) -> str:
    return rf"\hrulefill\ {escape(band)} \hrulefill" if band else ""


def _pages(groups: list[list[Cells]]) -> Iterator[list[list[Cells]]]:
    page: list[list[Cells]] = []
    for group in groups:
        if page and sum(map(len, page)) + len(group) > ROWS_PER_PAGE:
            yield page
            page = []
        page.append(group)
    yield page


def document(tables: list[Table]) -> str:
    # LaTeX can hold only so many floats back, so a page is ended after every few.
    body = "".join(
        render(table, fitted=True) + "\\clearpage\n" * (number % 3 == 0)
        for number, table in enumerate(tables, 1)
    )
    return f"{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"
