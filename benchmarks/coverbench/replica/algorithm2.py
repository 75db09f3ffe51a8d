"""Algorithm 2 as its authors wrote it: Algorithm 1, with two tests in front.

Every line that mentions `interior`, and each `continue`, is an addition.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:  # Python 3.8 runs this file too, without the rest of the harness.
    from coverbench.replica.pairs import Weights


def algorithm2(weights: Weights) -> Weights:
    ordered = dict(sorted(weights.items(), key=lambda item: item[1], reverse=True))
    chosen = {}
    on_path: dict[int, bool] = {}
    last_of: dict[int, int] = {}  # from a path's first vertex to its last
    first_of: dict[int, int] = {}  # and back
    interior: dict[int, bool] = {}
    for pair, weight in ordered.items():
        if interior.get(pair[0]):
            continue
        if interior.get(pair[1]):
            continue
        if not on_path.get(pair[0]) and not on_path.get(pair[1]):
            chosen[pair] = weight
            on_path[pair[0]] = True
            on_path[pair[1]] = True
            last_of[pair[0]] = pair[1]
            first_of[pair[1]] = pair[0]
        elif not on_path.get(pair[0]):
            if last_of.get(pair[1]) is not None:
                chosen[pair] = weight
                on_path[pair[0]] = True
                far = last_of[pair[1]]
                del last_of[pair[1]]
                last_of[pair[0]] = far
                first_of[far] = pair[0]
                interior[pair[1]] = True
            elif first_of.get(pair[1]) is not None:
                chosen[pair] = weight
                on_path[pair[0]] = True
                far = first_of[pair[1]]
                del first_of[pair[1]]
                first_of[pair[0]] = far
                last_of[far] = pair[0]
                interior[pair[1]] = True
        elif not on_path.get(pair[1]):
            if last_of.get(pair[0]) is not None:
                chosen[pair] = weight
                on_path[pair[1]] = True
                far = last_of[pair[0]]
                del last_of[pair[0]]
                last_of[pair[1]] = far
                first_of[far] = pair[1]
                interior[pair[0]] = True
            elif first_of.get(pair[0]) is not None:
                chosen[pair] = weight
                on_path[pair[1]] = True
                far = first_of[pair[0]]
                del first_of[pair[0]]
                first_of[pair[1]] = far
                last_of[far] = pair[1]
                interior[pair[0]] = True
        elif last_of.get(pair[1]) is not None:
            if last_of.get(pair[0]) is not None:
                chosen[pair] = weight
                near = last_of[pair[0]]
                far = last_of[pair[1]]
                del last_of[pair[0]]
                del last_of[pair[1]]
                del first_of[near]
                last_of[near] = far
                first_of[far] = near
                interior[pair[0]] = True
                interior[pair[1]] = True
            elif first_of.get(pair[0]) is not None:
                if first_of[pair[0]] != pair[1]:  # or it would close a cycle
                    chosen[pair] = weight
                    near = first_of[pair[0]]
                    far = last_of[pair[1]]
                    del first_of[pair[0]]
                    del last_of[pair[1]]
                    last_of[near] = far
                    first_of[far] = near
                    interior[pair[0]] = True
                    interior[pair[1]] = True
        elif first_of.get(pair[1]) is not None:
            if last_of.get(pair[0]) is not None:
                if last_of[pair[0]] != pair[1]:  # or it would close a cycle
                    chosen[pair] = weight
                    near = last_of[pair[0]]
                    far = first_of[pair[1]]
                    del last_of[pair[0]]
                    del first_of[pair[1]]
                    first_of[near] = far
                    last_of[far] = near
                    interior[pair[0]] = True
                    interior[pair[1]] = True
            elif first_of.get(pair[0]) is not None:
                chosen[pair] = weight
                near = first_of[pair[0]]
                far = first_of[pair[1]]
                del first_of[pair[0]]
                del first_of[pair[1]]
                del last_of[near]
                first_of[near] = far
                last_of[far] = near
                interior[pair[0]] = True
                interior[pair[1]] = True
    return chosen
