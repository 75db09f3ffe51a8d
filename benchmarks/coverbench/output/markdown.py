"""Write a table as Markdown. Whatever a cell holds stays text."""

import re

from coverbench.output.table import Cells, Strong, Table


def escape(text: object) -> str:
    line = " ".join(str(text).split())
    line = line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    # An underscore inside a word and brackets with no link after them are plain already.
    return re.sub(
        r"[\\`*|$~]|^[#=]|^[-+](?!\d)|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])", r"\\\g<0>", line
    )


def _cell(text: str) -> str:
    return f"**{escape(text)}**" if isinstance(text, Strong) else escape(text)


def render(table: Table, level: int = 1) -> str:
    def line(cells: Cells) -> str:
        return " | ".join(["", *map(_cell, cells), ""]).strip()

    rule = "|" + "".join(":---|" if is_text else "---:|" for is_text in table.is_text)
    body = "\n".join([line(table.header), rule, *map(line, table.rows)])
    title = f"{'#' * level} {escape(table.title)}"
    return "\n\n".join(filter(None, [title, body, escape(" ".join(table.notes))])) + "\n"
