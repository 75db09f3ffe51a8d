"""Every value by which the search for a route is tuned. None of them can make a route invalid.

Work is counted in *steps*, never in seconds, so that every machine finds the same route. A step is
about one look at a candidate.
"""

from typing import NamedTuple


class Tuning(NamedTuple):
    # Up to this many places that are no fixed end, every order is tried.
    most_enumerated: int = 7

    # The candidates: the cheapest at the prices, among a wider pool, and some in other directions.
    pool: int = 14
    near_candidates: int = 8
    far_candidates: int = 4

    # The prices. Fifty steps of the ascent halved the excess on boards, and more gained nothing.
    ascent_steps: int = 50
    # On fewer places the search finds the best route without them, and sooner.
    fewest_priced: int = 150
    # The first step, as a share of the cost of a place's second cheapest edge.
    first_step: float = 0.1
    momentum: float = 0.3

    # In usual edges. Nearer, no chain can move an end far; further, no other place can become one.
    depot_distance: float = 3

    # The most 3-opt moves in a chain.
    depth: int = 20
    # The cuts of a kick are this many hops apart. Of each so many kicks, one takes long hops, and
    # one cuts at bridges: at so many vertices, which end the longest edges.
    hops: int = 50
    kinds_of_kick: int = 16
    long_hops: int = 250
    bridge_ends: int = 24
    # A kick may stay although it loses up to this many usual edges. Merging keeps what is gained.
    slack: float = 3

    # Searches that go their own ways. Their number is fixed, so that threads change no route.
    searches: int = 4
    # Each takes at most this many steps before its tour is merged with the best one.
    steps_between_merges: int = 250_000
    # The steps of a round, for all searches together. They follow N squared on few places, so that
    # a loop over short routes is quick; then stay the same; and at last follow N.
    steps_per_pair: int = 150
    usual_steps: int = 32_000_000
    steps_per_place: int = 10_000


TUNING = Tuning()
