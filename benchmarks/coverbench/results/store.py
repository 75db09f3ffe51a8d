"""One config's saved rows during a run.

The config's CSV holds only rows that answer the config as it stands. The others move to retired/,
and come back if they are asked for again. Files are replaced whole, in an order such that a crash
between two of them can leave a row in both but never in neither.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from coverbench.results.columns import DEGREES, HARMLESS, SAMPLES, Layout, Row, Status
from coverbench.results.csv_file import read_rows, write_rows
from coverbench.results.folder import RunFolder

Key = tuple[str, str, str, int]  # Rows that share these came from one measurement.


class Store:
    def __init__(self, folder: RunFolder, config: str) -> None:
        self._folder, self._config = folder, config
        self._current: dict[str, list[Row]] = {}
        self._retired = _grouped(_read(folder.retired(config), SAMPLES))
        self._found = _grouped(_read(folder.samples(config), SAMPLES))
        self._retired |= self._found
        self._degrees = _read(folder.degrees(config), DEGREES)

    def select(self, graphs: list[str], answers: Callable[[Row], bool]) -> None:
        """Keep, for each of `graphs` in order, the newest measurement that `answers` the config."""
        keys = {key[0]: key for key, rows in self._retired.items() if answers(rows[0])}
        self._current = {
            graph: self._retired.pop(keys[graph]) if graph in keys else [] for graph in graphs
        }

    def leaving(self) -> list[list[Row]]:
        """The measurements that were in the config's CSV, and were not selected."""
        return [r for key, r in self._found.items() if key in self._retired and _has_sample(r)]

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

    def record(self, graph: str, rows: list[Row], degrees: list[Row]) -> None:
        """Replace a graph's rows. An attempt that failed never costs a good measurement."""
        good = [row for row in self._current[graph] if row["status"] == Status.OK]
        failures = [row for row in rows if row["status"] not in HARMLESS]
        if good and (failures or not _has_sample(rows)):
            had = {row["algorithm"] for row in good}
            fresh = {row["algorithm"] for row in rows if row["status"] == Status.OK}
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


def _has_sample(rows: list[Row]) -> bool:
    return any(row["status"] == Status.OK for row in rows)


def _source(row: Row) -> tuple[str, str]:
    return row["graph"], row["fingerprint"]
