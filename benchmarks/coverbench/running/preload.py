"""Imported once by the fork server, so that each worker starts in milliseconds."""

from coverbench.timing.processes import die_quietly_on_interrupt


def load() -> None:
    import coverbench.running.worker  # noqa: F401
    from coverbench.built_ins import METHODS
    from coverbench.timing.warm_up import seed_generators, warm_up

    warm_up(METHODS["greedy"])
    warm_up(METHODS["algorithm1"])
    seed_generators(0)


die_quietly_on_interrupt()
load()
