from pathlib import Path

import pytest

from coverbench import config
from coverbench.paper import configs

RING = "graphs:\n  - family: watts-strogatz\n    nodes: 64\n    degree: 4\n"


def dry_run(bench, content):
    Path("mine.yaml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return bench("run", "mine.yaml", "--dry-run")


@pytest.mark.parametrize(
    "number", ["131_072", '"131,072"', "131,072", "2^17", "2**17", "1.31072e5", "131072.0"]
)
def test_numbers_as_people_type_them(bench, number):
    assert "N=131072 k=4" in dry_run(bench, RING.replace("64", number)).stdout


@pytest.mark.parametrize(
    "content",
    [
        RING.encode("utf-8-sig"),
        RING.encode("utf-16"),
        RING.replace("\n", "\r\n"),
        RING.upper() + "Algorithms: [GREEDY]\nTimers: Line-Profiler",
        "graphs:\n- <<: {family: watts_strogatz, nodes: 9}\n  nodes: 64\n  degree: 4",
    ],
)
def test_files_as_people_save_them(bench, content):
    assert "watts-strogatz N=64 k=4" in dry_run(bench, content).stdout
    assert not Path("results").exists()


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (RING + "repeat: 3", 5, "Did you mean 'repeats'"),
        (RING.replace("nodes", "node"), 3, "Did you mean 'nodes'"),
        (RING.replace("family", "famly"), 2, "'family'"),
        (RING.replace("strogatz", "strogats"), 2, "Did you mean 'watts-strogatz'"),
        (RING + "algorithms:\n- greedy\n- algoritm1", 7, "Did you mean 'algorithm1'"),
        (RING + "weights: {lo: 1}", 5, "Did you mean 'low'"),
        (RING + "weights: {low: 5, high: 2}", 5, "below low"),
        (RING + "weights: {low: 0.5}", 5, "real: true"),
        ("graphs: [{family: snap, name: facebook/tvshows}]", 1, "Did you mean 'facebook/tvshow'"),
        (RING + "    degree: 6", 5, "duplicate key 'degree', first on line 4"),
        (RING.replace(": 4", ": 5"), 4, "must be even"),
        (RING.replace(": 4", ": 64"), 4, "must be below"),
        (RING + "    rewire: 1.5", 5, "less than or equal to 1"),
        ("graphs:\n- {family: erdos-renyi, nodes: 5, c: 9}", 2, "above 1"),
        ("graphs:\n- {family: erdos-renyi, nodes: 5}", 2, "either c"),
        ("graphs:\n- {family: erdos-renyi, c: 2, nodes: 131,072}", 2, '"131,072"'),
        (RING.replace("64", "[131,072]"), 3, '"131,072"'),
        (RING.replace("64", "[]"), 3, "empty"),
        (RING.replace("64", "64.5"), 3, "whole number"),
        (RING.replace("64", "1e999"), 3, "finite"),
        (RING.replace("64", "1e300"), 3, "less than or equal to"),
        ("graphs: []", 1, "empty"),
        ("", 1, "graphs"),
        (RING + "repeats: 0", 5, "greater than or equal to 1"),
        (RING + "\tseed: 1", 5, "tab"),
        ("graphs: &a [*a]", 1, "levels"),
        ("graphs: [{family: file, path: absent.csv}]", 1, "absent.csv"),
        (RING + "algorithms: [absent_module:f]", 5, "unknown module"),
    ],
)
def test_a_mistake_gets_the_file_the_line_and_the_cause(bench, content, line, cause):
    result = dry_run(bench, content)
    assert result.exit_code == 1
    assert result.output.startswith(f"error: mine.yaml: line {line}")
    assert cause in result.output
    assert result.output.count("\n") == 1


def test_every_config_is_checked_before_any_is_timed(bench):
    bench.config()
    bench.config("nodes: 3", name="bad")
    assert bench("run", "mine.yaml", "bad.yaml").exit_code == 1
    assert not Path("results").exists()


def test_an_unknown_config_gets_the_nearest(bench):
    assert "Did you mean 'er-spread'" in bench("run", "er-sprad").output


def test_a_sweep_too_large_for_memory_fails(bench):
    bench.config("nodes: [40, 1e11]")
    assert "GB of memory" in bench.run(expect=1).output
    assert bench.column("status") >= {"too-large"}


def test_the_shipped_configs_hold_the_papers_80_graphs(bench):
    assert set(config.shipped()) == set(configs.SHIPPED)
    listing = bench("run", *configs.OF_THE_PAPER, "--dry-run").stdout
    assert "80 graphs to measure" in listing
    assert "16,777,216" in listing.splitlines()[-2]
