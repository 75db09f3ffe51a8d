"""What each command does. Measuring and reporting are slow to import, so each loads its own."""

import sys
import textwrap
from contextlib import nullcontext
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from coverbench import built_ins, config, names
from coverbench.cases.case import Experiment
from coverbench.cli import name_clashes
from coverbench.errors import BenchError
from coverbench.names import Status
from coverbench.results.columns import HARMLESS
from coverbench.results.folder import RunFolder
from coverbench.running.options import Options
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell

if TYPE_CHECKING:
    from coverbench.report.printout import Drawn
    from coverbench.running.plan import Plan


def reproduce(quick: bool, results: Path, options: Options) -> None:
    from coverbench.cases.expand import expand, scale_down

    chosen = list(names.SHIPPED_CONFIGS)
    if name_clashes.holds_own_skew(RunFolder(results)):
        tell(f"note: {results} holds your own study called skew, so the shipped one is left out.")
    else:
        chosen.append(names.SKEW)
    configs = [config.load(config.shipped()[name]) for name in chosen]
    experiments = [expand(scale_down(each) if quick else each, quick) for each in configs]
    _measure(experiments, results, replace(options, downloads=not quick), is_whole=True)


def run(arguments: list[str], results: Path, options: Options) -> None:
    from coverbench.cases.expand import expand

    paths: dict[str, Path] = {}
    for path in map(config.locate, arguments):
        other = paths.setdefault(path.stem.lower(), path)
        if not other.samefile(path):
            raise BenchError(f"{other} and {path} would share one results file; rename one")
    experiments = [expand(config.load(path)) for path in paths.values()]
    for path in paths.values():
        name_clashes.check(path, RunFolder(results))
    _measure(experiments, results, options)


def _measure(
    experiments: list[Experiment], results: Path, options: Options, is_whole: bool = False
) -> None:
    from coverbench.report import printout
    from coverbench.running import runner
    from coverbench.running.listing import describe
    from coverbench.running.notices import kept_rows, retirements
    from coverbench.running.plan import make_plan

    folder = RunFolder(results)
    if not (options.dry_run or options.into_reference):
        _spare_the_reference(folder, ", or pass --into-reference")
    if not options.scheduler:
        experiments = _with_jobs(experiments, folder, options.jobs)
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
        drawn = _draw(results)
    if is_whole:
        printout.show_answer(drawn)
    else:
        printout.show_configs(drawn, [experiment.name for experiment in experiments], results)
    _end(plan, statuses, options)


def _with_jobs(
    experiments: list[Experiment], folder: RunFolder, asked: int | None
) -> list[Experiment]:
    from coverbench import machine
    from coverbench.running.jobs import saved_jobs, with_jobs

    @cache
    def of_the_paper() -> int:
        return saved_jobs(folder, names.PAPER_CONFIGS) or machine.default_jobs()

    def jobs(experiment: Experiment) -> int:
        if experiment.name == "speed" and not experiment.scaled_down:
            return 1  # It times methods that use every core.
        if asked or experiment.name in names.PAPER_CONFIGS:
            return asked or of_the_paper()
        own = saved_jobs(folder, [experiment.name])
        return own or (of_the_paper() if experiment.shipped else 1)

    return [with_jobs(each, jobs(each)) for each in experiments]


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


def figures(folder: Path | None, out: Path | None) -> None:
    folders = [folder] if folder else _saved_runs()
    if not folders:
        raise BenchError("results/ holds no run here. Name a run's folder, or make one first")
    if out and len(folders) > 1:
        raise BenchError(f"--out takes one run; name one of {', '.join(map(str, folders))}")
    reports = {each: _draw(each, out).out / "report.html" for each in folders}
    for each, report in reports.items():
        print(f"{each}: {report}")


def _saved_runs() -> list[Path]:
    """The further reference runs are part of the first one's report, and get none of their own."""
    found = {csv.parent for csv in Path().glob("results/*/*.csv")}
    further = {path for each in found for path in RunFolder(each).further_references()}
    return sorted(each for each in found if each.resolve() not in further)


def _draw(results: Path, out: Path | None = None) -> "Drawn":
    from coverbench.report.figure_folder import own_folder
    from coverbench.report.writing import write_report

    return write_report(results, out or own_folder(results) or results / "figures")


def compare(before: Path, after: Path) -> None:
    from coverbench.report.comparison import compare_runs

    compare_runs(before, after)


def profile(argument: str, results: Path) -> None:
    from coverbench.cases.expand import expand
    from coverbench.running import profile as lines

    _spare_the_reference(RunFolder(results))
    with announcing_compilation():
        experiment = expand(config.load(config.locate(argument)))
        text = lines.profile(experiment)
    path = results / "profiles" / f"{experiment.name}.txt"
    write_text(path, text)
    print(text, end="")
    tell(f"Saved as {path}")


def list_all() -> None:
    from coverbench.config.schema import FAMILIES, GraphItem
    from coverbench.graphs.catalogue import DATASETS
    from coverbench.graphs.networkx_generators import generators

    print("Configs")
    for name, path in config.shipped().items():
        print(f"  {name:18}{config.load(path).settings.title}")
    print("\nFamilies, with their keys")
    for name, model in FAMILIES.items():
        keys = [key for key in model.model_fields if key not in GraphItem.model_fields]
        print(f"  {name:21}{', '.join(keys)}")
    print("\nAlgorithms, with their options")
    for name, method in built_ins.METHODS.items():
        print(f"  {name:20}{', '.join(method.options)}".rstrip())
    for title, items in (("Datasets", DATASETS), ("networkx generators", generators())):
        print(f"\n{title}\n{textwrap.indent(textwrap.fill(', '.join(items), 76), '  ')}")
