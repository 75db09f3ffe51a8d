"""Point each SNAP case at a copy of its dataset."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from coverbench.cases.case import Case, Experiment
from coverbench.graphs import download
from coverbench.graphs.catalogue import DATASETS
from coverbench.graphs.recipe import file_digest
from pathcover.toolkit.text import tell


def _lacks_data(case: Case) -> bool:
    return case.graph.family == "snap" and case.graph.path is None


def with_local_copies(experiments: list[Experiment]) -> list[Experiment]:
    find = cache(_find)  # Several configs may name one dataset.
    return [
        replace(experiment, cases=[_with_copy(case, find) for case in experiment.cases])
        for experiment in experiments
    ]


def _with_copy(case: Case, find: Callable[[str], download.Copy | None]) -> Case:
    """An archive that is not the published one is used, but never under the dataset's name."""
    if not _lacks_data(case) or not (copy := find(case.graph.parameters["dataset"])):
        return case
    graph = replace(case.graph, path=copy.path)
    if not copy.published:
        parameters = graph.parameters | {"content": file_digest(copy.path)}
        graph = replace(graph, name=f"{graph.name} (unverified copy)", parameters=parameters)
    return replace(case, graph=graph)


def with_download(case: Case, downloader: download.Downloader) -> Case:
    """Raises UnavailableError, with the reason."""
    if not _lacks_data(case):
        return case
    dataset = DATASETS[case.graph.parameters["dataset"]]
    try:
        return replace(case, graph=replace(case.graph, path=downloader.fetch(dataset)))
    except download.UnavailableError as error:
        tell(
            f"warning: {case} is not measured: {error}. To add it, put "
            f"{download.SNAP_URL}{dataset.archive} into {download.data_folder()} (COVERBENCH_DATA)"
        )
        raise


def _find(name: str) -> download.Copy | None:
    copy = download.find(DATASETS[name])
    if copy and not copy.published:
        tell(
            f"warning: {copy.path} does not have the published checksum of {name}. It is measured "
            "as an unverified copy, and not compared with the paper"
        )
    return copy
