"""The `coverbench` command: its arguments. `commands` does the work, and is loaded only then."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from coverbench.errors import BenchError
from coverbench.running.options import Options
from pathcover import GraphError
from pathcover.toolkit.text import Version, draw_into_files_only, plain_errors

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _whole(text: str) -> int:
    from coverbench.config.numbers import whole

    try:
        return whole(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


CONFIG_HELP = "A YAML file, or the name of a shipped config."
Results = Annotated[Path, Option(help="The run's folder.")]
Force = Annotated[bool, Option("--force", help="Measure again even what is saved.")]
Timeout = Annotated[float | None, Option(help="The most seconds for one algorithm on one graph.")]
Strict = Annotated[bool, Option(help="Whether to fail if a graph lacks its data or the memory.")]
DryRun = Annotated[bool, Option("--dry-run", help="List the graphs with their estimated cost.")]
Jobs = Annotated[
    int | None, Option(min=1, help="Graphs to measure at once; by default, as many as before.")
]
Scheduler = Annotated[str | None, Option(help="The address of a Dask scheduler to measure on.")]
Only = Annotated[str | None, Option(help="Measure just the graphs whose names hold this word.")]
MaxEdges = Annotated[
    int | None,
    Option(parser=_whole, metavar="N", help="Leave out the graphs with more edges, as in 1.1e6."),
]
IntoReference = Annotated[bool, Option("--into-reference", help="Allow writing a reference run.")]

LOCAL, QUICK = Path("results/local"), Path("results/quick")


@app.callback()
def main(_: Version = False) -> None:
    """Reproduce Lin and Ren's path cover experiments, or run your own."""
    draw_into_files_only()


@app.command()
def reproduce(
    quick: Annotated[bool, Option("--quick", help="Scale every sweep down.")] = False,
    brief: Annotated[
        bool, Option("--brief", help="Measure only the paper's smaller graphs, and the controls.")
    ] = False,
    results: Annotated[
        Path | None, Option(help=f"The run's folder: {LOCAL}, or {QUICK} with --quick.")
    ] = None,
    force: Force = False,
    timeout: Timeout = None,
    strict: Strict = False,
    dry_run: DryRun = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    only: Only = None,
    max_edges: MaxEdges = None,
    into_reference: IntoReference = False,
) -> None:
    """Measure every shipped config, then write the tables, the figures and the report."""
    with plain_errors(BenchError, GraphError):
        from coverbench.cli import commands

        options = Options(
            force, timeout, strict, dry_run, jobs, scheduler, only, into_reference, max_edges
        )
        commands.reproduce(quick, brief, results or (QUICK if quick else LOCAL), options)


@app.command()
def run(
    configs: Annotated[list[str], Argument(help=CONFIG_HELP)],
    results: Results = LOCAL,
    force: Force = False,
    timeout: Timeout = None,
    strict: Strict = True,
    dry_run: DryRun = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    only: Only = None,
    max_edges: MaxEdges = None,
    into_reference: IntoReference = False,
) -> None:
    """Measure what the CONFIGS ask for and is not saved yet, then redraw the run."""
    with plain_errors(BenchError, GraphError):
        from coverbench.cli import commands

        options = Options(
            force, timeout, strict, dry_run, jobs, scheduler, only, into_reference, max_edges
        )
        commands.run(configs, results, options)


@app.command()
def figures(
    folder: Annotated[
        Path | None, Argument(help="A run's folder. By default, every run under results/.")
    ] = None,
    out: Annotated[Path | None, Option(help="Where to write; by default figures/<run>.")] = None,
) -> None:
    """Rebuild the tables, the figures and the report from saved CSVs."""
    with plain_errors(BenchError, GraphError):
        from coverbench.cli import drawing

        drawing.figures(folder, out)


@app.command()
def compare(
    before: Annotated[Path, Argument(help="A run's folder.")],
    after: Annotated[Path, Argument(help="Another run's folder.")],
    out: Annotated[Path | None, Option(help="A CSV to write, with a row for each graph.")] = None,
) -> None:
    """Show which ratios, covers and verdicts changed between two runs."""
    with plain_errors(BenchError, GraphError):
        from coverbench.cli import drawing

        drawing.compare(before, after, out)


@app.command()
def profile(
    config: Annotated[str, Argument(help=CONFIG_HELP)], results: Results = LOCAL, only: Only = None
) -> None:
    """Time each line of the config's Python algorithms on its smallest graph."""
    with plain_errors(BenchError, GraphError):
        from coverbench.cli import commands

        commands.profile(config, results, only)


@app.command("list")
def list_all() -> None:
    """Show the shipped configs, and the families and algorithms that a config may name."""
    with plain_errors(BenchError):
        from coverbench.cli import commands

        commands.list_all()
