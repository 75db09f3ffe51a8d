"""Two columns, and how much they look like the ends of edges."""

from typing import NamedTuple

from pathcover.inputs.tables.column import Column

FEW_ROWS = 5  # Among fewer, small numbers coincide by chance.
WELL_SHARED = 0.4
LONG_ID = 1e8


class Pair(NamedTuple):
    source: Column
    target: Column

    def __str__(self) -> str:
        return f"{self.source} and {self.target}"

    @property
    def shared(self) -> float:
        """How far the two draw on the same values, from 0 to 1. A copy of a column does not."""
        first, second = (set(column.values) - {""} for column in self)
        loops = sum(a == b for a, b in zip(self.source.values, self.target.values, strict=True))
        if not first or 2 * loops > len(self.source.cells):
            return 0
        return len(first & second) / len(first | second)

    @property
    def is_simple(self) -> bool:
        """Whether it has no self-loop and no repeated row, as chance pairs of columns have."""
        rows = list(zip(self.source.values, self.target.values, strict=True))
        return len({row for row in rows if row[0] != row[1]}) == len(rows)

    @property
    def is_graph(self) -> bool:
        return self.shared > 0 and self.is_simple

    @property
    def is_text(self) -> bool:
        return not any(column.is_numeric or column.holds_times for column in self)

    @property
    def is_of_one_size(self) -> bool:
        """Whether both hold years, or both long numbers. Then they are ids rather than times."""
        is_long = all(max(column.numbers, default=0) > LONG_ID for column in self)
        return is_long or all(column.is_numeric and column.holds_times for column in self)

    @property
    def is_credible(self) -> bool:
        if self.is_text:  # Categories are shared too, but their pairs repeat.
            distinct = len({*self.source.cells, *self.target.cells})
            fewest = min(3, len(self.source.cells)) if self.is_simple else FEW_ROWS + 1
            return self.shared > 0 and distinct > fewest
        return self.shared >= WELL_SHARED and self.is_simple and len(self.source.cells) >= FEW_ROWS
