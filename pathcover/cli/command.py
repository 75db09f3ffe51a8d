"""The `pathcover` command. Heavy imports wait until they are needed, to keep --help instant."""

import atexit
import gc
import os
import sys
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from pathcover.errors import GraphError
from pathcover.terminal import (
    Version,
    announcing_compilation,
    draw_into_files_only,
    ending_on_interrupt,
    plain_errors,
    stdout_to_stderr,
)

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

IMAGES = (".png", ".pdf", ".svg", ".jpg", ".jpeg")
METHOD_HELP = (
    "greedy, improved, matching, exact, or the paper's algorithm1, algorithm2 or "
    "algorithm2-literal. By default greedy, or improved with --minimize, --effort or --time-limit."
)
FORMAT_HELP = (
    "edgelist, matrix, mtx, dimacs, metis, graphml, gexf, gml, pajek, json, adjlist or sif. "
    "Recognised by default."
)
OUTPUT_HELP = "Save the paths (.csv, .json) or the chosen edges (.edges, .tsv, .txt)."


@app.callback()
def main(_: Version = False) -> None:
    """Cover the vertices of a graph with paths."""


@app.command()
def solve(
    file: Annotated[str, Argument(help="A graph file, perhaps compressed; - is standard input.")],
    method: Annotated[str | None, Option(help=METHOD_HELP)] = None,
    absolute: Annotated[bool, Option("--abs", help="Use the weights' magnitudes.")] = False,
    directed: Annotated[
        bool | None,
        Option(
            "--directed/--undirected",
            help="Follow arcs, or ignore them; by default, as the file says.",
        ),
    ] = None,
    minimize: Annotated[
        bool, Option("--minimize", help="Fewest paths, then least weight.")
    ] = False,
    nonedge: Annotated[
        float | None, Option(help="What stands for no edge in a matrix of costs.")
    ] = None,
    start: Annotated[str | None, Option(help="The vertex at which its path must begin.")] = None,
    end: Annotated[str | None, Option(help="The vertex at which its path must end.")] = None,
    required: Annotated[
        str | None, Option(metavar="FILE", help="Edges that the cover must hold, one to a row.")
    ] = None,
    overlap: Annotated[
        bool, Option("--overlap", help="Fewest paths of a DAG; they may overlap.")
    ] = False,
    bound: Annotated[bool, Option("--bound", help="Say how near the optimum it is.")] = False,
    as_json: Annotated[bool, Option("--json", help="Print JSON, with the paths.")] = False,
    output: Annotated[Path | None, Option("--output", "-o", help=OUTPUT_HELP)] = None,
    plot: Annotated[Path | None, Option(help="Draw the cover (.png, .pdf, .svg).")] = None,
    format: Annotated[str | None, Option(help=FORMAT_HELP)] = None,
    source: Annotated[str | None, Option(help="Source column: name, or number from 1.")] = None,
    target: Annotated[str | None, Option(help="Target column.")] = None,
    weight: Annotated[str | None, Option(help="Weight column or edge attribute.")] = None,
    unweighted: Annotated[bool, Option("--unweighted", help="Make every weight 1.")] = False,
    header: Annotated[bool | None, Option(help="Whether the first row names the columns.")] = None,
    bipartite: Annotated[
        bool, Option("--bipartite", help="The two columns are two sides.")
    ] = False,
    encoding: Annotated[
        str | None, Option(help="That of text which is not Unicode, as cp1252.")
    ] = None,
    sheet: Annotated[str | None, Option(help="A workbook's sheet: name, or number from 1.")] = None,
    delimiter: Annotated[
        str | None, Option(help="What parts a table's fields: a character, tab or space.")
    ] = None,
    threads: Annotated[int | None, Option(help="The most threads to use.")] = None,
    effort: Annotated[
        float | None,
        Option(help="How hard improved tries: 1 by default, and inf until --time-limit."),
    ] = None,
    time_limit: Annotated[
        float | None, Option(help="Seconds to search; 60 for exact and matching.")
    ] = None,
) -> None:
    """Find a path cover of the graph in FILE."""
    _start_quickly()
    import pathcover
    from pathcover.cli import output as out
    from pathcover.cli.labels import label_of, read_pairs
    from pathcover.inputs.files import read
    from pathcover.inputs.request import Choices
    from pathcover.solve import check_options, method_for

    with plain_errors(GraphError), announcing_compilation():
        method = method_for(method and method.lower(), minimize, effort, time_limit)
        check_options(method, threads, effort, time_limit)
        _check_destination(output, out.WRITERS, file, required)
        _check_destination(plot, IMAGES, file, required)
        if unweighted and weight:
            raise GraphError("--weight and --unweighted contradict each other")
        if minimize and bound:
            raise GraphError("--bound limits the greatest weight, and says nothing of --minimize")
        if overlap and directed is False:
            raise GraphError("--overlap follows the arcs, and takes no --undirected")
        if overlap:
            _check_overlap(method, minimize or {start, end, required} != {None}, plot, output)
        started = time.perf_counter()
        with _progress_bar() as report:
            choices = Choices(
                source,
                target,
                weight,
                not (unweighted or overlap),
                header,
                True if overlap else directed,
                bipartite,
                absolute,
                nonedge,
                encoding,
                sheet,
                delimiter,
                minimize,
            )
            reading = read(file, format, choices, report)
        graph, loaded = reading.graph, time.perf_counter()
        if overlap:
            out.show_overlapping(
                graph, pathcover.overlapping_cover(graph), reading.description, as_json, output
            )
            return
        first, last = (label_of(text, graph.labels) for text in (start, end))
        pairs = None if required is None else read_pairs(required, graph.labels, encoding)
        with stdout_to_stderr(), ending_on_interrupt(), _naming(file):
            cover = pathcover.path_cover(
                graph,
                method,
                absolute=absolute,
                minimize=minimize,
                nonedge=nonedge,
                start=first,
                end=last,
                required=pairs,
                threads=threads,
                effort=effort,
                time_limit=time_limit,
            )
        limit = cover.upper_bound
        if bound and limit is None:
            limit = pathcover.upper_bound(
                graph, absolute=absolute, start=first, end=last, required=pairs
            )
        solution = out.Solution(cover._graph, cover, method, limit)
        seconds = loaded - started, time.perf_counter() - loaded
        if output:
            out.save(solution, output)
        if plot:
            draw_into_files_only()
            from pathcover.cli import drawing

            drawing.plot(solution.graph, cover, plot)
        if as_json:
            out.write_json(solution, sys.stdout)
        else:
            print(out.summary(solution, reading.description, seconds))


def _start_quickly() -> None:
    """Spare a small file the slowest parts of starting. Fit for a process of our own only."""
    # Loading makes many objects and no garbage. Collecting, then and at exit, would take a third
    # of the time.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    from pathcover.kernels.settings import SETTINGS

    SETTINGS.without_blas = True


@contextmanager
def _naming(file: str) -> Iterator[None]:
    """Some faults of a file show only once it is known whether its weights are costs."""
    from pathcover.inputs.files import name_of

    try:
        yield
    except GraphError as error:
        raise GraphError(f"{name_of(file)}: {error}") from None


def _check_overlap(method: str, has_aims: bool, plot: Path | None, output: Path | None) -> None:
    if method != "greedy" or has_aims or plot:
        raise GraphError(
            "--overlap has one exact method, and takes no --method, --minimize, --start, --end, "
            "--required, --effort, --time-limit or --plot"
        )
    if output and output.suffix.lower() not in (".csv", ".json"):
        raise GraphError(f"{output}: overlapping paths are saved as .csv or .json")


def _check_destination(path: Path | None, suffixes: Collection[str], *sources: str | None) -> None:
    """Find a mistake in an output's name before the work rather than after it."""
    if path is None:
        return
    if path.suffix.lower() not in suffixes:
        raise GraphError(f"{path}: the name must end in one of {', '.join(suffixes)}")
    if not path.parent.is_dir():
        raise GraphError(f"{path}: the folder {path.parent} does not exist")
    if any(_is_input(path, source) for source in sources if source):
        raise GraphError(f"{path}: this is the input file; choose another name")


def _is_input(path: Path, source: str) -> bool:
    with suppress(OSError):  # One of the two is no file.
        read = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        return os.path.samestat(path.stat(), read)
    return False


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    """A bar that appears on a terminal once reading has taken half a second."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    progress = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task, due = progress.add_task("Reading"), time.monotonic() + 0.5

    def report(done: int, total: int) -> None:
        progress.update(task, completed=done, total=total)
        if time.monotonic() > due:
            progress.start()

    try:
        yield report
    finally:
        if progress.live.is_started:
            progress.stop()
