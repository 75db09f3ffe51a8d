"""What changed between two runs, A and B. Columns of the second end in _b.

Only paired ratios are judged, since seconds move with the machine. Two rows are compared if they
share their config, graph, algorithm, timer and terms.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
from pandas import DataFrame, Series

from coverbench import built_ins, names
from coverbench.study import frames, statistics
from coverbench.study.frames import GRAPH, SERIES
from coverbench.study.run import Run
from coverbench.study.statistics import Interval

SUFFIXES = ("", "_b")
SMALLEST_CHANGE = 0.05
CHANGED, UNCHANGED, TOO_FEW = "changed", "no clear change", "too few repeats"


class Changes:
    def __init__(self, before: Run, after: Run) -> None:
        self.before, self.after = before, after
        self.graphs = before.graphs.reset_index().merge(
            after.graphs.reset_index(), on=GRAPH, suffixes=SUFFIXES
        )
        old, new = (run.good[[*SERIES, "terms"]].drop_duplicates() for run in (before, after))
        both = old.merge(new, on=SERIES, suffixes=SUFFIXES)
        is_alike = both.terms.fillna("") == both.terms_b.fillna("")
        self.on_other_terms = both[~is_alike]
        self._shared = self._with_baselines(both[is_alike].drop(columns="terms_b"))

    def _with_baselines(self, shared: DataFrame) -> DataFrame:
        """Each series with a baseline that both runs have: A's own, or else the usual one."""
        timed = shared.groupby([*GRAPH, "timer"]).algorithm.agg(built_ins.in_order)
        baselines = [
            names.baseline_among(timed[config, graph, timer], self.before.configs[config].baseline)
            for config, graph, timer in shared[[*GRAPH, "timer"]].itertuples(index=False)
        ]
        return shared.assign(baseline=baselines)

    @cached_property
    def series(self) -> DataFrame:
        """Each shared series with its `baseline`, and its `seconds` and `ratio` in both runs."""
        found = self._shared
        for pairs, run, suffix in zip(
            self._pairs, (self.before, self.after), SUFFIXES, strict=True
        ):
            seconds = run.good.groupby(SERIES).seconds.median().rename(f"seconds{suffix}")
            ratio = pairs.groupby(SERIES).ratio.median().rename(f"ratio{suffix}")
            found = found.join(seconds, on=SERIES).join(ratio, on=SERIES)
        return found.assign(
            seconds_change=found.seconds_b / found.seconds - 1,
            ratio_change=found.ratio_b / found.ratio - 1,
        )

    @cached_property
    def _pairs(self) -> list[DataFrame]:
        shared = self._shared[[*SERIES, "baseline"]]
        others = shared[shared.algorithm != shared.baseline]
        return [
            frames.pairs(run.compared.merge(shared, on=SERIES)).merge(others[SERIES], on=SERIES)
            for run in (self.before, self.after)
        ]

    @cached_property
    def summary(self) -> DataFrame:
        """A row for each config, algorithm and timer, with geometric means over its graphs."""
        keys = ["config", "algorithm", "timer"]
        rows = [
            dict(zip(keys, key, strict=True)) | self._summed_up(series)
            for key, series in self.series.groupby(keys, sort=False)
        ]
        return DataFrame(rows)

    def _summed_up(self, series: DataFrame) -> dict[str, Any]:
        paired = series.dropna(subset="ratio_change")
        counted = paired if len(paired) else series
        row = {"graphs": len(counted), "seconds": _mean_change(counted.seconds_change)}
        if paired.empty:
            return row | {"ratio": math.nan, "interval": None, "verdict": ""}
        interval = statistics.geometric_mean(1 + paired.ratio_change) or self._over_repeats(paired)
        if interval is None:
            return row | {
                "ratio": _mean_change(paired.ratio_change),
                "interval": None,
                "verdict": TOO_FEW,
            }
        change = Interval(*(end - 1 for end in interval))
        has_changed = change.low > SMALLEST_CHANGE or change.high < -SMALLEST_CHANGE
        verdict = CHANGED if has_changed else UNCHANGED
        return row | {"ratio": change.value, "interval": change, "verdict": verdict}

    def _over_repeats(self, one_series: DataFrame) -> Interval | None:
        old, new = (pairs.merge(one_series[SERIES]).ratio for pairs in self._pairs)
        scatter, freedom = statistics.spread_within([old, new])
        if not freedom:
            return None
        error = scatter * math.sqrt(1 / len(old) + 1 / len(new))
        return statistics.around(np.log(new).mean() - np.log(old).mean(), error, freedom).exp()

    @cached_property
    def covers(self) -> DataFrame:
        """For each graph and algorithm, the two weights and whether the covers are the same.

        That goes by their edges or, where a run did not save those, by their weights.
        """
        keys, old, new = [*GRAPH, "algorithm"], self.before.good, self.after.good
        first, second = (each.groupby(keys, sort=False)[["weight"]].median() for each in (old, new))
        found = first.join(second.add_suffix("_b"), how="inner")
        same_weight = np.isclose(found.weight, found.weight_b, rtol=1e-9, atol=0)
        first, second = (each[[*keys, "repeat", "cover"]].dropna() for each in (old, new))
        both = first.merge(second, on=[*keys, "repeat"], suffixes=SUFFIXES)
        same = both.assign(same=both.cover == both.cover_b).groupby(keys).same.all().to_dict()
        by_weight = zip(found.index, same_weight, strict=True)
        return found.assign(same_cover=[bool(same.get(key, usual)) for key, usual in by_weight])


def _mean_change(changes: Series) -> float:
    return math.expm1(np.log1p(changes).mean())
