"""Claims 1 to 3, which are about the covers. Any graph of any size is evidence."""

from coverbench import methods, names
from coverbench.analysis.claims.verdicts import Finding, Verdict, combine
from coverbench.analysis.run import Result, Run
from coverbench.names import Status
from coverbench.results.columns import Row


def _greedy_rows(result: Result) -> list[Row]:
    greedy = filter(methods.is_greedy, result.algorithms)
    return [row for name in greedy for row in result.of(name)]


def same_cover(run: Run) -> Finding:
    compared = differing = 0
    for result in run.results():
        rows = [
            row
            for row in result.rows
            if row["algorithm"] in (*names.LEAN_PAIR, *names.REPLICA_PAIR)
            and row["status"] in (Status.OK, Status.DISAGREED)
            and row["cover"]
        ]
        present = {row["algorithm"] for row in rows}
        if present.issuperset(names.LEAN_PAIR) or present.issuperset(names.REPLICA_PAIR):
            compared += 1
            differing += len({(row["cover"], row["weight"]) for row in rows}) > 1
    if not compared:
        return Finding(Verdict.NOT_MEASURED, "no graph was covered by both algorithms")
    verdict = Verdict.FAILS if differing else Verdict.HOLDS
    count = f"{compared - differing} of {compared} graphs"
    return Finding(verdict, f"the same edges on {count}", count)


def half_the_optimum(run: Run) -> Finding:
    shares: dict[str, list[float]] = {"the optimum": [], "an upper bound": []}
    refuted = False
    for result in run.results():
        weight = min((row["weight"] for row in _greedy_rows(result)), default=None)
        if weight is None:
            continue
        refuted |= any(2 * weight < (result.weight(name) or 0) for name in result.algorithms)
        if optimum := result.optimum():
            shares["the optimum"].append(weight / optimum)
        elif result["upper_bound"]:
            shares["an upper bound"].append(weight / result["upper_bound"])
    found = {kind: values for kind, values in shares.items() if values}
    text = "; ".join(
        f"{min(values):.4f} to {max(values):.4f} of {kind} on {len(values)} graphs"
        for kind, values in found.items()
    )
    if refuted:
        return Finding(Verdict.FAILS, text or "another method found over twice the weight")
    if not found:
        return Finding(Verdict.NOT_MEASURED, "no optimum or bound; the config `quality` has them")
    least = min(map(min, found.values()))
    verdict = Verdict.HOLDS if least >= 0.5 else Verdict.INCONCLUSIVE
    return Finding(verdict, text, f"{least:.3f} at worst")


def edges_and_paths(run: Run) -> Finding:
    identity, one_path = [], []
    for result in run.results():
        if rows := [row for row in _greedy_rows(result) if row["cover_edges"] is not None]:
            identity.append(all(row["cover_edges"] == row["nodes"] - row["paths"] for row in rows))
            if result["family"] == "complete":
                one_path.append(all(row["paths"] == 1 for row in rows))
    if not identity:
        return Finding(Verdict.NOT_MEASURED, "no greedy cover was saved")
    text = f"H = N − K on {sum(identity)} of {len(identity)} graphs; "
    if not one_path:
        verdict = Verdict.INCONCLUSIVE if all(identity) else Verdict.FAILS
        return Finding(verdict, text + "no complete graph; the config `quality` has them")
    parts = [Verdict.HOLDS if all(part) else Verdict.FAILS for part in (identity, one_path)]
    text += f"one path on {sum(one_path)} of {len(one_path)} complete graphs"
    return Finding(combine(parts), text, f"{sum(identity)} of {len(identity)} graphs")
