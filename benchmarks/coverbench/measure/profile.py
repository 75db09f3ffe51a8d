"""line_profiler's line-by-line table for the paper's two algorithms on one graph."""

import io
from contextlib import suppress
from pathlib import Path

from line_profiler import show_text

from coverbench import names
from coverbench.cases import datasets
from coverbench.cases.case import Case, Experiment
from coverbench.errors import BenchError
from coverbench.graphs.build import build
from coverbench.graphs.download import Downloader, UnavailableError
from coverbench.measure import timers
from coverbench.measure.contenders import built_in
from coverbench.skipping import skipped_edges
from pathcover import verify
from pathcover.toolkit.graphs import to_tuples


def profile(experiment: Experiment) -> str:
    """The report for the config's smallest graph that can be had."""
    case = _smallest(experiment, Downloader())
    graph = build(case.graph)
    edges, out = to_tuples(graph), io.StringIO()
    summary = [f"{case}; {graph.num_nodes:,} nodes, {len(edges):,} edges"]
    for name in names.LEAN_PAIR:
        contender = built_in(name)
        timing = timers.take("line_profiler", contender, edges)
        cover = contender.to_cover(graph, timing.answer)
        verify(graph, cover)
        show_text(timing.profile.timings, timing.profile.unit, output_unit=1e-6, stream=out)
        skipped = skipped_edges(graph, cover).sum() if name == "algorithm2" else 0
        summary.append(
            f"{name}: {timing.seconds:.3g} s, "
            f"{timers.seconds_sorting(timing.profile) / timing.seconds:.1%} of it sorting; "
            f"{len(edges) - skipped:,} edges examined, {skipped:,} skipped"
        )
        folder = Path(contender.run.__code__.co_filename).parent
    # Results hold no absolute path.
    return (
        out.getvalue().replace(str(folder), "pathcover/algorithms/paper")
        + "\n".join(summary)
        + "\n"
    )


def _smallest(experiment: Experiment, downloader: Downloader) -> Case:
    [experiment] = datasets.with_local_copies([experiment])
    for case in sorted(experiment.cases, key=lambda case: case.graph.edges):
        with suppress(UnavailableError):
            return datasets.with_download(case, downloader)
    raise BenchError(f"{experiment.name}: none of its graphs can be had")
