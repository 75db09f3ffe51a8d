"""Fetch one file over HTTP, try again where that may help, and say why it failed.

A cause is saved with the results, so it names no address, which may hold a password.
"""

import socket
import ssl
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import requests
from requests import exceptions
from rich.console import Console
from rich.progress import DownloadColumn, Progress
from urllib3 import Retry
from urllib3.exceptions import InvalidHeader, ProtocolError, ReadTimeoutError

from pathcover.toolkit.text import tell

PATIENCE = (5, 10)  # seconds to connect, and seconds of silence from the server
TRIES, PAUSE = 3, 1  # seconds between two tries, unless the server asks for more
MOST_WAITING = 60  # seconds that a run waits at a server's request, in all
BUSY = (408, 429, 500, 502, 503, 504)


class Cause(NamedTuple):
    text: str
    may_pass: bool = False  # whether another try may succeed
    affects_every_file: bool = False


NO_ADDRESS = Cause("COVERBENCH_MIRROR is no http:// or https:// address", False, True)
# The first that is among an error's causes names it.
CAUSES: dict[type[BaseException], Cause] = {
    exceptions.ProxyError: Cause("the proxy cannot be reached, or refuses the request", True, True),
    exceptions.InvalidProxyURL: Cause("the proxy's address is not valid", False, True),
    exceptions.MissingSchema: NO_ADDRESS,
    exceptions.InvalidSchema: NO_ADDRESS,
    exceptions.InvalidURL: NO_ADDRESS,
    exceptions.TooManyRedirects: Cause("the server redirects in a loop"),
    exceptions.ContentDecodingError: Cause("the server's answer is not packed as it says"),
    ssl.SSLCertVerificationError: Cause(
        "the server's certificate is not trusted; behind a proxy, set REQUESTS_CA_BUNDLE to the "
        "proxy's certificate",
        affects_every_file=True,
    ),
    ssl.SSLError: Cause("no secure connection could be made"),
    ReadTimeoutError: Cause("it stalled", True),
    ProtocolError: Cause("the connection was cut", True),
    socket.gaierror: Cause("the server's name is unknown; is the network down?", True, True),
    ConnectionRefusedError: Cause("the server refuses the connection", True, True),
    exceptions.ConnectionError: Cause("the server cannot be reached", True, True),
}


class TransferError(OSError):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.text)
        self.affects_every_file = cause.affects_every_file


class Client:
    """Remembers how long it has waited, so that a busy server holds a run up only once."""

    def __init__(self) -> None:
        self._waited = 0.0

    def save(self, url: str, path: Path) -> None:
        for tries_left in reversed(range(TRIES)):
            try:
                return _receive(url, path)
            except requests.RequestException as error:
                cause, asked = _cause(error), _pause_asked(error.response)
            if asked:
                cause = cause._replace(text=f"{cause.text}, and asks to wait {asked:,.0f} s")
            pause = min(asked, MOST_WAITING - self._waited) if asked else PAUSE
            if not (cause.may_pass and tries_left and pause > 0):
                raise TransferError(cause)
            tell(f"Trying again in {pause:.0f} s, as {cause.text}")
            self._waited += pause if asked else 0
            time.sleep(pause)


def _cause(error: requests.RequestException) -> Cause:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        status = error.response.status_code
        return Cause(f"the server answered {status}", may_pass=status in BUSY)
    for kind, cause in CAUSES.items():
        if any(isinstance(each, kind) for each in _chain(error)):
            return cause
    return Cause(f"the request ended in {type(error).__name__}")


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _pause_asked(response: requests.Response | None) -> float:
    if response is not None and "Retry-After" in response.headers:
        with suppress(InvalidHeader):
            return Retry().parse_retry_after(response.headers["Retry-After"])
    return 0


def _receive(url: str, path: Path) -> None:
    columns, hidden = (*Progress.get_default_columns(), DownloadColumn()), not sys.stderr.isatty()
    bar = Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden)
    with requests.get(url, stream=True, timeout=PATIENCE) as response:
        response.raise_for_status()
        task = bar.add_task("", total=int(response.headers.get("Content-Length", 0)) or None)
        with bar, path.open("wb") as file:
            for chunk in response.iter_content(1 << 16):
                bar.advance(task, file.write(chunk))
