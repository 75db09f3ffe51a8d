"""Find a dataset in the data folder, or download it there.

A download gets its real name only after it has been verified, so whatever a later run finds under
that name was either verified or put there by the user.
"""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import platformdirs

from coverbench.graphs.catalogue import DATASETS, Dataset
from coverbench.graphs.dataset_files import Match, match_of
from coverbench.graphs.transfer import Client, TransferError
from coverbench.scratch import scratch_folder
from pathcover import GraphError
from pathcover.toolkit.graphs import NotInArchiveError
from pathcover.toolkit.text import tell

SNAP_URL = "https://snap.stanford.edu/data/"


class Copy(NamedTuple):
    path: Path
    match: Match


class UnavailableError(Exception):
    """Why a dataset cannot be had."""


def data_folder() -> Path:
    return Path(
        os.environ.get("COVERBENCH_DATA") or platformdirs.user_cache_dir("coverbench")
    ).expanduser()


def is_offline() -> bool:
    return os.environ.get("COVERBENCH_OFFLINE", "0").lower() not in ("", "0", "false", "no")


def base_url() -> str:
    return (os.environ.get("COVERBENCH_MIRROR") or SNAP_URL).rstrip("/") + "/"


def find(dataset: Dataset) -> Copy | None:
    """The unpacked file if it is the published graph; otherwise the archive, whatever it holds."""
    folder = data_folder().resolve()
    if dataset.member is None:  # Some browsers unpack a .gz as they download it.
        candidates = [dataset.archive, dataset.archive.removesuffix(".gz")]
    else:
        candidates = [dataset.member, dataset.archive, dataset.archive.removesuffix(".gz")]
    for name in candidates:
        path = folder / name
        if not path.is_file():
            continue
        try:
            match = match_of(dataset, path)
        except GraphError as error:
            tell(f"warning: cannot use {path}: {error}")
            continue
        if match != Match.NONE or name != dataset.member:
            return Copy(path, match)
        tell(f"warning: cannot use {path}: its edges are not those of the published graph")
    return None


@dataclass
class Downloader:
    """Asks for no archive again that has failed, and for none once the server has."""

    allowed: bool = True
    _client: Client = field(default_factory=Client)
    _failures: dict[str, str] = field(default_factory=dict)
    _fetched: set[str] = field(default_factory=set)

    def fetch(self, dataset: Dataset) -> Copy:
        target = data_folder().resolve() / dataset.archive
        if dataset.archive in self._fetched and (copy := find(dataset)):
            return copy
        if target.exists():
            raise UnavailableError(f"{dataset.archive} is there but unusable; delete or replace it")
        if is_offline():
            raise UnavailableError("COVERBENCH_OFFLINE forbids downloads")
        if not self.allowed:
            raise UnavailableError("a quick run downloads nothing")
        if reason := self._failures.get("server") or self._failures.get(dataset.archive):
            raise UnavailableError(reason)
        try:
            self._download(dataset, target)
        except (OSError, ValueError) as error:
            reason = f"the download failed: {getattr(error, 'strerror', None) or error}"
            is_general = isinstance(error, TransferError) and error.affects_every_file
            self._failures["server" if is_general else dataset.archive] = reason
            raise UnavailableError(reason) from None
        self._fetched.add(dataset.archive)
        return Copy(target, match_of(dataset, target))

    def _download(self, dataset: Dataset, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        source = " from COVERBENCH_MIRROR" if base_url() != SNAP_URL else ""
        tell(f"Downloading {dataset.archive}{source}")
        with scratch_folder(target.parent) as folder:
            received = folder / dataset.archive
            self._client.save(base_url() + dataset.archive, received)
            _verify(dataset, received)
            received.replace(target)


def _verify(wanted: Dataset, path: Path) -> None:
    for dataset in DATASETS.values():
        try:
            if dataset.archive == wanted.archive and match_of(dataset, path) == Match.NONE:
                raise ValueError(f"the checksum of {dataset.name} is wrong")
        except NotInArchiveError:
            if dataset == wanted:
                raise
