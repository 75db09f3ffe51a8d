"""What a run saves, and when it reuses it."""

import getpass
import json
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from coverbench import machine
from coverbench.cases import estimates
from coverbench.errors import BenchError
from coverbench.results.columns import SAMPLES
from coverbench.running import sampling

pytestmark = pytest.mark.slow


def test_one_row_for_each_sample(bench):
    bench.config(timers="[clock, line_profiler]")
    result = bench.run()
    rows = [row for row in bench.rows() if row["nodes"] == "40"]
    order = [(row["timer"], row["algorithm"]) for row in rows]
    assert len(set(order)) == 5
    assert ("line_profiler", "greedy") not in order
    assert (order[:3], order[6:8]) == (order[3:6][::-1], order[8:][::-1])
    assert {row["pairing"] for row in rows} == {"alternating"}
    assert all(bool(row["lines"]) == (row["timer"] == "line_profiler") for row in rows)
    assert {(row["status"], row["edges"], row["avg_degree"]) for row in rows} == {("ok", "80", "4")}
    assert len({row["cover"] for row in rows}) == 1
    assert all(float(row["seconds"]) > 0 and int(row["peak_memory_mb"]) > 0 for row in rows)
    assert "mine: time by the clock" in result.stdout
    assert "Time / algorithm1" in Path("figures/local/mine-table.md").read_text("utf-8")
    assert Path("figures/local/mine-scaling.pdf").exists()


def test_the_folder_states_its_version_and_names_nobody(bench):
    bench.plugin("open(os.path.expanduser('~/absent folder/x.txt'))")
    Path("g.txt").write_text("1 2\n")
    path, plugin = Path("g.txt").resolve(), Path("own.py").resolve()
    bench.config(f"family: file, path: {path}", algorithms=f"[greedy, '{plugin}:cover']")
    bench.run(expect=1)
    text = "".join(path.read_text("utf-8") for path in Path("results").rglob("*.*"))
    for secret in (str(Path.cwd()), str(Path.home()), socket.gethostname(), getpass.getuser()):
        assert not re.search(rf"(?<!\w){re.escape(secret)}\b", text)
    for name in ("run", "machine"):
        assert (
            json.loads(Path(f"results/local/{name}.json").read_text("utf-8"))["format_version"] == 1
        )


def test_no_path_and_no_message_of_the_users_is_saved_or_drawn(bench):
    home = Path("home/alice").resolve()
    for folder in (home / "a", home / "b"):
        folder.mkdir(parents=True)
        (folder / "edges.txt").write_text("1 2\n")
    (home / "roads.csv").write_text("1,2\n2,3\n")
    Path("own.py").write_text("def cover(graph, table):\n    raise KeyError('token of alice')")
    function = f"{{name: own.py, options: {{table: ['{home}/a/t.bin', '{home}/b/t.bin']}}}}"
    program = f"{{name: p, command: ['{sys.executable}', -c, 'exit(\"key of alice\")']}}"
    paths = f"['{home}/[ab]/edges.txt', ../{Path.cwd().name}/home/alice/roads.csv]"
    bench.config(f"family: file, path: {paths}", algorithms=f"[greedy, {function}, {program}]")
    said = bench.run(expect=1).stderr
    assert "token of alice" in said and "key of alice" in said
    assert bench.column("graph") == {"a/edges.txt", "b/edges.txt", "roads.csv"}
    assert {"own.py table=a/t.bin", "own.py table=b/t.bin"} < bench.column("algorithm")
    written = [*Path("results").rglob("*.*"), *Path("figures").rglob("*.*")]
    assert [path for path in written if b"alice" in path.read_bytes()] == []


def test_another_file_of_the_same_name_in_an_option_makes_rows_stale(bench):
    Path("own.py").write_text("def cover(graph, table):\n    return [[0], [1]]")
    for folder in "ab":
        own = f"[{{name: own.py, options: {{table: /{folder}/t.bin}}}}]"
        baseline = f"own.py table=/{folder}/t.bin"
        bench.config("family: complete, nodes: 2", algorithms=own, baseline=baseline)
        assert "1 to measure" in bench.run().stderr


def test_reordering_adding_and_dropping_keep_the_rest(bench):
    bench.config()
    bench.run()
    first = bench.rows()
    bench.config("nodes: [80, 60, 40]", algorithms="[greedy, algorithm2, algorithm1]")
    assert "2 graphs are saved; 1 to measure" in bench.run().stderr
    assert all(row in bench.rows() for row in first)
    bench.config("nodes: 60")
    bench.run()
    assert bench.column("nodes") == {"60"}
    assert "N=40" not in Path("figures/local/mine-table.md").read_text("utf-8")
    bench.config()
    bench.run()
    assert bench.rows() == first


def test_any_change_of_settings_graph_or_machine_makes_rows_stale(bench, monkeypatch):
    def is_stale(*options):
        return "1 graphs to measure" in bench.run("--dry-run", *options).stdout

    def configure(**settings):
        bench.config("family: file, path: g.txt", **{"algorithms": "own:cover"} | settings)

    Path("g.txt").write_text("1 2\n")
    Path("helper.py").write_text("")
    bench.plugin("import helper")
    configure()
    bench.run()
    assert not is_stale()
    assert is_stale("--jobs", "2")
    for change in ({"seed": 1}, {"repeats": 3}, {"weights": "{high: 9}"}, {"algorithms": "greedy"}):
        configure(**change)
        assert is_stale()
    configure()
    for name, addition in (("g.txt", "2 3\n"), ("own.py", "X = 1\n"), ("helper.py", "X = 1\n")):
        saved = Path(name).read_text("utf-8")
        Path(name).write_text(saved + addition)
        assert is_stale()
        Path(name).write_text(saved)
    assert not is_stale()
    other = machine.describe() | {"id": "another", "cpu": "another"}
    monkeypatch.setattr(machine, "describe", lambda: other)
    assert is_stale()


def test_a_row_deleted_by_hand_is_measured_again(bench):
    bench.config()
    bench.run()
    path = Path("results/local/mine.csv")
    path.write_text("".join(path.read_text("utf-8").splitlines(True)[:-1]))
    assert "1 graphs are saved; 1 to measure" in bench.run().stderr
    assert len(bench.rows()) == 12


def test_force_replaces_rows_only_with_good_ones(bench):
    bench.plugin("os.path.exists('break') and os._exit(3)")
    bench.config("nodes: 40", algorithms="own:cover")
    bench.run()
    first = bench.rows()
    Path("break").touch()
    bench.run("--force", expect=1)
    assert bench.rows()[:2] == first
    assert bench.rows()[2]["status"] == "crashed"
    Path("break").unlink()
    bench.run("--force")
    assert len(bench.rows()) == 2
    assert bench.rows() != first


def test_small_graphs_go_first_across_configs(bench):
    bench.config("nodes: [90, 30]")
    bench.config("nodes: 60", name="other")
    assert re.findall(r"\] \w+: \S+ N=(\d+)", bench.run("other.yaml").stderr) == ["30", "60", "90"]


def test_jobs_run_side_by_side_and_are_recorded(bench):
    bench.plugin(
        "pathlib.Path(f'here{graph.num_nodes}').touch()\n"
        "    while len(list(pathlib.Path().glob('here?0'))) < 2 and graph.num_nodes >= 40: "
        "time.sleep(0.01)"
    )
    bench.config(algorithms="own.py")
    bench.run("--jobs", "2", "--timeout", "60")
    assert bench.column("jobs") == {"2"}


def test_jobs_start_with_the_longest_and_do_not_wait_for_a_graph_that_does_not_fit(
    bench, monkeypatch
):
    needs = {90: 6, 80: 6, 70: 3, 60: 3}
    bench.plugin(
        "if graph.num_nodes > 50: pathlib.Path(f'began{graph.num_nodes}').touch()\n"
        "    while graph.num_nodes == 90 and not os.path.exists('began60'): time.sleep(0.01)\n"
        "    assert graph.num_nodes != 90 or not os.path.exists('began80')"
    )
    bench.config(f"nodes: {sorted(needs)}", algorithms="own.py", repeats=1)
    monkeypatch.setattr(estimates, "memory", lambda case: needs[case.graph.nodes])
    monkeypatch.setattr(machine, "available_memory", lambda: 10)
    assert (
        re.findall(r"\] mine: \S+ N=(\d+)", bench.run("--jobs", "2", "--timeout", "60").stderr)[0]
        == "70"
    )


@pytest.mark.parametrize(
    ("membership", "file"),
    [
        ("0::/slurm/job/step", "slurm/job/memory.max"),
        ("4:memory:/slurm/job/step", "memory/slurm/job/memory.limit_in_bytes"),
    ],
)
def test_a_limit_on_a_parent_control_group_is_seen(bench, monkeypatch, membership, file):
    limit = Path("groups", file)
    (limit.parent / "step").mkdir(parents=True)
    (limit.parent / "step" / limit.name).write_text("max\n")
    limit.write_text("2000000000\n")
    Path("membership").write_text(f"5:pids:/other\n{membership}\n")
    monkeypatch.setattr(machine, "MEMBERSHIP", Path("membership"))
    monkeypatch.setattr(machine, "GROUPS", Path("groups"))
    monkeypatch.setattr(machine, "describe", machine.describe.__wrapped__)
    bench.config("nodes: 2^23")
    assert "the machine has 2.0 GB" in bench.run("--dry-run", expect=1).output


@pytest.mark.parametrize(
    "variables",
    [
        {"MEM_PER_NODE": 3072},
        {"MEM_PER_NODE": "3G"},
        {"MEM_PER_CPU": "1gb", "CPUS_ON_NODE": 3, "MEM_PER_NODE": 0},
    ],
)
def test_the_memory_of_a_slurm_job_is_seen(monkeypatch, variables):
    for name, value in variables.items():
        monkeypatch.setenv(f"SLURM_{name}", str(value))
    assert machine.total_memory() == 3 * 2**30
    monkeypatch.setenv("SLURM_MEM_PER_NODE", "plenty")
    with pytest.raises(BenchError, match="SLURM_MEM_PER_NODE is 'plenty'"):
        machine.total_memory()


def test_processors_of_one_name_are_told_apart_by_their_generation(bench, monkeypatch):
    monkeypatch.setattr(machine, "CPU_INFO", Path("cpuinfo"))
    monkeypatch.setattr(machine, "describe", machine.describe.__wrapped__)
    bench.config("nodes: 40")
    for family in (23, 25):
        Path("cpuinfo").write_text(f"cpu family\t: {family}\nmodel\t\t: 1\nmodel name\t: EPYC\n")
        bench.run("--results", f"family-{family}")
    printed = " ".join(bench("compare", "family-23", "family-25").stdout.split())
    assert "cpu_generation: family 23, model 1 in A, family 25, model 1 in B." in printed
    assert "differs in cpu:" not in printed
    assert "0 to measure" in bench.run("--results", "family-25").stderr
    assert "from another machine" in bench.run("--results", "family-23").stderr


def test_arm_processors_are_told_apart_by_their_part(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "CPU_INFO", tmp_path / "cpuinfo")
    described = []
    for part in ("0xd0c", "0xd40"):
        machine.CPU_INFO.write_text(f"CPU implementer\t: 0x41\nCPU part\t: {part}\n")
        described.append(machine.describe.__wrapped__())
    assert described[1]["cpu_generation"] == "implementer 0x41, part 0xd40"
    assert machine.as_known(described[1], described[:1])["id"] != described[0]["id"]


def test_more_repeats_are_added_and_fewer_are_retired(bench):
    bench.config("nodes: 40")
    bench.run()
    two = bench.rows()
    bench.config("nodes: 40", repeats=3)
    assert "stale" not in bench.run().stderr
    three = bench.rows()
    assert (three[:6], [row["repeat"] for row in three[6:]]) == (two, ["3"] * 3)
    bench.config("nodes: 40")
    assert (
        "3 saved rows are stale and retire, because the config asks for fewer" in bench.run().stderr
    )
    assert bench.rows() == two
    bench.config("nodes: 40", repeats=3)
    assert "0 to measure" in bench.run().stderr
    assert bench.rows() == three


@pytest.mark.parametrize(
    "edit", [{"repeats": 3}, {"algorithms": "[algorithm1, algorithm2]"}, {"seed": 1}]
)
@pytest.mark.parametrize("choice", [("--only", "N=40"), ("--max-edges", 80)])
def test_a_graph_that_is_left_out_keeps_its_rows(bench, edit, choice):
    def of_80():
        return [row for row in bench.rows() if row["nodes"] == "80"]

    bench.config(algorithms="[algorithm1, greedy]")
    bench.run()
    before = of_80()
    bench.config(**{"algorithms": "[algorithm1, greedy]"} | edit)
    assert "leaves out 1 graphs whose saved rows are stale" in bench.run(*choice).stderr
    assert of_80() == before
    bench.config(algorithms="[algorithm1, greedy]")
    assert "0 to measure" in bench.run().stderr
    assert sorted(map(str, of_80())) == sorted(map(str, before))


@pytest.mark.parametrize(
    ("word", "chosen"),
    [
        ("PA", ["road/PA"]),
        ("gov", ["facebook/government"]),
        ("N=40", ["N=40 k=4"]),
        ("pany", ["facebook/company"]),
    ],
)
def test_only_goes_by_words(bench, word, chosen):
    names = "[road/PA, facebook/company, facebook/government]"
    bench.config(
        f"family: snap, name: {names}}}, {{family: watts-strogatz, degree: 4, nodes: [40, 400]"
    )
    listed = bench.run("--dry-run", "--only", word).stdout
    assert re.findall(r"mine: (?:watts-strogatz )?(.*?)  ", listed) == chosen


def test_a_graph_that_runs_out_of_memory_beside_another_is_tried_alone(bench):
    bench.plugin(
        "if graph.num_nodes == 80 and not os.path.exists('results/local/degrees/mine.csv'): raise "
        "MemoryError(open('failed', 'w'))\n"
        "    while graph.num_nodes == 40 and not os.path.exists('failed'): time.sleep(0.01)"
    )
    bench.config(algorithms="own.py", repeats=1)
    bench.run("--jobs", "2")
    assert bench.column("status") == {"ok"}


def test_jobs_wait_for_memory(bench, monkeypatch):
    bench.plugin("os.mkdir('busy'); time.sleep(0.3); os.rmdir('busy')")
    bench.config(algorithms="own.py")
    monkeypatch.setattr(machine, "available_memory", lambda: 3e8)
    bench.run("--jobs", "2")
    assert bench.column("status") == {"ok"}


def test_greedy_methods_that_disagree_are_not_ok():
    rows = [{"algorithm": "algorithm1", "cover": "a"}, {"algorithm": "greedy", "cover": "b"}]
    sampling._check_agreement(rows)
    assert [row["status"] for row in rows] == ["disagreed"] * 2


def test_peers_see_the_weights(bench):
    pytest.importorskip("networkit")
    bench.config("family: caterpillar, spine: 9", algorithms="[greedy, numpy-argsort, b-suitor]")
    bench.run()
    assert bench.column("weight") == {"98"}


def test_the_documented_example_of_an_own_algorithm(bench):
    page = (Path(__file__).parents[3] / "docs/configs.md").read_text("utf-8")
    for name, code in re.findall(r"```\w+\n# (\S+)\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(code, "utf-8")
    assert "walk:heaviest_walk" in bench.run().stdout
    own = [row for row in bench.rows() if row["algorithm"] == "walk:heaviest_walk"]
    assert {(row["status"], row["timer"]) for row in own} == {
        ("ok", "clock"),
        ("ok", "line_profiler"),
    }
    assert all(float(row["weight"]) > 0 for row in own)
    assert Path("figures/local/mine-methods.png").exists()


def test_every_column_is_documented():
    page = (Path(__file__).parents[3] / "docs/results.md").read_text("utf-8")
    assert [name for name in SAMPLES.types if f"`{name}`" not in page] == []


def test_profile(bench):
    bench.config()
    printed = bench("profile", "mine.yaml").stdout
    assert printed == Path("results/local/profiles/mine.txt").read_text("utf-8")
    assert printed.count("Line Contents") == printed.count("% of it sorting") == 2
    assert "if u in interior or v in interior" in printed
    assert "File: pathcover/algorithms" in printed


def test_a_function_that_ends_its_process_is_named_by_profile(bench):
    bench.plugin("os._exit(0)")
    bench.config("nodes: 40", algorithms="own:cover")
    command = [sys.executable, "-m", "coverbench", "profile", "mine.yaml"]
    ended = subprocess.run(command, capture_output=True, text=True)
    assert ended.returncode == 1
    assert re.search("own:cover, repeat 1 .*: its process ended with exit status 0", ended.stderr)


def test_graphs_that_do_not_fit_are_named_and_the_rest_are_measured(bench, monkeypatch):
    small = machine.describe() | {"memory_bytes": 10**9}
    monkeypatch.setattr(machine, "describe", lambda: small)
    bench.config("nodes: [40, 2^23]")
    assert "too large" in bench.run("--dry-run", expect=1).stdout
    for said in (bench.run(expect=1).stderr, bench.run("--no-strict").stderr):
        assert re.search(r"N=8388608 k=4 is not measured: it needs an estimated \d\.\d GB", said)
        assert [row["status"] for row in bench.rows()] == ["ok"] * 6 + ["too-large"]


def test_many_algorithms_all_look_different():
    from coverbench.output.chart import look

    names = [f"own:{n}" for n in range(30)]
    assert len({tuple(look(name, names).values())[:2] for name in names}) == 30
