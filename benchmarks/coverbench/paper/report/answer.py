"""The sentences and the two tables that open the report.

They are computed from a list of runs. A user's report has one. The reference report has several,
and then a number in the sentences or in the first table is its range over them.
"""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from pandas import DataFrame, Series, concat

from coverbench.output.phrases import listed, span
from coverbench.output.table import Strong, Table
from coverbench.paper import controls, printed
from coverbench.paper.claims import Judged, apply_rule
from coverbench.paper.claims.statements import CLAIMS
from coverbench.paper.claims.verdicts import Verdict
from coverbench.paper.matching import paired_with_printed
from coverbench.paper.measures import REPLICA, measures_of
from coverbench.paper.records import CLOCKED, PAPER, PROFILED, Source
from coverbench.study import statistics
from coverbench.study.run import Run
from coverbench.study.statistics import CONFIDENCE

# The rings of each degree stand alone, since a mean over all three would hide how much they differ.
KINDS = {
    **{f"rings of degree {table.parameters['degree']}": [table] for table in printed.RINGS},
    "Erdős–Rényi graphs": printed.RANDOM,
    "social networks": printed.SOCIAL,
    "road networks": printed.ROADS,
}
IN_ITS_TEXT = (0.5, 0.6)  # the ratio on Erdős–Rényi graphs
TERMS = (
    "A ratio is Algorithm 2's time over Algorithm 1's, so below 1 it gains. Each is a mean over "
    "the family's graphs. The profiler is line_profiler, the paper's timer, and under it we time "
    "our replica of the authors' code. By the clock we time the same algorithms in leaner code. "
    f"After ± stands the margin of a {CONFIDENCE:.0%} confidence interval."
)
NO_REPLICA = "This run has no replica, so the lean pair stands under line_profiler too."
TOOK_TURNS = (
    "In this run the two algorithms took turns, because sharing a core needs Linux and the memory "
    "for both. Times taken in turns scatter widely."
)


def opening(runs: Sequence[Judged]) -> list[str]:
    """The answer, in at most four sentences."""
    run, graphs, findings = runs[0]
    same = {
        Verdict.HOLDS: "Algorithm 2 gives the same cover as Algorithm 1",
        Verdict.NOT_SUPPORTED: "Algorithm 2 does not always give the cover of Algorithm 1",
    }.get(findings[1].verdict, "No covers were compared")
    if PROFILED.of(graphs).empty:
        why = "This run is scaled down" if run.scaled_down else "No graph of the paper is profiled"
        return [f"{same}.", f"{why}, so there is no verdict on time."]
    sentences = [
        f"{same}, and {_where_it_gains(runs)}.",
        _beside_the_paper(runs),
        _without_the_profiler(runs),
        _not_measured(graphs),
    ]
    if any(controls.failed(each.run, REPLICA.timer) for each in runs):
        sentences[-1] = "But the controls failed, so these times settle nothing."
    return list(filter(None, sentences))


def _where_it_gains(runs: Sequence[Judged]) -> str:
    ratios = [PROFILED.of(each.graphs).ratio for each in runs]
    quicker = span(((each < 1).sum() for each in ratios), "d")
    text = f"under the paper's profiler it is quicker on {quicker} of {len(ratios[0])} graphs"
    means = _means(runs, PROFILED)
    if len(means) > 1:
        least, most = means.mean(axis=1).agg(["idxmax", "idxmin"])
        grows = all(each.findings[8].verdict == Verdict.HOLDS for each in runs)
        text += ", the more so the higher their degree" if grows else ""
        text += (
            f": it saves {span(1 - means.loc[least], '.0%')} of the time on {least}, and "
            f"{span(1 - means.loc[most], '.0%')} on {most}"
        )
    return text


def _means(runs: Sequence[Judged], source: Source) -> DataFrame:
    """The mean ratio, with a row for each kind of graph that was measured and a column a run."""
    of_runs = [
        Series(
            {kind: printed.rows_of(graphs, tables).ratio.mean() for kind, tables in KINDS.items()}
        )
        for graphs in (source.of(each.graphs) for each in runs)
    ]
    return concat(of_runs, axis=1).dropna()


def _families(graphs: DataFrame) -> dict[str, DataFrame]:
    """The profiled graphs of each family that has any."""
    found = {
        name: printed.rows_of(PROFILED.of(graphs), of) for name, of in printed.FAMILIES.items()
    }
    return {name: each for name, each in found.items() if len(each)}


def _beside_the_paper(runs: Sequence[Judged]) -> str:
    families = [_families(each.graphs) for each in runs]
    gaps = [(f.ratio - f.paper_ratio).mean() for each in families for f in each.values()]
    if not gaps:
        return ""
    if min(gaps) > 0 or max(gaps) < 0:
        gain, side = ("smaller", "higher") if min(gaps) > 0 else ("larger", "lower")
        text = (
            f"We measure a {gain} gain than the paper in every family that we timed: our ratio of "
            f"the two times is {span(map(abs, gaps))} {side}"
        )
    else:
        text = f"Our ratio of the two times differs from the paper's by {span(gaps, '+z.2f')}"
    family = "Erdős–Rényi graphs"
    if ratios := [each[family].ratio.mean() for each in families if family in each]:
        text += f", and is {span(ratios)} on {family}, where its text says {span(IN_ITS_TEXT, '')}"
    return f"{text}."


def _without_the_profiler(runs: Sequence[Judged]) -> str:
    means = _means(runs, CLOCKED)
    if means.empty:
        return ""
    typical = means.mean(axis=1)
    parts = []
    if typical.min() < 1:
        best = typical.idxmin()
        at_best = "at best " if len(means) > 1 else ""
        parts.append(f"saves {at_best}{span(1 - means.loc[best], '.0%')}, on {best}")
    for kind in typical.index[typical > 1]:
        parts.append(f"is {span(means.loc[kind] - 1, '.0%')} slower on {kind}")
    what = ", and ".join(parts) or "saves nothing"
    return f"Without the profiler, and in leaner code, it {what}."


def _not_measured(graphs: DataFrame) -> str:
    lacking = graphs[graphs.ratio.isna()]
    if lacking.empty:
        return ""
    absent = {
        kind: rows
        for kind, tables in KINDS.items()
        if (rows := printed.rows_of(graphs, tables)).ratio.isna().all()
    }
    parts = [f"the {kind}" for kind in absent]
    if others := len(lacking) - sum(map(len, absent.values())):
        parts.append(f"{others} {'more ' if parts else ''}of the paper's {len(graphs)} graphs")
    return f"We did not measure {listed(parts)}."


def table(runs: Sequence[Judged]) -> Table:
    """A row for each family of graphs. It has none until one of the paper's graphs is profiled."""
    header = ["Family", "Graphs", "Paper", "Ours, profiler", "Ours − paper", "Ours, clock"]
    families = [_families(each.graphs) for each in runs]
    groups = []
    for name, tables in printed.FAMILIES.items():
        theirs = printed.rows_of(runs[0].graphs, tables).paper_ratio
        found = [each[name] for each in families if name in each]
        cells = _cells(found) if found else [f"{theirs.mean():.2f}", "not measured", "", ""]
        groups.append([[name, f"{len(found[0]) if found else 0} of {len(theirs)}", *cells]])
    title = "Algorithm 2's time over Algorithm 1's"
    return Table("answer", title, header, groups if families[0] else [], ("Family",), _notes(runs))


def _cells(of_runs: list[DataFrame]) -> list[str]:
    gaps = [each.ratio - each.paper_ratio for each in of_runs]
    margins = [interval.margin for each in gaps if (interval := statistics.mean(each))]
    clocked = [each.clock_ratio.mean() for each in of_runs if each.clock_ratio.notna().all()]
    return [
        f"{of_runs[0].paper_ratio.mean():.2f}",
        span(each.ratio.mean() for each in of_runs),
        span(map(fmean, gaps), "+z.2f") + (f" ±{max(margins):.2f}" if margins else ""),
        span(clocked) if clocked else "not measured",
    ]


def _notes(runs: Sequence[Judged]) -> list[str]:
    notes = [TERMS]
    if len(runs) > 1:
        notes.append(f"Ranges are over our {len(runs)} runs.")
    return [*notes, *dict.fromkeys(doubt for each in runs for doubt in doubts(each.run))]


def doubts(run: Run) -> list[str]:
    """What a reader must know beside the answer."""
    measure = measures_of(run)[0]
    profiled = paired_with_printed(run, measure).dropna(subset="ratio")
    said = [] if measure == REPLICA else [NO_REPLICA]
    if profiled.shared_a_core2.mean() < 0.5:
        said.append(TOOK_TURNS)
    if len(profiled) and controls.are_missing(run, measure.timer):
        said.append("The controls, which check the timing, were not run.")
    return said


def claims_table(runs: Sequence[Judged]) -> Table:
    header = ["#", "The paper says", "Verdict", "We measure", "Graphs"]
    groups = []
    for number, claim in enumerate(CLAIMS, 1):
        verdict, brief, _, graphs = runs[0].findings[number]
        groups.append([[str(number), claim.statement, Strong(verdict), brief, str(graphs or "")]])
    notes = [
        "A claim about time holds if, under the profiler, our whole interval lies on the side that "
        "the paper says. The appendix gives each rule."
    ]
    if len(runs) > 1:
        differing = [
            str(n) for n in runs[0].findings if len({r.findings[n].verdict for r in runs}) > 1
        ]
        others = f"differ on claim {listed(differing)}" if differing else "give the same verdicts"
        notes.append(f"This and all that follows is our first run. The others {others}.")
    text = tuple(header[1:4])
    found = Table("claims", "The twelve claims", header, groups, text, notes, prose=text[::2])
    return replace(found, data=_claims_data(runs[0]))


def _claims_data(judged: Judged) -> DataFrame:
    rows = []
    for number, claim in enumerate(CLAIMS, 1):
        verdict, brief, details, graphs = judged.findings[number]
        theirs = claim.basis or apply_rule(claim, judged.graphs, PAPER).details
        rows.append(
            {"claim": number, "verdict": verdict, "statement": claim.statement}
            | {"paper": theirs, "ours": details or brief, "graphs": graphs}
            | {"rule": claim.rule, "section": claim.section}
        )
    return DataFrame(rows)
