"""The report as one HTML page and as Markdown."""

import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import jinja2

from coverbench.report import narrative, paper
from coverbench.report.claims import Judgement
from coverbench.report.claims.verdicts import COMBINING
from coverbench.report.figures.chart import Chart
from coverbench.report.run import Run
from coverbench.report.tables import formats, summaries
from coverbench.report.tables.table import Table
from coverbench.text_files import write_text


@dataclass(frozen=True)
class Contents:
    run: Run
    judgements: list[Judgement]
    tables: list[Table]
    charts: list[Chart]
    gaps: list[str]


def is_numbered(name: str) -> bool:
    """Whether it names one of the paper's own tables or figures."""
    return bool(re.fullmatch(r"(table|figure)-\d\d", name))


def write(contents: Contents, out: Path) -> None:
    run, tables, charts = contents.run, contents.tables, contents.charts
    title = "Does Lin and Ren's paper reproduce?" if run.is_reproduction else "Path cover benchmark"
    values = {
        "title": title + " (scaled down)" * run.scaled_down,
        "reproduction": run.is_reproduction,
        "citation": paper.CITATION,
        "summary": " ".join(narrative.summary(run, contents.judgements)),
        "verdicts": summaries.verdict_table(run, contents.judgements),
        "judgements": contents.judgements,
        "combining": COMBINING,
        "gaps": contents.gaps,
        "paper_tables": [table for table in tables if is_numbered(table.name)],
        "other_tables": [table for table in tables if not is_numbered(table.name)],
        "paper_charts": [chart for chart in charts if is_numbered(chart.name)],
        "other_charts": [chart for chart in charts if not is_numbered(chart.name)],
        "machines": list(map(narrative.machine_facts, run.machines)),
        "departures": narrative.DEPARTURES,
        "misprints": [f"Table {n}, row {row}: {what}" for n, row, what in paper.MISPRINTS],
    }
    for name in ("report.html", "report.md"):
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).parent),
            autoescape=name.endswith(".html"),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        environment.filters |= {
            "md": formats.escape_markdown,
            "table": formats.markdown,
            "url": quote,
        }
        write_text(out / name, environment.get_template(f"{name}.jinja").render(values))
