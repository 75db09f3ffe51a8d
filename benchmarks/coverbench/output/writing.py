"""Write everything that a run's figure folder holds."""

from pathlib import Path
from typing import NamedTuple

from pandas import DataFrame

from coverbench.output import chart, figure_folder, latex, markdown, pages
from coverbench.output.chart import Chart
from coverbench.output.pages import Items, Page
from coverbench.output.table import Table
from coverbench.results.csv_file import as_text
from coverbench.text_files import write_text


class Report(NamedTuple):
    items: Items
    pages: list[Page]
    notes: list[str]  # what a reader must know of the run
    data: dict[str, DataFrame]  # for the CSVs that belong to no table, by name


def write(report: Report, out: Path, results: Path) -> None:
    charts = [item for item in report.items if isinstance(item, Chart)]
    files = _text_files(report)
    images = [f"{each.name}.{kind}" for each in charts for kind in ("png", "pdf")]
    figure_folder.prepare([*files, *images], out, results)
    for each in charts:
        chart.save(each, out)
    for name, text in files.items():
        write_text(out / name, text)


def _text_files(report: Report) -> dict[str, str]:
    tables = [item for item in report.items if isinstance(item, Table)]
    files = pages.render(report.pages) | {"tables.tex": latex.document(tables)}
    for table in tables:
        files[f"{table.name}.md"] = markdown.render(table)
        files[f"{table.name}.tex"] = latex.render(table)
    data = {table.name: table.data for table in tables if table.data is not None} | report.data
    for name, frame in data.items():
        files[f"{name}.csv"] = as_text(frame.to_dict("records"), frame.columns)
    return files
