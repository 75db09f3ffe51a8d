"""What a page of the report is made of, whatever its format."""

from dataclasses import dataclass, field
from typing import NamedTuple

from coverbench.analysis.claims import Judgement
from coverbench.analysis.questions import Question
from coverbench.report.figures.chart import Chart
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
    """To tables that no page shows."""

    tables: list[Table]


class Gallery(NamedTuple):
    """Side by side, as far as they fit."""

    items: list[Table | Chart]


class Verdicts(NamedTuple):
    judgements: list[Judgement]
    questions: tuple[Question, ...]


class Contents(NamedTuple):
    """Where the links to the other pages go."""


Block = Heading | Text | Bullets | Facts | Links | Gallery | Verdicts | Contents | Table | Chart


@dataclass(frozen=True)
class Page:
    name: str  # of its files
    title: str
    blocks: list[Block] = field(default_factory=list)
