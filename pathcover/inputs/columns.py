"""Which columns of a table, or which attributes of an edge, are its source, target and weight."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from pathcover.errors import GraphError, unknown

# In order of preference, and as `simplified` spells them.
END_NAMES = (
    ("source", "target"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
    ("from", "to"), ("source", "destination"), ("source", "dest"), ("origin", "destination"),
    ("origin", "dest"), ("sourceid", "targetid"), ("sourcenode", "targetnode"), ("fromid", "toid"),
    ("fromnode", "tonode"), ("fromnodeid", "tonodeid"), ("startnode", "endnode"),
    ("node1", "node2"), ("nodea", "nodeb"), ("vertex1", "vertex2"), ("id1", "id2"),
    ("user1", "user2"), ("sender", "receiver"), ("tail", "head"), ("start", "end"), ("row", "col"),
    ("row", "column"), ("u", "v"), ("i", "j"),
)  # fmt: skip
WEIGHT_NAMES = (
    "weight", "weights", "edgeweight", "wt", "w", "value", "val", "score", "strength", "rating",
    "similarity", "count", "capacity", "cost", "distance", "dist", "length",
)  # fmt: skip
NOT_A_WEIGHT = re.compile(r"^$|^unnamed|id$|stamp$|^(time|ts|date|year|index|key|type|label)$")

Choice = Hashable  # a column's name or its number from 1; None leaves the choice to us


class Columns(NamedTuple):
    """Positions, from 0."""

    source: int
    target: int
    weight: int | None


def simplified(name: object) -> str:
    """A name without case, punctuation or a unit in brackets."""
    return re.sub(r"[(\[].*|[\W_]", "", str(name)).casefold()


def find_ends(names: Sequence[object]) -> tuple[int, int] | None:
    plain = [simplified(name) for name in names]
    for source, target in END_NAMES:
        if source in plain and target in plain:
            return plain.index(source), plain.index(target)
    return None


def find_weight(names: Sequence[object]) -> int | None:
    plain = [simplified(name) for name in names]
    return next((plain.index(name) for name in WEIGHT_NAMES if name in plain), None)


def position_of(choice: Choice, names: Sequence[object]) -> int:
    """The column that the user chose by name or by number."""
    for spell in (str, lambda name: str(name).strip().casefold()):
        spelled = [spell(name) for name in names]
        if spell(choice) in spelled:
            return spelled.index(spell(choice))
    if not str(choice).isdecimal():
        raise GraphError(unknown("column", choice, map(str, names)))
    if not 1 <= int(str(choice)) <= len(names):
        raise GraphError(f"there is no column {choice}: they are numbered 1 to {len(names)}")
    return int(str(choice)) - 1


def choose_columns(
    names: Sequence[object], numeric: Sequence[bool], source: Choice, target: Choice, weight: Choice
) -> Columns:
    """The user's choices first, then the usual names, then the first columns left."""
    if len(names) < 2:
        raise GraphError(f"an edge needs two columns, but there is only {list(names)}")
    chosen = [
        None if pick is None else position_of(pick, names) for pick in (source, target, weight)
    ]
    named_ends = find_ends(names)
    for role, guess in enumerate((*(named_ends or (None, None)), find_weight(names))):
        if chosen[role] is None and guess not in chosen:
            chosen[role] = guess
    spare = [position for position in range(len(names)) if position not in chosen]
    if chosen[:2].count(None) > len(spare):
        raise GraphError(f"cannot tell the two ends of an edge among the columns {list(names)}")
    first, second = (spare.pop(0) if end is None else end for end in chosen[:2])
    if len({first, second, chosen[2]}) < 3:
        raise GraphError("source, target and weight must be three different columns")
    # The one column left over is the weight whatever its name, unless that name says otherwise.
    candidate = len(spare) == 1 or (spare and not named_ends)
    if chosen[2] is None and candidate and numeric[spare[0]]:
        chosen[2] = None if NOT_A_WEIGHT.search(simplified(names[spare[0]])) else spare[0]
    return Columns(first, second, chosen[2])
