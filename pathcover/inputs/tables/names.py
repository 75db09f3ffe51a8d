"""The names that say what a column is."""

import re
from collections.abc import Sequence

# In order of preference, and as `key_of` spells them.
END_NAMES = (
    ("source", "target"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
    ("from", "to"), ("source", "destination"), ("source", "dest"), ("origin", "destination"),
    ("origin", "dest"), ("sourceid", "targetid"), ("sourcenode", "targetnode"), ("fromid", "toid"),
    ("fromnode", "tonode"), ("fromnodeid", "tonodeid"), ("startnode", "endnode"),
    ("node1", "node2"), ("nodea", "nodeb"), ("vertex1", "vertex2"), ("id1", "id2"),
    ("user1", "user2"), ("sender", "receiver"), ("tail", "head"), ("start", "end"), ("row", "col"),
    ("row", "column"), ("u", "v"), ("i", "j"), ("parent", "child"), ("exporter", "importer"),
    ("a", "b"),
)  # fmt: skip
# Words that tell the two ends apart in such names as gene_a and gene_b.
SIDES = (
    ("1", "2"), ("a", "b"), ("from", "to"), ("source", "target"), ("src", "dst"), ("src", "dest"),
    ("origin", "dest"), ("origin", "destination"), ("orig", "dest"), ("start", "end"),
)  # fmt: skip
WEIGHT_NAMES = ("weight", "weights", "edgeweight", "wt", "w", "combinedscore")
COORDINATES = (
    ("x", "y"), ("lat", "lon"), ("lat", "long"), ("lat", "lng"), ("latitude", "longitude"),
)  # fmt: skip
ID_WORDS = {"idx", "index", "key", "type", "label", "unnamed"}  # and any that ends in id
DATE_WORDS = {"ts", "unixts", "date", "datetime", "year", "created", "updated", "at"}
QUANTITY_WORDS = {
    *WEIGHT_NAMES, "value", "val", "score", "strength", "rating", "similarity", "count", "capacity",
    "cost", "distance", "dist", "length", "time", "duration", "hours", "minutes", "seconds", "km",
    "miles", "amount", "price", "freq", "frequency", "flow", "correlation", "total", "quantity",
    "paid", "bid",
}  # fmt: skip


def key_of(name: object) -> str:
    """A name without case, punctuation or a unit in brackets."""
    return re.sub(r"[(\[].*|[\W_]", "", str(name)).casefold()


def words(name: object) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"[(\[].*", "", str(name)))
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def named_ends(names: Sequence[object]) -> list[tuple[int, int]]:
    plain = [key_of(name) for name in names]
    return [(plain.index(a), plain.index(b)) for a, b in END_NAMES if a in plain and b in plain]


def twin_names(names: Sequence[object]) -> list[tuple[int, int]]:
    """Pairs of names that differ only in the side."""
    split = [words(name) for name in names]
    return [
        (position, split.index(other))
        for position, own in enumerate(split)
        for first, second in SIDES
        if len(own) > 1 and first in own
        if (other := [second if word == first else word for word in own]) in split
    ]


def named_weights(names: Sequence[object]) -> list[int]:
    plain = [key_of(name) for name in names]
    return [plain.index(name) for name in WEIGHT_NAMES if name in plain]


def is_an_id(name: object) -> bool:
    word = _last_word(name)
    return word in ID_WORDS or (word.endswith("id") and not word.endswith(("paid", "bid")))


def is_a_date(name: object) -> bool:
    word = _last_word(name)
    return word in DATE_WORDS or word.endswith("stamp")


def is_a_quantity(name: object) -> bool:
    has_the_word = key_of(name) in QUANTITY_WORDS or not QUANTITY_WORDS.isdisjoint(words(name))
    return has_the_word and not (is_an_id(name) or is_a_date(name))


def _last_word(name: object) -> str:
    return next((word for word in reversed(words(name)) if not word.isdigit()), "")
