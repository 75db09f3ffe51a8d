"""The commands' work on saved runs. Here the harness is handed what the paper adds to it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from coverbench.errors import BenchError
from coverbench.output import terminal, writing
from coverbench.output.chart import Chart
from coverbench.output.figure_folder import LIST, own_folder
from coverbench.output.pages import Items, pick
from coverbench.output.table import Table
from coverbench.paper import configs, repeatable
from coverbench.paper.claims import Judged
from coverbench.paper.matching import PUBLISHED
from coverbench.paper.report import contents, outline, printout
from coverbench.results.csv_file import as_text
from coverbench.results.folder import RunFolder
from coverbench.study import notes
from coverbench.study import report as general
from coverbench.study.changes import Changes
from coverbench.study.run import Run, load_run
from coverbench.study.tables import changes
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell


class Drawn(NamedTuple):
    run: Run
    judged: list[Judged]  # for a reproduction: the run, and any further reference runs
    report: writing.Report
    out: Path


def draw(results: Path, out: Path | None = None) -> Drawn:
    run, judged = load_run(results), []
    out = out or own_folder(results) or results / "figures"
    with announcing_compilation():
        if contents.is_reproduction(run):
            further = map(load_run, RunFolder(results).further_references())
            judged = [contents.judged_in_order(each) for each in (run, *further)]
            run, report = judged[0].run, contents.report(judged)
        else:
            report = general.report(run, PUBLISHED, contents.summing_up(run))
        writing.write(report, out, results)
    return Drawn(run, judged, report, out)


def figures(folder: Path | None, out: Path | None) -> None:
    folders = [folder] if folder else _saved_runs()
    if not folders:
        raise BenchError("results/ holds no run here. Name a run's folder, or make one first")
    if out and len(folders) > 1:
        raise BenchError(f"--out takes one run; name one of {', '.join(map(str, folders))}")
    for each in folders:
        drawn = draw(each, out)
        _tell(drawn.report.notes)
        print(f"{each}: {drawn.out / 'report.html'}")


def _saved_runs() -> list[Path]:
    """The further reference runs are part of the first one's report, and get none of their own."""
    with_csvs = {csv.parent for csv in Path().glob("results/*/*.csv")}
    found = {
        each for each in with_csvs if RunFolder(each).holds_a_run or not (each / LIST).exists()
    }
    further = {path for each in found for path in RunFolder(each).further_references()}
    return sorted(each for each in found if each.resolve() not in further)


def _tell(remarks: list[str]) -> None:
    for remark in remarks:
        tell(f"note: {remark}")


def show_answer(drawn: Drawn) -> None:
    _tell(drawn.report.notes)
    printout.show_answer(drawn.judged, drawn.report.items)
    print(f"\nReport: {drawn.out / 'report.html'}")


def show_configs(drawn: Drawn, names: Sequence[str], results: Path) -> None:
    """The notes on these configs, where their figures are, and then their tables."""
    asked = drawn.run.only(names)
    _tell(notes.all_of(asked))
    items, shown = drawn.report.items, Items()
    if not set(names).isdisjoint(configs.OF_THE_PAPER):
        shown += printout.of_configs(drawn.run, names, items, _reference(results))
    for name in names:
        if pick(items, f"{name}-table"):
            shown += _of_study(name, items)
    for item in shown:
        if isinstance(item, Chart):
            print(f"Figure: {drawn.out / item.name}.png")
    pages = {page.name for page in drawn.report.pages}
    for page in dict.fromkeys(e if e in pages else "report" for e in map(outline.page_of, names)):
        print(f"Report: {drawn.out / page}.html")
    for item in shown:
        if isinstance(item, Table):
            terminal.show(item)
    if agreement := repeatable.agreement([asked]):
        terminal.say(agreement)


def _of_study(name: str, items: Items) -> Items:
    """Its figures and one table. A shipped config may have a table of its own."""
    own = printout.summing_up(name, items)
    figures = [each for each in general.shown_of(name, items) if isinstance(each, Chart)]
    if any(isinstance(each, Table) for each in own):
        return [*figures, *own]
    return [*figures, *own, general.to_print(name, items)]


def _reference(results: Path) -> Run | None:
    """A checkout has one; an installed wheel has not."""
    for folder in (results.parent / "reference", Path("results/reference")):
        if folder.is_dir() and not folder.samefile(results):
            try:
                return load_run(folder)
            except BenchError as error:
                tell(f"warning: the reference run is left out: {error}")
    return None


def compare(first: Path, second: Path, out: Path | None) -> None:
    if out and (
        RunFolder(out.parent).holds_a_run
        or out.parent.resolve() in (first.resolve(), second.resolve())
    ):
        raise BenchError(f"{out}: in a run's folder, this would be taken for results")
    before, after = load_run(first), load_run(second)
    found = Changes(before, after)
    if found.series.empty:
        cause = f"{first} and {second} have no config, graph, algorithm, timer and terms in common."
        raise BenchError(" ".join([cause, *changes.left_out(found)]))
    if out:
        rows = changes.for_csv(found)
        write_text(out, as_text(rows.to_dict("records"), rows.columns))
    print(f"A = {first}, B = {second}")
    terminal.say(" ".join([*changes.other_differences(found), *changes.left_out(found)]))
    terminal.show(changes.table(found))
    terminal.say(changes.about_covers(found))
    if contents.is_reproduction(before) and contents.is_reproduction(after):
        printout.show_changes(before, after)
