"""One config's saved rows during a run.

The config's CSV holds only rows that answer the config as it stands. The others move to retired/,
and come back if they are asked for again. Files are replaced whole, in an order such that a crash
between two of them can leave a row in both but never in neither.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import itemgetter
from pathlib import Path

from coverbench.names import Status
from coverbench.results.columns import DEGREES, HARMLESS, SAMPLES, Layout, Row
from coverbench.results.csv_file import read_rows, write_rows
from coverbench.results.folder import RunFolder

Key = tuple[str, str, str, int]  # Rows that share these came from one measurement.


class Store:
    def __init__(self, folder: RunFolder, config: str) -> None:
        self._folder, self._config = folder, config
        self._current: dict[str, list[Row]] = {}
        self._retired = _grouped(_read(folder.retired(config), SAMPLES))
        self._found = _grouped(_read(folder.samples(config), SAMPLES))
        for key, rows in self._found.items():
            self._retired[key] = rows + _others(self._retired.pop(key, []), rows)
        self._degrees = _read(folder.degrees(config), DEGREES)

    def select(
        self, graph: str, answers: Callable[[Row], bool], is_true: Callable[[Row], bool]
    ) -> None:
        """Keep the graph's newest measurement that `answers` the config.

        If there is none, those of its rows in the config's CSV stay for which `is_true` holds.
        """
        choices = [(key, is_true) for key in self._found if key[0] == graph]
        choices += [(key, answers) for key in self._retired if key[0] == graph]
        self._current[graph] = []
        for key, wanted in reversed(choices):
            if kept := list(filter(wanted, self._retired[key])):
                self._current[graph] = kept
                self._retired[key] = _others(self._retired[key], kept)
                return

    def leaving(self) -> list[Row]:
        """The samples that were in the config's CSV, and were not selected."""
        kept = set(map(id, self._current_rows()))
        found = (row for rows in self._found.values() for row in rows)
        return [row for row in found if id(row) not in kept and row["status"] == Status.OK]

    def rows(self, graph: str) -> list[Row]:
        return self._current[graph]

    def has_degrees(self, graph: str, fingerprint: str) -> bool:
        return any(_source(row) == (graph, fingerprint) for row in self._degrees)

    def save_selection(self) -> None:
        retired = [row for rows in self._retired.values() for row in rows if _has_sample(rows)]
        path = self._folder.retired(self._config)
        # Revived rows leave retired/ only after the config's CSV has them.
        if retired or path.exists():
            write_rows(path, SAMPLES.types, retired + self._current_rows())
        self._save_samples()
        if retired:
            write_rows(path, SAMPLES.types, retired)
        else:
            path.unlink(missing_ok=True)

    def record(self, graph: str, rows: list[Row], degrees: list[Row], first_repeat: int) -> None:
        """Replace a graph's rows from that repeat on. A failure never costs a good measurement."""
        good = [row for row in self._current[graph] if row["status"] == Status.OK]
        rows = [row for row in good if row["repeat"] < first_repeat] + rows
        failures = [row for row in rows if row["status"] not in HARMLESS]
        if good and any(row["status"] != Status.OK for row in rows):
            series = itemgetter("algorithm", "timer")
            had = set(map(series, good))
            fresh = {series(row) for row in rows if row["status"] == Status.OK}
            rows = rows if had <= fresh else good + failures
        if degrees:
            others = [row for row in self._degrees if _source(row) != _source(degrees[0])]
            self._degrees = others + degrees
            write_rows(self._folder.degrees(self._config), DEGREES.types, self._degrees)
        self._current[graph] = rows
        self._save_samples()

    def _current_rows(self) -> list[Row]:
        return [row for rows in self._current.values() for row in rows]

    def _save_samples(self) -> None:
        write_rows(self._folder.samples(self._config), SAMPLES.types, self._current_rows())


def _read(path: Path, layout: Layout) -> list[Row]:
    return read_rows(path, layout) if path.exists() else []


def _grouped(rows: Iterable[Row]) -> dict[Key, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row["graph"], row["fingerprint"], row["machine"], row["jobs"]].append(row)
    return dict(groups)


def _others(rows: list[Row], present: list[Row]) -> list[Row]:
    """Those good samples among `rows` whose place is not taken by one of `present`."""
    place = itemgetter("algorithm", "timer", "repeat")
    taken = set(map(place, present))
    return [row for row in rows if row["status"] == Status.OK and place(row) not in taken]


def _has_sample(rows: list[Row]) -> bool:
    return any(row["status"] == Status.OK for row in rows)


def _source(row: Row) -> tuple[str, str]:
    return row["graph"], row["fingerprint"]
