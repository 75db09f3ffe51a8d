"""The ends and the weight of a table of edges: declared, fixed by convention, or else guessed."""

from collections.abc import Sequence
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.guesses import Choice, guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import ends, names
from pathcover.inputs.tables.column import Column, chosen, is_number, names_of
from pathcover.inputs.tables.pair import Pair
from pathcover.inputs.tables.weight import find_weight

TWO_KINDS = ". If they number two kinds of thing, read the file with bipartite=True (--bipartite)"


class Roles(NamedTuple):
    source: Column
    target: Column
    weight: Column | None

    def __str__(self) -> str:
        return ", ".join(f"{role} = {c or '1 for all'}" for role, c in self._asdict().items())


def assign_roles(columns: Sequence[Column], choices: Choices, settle: str) -> Roles:
    """Find the three columns. `settle` says how the user can choose the ends."""
    picks = choices.source, choices.target, choices.weight
    source, target, weight = (None if pick is None else chosen(pick, columns) for pick in picks)
    taken = [column for column in (source, target, weight) if column]
    if len(set(taken)) < len(taken):
        raise GraphError("source, target and weight must be three different columns")
    free, usual = [column for column in columns if column not in taken], None
    if source or target:
        pair = Pair(source or _other_end(columns, free, 0), target or _other_end(columns, free, 1))
    else:
        usable = _usable(free)
        declared = _declared(usable, settle)
        if not declared:
            usual = _by_convention(usable, settle)
        found = declared or usual or _guessed(usable, settle, choices.bipartite)
        pair = found.announce("the ends of the edges were taken from")
        _mention_points(columns)
    if choices.weighted and not weight:
        # Before the ends of a table without names, running numbers are its index.
        index = [c for c in columns[: pair.source.position] if c.is_running and not _is_weight(c)]
        weight = find_weight([c for c in free if c not in (*pair, *index)], usual is not None)
    return Roles(*pair, weight if choices.weighted else None)


def _mention_points(columns: Sequence[Column]) -> None:
    """Say so if the table is one column of names, and then coordinates."""
    keys = [column.key for column in columns]
    for first, second in names.COORDINATES:
        if first not in keys or second not in keys or names.named_ends(keys):
            continue
        x, y = columns[keys.index(first)], columns[keys.index(second)]
        before = columns[: min(x.position, y.position)]
        named_by = [column for column in before if not column.is_numeric]
        is_named = len(named_by) == 1 or (not named_by and x.is_fractional)
        if is_named and x.is_numeric and y.is_numeric:
            guess(
                f"the table was read as edges, but {x} and {y} look like the coordinates of "
                "points; for a route through points, see examples/route.py"
            )
            return


def _usable(columns: list[Column]) -> list[Column]:
    declared = [columns[n] for pair in names.named_ends(names_of(columns))[:1] for n in pair]
    # An end that is declared but empty is an error to report, and no reason to take another.
    usable = [column for column in columns if not column.is_filler or column in declared]
    if len(usable) < 2:
        raise GraphError(f"an edge needs two columns, but {len(usable)} can hold its ends")
    return usable


def _declared(columns: list[Column], settle: str) -> Choice[Pair] | None:
    """The ends by their names. A name may mean something else, and then there is a doubt."""
    if not (named := names.named_ends(names_of(columns))):
        twins = _twins(columns)
        leading = twins and set(twins[0]) == set(ends.without_index(columns)[:2])
        return Choice(twins[0]) if leading else None
    pair = Pair(*(columns[n] for n in named[0]))
    others = [column for column in ends.likely_ends(columns) if column not in pair]
    # After the target, "source" may instead say where the data came from.
    if pair.source.key in ("source", "src"):
        earlier = [column for column in others if column.position < pair.target.position]
        if earlier and pair.source.position > pair.target.position and not pair.shared:
            return Choice(pair, Pair(earlier[0], pair.target), settle)
    elif pair.source.key != "start" and _is_described(pair, others):
        return Choice(pair)
    elif not pair.is_text and (rival := ends.best_shared(others)):  # `start` may be a year.
        if all(column.holds_times or column.is_fractional for column in pair):
            return Choice(rival, pair, settle)
        if rival.is_text and not pair.shared:
            return Choice(pair, rival, settle)
    return Choice(pair)


def _is_described(pair: Pair, others: list[Column]) -> bool:
    """Whether whole numbers come with such columns as from_city, and so are ids."""
    are_whole = all(column.is_numeric and not column.is_fractional for column in pair)
    return are_whole and all(any(end.key in names.words(c.name) for c in others) for end in pair)


def _by_convention(columns: list[Column], settle: str) -> Choice[Pair] | None:
    """The first two columns of a table without a header, if they can be the ends."""
    first = Pair(*columns[:2])
    if first.source.name is not None or len(columns) == 2:
        return Choice(first) if first.source.name is None else None
    source, later = first.source, Pair(*columns[1:3])
    if not columns[2].is_numeric:
        return Choice(first) if first.shared and not later.shared else None
    if _cannot_be_ends(columns):
        return None
    may_label_rows = source.is_distinct and not source.is_numeric and not first.shared
    may_label_rows |= source.is_running and len(source.cells) >= ends.MANY_ROWS
    may_label_rows |= ends.is_roster(first) and later.shared > 0.6 and not first.shared
    doubtful = (source.is_running and ends.has_fourth_number(columns)) or (
        may_label_rows and later.is_credible
    )
    return Choice(first, later, settle) if doubtful else Choice(first)


def _cannot_be_ends(columns: list[Column]) -> bool:
    """Whether the first two of three or more are plainly something else."""
    first = source, target = Pair(*columns[:2])
    if source.is_fractional != target.is_fractional and not first.shared:
        return True
    mixed = columns[4:] and source.is_numeric != target.is_numeric
    if mixed and any(Pair(*columns[n : n + 2]).shared for n in (2, 3)):
        return True
    tests = ends.is_relation, ends.is_row_number, ends.starts_with_a_label
    return any(test(columns) for test in tests)


def _guessed(columns: list[Column], settle: str, bipartite: bool) -> Choice[Pair]:
    likely, twins = ends.likely_ends(columns), _twins(columns)
    if len(likely) == 2 and (bipartite or all(is_number(c.name or "") for c in columns)):
        # Either the caller has said that there are two kinds, or the header is only numbers, which
        # rule nothing out.
        return Choice(Pair(*likely))
    taken, other = ends.best_guess(likely, twins)
    if likely[0] is not columns[0] and ends.is_row_number(columns):
        other = Pair(*columns[:2])
    numbered = taken.source.name and taken.shared and not taken.is_text and taken not in twins
    return Choice(taken, other, settle + TWO_KINDS if numbered else settle)


def _twins(columns: list[Column]) -> list[Pair]:
    twins = [Pair(columns[a], columns[b]) for a, b in names.twin_names(names_of(columns))]
    return [pair for pair in twins if not set(pair).isdisjoint(ends.likely_ends(columns))]


def _is_weight(column: Column) -> bool:
    return column.key in names.WEIGHT_NAMES


def _other_end(columns: Sequence[Column], free: list[Column], side: int) -> Column:
    named = [columns[pair[side]] for pair in names.named_ends(names_of(columns))]
    plain = [c for c in free if not (c.is_filler or c.name == "" or _is_weight(c))]
    if other := next((column for column in (*named, *plain) if column in free), None):
        return other
    raise GraphError(f"cannot tell the two ends of an edge among {', '.join(map(str, columns))}")
