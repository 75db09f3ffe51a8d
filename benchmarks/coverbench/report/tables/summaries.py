"""Tables that sum a run up: the ratios, where the time goes, and the verdicts."""

from collections.abc import Collection

from coverbench import names
from coverbench.report import paper
from coverbench.report.claims import NO_TIMER, Judgement
from coverbench.report.run import Result, Run
from coverbench.report.statistics import Samples
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table


def ratio_table(run: Run, configs: Collection[str] = names.PAPER_CONFIGS) -> Table:
    groups = []
    for sweep in run.sweeps.values():
        if not (sweep.results and sweep.name in configs and sweep.name in names.PAPER_CONFIGS):
            continue
        row = {"Config": sweep.name}
        for timer in names.TIMERS:
            ratios = [result.ratio(timer) for result in sweep.results]
            row[timer] = _range([samples.median for samples in ratios if samples], ".2f")
        done = sum(bool(result.of("algorithm2")) for result in sweep.results)
        row["Graphs"] = f"{done} of {len(sweep.results)}"
        tables = [table for table in paper.TABLES if table.config == sweep.name]
        pairs = [pair for table in tables for pair in paper.counterparts(run, table)]
        if any(result for _, result in pairs):
            row["paper"] = _range([float(printed["ratio"]) for printed, _ in pairs], ".2f")
        groups.append([row])
    title = "Algorithm 2's time over Algorithm 1's" + " (scaled down)" * run.scaled_down
    header = ["Config", "Graphs", "paper", "line_profiler", "clock"]
    notes = ["The median over a config's graphs, then the lowest and the highest."]
    return cells.tabulate("ratios", title, header, groups, ("Config",), notes)


def work_table(run: Run) -> Table:
    groups = []
    for config in names.PAPER_CONFIGS:
        results = [result for result in run.results(config) if result["examined"]]
        skipped = [
            row["skipped"] / (row["skipped"] + row["examined"])
            for result in results
            for row in result.of("algorithm2")[:1]
            if row["examined"]
        ]
        if skipped:
            row = {"Config": config, "Edges Algorithm 2 skips": _range(skipped, ".0%")}
            for number, name in enumerate(names.PAPER_ALGORITHMS, 1):
                row[f"Algorithm {number} sorting"] = _range(_sort_shares(results, name), ".1%")
            groups.append([row])
    header = ["Config", "Edges Algorithm 2 skips", "Algorithm 1 sorting", "Algorithm 2 sorting"]
    notes = [
        "Algorithm 1 examines every edge. Sorting is a share of the time under line_profiler. "
        "Each cell is the median over a config's graphs, then the lowest and the highest."
    ]
    title = "Where the work goes" + " (scaled down)" * run.scaled_down
    return cells.tabulate("work", title, header, groups, ("Config",), notes)


def _sort_shares(results: list[Result], algorithm: str) -> list[float]:
    shares = [
        Samples(
            row["sort_seconds"] / row["seconds"]
            for row in result.of(algorithm)
            if row["sort_seconds"] is not None
        )
        for result in results
    ]
    return [samples.median for samples in shares if samples]


def _range(values: list[float], spec: str) -> str:
    if not values:
        return "not measured"
    return f"{Samples(values).median:{spec}} ({min(values):{spec}} to {max(values):{spec}})"


def verdict_table(judgements: list[Judgement]) -> Table:
    rows = [
        [
            str(each.number),
            each.claim.statement,
            *(
                str((each.findings.get(timer) or each.findings[NO_TIMER]).verdict)
                for timer in ("line_profiler", "clock")
            ),
        ]
        for each in judgements
    ]
    header = ["#", "Claim", "line_profiler", "clock"]
    notes = [
        "The ratio is Algorithm 2's time over Algorithm 1's. The paper timed with line_profiler. "
        "Claims 1 to 3 do not depend on a timer."
    ]
    return Table("verdicts", "Verdicts", header, [[row] for row in rows], tuple(header[1:]), notes)
