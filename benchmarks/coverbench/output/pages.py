"""What a page of the report is made of, and how it is written as HTML and as Markdown."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import jinja2

from coverbench.output import markdown
from coverbench.output.chart import Chart
from coverbench.output.table import Table


class Heading(NamedTuple):
    text: str
    level: int = 2

    @property
    def anchor(self) -> str:
        """As GitHub makes it, so that one link serves both kinds of page."""
        return re.sub(r"[^\w -]", "", self.text.lower()).replace(" ", "-")


class Text(NamedTuple):
    text: str
    style: str = ""  # or "note"


class Bullets(NamedTuple):
    items: list[str]


class Facts(NamedTuple):
    items: dict[str, str]


class Links(NamedTuple):
    """A line of links to other files."""

    introduction: str
    files: dict[str, str]  # the text for each


class Gallery(NamedTuple):
    """Side by side, as far as they fit."""

    items: list[Table | Chart]


class Contents(NamedTuple):
    headings: list[Heading]


Block = Heading | Text | Bullets | Facts | Links | Gallery | Contents | Table | Chart
Items = list[Table | Chart]


def anchor_of(item: Table | Chart) -> str:
    """Its name, but for the zero in front of a number of the paper's."""
    anchor = re.sub(r"^(table|figure)-0", r"\1-", quote(item.name))
    shares_its_name = isinstance(item, Chart) and item.name.endswith("-comparison")  # with a table
    return f"{anchor}-figure" if shares_its_name else anchor


@dataclass(frozen=True)
class Page:
    name: str  # of its files
    title: str
    blocks: list[Block] = field(default_factory=list)


def pick(items: Items, *wanted: str) -> list[Table | Chart]:
    return [item for name in wanted for item in items if item.name == name]


def links(items: Items, *wanted: str) -> list[Block]:
    """Links to tables that no page shows."""
    files = {f"{table.name}.md": table.title for table in pick(items, *wanted)}
    return [Links("Every time and weight", files)] if files else []


def render(pages: list[Page]) -> dict[str, str]:
    """The text of each page's two files, by their names."""
    files = {}
    for kind in ("html", "md"):
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).parent),
            autoescape=kind == "html",
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        environment.filters |= {
            "md": markdown.escape,
            "table": markdown.render,
            "url": quote,
            "anchor": anchor_of,
            "kind": lambda block: type(block).__name__,
        }
        template = environment.get_template(f"page.{kind}.jinja")
        for page in pages:
            text = template.render(page=page, pages=pages)
            files[f"{page.name}.{kind}"] = text.rstrip() + "\n"
    return files
