"""Vertices as the command line names them: as text, in an option or in a file."""

from collections.abc import Hashable, Sequence

from pathcover.errors import GraphError
from pathcover.graph import labels_of
from pathcover.inputs.files import name_of, read
from pathcover.inputs.guesses import guess, guesses_about
from pathcover.inputs.request import Choices


def label_of(text: str | None, labels: Sequence[Hashable]) -> Hashable:
    """The label that is written so, be it text or a number."""
    return None if text is None else _by_text(labels).get(text, text)


def _by_text(labels: Sequence[Hashable]) -> dict[str, Hashable]:
    return {str(label): label for label in labels} | {x: x for x in labels if isinstance(x, str)}


def read_pairs(
    file: str, labels: Sequence[Hashable], encoding: str | None
) -> list[tuple[Hashable, Hashable]]:
    """Two labels to a row. The first row is a header only if those are not both vertices."""
    choices = Choices(1, 2, weighted=False, header=False, directed=False, encoding=encoding)
    with guesses_about(name_of(file)):
        listed, known = read(file, "edgelist", choices).graph, _by_text(labels)
        u, v = (map(str, labels_of(listed, ends)) for ends in (listed.u, listed.v))
        rows = list(zip(u, v, strict=True))
        if rows and (vertices := sum(text in known for text in rows[0])) < 2:
            header = rows.pop(0)
            if vertices:
                guess(f"{header} was left out as a header, since only one of the two is a vertex")
        for row in rows:
            if strangers := [text for text in row if text not in known]:
                raise GraphError(
                    f"{name_of(file)}: in the row {row}, {strangers[0]!r} is no vertex"
                )
    return [(known[first], known[second]) for first, second in rows]
