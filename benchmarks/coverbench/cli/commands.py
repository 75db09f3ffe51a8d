"""The commands that read configs. What is slow to import is loaded only where it is needed."""

import sys
import textwrap
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from coverbench import built_ins, config
from coverbench.cases.case import Experiment, Group
from coverbench.config.schema import Config
from coverbench.errors import BenchError
from coverbench.names import Status
from coverbench.paper import configs
from coverbench.paper.family import FAMILIES
from coverbench.results.columns import HARMLESS
from coverbench.results.folder import RunFolder
from coverbench.running.options import Options
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell

if TYPE_CHECKING:
    from coverbench.running.plan import Plan


def reproduce(quick: bool, brief: bool, results: Path, options: Options) -> None:
    from coverbench.paper.quick import scale_down

    if brief and options.max_edges is None:
        options = replace(options, max_edges=configs.BRIEF_EDGES)
    wanted = configs.BRIEF if brief else configs.SHIPPED
    chosen = [config.load(config.shipped()[name], FAMILIES) for name in wanted]
    experiments = [_expand(scale_down(each) if quick else each, quick) for each in chosen]
    _measure(experiments, results, replace(options, downloads=not quick), is_whole=True)


def run(arguments: list[str], results: Path, options: Options) -> None:
    paths: dict[str, Path] = {}
    for path in map(config.locate, arguments):
        other = paths.setdefault(path.stem.lower(), path)
        if not other.samefile(path):
            raise BenchError(f"{other} and {path} would share one results file; rename one")
    experiments = [_expand(config.load(path, FAMILIES)) for path in paths.values()]
    for path in paths.values():
        _tell_what_it_replaces(path, results)
    _measure(experiments, results, options)


def _expand(loaded: Config, scaled_down: bool = False) -> Experiment:
    from coverbench.cases.expand import expand

    experiment = expand(loaded, scaled_down)
    if experiment.name not in configs.OF_THE_PAPER:
        return experiment
    group = Group("paper", configs.OF_THE_PAPER)  # Its claims compare their seconds.
    return replace(experiment, group=group)


def _tell_what_it_replaces(path: Path, results: Path) -> None:
    """A config's name is that of its results file, so a user's can clash with a shipped one."""
    shipped = config.shipped().get(path.stem)
    if shipped is None or shipped.read_bytes() == path.read_bytes():
        return
    from coverbench.paper import printed

    loss = ""
    if tables := [table for table in printed.TABLES if table.config == path.stem]:
        loss = f", and without the paper's graphs the report loses {printed.numbers_of(tables)}"
    tell(
        f"note: {path} has the name of a shipped config, and takes its place in {results}. The "
        f"rows that it no longer asks for retire{loss}. Give the file another name to keep both."
    )


def _measure(
    experiments: list[Experiment], results: Path, options: Options, is_whole: bool = False
) -> None:
    from coverbench.running import runner
    from coverbench.running.jobs import with_jobs
    from coverbench.running.listing import describe
    from coverbench.running.notices import kept_rows, retirements
    from coverbench.running.plan import make_plan

    folder = RunFolder(results)
    if not (options.dry_run or options.into_reference):
        _spare_the_reference(folder, ", or pass --into-reference")
    if not options.scheduler:
        experiments = with_jobs(experiments, folder, options.jobs)
    with (
        announcing_compilation(),
        runner.open_executor(experiments, options) as executor,
        nullcontext() if options.dry_run else folder.locked(),
    ):
        plan = make_plan(experiments, folder, executor.sites, options)
        for line in (*retirements(plan), *kept_rows(plan)):
            tell(line)
        if options.dry_run:
            print(describe(plan))
            _end(plan, set(), options)
            return
        try:
            statuses = runner.execute(plan, folder, executor, options)
        except KeyboardInterrupt:
            tell("Interrupted. Finished graphs are saved; the same command goes on.")
            raise
        tell(f"Drawing {results}")
        from coverbench.cli import drawing

        drawn = drawing.draw(results)
    if is_whole:
        drawing.show_answer(drawn)
    else:
        drawing.show_configs(drawn, [experiment.name for experiment in experiments], results)
    _end(plan, statuses, options)


def _end(plan: "Plan", statuses: set[Status], options: Options) -> None:
    """Exit with an error unless all that was asked for has been measured."""
    if failures := statuses - set(HARMLESS):
        sys.exit(f"error: some graphs failed ({', '.join(sorted(failures))}); see the warnings")
    if options.strict and plan.obstacles:
        (first, obstacle), *others = plan.obstacles.items()
        more = f", nor can {len(others)} more" if others else ""
        sys.exit(
            f"error: {first} cannot be measured ({obstacle.reason}){more}. "
            "Pass --no-strict to allow that"
        )


def _spare_the_reference(folder: RunFolder, unless: str = "") -> None:
    if folder.is_reference:
        raise BenchError(f"{folder.path} is a published run; choose another --results{unless}")


def profile(argument: str, results: Path, only: str | None) -> None:
    from coverbench.running import profile as lines

    _spare_the_reference(RunFolder(results))
    with announcing_compilation():
        experiment = _expand(config.load(config.locate(argument), FAMILIES))
        text = lines.profile(experiment, only)
    path = results / "profiles" / f"{experiment.name}.txt"
    write_text(path, text)
    print(text, end="")
    tell(f"Saved as {path}")


def list_all() -> None:
    from coverbench.config.schema import GraphItem
    from coverbench.families.networkx_graph import generators
    from coverbench.graphs.catalogue import DATASETS

    print("Configs")
    for name, path in config.shipped().items():
        print(f"  {name:18}{config.load(path, FAMILIES).settings.title}")
    print("\nFamilies, with their keys")
    for name, model in FAMILIES.items():
        keys = [key for key in model.model_fields if key not in GraphItem.model_fields]
        print(f"  {name:21}{', '.join(keys)}")
    print("\nAlgorithms, with their options")
    for name, method in built_ins.METHODS.items():
        print(f"  {name:20}{', '.join(method.options)}".rstrip())
    for title, items in (("Datasets", DATASETS), ("networkx generators", generators())):
        print(f"\n{title}\n{textwrap.indent(textwrap.fill(', '.join(items), 76), '  ')}")
