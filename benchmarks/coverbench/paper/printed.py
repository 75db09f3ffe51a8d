"""The paper's tables, and the values that it prints in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from pandas import DataFrame, read_csv

from coverbench.output.phrases import listed

CITATION = (
    "Junyuan Lin and Guangpeng Ren, On Optimization of 1/2-Approximation Path Cover Algorithm, "
    "arXiv:2101.08947"
)
SCRIPT = "github.com/George-the-Ren/12_Optimization, commit e35b02f"


@dataclass(frozen=True, eq=False)
class PaperTable:
    number: int
    config: str
    title: str
    parameters: dict[str, float]  # what a graph's rows must say for it to be of this experiment


TABLES = (
    *(
        PaperTable(
            n, f"ws-degree{k}", f"Watts–Strogatz rings of degree {k}", {"degree": k, "rewire": 0}
        )
        for n, k in enumerate((4, 6, 8), 1)
    ),
    *(
        PaperTable(n, f"er-c{c}", f"Erdős–Rényi graphs, p = {c} ln N / N", {"c": c})
        for n, c in enumerate((2, 2.5, 3), 4)
    ),
    *(
        PaperTable(n, "er-spread", f"Ten {size} Erdős–Rényi graphs, p = 3 ln N / N", {"c": 3})
        for n, size in enumerate(("small", "medium", "large"), 7)
    ),
    PaperTable(10, "gemsec-facebook", "GEMSEC Facebook networks", {}),
    PaperTable(11, "gemsec-deezer", "GEMSEC Deezer networks", {}),
    PaperTable(12, "road-networks", "SNAP road networks", {}),
)
RINGS, RANDOM, SPREAD, SOCIAL, ROADS = (
    TABLES[:3],
    TABLES[3:6],
    TABLES[6:9],
    TABLES[9:11],
    TABLES[11:],
)

GENERATED = {"Watts–Strogatz rings": RINGS, "Erdős–Rényi graphs": RANDOM}
# Tables 7 to 9 repeat three rows of Table 6 ten times each, and would outweigh all the others.
FAMILIES = GENERATED | {"GEMSEC social networks": SOCIAL, "SNAP road networks": ROADS}

# Table, row, and what is wrong there.
MISPRINTS = (
    (3, 1, "Algorithm 1's 5.59 s looks like an outlier."),
    (5, 4, "the average degree is printed as 30.62; the row's nodes and edges give 30.18."),
    (8, 2, "the ratio is printed as 0.59; the row's times give 0.56."),
    (8, 6, "the average degree is printed as 23.30; the row's edges give 32.30."),
    (8, 10, "the kurtosis of 0.3380 looks like an outlier; such graphs have about 0.03."),
)


@cache
def _all_rows() -> DataFrame:
    with (files(__package__) / "printed.csv").open(encoding="utf-8") as file:
        values = read_csv(file, comment="#")
    ours = ["table", "row", "config"]
    found = values[ours].join(values.drop(columns=ours).add_prefix("paper_"))
    return found.assign(paper_degree=2 * found.paper_edges / found.paper_nodes)


def rows(tables: Sequence[PaperTable] = TABLES) -> DataFrame:
    """Their rows. The names of the printed columns begin with `paper_`.

    `paper_degree` is the average degree by the nodes and edges, since the paper misprints two.
    """
    return rows_of(_all_rows(), tables)


def numbers_of(tables: Sequence[PaperTable]) -> str:
    """As in "Tables 1–6 and 10–11"."""
    spans: list[list[int]] = []
    for table in tables:
        if not spans or spans[-1][-1] != table.number - 1:
            spans.append([])
        spans[-1].append(table.number)
    parts = [f"{each[0]}–{each[-1]}" if each[1:] else str(each[0]) for each in spans]
    return f"{'Tables' if tables[1:] else 'Table'} {listed(parts)}"


def rows_of(graphs: DataFrame, tables: Sequence[PaperTable]) -> DataFrame:
    return graphs[graphs.table.isin([table.number for table in tables])]
