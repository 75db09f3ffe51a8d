"""Imported once by the fork server, so that each graph's fresh process starts in milliseconds."""

import signal

import coverbench.cli
import coverbench.running.worker  # noqa: F401
from coverbench.timing.warm_up import warm_up

signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C while compiling needs no traceback.
warm_up(["greedy", "algorithm1"])
