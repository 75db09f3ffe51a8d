"""Find a dataset in the data folder, or download it there.

A download gets its real name only after it has been verified, so whatever a later run finds under
that name was either verified or put there by the user.
"""

import os
import ssl
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import platformdirs
import requests
from requests.adapters import HTTPAdapter
from rich.console import Console
from rich.progress import DownloadColumn, Progress
from urllib3 import Retry
from urllib3.exceptions import ProtocolError, ReadTimeoutError

from coverbench.graphs.catalogue import DATASETS, Dataset
from coverbench.graphs.dataset_files import Match, match_of
from coverbench.scratch import scratch_folder
from pathcover import GraphError
from pathcover.toolkit.graphs import NotInArchiveError
from pathcover.toolkit.text import tell

SNAP_URL = "https://snap.stanford.edu/data/"
PATIENCE = (5, 10)  # seconds to connect, and seconds of silence from the server
TRIES = 3
# urllib3 tries again until an answer begins, and waits as long as `Retry-After` asks. It cannot
# start over once the body is under way, so that is left to us.
RETRY = Retry(
    total=TRIES - 1,
    other=0,
    status_forcelist=(408, 429, 500, 502, 503, 504),
    backoff_factor=1,
    raise_on_status=False,
)


class Copy(NamedTuple):
    path: Path
    match: Match


class UnavailableError(Exception):
    """Why a dataset cannot be had."""


class BrokenOffError(OSError):
    """A download that began and did not end."""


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


UNREACHABLE = "the server cannot be reached"
UNTRUSTED = (
    "the server's certificate is not trusted; behind a proxy, set REQUESTS_CA_BUNDLE to the "
    "proxy's certificate"
)
OF_THE_SERVER = (UNREACHABLE, UNTRUSTED)  # No other archive would fare better.
CAUSES: dict[type[Exception], str] = {
    ssl.SSLCertVerificationError: UNTRUSTED,
    ssl.SSLError: "no secure connection could be made",
    ReadTimeoutError: "it stalled",
    ProtocolError: "the connection was cut",
}


def _cause(error: Exception) -> str:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code}"
    if not isinstance(error, requests.RequestException):
        return getattr(error, "strerror", None) or str(error)
    for kind, cause in CAUSES.items():
        if any(isinstance(each, kind) for each in _chain(error)):
            return cause
    return UNREACHABLE


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _download_patiently(dataset: Dataset, target: Path) -> None:
    for _ in range(TRIES - 1):
        try:
            return _download(dataset, target)
        except BrokenOffError as error:
            tell(f"Trying again, as {error}")
    return _download(dataset, target)


def _download(dataset: Dataset, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    tell(f"Downloading {dataset.archive}")
    url = base_url() + dataset.archive
    with scratch_folder(target.parent) as folder, requests.Session() as session:
        for scheme in ("http://", "https://"):
            session.mount(scheme, HTTPAdapter(max_retries=RETRY))
        received = folder / dataset.archive
        with session.get(url, stream=True, timeout=PATIENCE) as response:
            response.raise_for_status()
            _receive(response, received)
        _verify(dataset, received)
        received.replace(target)


def _receive(response: requests.Response, path: Path) -> None:
    columns, hidden = (*Progress.get_default_columns(), DownloadColumn()), not sys.stderr.isatty()
    bar = Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden)
    task = bar.add_task("", total=int(response.headers.get("Content-Length", 0)) or None)
    with bar, path.open("wb") as file:
        try:
            for chunk in response.iter_content(1 << 16):
                bar.advance(task, file.write(chunk))
        except requests.RequestException as error:
            raise BrokenOffError(_cause(error)) from None


def _verify(wanted: Dataset, path: Path) -> None:
    for dataset in DATASETS.values():
        try:
            if dataset.archive == wanted.archive and match_of(dataset, path) == Match.NONE:
                raise ValueError(f"the checksum of {dataset.name} is wrong")
        except NotInArchiveError:
            if dataset == wanted:
                raise
