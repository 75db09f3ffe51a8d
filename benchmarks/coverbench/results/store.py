"""One config's saved rows during a run.

The config's CSV holds only rows that answer the config as it stands. The others move to retired/,
and come back if they are asked for again. Files are replaced whole, in an order such that a crash
between two of them can leave a row in both but never in neither. A large config's newest
graphs wait in its journal until the CSV is next written.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import itemgetter

from coverbench.names import Status
from coverbench.results import journal
from coverbench.results.columns import DEGREES, HARMLESS, SAMPLES, Row
from coverbench.results.csv_file import read_rows, write_rows
from coverbench.results.folder import RunFolder
from coverbench.results.journal import Entry, source_of

Key = tuple[str, str, str, int]  # Rows that share these came from one measurement.
SMALL = 500  # rows; up to these, the CSV is written for every graph
NEW_PART = 0.2  # Beyond them, it is written when this part of its rows is new.


class Store:
    def __init__(self, folder: RunFolder, config: str) -> None:
        self._folder, self._config = folder, config
        self._current: dict[str, list[Row]] = {}
        self._kept_timers: dict[str, set[str]] = defaultdict(set)  # of each graph
        retired, (samples, degrees) = folder.retired(config), journal.read_saved(folder, config)
        self._retired = _grouped(read_rows(retired, SAMPLES) if retired.exists() else [])
        self._found = _grouped(samples)
        for key, rows in self._found.items():
            self._retired[key] = rows + _others(self._retired.pop(key, []), rows)
        self._keys: dict[str, list[Key]] = defaultdict(list)  # of each graph, the newest last
        for key in self._retired:
            self._keys[key[0]].append(key)
        self._degrees: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in degrees:
            self._degrees[source_of(row)].append(row)
        self._written = self._waiting = 0  # rows in the CSV, and in the journal

    def select(
        self, graph: str, answers: Callable[[Row], bool], is_true: Callable[[Row], bool]
    ) -> None:
        """Keep the graph's newest measurement that `answers` the config.

        If there is none, those of its rows in the config's CSV stay for which `is_true` holds.
        """
        choices = [(key, is_true) for key in self._keys[graph] if key in self._found]
        choices += [(key, answers) for key in self._keys[graph]]
        self._current[graph] = []
        for key, wanted in reversed(choices):
            if kept := list(filter(wanted, self._retired[key])):
                self._current[graph] = kept
                self._retired[key] = _others(self._retired[key], kept)
                return

    def found(self, graph: str) -> list[Row]:
        """The graph's good samples that were in the config's CSV when the run began."""
        rows = (row for key in self._keys[graph] for row in self._found.get(key, []))
        return [row for row in rows if row["status"] == Status.OK]

    def keep(self, graph: str, rows: list[Row]) -> None:
        """Make these found samples the graph's rows for their timers, whatever is recorded."""
        timers, chosen = {row["timer"] for row in rows}, set(map(id, rows))
        self._kept_timers[graph] |= timers
        staying = []
        for row in self._current[graph]:
            if row["timer"] not in (None, *timers):
                staying.append(row)
            elif row["status"] == Status.OK:
                self._retired[_key(row)].append(row)
        for key in self._keys[graph]:
            self._retired[key] = [row for row in self._retired[key] if id(row) not in chosen]
        self._current[graph] = staying + rows

    def leaving(self) -> list[Row]:
        """The samples that were in the config's CSV, and were not selected."""
        kept = set(map(id, self._current_rows()))
        found = (row for rows in self._found.values() for row in rows)
        return [row for row in found if id(row) not in kept and row["status"] == Status.OK]

    def rows(self, graph: str) -> list[Row]:
        return self._current[graph]

    def has_degrees(self, graph: str, fingerprint: str) -> bool:
        return (graph, fingerprint) in self._degrees

    def save_selection(self) -> None:
        retired = [row for rows in self._retired.values() for row in rows if _has_sample(rows)]
        path = self._folder.retired(self._config)
        # Revived rows leave retired/ only after the config's CSV has them.
        if retired or path.exists():
            write_rows(path, SAMPLES.types, retired + self._current_rows())
        self._write()
        if retired:
            write_rows(path, SAMPLES.types, retired)
        else:
            path.unlink(missing_ok=True)

    def record(self, graph: str, rows: list[Row], degrees: list[Row], first_repeat: int) -> bool:
        """Replace a graph's rows from that repeat on.

        A failure never costs a good measurement. If the new rows lack an algorithm that the saved
        ones have, then the saved ones stay, and the result is False.
        """
        saved = [row for row in self._current[graph] if row["status"] == Status.OK]
        kept = [row for row in saved if row["timer"] in self._kept_timers[graph]]
        good = [row for row in saved if row["timer"] not in self._kept_timers[graph]]
        rows = [row for row in good if row["repeat"] < first_repeat] + rows
        is_replaced = _series(good) <= _series(rows)
        if not is_replaced:
            rows = good + [row for row in rows if row["status"] not in HARMLESS]
        rows += kept
        if degrees:
            self._degrees[source_of(degrees[0])] = degrees
        self._current[graph] = rows
        if self._written > SMALL:
            journal.append(self._folder.journal(self._config), Entry(graph, rows, degrees))
        self._waiting += len(rows)
        if self._written <= SMALL or self._waiting >= NEW_PART * self._written:
            self._write()
        return is_replaced

    def flush(self) -> None:
        if self._waiting:
            self._write()

    def _current_rows(self) -> list[Row]:
        return [row for rows in self._current.values() for row in rows]

    def _write(self) -> None:
        if degrees := [row for rows in self._degrees.values() for row in rows]:
            write_rows(self._folder.degrees(self._config), DEGREES.types, degrees)
        samples = self._current_rows()
        write_rows(self._folder.samples(self._config), SAMPLES.types, samples)
        self._folder.journal(self._config).unlink(missing_ok=True)
        self._written, self._waiting = len(samples), 0


def _grouped(rows: Iterable[Row]) -> dict[Key, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[_key(row)].append(row)
    return dict(groups)


def _key(row: Row) -> Key:
    return row["graph"], row["fingerprint"], row["machine"], row["jobs"]


def _series(rows: list[Row]) -> set[tuple[str, str]]:
    """The pairs of an algorithm and a timer that have a good sample."""
    return {(row["algorithm"], row["timer"]) for row in rows if row["status"] == Status.OK}


def _others(rows: list[Row], present: list[Row]) -> list[Row]:
    """Those good samples among `rows` whose place is not taken by one of `present`."""
    place = itemgetter("algorithm", "timer", "repeat")
    taken = set(map(place, present))
    return [row for row in rows if row["status"] == Status.OK and place(row) not in taken]


def _has_sample(rows: list[Row]) -> bool:
    return any(row["status"] == Status.OK for row in rows)
