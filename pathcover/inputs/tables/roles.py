"""The source, target and weight of a table of edges: the user's choices, and ours for the rest."""

from collections.abc import Sequence
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, chosen, names_of
from pathcover.inputs.tables.ends import find_ends
from pathcover.inputs.tables.weight import find_weight


class Roles(NamedTuple):
    source: Column
    target: Column
    weight: Column | None

    def __str__(self) -> str:
        return ", ".join(f"{role} = {c or '1 for all'}" for role, c in self._asdict().items())


def assign_roles(columns: Sequence[Column], choices: Choices, settle: str) -> Roles:
    """`settle` says how the user can choose the ends."""
    picks = choices.source, choices.target, choices.weight
    source, target, weight = (None if pick is None else chosen(pick, columns) for pick in picks)
    taken = [column for column in (source, target, weight) if column]
    if len(set(taken)) < len(taken):
        raise GraphError("source, target and weight must be three different columns")
    free = [column for column in columns if column not in taken]
    if not (source or target):
        source, target = find_ends(free, settle)
    elif not (source and target):
        other = _other_end(columns, free, 1 if source else 0)
        source, target = source or other, target or other
    assert source and target
    if choices.weighted and not weight:
        # Before the ends of a table without names, running numbers are its index.
        rest = [
            column
            for column in free
            if column not in (source, target)
            and not (
                column.position < source.position and column.is_running and not _is_named(column)
            )
        ]
        weight = find_weight(rest)
    return Roles(source, target, weight if choices.weighted else None)


def _is_named(column: Column) -> bool:
    return bool(names.named_weights([column.name]))


def _other_end(columns: Sequence[Column], free: list[Column], side: int) -> Column:
    named = [columns[pair[side]] for pair in names.named_ends(names_of(columns))]
    plain = [c for c in free if not (c.is_filler or c.name == "" or _is_named(c))]
    if other := next((column for column in (*named, *plain) if column in free), None):
        return other
    raise GraphError(f"cannot tell the two ends of an edge among {', '.join(map(str, columns))}")
