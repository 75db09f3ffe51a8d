"""Imported once by the fork server, so that each worker starts in milliseconds."""

import signal

import coverbench.running.worker  # noqa: F401
from coverbench.methods import METHODS
from coverbench.timing.warm_up import seed_generators, warm_up

signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C while compiling needs no traceback.
warm_up(METHODS["greedy"])
warm_up(METHODS["algorithm1"])
seed_generators(0)
