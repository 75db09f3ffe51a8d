"""One config's saved rows during a run.

A good sample is never deleted. It is in the config's CSV for as long as the config asks for it, and
otherwise in retired/. It comes back from there if the config asks for it again, unless the same
thing has been measured since: then it is marked as replaced, and stays retired.

Files are replaced whole, in an order such that a crash between two of them can leave a row in both
but never in neither. A large config's newest graphs wait in its journal until the next writing.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain
from operator import itemgetter

from coverbench.results import journal
from coverbench.results.columns import DEGREES, HARMLESS, SAMPLES, Row, good
from coverbench.results.csv_file import write_rows
from coverbench.results.folder import RunFolder
from coverbench.results.journal import SavedGraph, source_of

SMALL = 500  # rows; up to these, the files are written for every graph
NEW_PART = 0.2  # Beyond them, they are written when this part of their rows is new.

_series = itemgetter("fingerprint", "algorithm", "timer")  # what was measured
_place = itemgetter("fingerprint", "algorithm", "timer", "repeat")
_sample = itemgetter("fingerprint", "algorithm", "timer", "repeat", "machine", "jobs", "seconds")


class Store:
    def __init__(self, folder: RunFolder, config: str) -> None:
        self._folder, self._config = folder, config
        samples, degrees = journal.read_saved(folder, config)
        self._current = _by_graph(samples)
        self._retired = _by_graph(journal.read_retired(folder, config))
        for graph, rows in self._current.items():  # A crash may have left some in both.
            self._retired[graph] = _without(self._retired[graph], rows)
        self._degrees: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in degrees:
            self._degrees[source_of(row)].append(row)
        self._returning: list[Row] = []
        self._written = self._waiting = 0  # rows in the files, and in the journal

    @property
    def graphs(self) -> list[str]:
        return list(self._current)

    def rows(self, graph: str) -> list[Row]:
        """The graph's rows in the config's CSV."""
        return self._current[graph]

    def available(self, graph: str) -> list[Row]:
        """Those rows, and the retired ones that may come back."""
        taken = set(map(_place, self._current[graph]))
        waiting = {_place(row): row for row in self._retired[graph] if not row.get("replaced")}
        return self._current[graph] + [row for place, row in waiting.items() if place not in taken]

    def has_degrees(self, graph: str, fingerprint: str) -> bool:
        return (graph, fingerprint) in self._degrees

    def select(self, graph: str, rows: list[Row]) -> list[Row]:
        """Make these available rows the graph's, last in the CSV. Returns those that retire."""
        before = self._current.pop(graph, [])
        retiring = _without(good(before), rows)
        self._returning += _without(rows, before)
        self._retired[graph] = _without(self._retired[graph], rows) + retiring
        self._current[graph] = rows
        return retiring

    def save_selection(self) -> None:
        # A row that comes back leaves retired/ only after the config's CSV has it.
        self._write_retired(_joined(self._retired) + self._returning)
        self._write_current()
        if self._returning:
            self._write_retired(_joined(self._retired))

    def record(
        self, graph: str, rows: list[Row], degrees: list[Row], stays: Callable[[Row], bool]
    ) -> bool:
        """Put a new measurement in place of the graph's samples, but for those that stay.

        A failure never costs a good measurement. If the new rows lack an algorithm that the saved
        ones have, then the saved ones stay, and the result is False.
        """
        saved, measured = good(self._current[graph]), set(map(_series, good(rows)))
        earlier = [row for row in saved if not stays(row)]
        is_complete = measured.issuperset(map(_series, earlier))
        if is_complete:
            self._current[graph] = [*filter(stays, saved), *rows]
            self._retired[graph] = [
                row | {"replaced": "yes"} if _series(row) in measured else row
                for row in self._retired[graph] + earlier
            ]
        else:
            self._current[graph] = saved + [row for row in rows if row["status"] not in HARMLESS]
        if degrees:
            self._degrees[source_of(degrees[0])] = degrees
        self._save(SavedGraph(graph, self._current[graph], degrees, self._retired[graph]))
        return is_complete

    def flush(self) -> None:
        if self._waiting:
            self._write_retired(_joined(self._retired))
            self._write_current()

    def _save(self, graph: SavedGraph) -> None:
        if self._written > SMALL:
            journal.append(self._folder.journal(self._config), graph)
        self._waiting += len(graph.samples)
        if self._written <= SMALL or self._waiting >= NEW_PART * self._written:
            self.flush()

    def _write_retired(self, rows: list[Row]) -> None:
        path = self._folder.retired(self._config)
        if rows:
            write_rows(path, SAMPLES.types, rows)
        else:
            path.unlink(missing_ok=True)

    def _write_current(self) -> None:
        if degrees := list(chain.from_iterable(self._degrees.values())):
            write_rows(self._folder.degrees(self._config), DEGREES.types, degrees)
        samples = _joined(self._current)
        write_rows(self._folder.samples(self._config), SAMPLES.types, samples)
        self._folder.journal(self._config).unlink(missing_ok=True)
        self._written, self._waiting = len(samples) + len(_joined(self._retired)), 0


def _by_graph(rows: Iterable[Row]) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row["graph"]].append(row)
    return groups


def _joined(by_graph: dict[str, list[Row]]) -> list[Row]:
    return list(chain.from_iterable(by_graph.values()))


def _without(rows: list[Row], others: list[Row]) -> list[Row]:
    unwanted = set(map(_sample, others))
    return [row for row in rows if _sample(row) not in unwanted]
