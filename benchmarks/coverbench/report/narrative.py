"""The report's sentences. Those with numbers in them are computed from the run."""

from collections.abc import Iterator
from typing import Any

from coverbench import names, provenance
from coverbench.report import paper
from coverbench.report.claims import Judgement
from coverbench.report.claims.verdicts import Verdict
from coverbench.report.questions import questions_of
from coverbench.report.run import Run
from coverbench.report.statistics import Samples, spread_within
from coverbench.results.columns import Row, Status

DEPARTURES = (
    "The paper times one run under line_profiler. We time with it and with the clock, repeat the "
    "smaller graphs, and switch garbage collection off for every algorithm.",
    "The code is ours, written with dictionaries as the paper's was. Each edge costs O(1), merging "
    "included, and the two algorithms differ only in the lines that Algorithm 2 adds. A costlier "
    "test of each edge would leave more for Algorithm 2 to save.",
    "Removing an edge means marking its vertex and skipping the edge later, as the authors' script "
    "does. The config removal also measures taking it out of the list.",
    "The edge probability is c ln N / N. The paper prints c ln M / M, which does not give its own "
    "edge counts. Its Watts-Strogatz graphs are not rewired, so they are ring lattices.",
    "Weights are seeded whole numbers from 1 to 10, on the real graphs too, for which the paper "
    "names none. The authors' script draws 1 to 9 without a seed.",
    "A vertex on no chosen edge counts as a path, which H = N − K needs. Self-loops are dropped, "
    "and the two directions of an edge merged.",
    "The paper's machine was an i7-8550U with 16 GB, so compare ratios rather than seconds.",
)


def summary(run: Run, judgements: list[Judgement]) -> list[str]:
    return [_coverage(run, judgements), _tally(run, judgements), _ratios(run)]


def _coverage(run: Run, judgements: list[Judgement]) -> str:
    results = run.results(*names.PAPER_CONFIGS)
    done = sum(bool(result.of("algorithm1") and result.of("algorithm2")) for result in results)
    pairs = [pair for table in paper.TABLES for pair in paper.counterparts(run, table)]
    matched = sum(bool(result and result.of("algorithm2")) for _, result in pairs)
    start = f"This run measured {matched} of the paper's {len(pairs)} graphs"
    if run.scaled_down and not matched:
        start = f"This run is scaled down, to {done} graphs that stand for the paper's {len(pairs)}"
    verdicts = [f.verdict for each in judgements[:3] for f in each.findings.values()]
    return f"{start}, and of the three claims about the covers, {_counts(verdicts)}."


def _tally(run: Run, judgements: list[Judgement]) -> str:
    counts = [
        f"{question.label}: "
        + _counts([each.findings[question].verdict for each in judgements if each.printed])
        for question in questions_of(run)
    ]
    return f"Of the nine claims about time. {'. '.join(counts)}."


def _counts(verdicts: list[Verdict]) -> str:
    wording = {
        Verdict.HOLDS: ("holds", "hold"),
        Verdict.IN_PART: ("holds in part", "hold in part"),
        Verdict.FAILS: ("does not hold", "do not hold"),
        Verdict.INCONCLUSIVE: ("is inconclusive", "are inconclusive"),
        Verdict.NOT_MEASURED: ("is not measured", "are not measured"),
    }
    counts = {kind: verdicts.count(kind) for kind in Verdict if kind in verdicts}
    *most, last = [f"{count} {wording[kind][count > 1]}" for kind, count in counts.items()]
    return f"{', '.join(most)} and {last}" if most else last


def _ratios(run: Run) -> str:
    results, parts = run.results(*names.PAPER_CONFIGS), []
    for question in questions_of(run):
        if medians := Samples(question.ratio(r).median for r in results if question.ratio(r)):
            parts.append(f"{medians.median:.2f} ({question.label})")
    if not parts:
        return "Algorithm 2 has not been timed against Algorithm 1 on any of the paper's sweeps."
    pairs = [pair for table in paper.TABLES for pair in paper.counterparts(run, table)]
    printed = Samples(float(row["ratio"]) for row, r in pairs if r and r.of("algorithm2"))
    beside = f", where the paper has {printed.median:.2f}" if printed else ""
    ours = " and ".join(parts)
    return f"On the median graph, Algorithm 2's time over Algorithm 1's is {ours}{beside}."


def gaps(run: Run, drawn: set[str]) -> Iterator[str]:
    """What the run lacks, and what else a reader must know before trusting it."""
    if run.is_reproduction:
        if absent := [name for name in names.SHIPPED_CONFIGS if name not in run.sweeps]:
            yield f"Configs not run: {', '.join(absent)}."
        for kind, count in (("table", len(paper.TABLES)), ("figure", 22)):
            if lacking := [str(n) for n in range(1, count + 1) if f"{kind}-{n:02}" not in drawn]:
                yield f"Missing {kind}s: {', '.join(lacking)}."
    for sweep in run.sweeps.values():
        if not sweep.results:
            yield f"{sweep.name}: not measured{', too large to scale down' * sweep.scaled_down}."
        problems: dict[str, list[str]] = {}
        for result in sweep.results:
            if not result.rows or any(row["status"] != Status.OK for row in result.rows):
                problems.setdefault(result.problem(), []).append(result.name)
        for problem, graphs in problems.items():
            more = f" and {len(graphs) - 5} more" if len(graphs) > 5 else ""
            yield f"{sweep.name}: {problem}: {', '.join(graphs[:5])}{more}."
    if crowded := sum((result["jobs"] or 1) > 1 for result in run.results()):
        yield f"{crowded} graphs were measured side by side with others, which disturbs timings."
    yield from _noise(run)
    yield from _provenance(run)


def _provenance(run: Run) -> Iterator[str]:
    rows = [row for result in run.results() for row in result.rows if row["status"] == Status.OK]
    for graph, note in sorted({(row["graph"], row["note"]) for row in rows if row["note"]}):
        yield f"{graph}: {note}."
    if len(commits := sorted({row["commit"] for row in rows if row["commit"]})) > 1:
        yield f"The run is mixed. It was measured at {len(commits)} commits: {', '.join(commits)}."
    if stale := [row["algorithm"] for row in rows if _is_stale(row)]:
        yield (
            f"The code of {', '.join(names.in_order(stale))} has changed since {len(stale):,} of "
            "these rows were measured."
        )


def _is_stale(row: Row) -> bool:
    """A user's own code is not at hand when drawing, so only ours is compared."""
    method = names.method_of(row["algorithm"])
    return method in names.ALGORITHMS and row["code"] not in (None, provenance.code_of(method))


def _noise(run: Run) -> Iterator[str]:
    """Repeats speak for the graphs that have none, so the reader is told how far they scatter."""
    series = [
        result.seconds(algorithm, timer)
        for result in run.results()
        for algorithm in names.LEAN_PAIR
        for timer in names.TIMERS
    ]
    repeated = [samples for samples in series if len(samples) > 1]
    if 2 * sum(samples.noisy for samples in repeated) > len(repeated):
        yield (
            "The timings are noisy: repeats of the paper's algorithms have a standard deviation of "
            f"{spread_within(repeated)[0]:.0%}. A quieter machine would narrow the intervals."
        )


def machine_facts(machine: dict[str, Any]) -> dict[str, str]:
    packages = machine.get("packages", {})
    facts = {
        "Processor": f"{machine.get('cpu')}, {machine.get('cores')} cores",
        "Memory": f"{machine.get('memory_gb')} GB",
        "System": f"{machine.get('os')}, {machine.get('python')}",
        "Packages": ", ".join(f"{name} {version}" for name, version in packages.items() if version),
        "Commit": machine.get("commit") or "not recorded",
    }
    return facts | {"Id in the CSVs": str(machine.get("id"))}
