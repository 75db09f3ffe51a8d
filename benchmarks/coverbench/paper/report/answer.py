"""The sentences and the two tables that open the report.

They are computed from a list of runs. A user's report has one. The reference report has several,
and then a number in the sentences or in the first table is its range over them.
"""

from collections.abc import Mapping, Sequence
from statistics import fmean

from coverbench.output.phrases import listed, span
from coverbench.output.table import Table
from coverbench.paper import controls, printed, repeatable
from coverbench.paper.claims import Judged, statements
from coverbench.paper.claims.verdicts import Verdict
from coverbench.paper.differences import Difference, difference
from coverbench.paper.matching import rows_with_ratio
from coverbench.paper.measures import LEAN, LINES, REPLICA, Measure, measures_of
from coverbench.paper.printed import PaperTable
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
    "Each ratio is a mean over the family, and below 1 Algorithm 2 gains; ± is the margin at "
    f"{CONFIDENCE:.0%} confidence. The paper's profiler times our replica of the authors' code, "
    "and the clock times leaner code."
)
OF_LINES = (
    "The ratio of lines run is the figure that anyone should get exactly; it explains the times, "
    "and is no time."
)
# On the social networks, our full runs on five generations of processor read from 0.65 to 0.80.
OF_TIMES = "A ratio of times depends on the Python and the processor, by up to 0.15 in our trials."
NO_REPLICA = "This run has no replica, so the lean pair stands under line_profiler too."
TOOK_TURNS = (
    "In this run the two algorithms took turns, because sharing a core needs Linux and the memory "
    "for both. Times taken in turns scatter widely."
)


def opening(runs: Sequence[Judged]) -> list[str]:
    """The answer, in at most four sentences."""
    run, findings = runs[0]
    same = {
        Verdict.HOLDS: "Algorithm 2 gives the same cover as Algorithm 1",
        Verdict.NOT_SUPPORTED: "Algorithm 2 does not always give the cover of Algorithm 1",
    }.get(findings[statements.SAME_COVER].verdict, "No covers were compared")
    if rows_with_ratio(run, _profiled(runs)).empty:
        why = "This run is scaled down" if run.scaled_down else "No graph of the paper is profiled"
        return [f"{same}.", f"{why}, so there is no verdict on time."]
    sentences = [
        f"{same}, and {_where_it_gains(runs)}.",
        _against_the_paper(runs),
        _without_the_profiler(runs),
        _not_measured(run),
    ]
    if any(controls.failed(each.run, REPLICA.timer) for each in runs):
        sentences[-1] = "But the controls failed, so these times settle nothing."
    return list(filter(None, sentences))


def _profiled(runs: Sequence[Judged]) -> Measure:
    return measures_of(runs[0].run)[0]


def _means(
    runs: Sequence[Judged], measure: Measure, kinds: Mapping[str, Sequence[PaperTable]]
) -> dict[str, list[Difference]]:
    """For each kind of graph that was measured, its means in each run."""
    found = {
        kind: [mean for each in runs if (mean := difference(each.run, measure, tables))]
        for kind, tables in kinds.items()
    }
    return {kind: means for kind, means in found.items() if means}


def _ratios_by_kind(runs: Sequence[Judged], measure: Measure) -> list[tuple[str, list[float]]]:
    """The kinds of graph with their ratios in each run, from the lowest to the highest."""
    means = _means(runs, measure, KINDS).items()
    ratios = [(kind, [each.ours for each in of_runs]) for kind, of_runs in means]
    return sorted(ratios, key=lambda each: fmean(each[1]))


def _effect(ratios: list[float]) -> str:
    """What Algorithm 2 does to the time, whether that is a gain, a tie or a loss."""
    saved = [round(100 * (1 - ratio)) / 100 for ratio in ratios]
    if min(saved) > 0:
        return f"saves {span(saved, '.0%')} of the time"
    if max(saved) < 0:
        return f"is {span(map(abs, saved), '.0%')} slower"
    return f"takes {span(ratios)} times as long" if any(saved) else "takes the same time"


def _at_both_ends(kinds: list[tuple[str, list[float]]]) -> str:
    ends = dict([kinds[0], kinds[-1]])
    return ", and ".join(f"{_effect(ratios)} on {kind}" for kind, ratios in ends.items())


def _where_it_gains(runs: Sequence[Judged]) -> str:
    # Three graphs of Table 6 recur in Tables 7 to 9.
    ratios = [
        rows_with_ratio(each.run, _profiled(runs)).groupby("graph").ratio.mean() for each in runs
    ]
    quicker = [(each < 1).sum() for each in ratios]
    count = f"{span(quicker, 'd')} of {len(ratios[0])}"
    text = f"under the paper's profiler it is quicker on {count} graphs"
    if len(kinds := _ratios_by_kind(runs, _profiled(runs))) > 1:
        grows = all(each.findings[statements.WITH_DEGREE].verdict == Verdict.HOLDS for each in runs)
        text += ", the more so the higher their degree" if grows and min(quicker) else ""
        text += f": it {_at_both_ends(kinds)}"
    return text


def _against_the_paper(runs: Sequence[Judged]) -> str:
    families = _means(runs, _profiled(runs), printed.FAMILIES)
    gaps = [round(each.value, 2) for of_runs in families.values() for each in of_runs]
    if not gaps:
        return ""
    text = "In every family that we timed, our ratio of the two times "
    if min(gaps) > 0:
        text += f"is {span(gaps)} higher than the paper's, and so worse for Algorithm 2"
    elif max(gaps) < 0:
        text += f"is {span(map(abs, gaps))} lower than the paper's, and so better for Algorithm 2"
    else:
        text += f"is within {max(0.01, *map(abs, gaps)):.2f} of the paper's"
    family = "Erdős–Rényi graphs"
    if ratios := [each.ours for each in families.get(family, [])]:
        text += f"; on {family} it is {span(ratios)}, where the paper says {span(IN_ITS_TEXT, '')}"
    return f"{text}."


def _without_the_profiler(runs: Sequence[Judged]) -> str:
    kinds = _ratios_by_kind(runs, LEAN)
    return f"Without the profiler, and in leaner code, it {_at_both_ends(kinds)}." if kinds else ""


def _not_measured(run: Run) -> str:
    rows = rows_with_ratio(run, measures_of(run)[0])
    absent = {kind: of for kind, of in KINDS.items() if printed.rows_of(rows, of).empty}
    parts, total = [f"the {kind}" for kind in absent], len(printed.rows())
    if others := total - len(rows) - sum(len(printed.rows(of)) for of in absent.values()):
        parts.append(f"{others} {'more ' if parts else ''}of the paper's {total} rows")
    return f"We did not measure {listed(parts)}." if parts else ""


def table(runs: Sequence[Judged]) -> Table:
    """A row for each family of graphs. It has none until one of the paper's graphs is profiled."""
    header = ["Family", "Graphs", "Paper", "Ours, profiler", "Ours − paper"]
    header += ["Ours, lines run", "Ours, clock"]
    profiled, *others = (
        _means(runs, each, printed.FAMILIES) for each in (_profiled(runs), LINES, LEAN)
    )
    groups = []
    for name, tables in printed.FAMILIES.items():
        theirs = printed.rows(tables).paper_ratio
        cells = [f"0 of {len(theirs)}", f"{theirs.mean():.2f}", "not measured", "", "", ""]
        if means := profiled.get(name):
            cells = [f"{means[0].rows} of {len(theirs)}", *_cells(means)]
            cells += [_on_the_same_graphs(means, each.get(name, [])) for each in others]
        groups.append([[name, *cells]])
    title = "Algorithm 2's time over Algorithm 1's"
    return Table("answer", title, header, groups if profiled else [], ("Family",), _notes(runs))


def _cells(of_runs: list[Difference]) -> list[str]:
    margins = [each.interval.margin for each in of_runs if each.interval]
    return [
        f"{of_runs[0].paper:.2f}",
        span(each.ours for each in of_runs),
        span((each.value for each in of_runs), "+z.2f")
        + (f" ±{max(margins):.2f}" if margins else ""),
    ]


def _on_the_same_graphs(profiled: list[Difference], others: list[Difference]) -> str:
    ratios = [each.ours for each in others if each.rows == profiled[0].rows]
    return span(ratios) if ratios else "not measured"


def _notes(runs: Sequence[Judged]) -> list[str]:
    notes = [TERMS, OF_LINES, OF_TIMES]
    if len(runs) > 1:
        notes.append(f"Ranges are over our {len(runs)} runs.")
    notes += filter(None, [repeatable.agreement([each.run for each in runs])])
    return [*notes, *dict.fromkeys(doubt for each in runs for doubt in doubts(each.run))]


def doubts(run: Run) -> list[str]:
    """What a reader must know beside the answer."""
    measure = measures_of(run)[0]
    profiled = rows_with_ratio(run, measure)
    found = [] if measure == REPLICA else [NO_REPLICA]
    if profiled.shared_a_core2.mean() < 0.5:
        found.append(TOOK_TURNS)
    if len(profiled) and controls.are_missing(run, measure.timer):
        found.append("The controls, which check the timing, were not run.")
    return found
