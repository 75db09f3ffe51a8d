"""Find a dataset in the data folder, or download it there.

A download gets its real name only after it has been verified, so whatever a later run finds under
that name was either verified or put there by the user.
"""

import logging
import os
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import pooch
import requests
from rich.console import Console
from rich.progress import DownloadColumn, Progress

from coverbench.graphs.catalogue import DATASETS, Dataset
from coverbench.graphs.dataset_files import Match, NotInArchiveError, is_web_page, match_of
from coverbench.scratch import scratch_folder
from pathcover import GraphError
from pathcover.toolkit.text import tell

SNAP_URL = "https://snap.stanford.edu/data/"
PATIENCE = (5, 10)  # seconds to connect, and seconds of silence from the server
TRIES = 3  # for a download that stalls or is cut


class Copy(NamedTuple):
    path: Path
    match: Match


class UnavailableError(Exception):
    """Why a dataset cannot be had."""


def data_folder() -> Path:
    return Path(os.environ.get("COVERBENCH_DATA") or pooch.os_cache("coverbench")).expanduser()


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
            tell(f"warning: cannot use {error}")
            continue
        if match != Match.NONE or name != dataset.member:
            return Copy(path, match)
        tell(f"warning: cannot use {path}: its edges are not those of the published graph")
    return None


@dataclass
class Downloader:
    """Asks for no archive again that has failed, and for none once the server has."""

    allowed: bool = True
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
            _download_patiently(dataset, target)
        except (OSError, ValueError) as error:
            cause = _cause(error)
            reason = f"the download failed: {cause}"
            self._failures["server" if cause in OF_THE_SERVER else dataset.archive] = reason
            raise UnavailableError(reason) from None
        self._fetched.add(dataset.archive)
        return Copy(target, match_of(dataset, target))


STALLED, CUT = "it stalled", "the connection was cut"
UNREACHABLE = "the server cannot be reached"
UNTRUSTED = (
    "the server's certificate is not trusted; behind a proxy, set REQUESTS_CA_BUNDLE to the "
    "proxy's certificate"
)
OF_THE_SERVER = (UNREACHABLE, UNTRUSTED)  # No other archive would fare better.


def _cause(error: Exception) -> str:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code}"
    if isinstance(error, requests.exceptions.SSLError):
        return UNTRUSTED if "CERTIFICATE" in str(error) else "no secure connection could be made"
    if isinstance(error, requests.exceptions.ProxyError | requests.ConnectTimeout):
        return UNREACHABLE
    if isinstance(error, requests.RequestException):
        if "timed out" in str(error):
            return STALLED
        cut = isinstance(error, requests.exceptions.ChunkedEncodingError) or "aborted" in str(error)
        return CUT if cut else UNREACHABLE
    return getattr(error, "strerror", None) or str(error)


def _download_patiently(dataset: Dataset, target: Path) -> None:
    for _ in range(TRIES - 1):
        try:
            return _download(dataset, target)
        except requests.RequestException as error:
            if (cause := _cause(error)) not in (STALLED, CUT):
                raise
            tell(f"Trying again, as {cause}")
    return _download(dataset, target)


def _download(dataset: Dataset, target: Path) -> None:
    pooch.get_logger().setLevel(logging.WARNING)
    target.parent.mkdir(parents=True, exist_ok=True)
    url = base_url() + dataset.archive
    tell(f"Downloading {dataset.archive}")
    columns, hidden = (*Progress.get_default_columns(), DownloadColumn()), not sys.stderr.isatty()
    with (
        scratch_folder(target.parent) as folder,
        Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden) as bar,
    ):
        downloader = pooch.HTTPDownloader(_Bar(bar), chunk_size=1 << 16, timeout=PATIENCE)
        received = Path(pooch.retrieve(url, None, dataset.archive, folder, downloader=downloader))
        _verify(dataset, received)
        received.replace(target)


def _verify(wanted: Dataset, path: Path) -> None:
    if is_web_page(path):
        raise ValueError("the server sent a web page instead of the archive")
    for dataset in DATASETS.values():
        try:
            if dataset.archive == wanted.archive and match_of(dataset, path) == Match.NONE:
                raise ValueError(f"the checksum of {dataset.name} is wrong")
        except GraphError as error:
            if dataset == wanted or not isinstance(error, NotInArchiveError):
                raise ValueError(str(error).removeprefix(f"{path}: ")) from None


class _Bar:
    """A rich progress bar with the few members of tqdm's that pooch uses."""

    def __init__(self, progress: Progress) -> None:
        self.progress, self.task, self.total = progress, progress.add_task(""), 0

    def update(self, count: int) -> None:
        self.progress.update(self.task, advance=count, total=self.total or None)

    def reset(self) -> None:
        self.progress.reset(self.task)

    def close(self) -> None:
        self.progress.stop_task(self.task)
