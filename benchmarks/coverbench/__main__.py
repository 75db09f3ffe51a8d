"""The entry point of the `coverbench` command."""

import signal
import sys

INTERRUPTED, TERMINATED = 128 + signal.SIGINT, 128 + signal.SIGTERM  # as a shell reports them


def main() -> None:
    signal.signal(signal.SIGTERM, _as_an_interrupt)
    try:
        from coverbench.cli import app  # Ctrl-C may come before the command can handle it.

        app()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        if signal.getsignal(signal.SIGTERM) == signal.SIG_IGN:
            sys.exit(TERMINATED)


def _as_an_interrupt(*_: object) -> None:
    """A scheduler ends a job with SIGTERM. The run then saves and cleans up, as after Ctrl-C."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # A second one must not cut the clean-up short.
    raise KeyboardInterrupt


if __name__ == "__main__":
    main()
