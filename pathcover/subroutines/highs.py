"""Call SciPy's HiGHS without its pool of threads, for which a forked process would wait for ever.

HiGHS makes a pool for each thread that calls it, and keeps that pool's size. The caller may have
used it before, so each call is made from a new thread.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any


def on_one_thread(solver: Callable[..., Any], *problem: Any, **more: Any) -> Any:
    result: Future[Any] = Future()

    def call() -> None:
        try:
            _start_pool_of_one()
            result.set_result(solver(*problem, **more))
        except BaseException as error:
            result.set_exception(error)

    # An executor would refuse the work once the main thread has ended.
    thread = threading.Thread(target=call)
    thread.start()
    thread.join()
    return result.result()


def _start_pool_of_one() -> None:
    """SciPy passes the option on too, but with a warning that no thread can safely silence."""
    with suppress(ImportError):  # If SciPy moves this, the pool merely has its usual size.
        from scipy.optimize._highspy._core import _Highs

        highs = _Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.run()
