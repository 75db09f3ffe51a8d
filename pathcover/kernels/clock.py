"""The clock for time limits. It stands still while code is being loaded or compiled."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Clock:
    """There is one for the process, because a caller also waits while its helpers compile."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._stops = 0  # that are in force; compiling one kernel compiles those that it calls
        self._reading = 0.0  # when it was stopped
        self._behind = 0.0  # seconds, in all

    def now(self) -> float:
        return self._reading if self._stops else time.monotonic() - self._behind

    @contextmanager
    def stopped(self) -> Iterator[None]:
        with self._lock:
            self._reading = self.now()
            self._stops += 1
        try:
            yield
        finally:
            with self._lock:
                self._behind = time.monotonic() - self._reading
                self._stops -= 1


CLOCK = Clock()
