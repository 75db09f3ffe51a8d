"""Point each SNAP case at a copy of its dataset."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from coverbench.cases.case import Case, Experiment
from coverbench.graphs import download
from coverbench.graphs.catalogue import DATASETS
from coverbench.graphs.dataset_files import Match
from coverbench.graphs.recipe import file_digest
from pathcover.toolkit.text import tell

OTHER_CHECKSUM = "its file has the paper's numbers of nodes and edges, but its checksum differed"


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
    return _pointing_at(case, copy)


def _pointing_at(case: Case, copy: download.Copy) -> Case:
    graph = replace(case.graph, path=str(copy.path))
    if copy.match == Match.NONE:
        parameters = graph.parameters | {"content": file_digest(copy.path)}
        name, kind = (f"{each} (unverified copy)" for each in (graph.name, graph.kind))
        graph = replace(graph, name=name, kind=kind, parameters=parameters)
    elif copy.match == Match.SIZE:
        graph = replace(graph, note=OTHER_CHECKSUM)
    return replace(case, graph=graph)


def with_download(case: Case, downloader: download.Downloader) -> Case:
    """The case with its dataset fetched. Raises UnavailableError, with the reason."""
    if not _lacks_data(case):
        return case
    dataset = DATASETS[case.graph.parameters["dataset"]]
    try:
        return _pointing_at(case, _announced(downloader.fetch(dataset), dataset.name))
    except download.UnavailableError as error:
        tell(
            f"warning: {case} is not measured: {error}. To add it, put "
            f"{download.SNAP_URL}{dataset.archive} into {download.data_folder()} (COVERBENCH_DATA)"
        )
        raise


def _find(name: str) -> download.Copy | None:
    copy = download.find(DATASETS[name])
    return copy and _announced(copy, name)


def _announced(copy: download.Copy, name: str) -> download.Copy:
    if copy.match == Match.SIZE:
        tell(f"warning: {name}: {OTHER_CHECKSUM}. It is measured, and compared with the paper")
    if copy.match == Match.NONE:
        tell(
            f"warning: {copy.path} does not have the published checksum of {name}. It is measured "
            "as an unverified copy, and not compared with the paper"
        )
    return copy
