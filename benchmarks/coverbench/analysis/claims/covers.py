"""Claims 1 to 3, which are about the covers. Any graph of any size is evidence.

A graph that several configs measure counts once.
"""

from typing import NamedTuple

from coverbench import built_ins, names
from coverbench.analysis.claims.verdicts import Finding, Verdict, verdict_of
from coverbench.analysis.run import Result, Run
from coverbench.names import Status
from coverbench.results.columns import Row


class Share(NamedTuple):
    """The greedy cover's weight over the optimum or, if that is not known, over an upper bound."""

    value: float
    of_what: str
    result: Result


def _greedy_rows(result: Result) -> list[Row]:
    greedy = filter(built_ins.is_greedy, result.algorithms)
    return [row for name in greedy for row in result.of(name)]


def same_cover(run: Run) -> Finding:
    compared = differing = 0
    for results in run.distinct_graphs():
        counts = [_count_covers(result) for result in results]
        if max(counts) > 0:
            compared += 1
        if max(counts) > 1:
            differing += 1
    if not compared:
        return Finding(Verdict.NOT_MEASURED, "no graph was covered by both algorithms")
    text = f"the same edges on {compared - differing} of {compared}"
    return Finding(verdict_of([not differing]), text, f"{text} graphs", compared)


def _count_covers(result: Result) -> int:
    """How many different covers the paper's algorithms found; 0 unless both of a pair ran."""
    rows = [
        row
        for row in result.rows
        if row["algorithm"] in (*names.LEAN_PAIR, *names.REPLICA_PAIR)
        and row["status"] in (Status.OK, Status.DISAGREED)
        and row["cover"]
    ]
    present = {row["algorithm"] for row in rows}
    if present.issuperset(names.LEAN_PAIR) or present.issuperset(names.REPLICA_PAIR):
        return len({(row["cover"], row["weight"]) for row in rows})
    return 0


def _greedy_weight(result: Result) -> float | None:
    return min((row["weight"] for row in _greedy_rows(result)), default=None)


def _share(result: Result) -> Share | None:
    weight = _greedy_weight(result)
    if weight is None:
        return None
    if optimum := result.optimum():
        return Share(weight / optimum, "the optimum", result)
    if result["upper_bound"]:
        return Share(weight / result["upper_bound"], "an upper bound", result)
    return None


def shares(run: Run) -> list[Share]:
    """One for each graph that has an optimum or a bound, the lowest first."""
    found = []
    for results in run.distinct_graphs():
        if known := [share for result in results if (share := _share(result))]:
            found.append(max(known, key=lambda share: share.value))
    return sorted(found, key=lambda share: share.value)


def shares_on_the_papers_graphs(run: Run) -> list[Share]:
    papers = {result.identity for result in run.results(*names.PAPER_CONFIGS)}
    return [share for share in shares(run) if share.result.identity in papers]


def half_the_optimum(run: Run) -> Finding:
    found = shares(run)
    parts = []
    for of_what in ("the optimum", "an upper bound"):
        if values := [share.value for share in found if share.of_what == of_what]:
            parts.append(
                f"{values[0]:.4f} to {values[-1]:.4f} of {of_what} on {len(values)} graphs"
            )
    if beaten := sum(map(_has_a_cover_twice_as_heavy, run.results())):
        text = "another method found over twice the weight"
        return Finding(Verdict.NOT_SUPPORTED, text, "; ".join([text, *parts]), len(found) or beaten)
    if not found:
        return Finding(Verdict.NOT_MEASURED, "no optimum or bound; the config quality has them")
    brief = f"{found[0].value:.3f} of it at worst"
    if papers := shares_on_the_papers_graphs(run):
        parts.append(f"at least {papers[0].value:.4f} on {len(papers)} of the paper's own graphs")
        brief += f", and {papers[0].value:.3f} on the paper's graphs"
    return Finding(verdict_of([found[0].value >= 0.5]), brief, "; ".join(parts), len(found))


def _has_a_cover_twice_as_heavy(result: Result) -> bool:
    weight = _greedy_weight(result)
    if weight is None:
        return False
    return any(2 * weight < (result.weight(name) or 0) for name in result.algorithms)


def edges_and_paths(run: Run) -> Finding:
    identity, one_path = [], []
    for results in run.distinct_graphs():
        rows = [row for result in results for row in _greedy_rows(result)]
        rows = [row for row in rows if row["cover_edges"] is not None]
        if rows:
            identity.append(all(row["cover_edges"] == row["nodes"] - row["paths"] for row in rows))
            if results[0]["family"] == "complete":
                one_path.append(all(row["paths"] == 1 for row in rows))
    if not identity:
        return Finding(Verdict.NOT_MEASURED, "no greedy cover was saved")
    text = f"N − K on {sum(identity)} of {len(identity)}; "
    text += f"one path on {sum(one_path)} of {len(one_path)}" if one_path else "no complete graph"
    parts = [all(part) for part in (identity, one_path) if part]
    return Finding(verdict_of(parts), text, text, len(identity))
