"""The rules of the claims about covers. Any graph of any size is evidence.

A graph that several configs measure counts once.
"""

from pandas import DataFrame, Series

from coverbench import built_ins, names
from coverbench.names import Status
from coverbench.paper import configs
from coverbench.paper.claims.verdicts import Finding, Verdict, verdict_of
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run

OPTIMUM, BOUND = "the optimum", "an upper bound"


def _identities(run: Run) -> Series:
    """For each graph, a number that is the same wherever it is measured."""
    alike = run.graphs.groupby(["graph", "edges", "seed", "weights"], dropna=False)
    return alike.ngroup().rename("identity")


def _greedy(run: Run) -> DataFrame:
    return run.good[run.good.algorithm.map(built_ins.is_greedy).astype(bool)]


def same_cover(run: Run) -> Finding:
    rows = run.samples[run.samples.status.isin([Status.OK, Status.DISAGREED])].dropna(
        subset="cover"
    )
    rows = rows[rows.algorithm.isin([*names.LEAN_PAIR, *names.REPLICA_PAIR])]
    rows = rows.assign(is_lean=rows.algorithm.isin(names.LEAN_PAIR))
    rows["is_pair"] = rows.groupby([*GRAPH, "is_lean"]).algorithm.transform("nunique") == 2
    rows = rows[rows.groupby(GRAPH).is_pair.transform("any")]
    if rows.empty:
        return Finding(Verdict.NOT_MEASURED, "no graph was covered by both algorithms")
    covers = rows.drop_duplicates([*GRAPH, "cover", "weight"]).groupby(GRAPH).size()
    agree = covers.groupby(_identities(run)).max() == 1
    text = f"the same edges on {agree.sum()} of {len(agree)}"
    return Finding(verdict_of([agree.all()]), text, f"{text} graphs", len(agree))


def _shares(run: Run, weights: Series) -> DataFrame:
    """Greedy's weight over the optimum or, if that is not known, over an upper bound."""
    graphs, identities = run.graphs, _identities(run)
    found = DataFrame({"share": weights / graphs.best_possible, "identity": identities})
    found["of"] = (graphs.optimum > 0).map({True: OPTIMUM, False: BOUND})
    of_the_paper = identities[graphs.index.isin(configs.OF_THE_PAPER, level="config")]
    found["is_papers"] = identities.isin(of_the_paper)
    best_first = found.dropna(subset="share").sort_values("share", ascending=False, kind="stable")
    return best_first.drop_duplicates("identity")


def half_the_optimum(run: Run) -> Finding:
    weights = _greedy(run).groupby(GRAPH).weight.min().reindex(run.graphs.index)
    found, parts = _shares(run, weights), []
    for what in (OPTIMUM, BOUND):
        if len(shares := found.share[found.of == what]):
            parts.append(
                f"{shares.min():.4f} to {shares.max():.4f} of {what} on {len(shares)} graphs"
            )
    heaviest = run.good.groupby([*GRAPH, "algorithm"]).weight.median().groupby(GRAPH).max()
    if beaten := int((heaviest.reindex(weights.index) > 2 * weights).sum()):
        text = "another method found over twice the weight"
        return Finding(Verdict.NOT_SUPPORTED, text, "; ".join([text, *parts]), len(found) or beaten)
    if found.empty:
        return Finding(Verdict.NOT_MEASURED, "no optimum or bound; the config quality has them")
    worst = found.share.min()
    brief = f"{worst:.3f} of it at worst"
    if len(papers := found.share[found.is_papers]):
        parts.append(f"at least {papers.min():.4f} on {len(papers)} of the paper's own graphs")
        brief += f", and {papers.min():.3f} on the paper's graphs"
    return Finding(verdict_of([worst >= 0.5]), brief, "; ".join(parts), len(found))


def edges_and_paths(run: Run) -> Finding:
    rows = _greedy(run).dropna(subset="cover_edges")
    if rows.empty:
        return Finding(Verdict.NOT_MEASURED, "no greedy cover was saved")
    graph = rows.join(_identities(run), on=GRAPH).identity
    adds_up = (rows.cover_edges == rows.nodes - rows.paths).groupby(graph).all()
    one_path = (rows.paths == 1)[rows.family == "complete"].groupby(graph).all()
    text = f"N − K on {adds_up.sum()} of {len(adds_up)}; "
    text += (
        f"one path on {one_path.sum()} of {len(one_path)}" if len(one_path) else "no complete graph"
    )
    parts = [part.all() for part in (adds_up, one_path) if len(part)]
    return Finding(verdict_of(parts), text, text, len(adds_up))
