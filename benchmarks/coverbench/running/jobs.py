"""How many graphs are measured at once. Rows depend on it, so it stays as it was unless asked."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial

from coverbench import machine, names
from coverbench.cases.case import Experiment
from coverbench.results.columns import good
from coverbench.results.folder import RunFolder
from coverbench.results.journal import read_saved


def _saved_jobs(folder: RunFolder, configs: Iterable[str]) -> int | None:
    """The number with which this machine has measured most of these configs' graphs."""
    here = machine.as_known(machine.describe(), folder.machines())["id"]
    graphs = {
        (config, row["graph"]): row["jobs"]
        for config in configs
        for row in good(read_saved(folder, config)[0])
        if row["machine"] == here
    }
    return next((jobs for jobs, _ in Counter(graphs.values()).most_common()), None)


def with_jobs(
    experiments: list[Experiment], folder: RunFolder, asked: int | None
) -> list[Experiment]:
    """The configs of a group have one number, since their seconds are compared."""
    saved_jobs = cache(partial(_saved_jobs, folder))

    def jobs(experiment: Experiment) -> int:
        if experiment.jobs == names.ALONE:
            return 1
        usual = machine.default_jobs() if experiment.jobs == names.EVERY_CORE else 1
        alike = experiment.group.configs if experiment.group else (experiment.name,)
        return asked or saved_jobs(alike) or usual

    return [_with(each, jobs(each)) for each in experiments]


def _with(experiment: Experiment, jobs: int) -> Experiment:
    return replace(experiment, cases=[replace(case, jobs=jobs) for case in experiment.cases])
