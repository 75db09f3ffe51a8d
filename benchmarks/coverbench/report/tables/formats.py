"""Write a table as Markdown or as LaTeX. Whatever a cell holds stays text."""

import re
import unicodedata
from collections.abc import Iterator

from coverbench.report.tables.table import Cells, Table

LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r'\texttt{"}',
    "[": "{[}", "]": "{]}", "*": "{*}", "-": "-{}", "`": r"\`{}",
    "–": "--", "—": "---", "−": "$-$", "±": r"$\pm$", "×": r"$\times$", "’": "'",
    "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "Ł": r"\L{}",
}  # fmt: skip
ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030b\u030c\u0327", "`'^~\"rHvc", strict=True)
)
ROWS_PER_PAGE = 36  # A tabular cannot break across pages.


def escape_markdown(text: object) -> str:
    line = " ".join(str(text).split())
    line = line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    # An underscore inside a word and brackets with no link after them are plain already.
    return re.sub(
        r"[\\`*|$~]|^[#=]|^[-+](?!\d)|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])", r"\\\g<0>", line
    )


def markdown(table: Table, level: int = 1) -> str:
    def line(cells: Cells) -> str:
        return " | ".join(["", *map(escape_markdown, cells), ""]).strip()

    rule = "|" + "".join(":---|" if is_text else "---:|" for is_text in table.is_text)
    body = "\n".join([line(table.header), rule, *map(line, table.rows)])
    title = f"{'#' * level} {escape_markdown(table.title)}"
    return "\n\n".join(filter(None, [title, body, escape_markdown(" ".join(table.notes))])) + "\n"


def escape_latex(text: str) -> str:
    return "".join(map(_latex_character, unicodedata.normalize("NFC", " ".join(text.split()))))


def _latex_character(character: str) -> str:
    if character in LATEX or " " <= character <= "~":
        return LATEX.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in ACCENTS:
        return f"\\{ACCENTS[marks[0]]}{{{letter}}}"
    return f"(U+{ord(character):04X})"  # pdflatex stops at a character that it has no glyph for.


def latex(table: Table) -> str:
    """Table environments that need no package."""

    def line(cells: Cells) -> str:
        return " & ".join(map(escape_latex, cells)) + r" \\"

    columns = "".join("l" if is_text else "r" for is_text in table.is_text)
    lines = []
    for number, page in enumerate(_pages(table.groups)):
        lines += [r"\begin{table}[htp]", r"\centering\footnotesize\setlength{\tabcolsep}{4pt}"]
        lines += [_caption(table, continued=number > 0)]
        lines += [rf"\begin{{tabular}}{{{columns}}}", r"\hline", *_latex_bands(table)]
        lines += [line(table.columns), r"\hline"]
        for group in page:
            lines += [*map(line, group), *[r"\hline"] * (len(group) > 1 or group is page[-1])]
        lines += [r"\end{tabular}\par\smallskip", escape_latex(" ".join(table.notes))]
        lines += [r"\end{table}"]
    return "\n".join(lines) + "\n"


def _caption(table: Table, continued: bool) -> str:
    # LaTeX gives the table a number of its own.
    title = escape_latex(
        re.sub(r"^(Table \d+)\. (.*)", r"\2 (after Lin and Ren's \1)", table.title)
    )
    if continued:
        return rf"\caption{{{title} (continued)}}\smallskip"
    label = re.sub(r"[^\w.-]", lambda found: f"{ord(found[0]):x}", table.name, flags=re.ASCII)
    return rf"\caption{{{title}}}\label{{tab:{label}}}\smallskip"


def _latex_bands(table: Table) -> list[str]:
    cells = [rf"\multicolumn{{{span}}}{{c}}{{{_spanning(band)}}}" for band, span in table.bands]
    return [" & ".join(cells) + r" \\"] if cells else []


def _spanning(band: str) -> str:
    return rf"\hrulefill\ {escape_latex(band)} \hrulefill" if band else ""


def _pages(groups: list[list[Cells]]) -> Iterator[list[list[Cells]]]:
    page: list[list[Cells]] = []
    for group in groups:
        if page and sum(map(len, page)) + len(group) > ROWS_PER_PAGE:
            yield page
            page = []
        page.append(group)
    yield page


def latex_document(tables: list[Table]) -> str:
    start = "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
    body = "\\clearpage\n".join(map(latex, tables))
    return f"{start}\\begin{{document}}\n{body}\\end{{document}}\n"
