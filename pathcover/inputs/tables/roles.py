"""The source, target and weight of a table of edges: the user's choices, and ours for the rest."""

from collections.abc import Sequence
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, chosen, names_of
from pathcover.inputs.tables.ends import INTERACTIONS, Pair, find_ends, starts_with_a_label
from pathcover.inputs.tables.weight import UNWEIGHTED, find_weight

MANY_ROWS = 20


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
        if usual := _by_convention(free, weight is None and choices.weighted, settle):
            return usual._replace(weight=weight or usual.weight)
        source, target = find_ends(free, settle, choices.bipartite)
    elif not (source and target):
        other = _other_end(columns, free, 1 if source else 0)
        source, target = source or other, target or other
    assert source and target
    if choices.weighted and not weight:
        # Before the ends of a table without names, running numbers are its index.
        index = [c for c in columns[: source.position] if c.is_running and not _is_named(c)]
        weight = find_weight([c for c in free if c not in (source, target, *index)])
    return Roles(source, target, weight if choices.weighted else None)


def _by_convention(columns: list[Column], weighted: bool, settle: str) -> Roles | None:
    """Without a header, two columns are the ends and a third of numbers is the weight."""
    filled = [column for column in columns if not column.is_filler]
    if len(filled) < 2 or filled[0].name is not None:
        return None
    source, target, *rest = filled
    if not rest:
        return Roles(source, target, None)
    first, later = Pair(source, target), Pair(target, rest[0])
    if first.shared and not rest[0].is_numeric and not later.shared:
        return Roles(source, target, find_weight(rest) if weighted else None)
    if not rest[0].is_numeric or _cannot_be_ends(filled):
        return None
    others = [column for column in rest[1:] if column.is_numeric and not column.holds_times]
    may_label_rows = source.is_distinct and not source.is_numeric and not first.shared
    may_label_rows |= source.is_running and len(source.cells) >= MANY_ROWS
    if (source.is_running and others) or (may_label_rows and later.is_credible):
        guess(f"the ends of the edges were taken from {first}, but may be {later}; {settle}")
    amounts = [column for column in others if not _numbers_the_rows(column)]
    third, when = rest[0], _says_when(rest[0], among_others=bool(amounts))
    taken, other = (amounts[0], third) if when and amounts else (third, next(iter(others), "times"))
    if weighted and (others or when):
        guess(
            f"the weights were taken from {taken}, but may be {other}; choose with "
            f"weight={taken.choice} (--weight) or {UNWEIGHTED}"
        )
    return Roles(source, target, taken if weighted else None)


def _numbers_the_rows(column: Column) -> bool:
    is_long = not column.is_fractional and min(column.numbers, default=0) > 1e6
    return column.is_running or (is_long and column.is_distinct)


def _says_when(column: Column, among_others: bool) -> bool:
    """Timestamps are large, close together and not round. Years are weaker evidence."""
    if not (column.holds_times and any(number % 100 for number in column.numbers)):
        return False
    low, high = min(column.numbers), max(column.numbers)
    timestamps = 1e8 < high < 1.05 * low and (among_others or len(set(column.numbers)) > 2)
    return timestamps or (among_others and low > 1950 and high < 2030)


def _cannot_be_ends(columns: list[Column]) -> bool:
    """Whether the first two of three or more are plainly something else."""
    first = source, target = Pair(*columns[:2])
    if source.is_fractional != target.is_fractional and not first.shared:
        return True
    if columns[4:] and source.is_numeric != target.is_numeric:
        return any(Pair(*columns[n : n + 2]).shared for n in (2, 3)) or starts_with_a_label(columns)
    return set(target.cells) <= INTERACTIONS or starts_with_a_label(columns)


def _is_named(column: Column) -> bool:
    return bool(names.named_weights([column.name]))


def _other_end(columns: Sequence[Column], free: list[Column], side: int) -> Column:
    named = [columns[pair[side]] for pair in names.named_ends(names_of(columns))]
    plain = [c for c in free if not (c.is_filler or c.name == "" or _is_named(c))]
    if other := next((column for column in (*named, *plain) if column in free), None):
        return other
    raise GraphError(f"cannot tell the two ends of an edge among {', '.join(map(str, columns))}")
