"""What two runs have in common. Columns of the second run end in _b."""

import numpy as np
from pandas import DataFrame

from coverbench import built_ins, names
from coverbench.study import frames
from coverbench.study.frames import GRAPH, SERIES
from coverbench.study.run import Run

SUFFIXES = ("", "_b")


def shared_graphs(before: Run, after: Run) -> DataFrame:
    """Graphs pair up within a config. A config that only one run has is matched by graph."""
    both = before.graphs.reset_index().merge(
        after.graphs.reset_index(), on="graph", suffixes=SUFFIXES
    )
    are_alone = ~both.config.isin(after.configs) & ~both.config_b.isin(before.configs)
    return both[(both.config == both.config_b) | are_alone].drop_duplicates(GRAPH, keep="last")


def shared_samples(before: Run, after: Run) -> tuple[DataFrame, DataFrame]:
    """The good samples of the shared graphs, both under the configs of the first run."""
    graphs = shared_graphs(before, after)[[*GRAPH, "config_b"]]
    renamed = after.good.rename(columns={"config": "config_b"})
    return graphs.merge(before.good, on=GRAPH), graphs.merge(renamed, on=["config_b", "graph"])


def shared_series(before: Run, old: DataFrame, new: DataFrame) -> DataFrame:
    """Each with its `baseline`, and in both runs the lists of its `seconds` and its `ratio`."""
    found = _lists(old, "seconds").merge(_lists(new, "seconds"), on=SERIES, suffixes=SUFFIXES)
    ranks = {
        name: n for n, name in enumerate([*names.TIMERS, *built_ins.in_order(found.algorithm)])
    }
    found["place"] = found.groupby(GRAPH, sort=False).ngroup()
    found = found.assign(first=found.timer.map(ranks), then=found.algorithm.map(ranks))
    found = found.sort_values(["place", "first", "then"], ignore_index=True)
    asked = found.config.map({name: each.baseline for name, each in before.configs.items()})
    of_timer = found.groupby([*GRAPH, "timer"]).algorithm
    usual = of_timer.transform(lambda each: names.default_baseline(list(each)))
    has_asked = (found.algorithm == asked).groupby([found.place, found.timer]).transform("any")
    found["baseline"] = asked.where(has_asked, usual)
    for samples, suffix in zip((old, new), SUFFIXES, strict=True):
        pairs = frames.pairs(
            frames.compared(samples).merge(found[[*SERIES, "baseline"]], on=SERIES)
        )
        ratios = _lists(pairs, "ratio").rename(columns={"ratio": f"ratio{suffix}"})
        found = found.merge(ratios, on=SERIES, how="left")
    return found


def _lists(samples: DataFrame, column: str) -> DataFrame:
    return samples.groupby(SERIES, sort=False)[column].agg(list).reset_index()


def covers(old: DataFrame, new: DataFrame) -> DataFrame:
    """For each graph and algorithm, the two weights and whether the covers are the same.

    That goes by their edges or, where a run did not save those, by their weights.
    """
    keys = [*GRAPH, "algorithm"]
    first, second = (each.groupby(keys, sort=False)[["weight"]].median() for each in (old, new))
    found = first.join(second.add_suffix("_b"), how="inner")
    found["same_weight"] = np.isclose(found.weight, found.weight_b, rtol=1e-9, atol=0)
    first, second = (each[[*keys, "repeat", "cover"]].dropna() for each in (old, new))
    both = first.merge(second, on=[*keys, "repeat"], suffixes=SUFFIXES)
    same = both.assign(same=both.cover == both.cover_b).groupby(keys).same.all().to_dict()
    return found.assign(same=[same.get(key, weight) for key, weight in found.same_weight.items()])
