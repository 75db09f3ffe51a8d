"""What a page of the report is made of, and how it is written as HTML and as Markdown."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import jinja2

from coverbench.analysis.claims import Judgement
from coverbench.analysis.questions import Question
from coverbench.report.figures.chart import Chart
from coverbench.report.tables import markdown
from coverbench.report.tables.table import Table


class Heading(NamedTuple):
    text: str
    anchor: str = ""


class Text(NamedTuple):
    text: str
    style: str = ""  # or "note"


class Bullets(NamedTuple):
    items: list[str]


class Fact(NamedTuple):
    name: str
    text: str
    verdict: str = ""


class Facts(NamedTuple):
    items: list[Fact]


class Links(NamedTuple):
    """Links to tables that no page shows."""

    tables: list[Table]


class Gallery(NamedTuple):
    """Side by side, as far as they fit."""

    items: list[Table | Chart]


class Verdicts(NamedTuple):
    judgements: list[Judgement]
    questions: tuple[Question, ...]


class Link(NamedTuple):
    text: str
    page: str
    anchor: str


class Entry(NamedTuple):
    subject: str
    links: list[Link]
    configs: str  # that make them


class Index(NamedTuple):
    entries: list[Entry]


class Contents(NamedTuple):
    """Where the links to the other pages go."""


Block = (
    Heading | Text | Bullets | Facts | Links | Gallery | Verdicts | Index | Contents | Table | Chart
)


def anchor_of(item: Table | Chart) -> str:
    """Its name, but for the zero in front of a number of the paper's."""
    return re.sub(r"^(table|figure)-0", r"\1-", quote(item.name))


@dataclass(frozen=True)
class Page:
    name: str  # of its files
    title: str
    blocks: list[Block] = field(default_factory=list)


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
