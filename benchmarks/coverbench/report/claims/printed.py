"""The paper's side of each timing claim, computed from its tables as ours is from the run."""

from collections.abc import Sequence

from coverbench import names
from coverbench.report import paper, statistics
from coverbench.report.claims.timings import change_per_doubling, exponent
from coverbench.report.paper import PaperTable


def _column(table: PaperTable, name: str) -> list[float]:
    return [float(row[name]) for row in paper.printed(table.number)]


def _pairs(table: PaperTable, x: str, y: str) -> list[tuple[float, float]]:
    return list(zip(_column(table, x), _column(table, y), strict=True))


def ratios(tables: Sequence[PaperTable]) -> str:
    values = [value for table in tables for value in _column(table, "ratio")]
    return f"{min(values):.2f} to {max(values):.2f}"


def ring_ratios() -> str:
    return "; ".join(f"degree {t.setting['degree']}: {ratios([t])}" for t in paper.RINGS)


def growth() -> str:
    fits = [
        exponent(_pairs(table, "edges", f"{name}_seconds")).value
        for table in paper.RINGS + paper.RANDOM
        for name in names.PAPER_ALGORITHMS
    ]
    return f"b from {min(fits):.2f} to {max(fits):.2f}"


def degree_8_overtakes() -> str:
    sixes, eights = (_pairs(table, "nodes", "algorithm2_seconds")[4:] for table in paper.RINGS[1:])
    return "; ".join(
        f"N = {nodes:,.0f}: {eight / six:.2f}"
        for (nodes, six), (_, eight) in zip(sixes, eights, strict=True)
    )


def falls_with_degree() -> str:
    tables = paper.RINGS + paper.RANDOM
    points = [point for table in tables for point in _pairs(table, "avg_degree", "ratio")]
    return f"changes by {change_per_doubling([points]):+.1%} per doubling"


def falls_with_size() -> str:
    rings, random = (
        change_per_doubling([_pairs(table, "nodes", "ratio") for table in tables])
        for tables in (paper.RINGS, paper.RANDOM)
    )
    return f"rings: {rings:+.1%}; Erdős–Rényi: {random:+.1%} per doubling"


def shape_matters() -> str:
    parts = []
    for name in ("skew", "kurtosis"):
        each = [
            statistics.rank_correlation(_column(table, name), _column(table, "algorithm2_seconds"))
            for table in paper.SPREAD
        ]
        parts.append(f"{name}: {', '.join(f'{rho:+.2f}' for rho in each)}")
    return "rank correlations with " + "; ".join(parts)
