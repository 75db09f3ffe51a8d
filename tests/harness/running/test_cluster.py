import json
import multiprocessing.util
import os
import pickle
import re
import socket
import subprocess
import sys
import threading
from pathlib import Path

import psutil
import pytest

pytestmark = pytest.mark.slow

distributed = pytest.importorskip("distributed")


def test_a_cluster_survives_a_killed_worker(bench):
    marker = Path("worker").resolve()
    bench.plugin(
        f"marker = pathlib.Path({str(marker)!r})\n"
        "    if graph.num_nodes == 3 and not marker.exists():\n"
        "        marker.with_name('pid').write_text(str(os.getpid()))\n"
        "        marker.with_name('pid').replace(marker); time.sleep(999)"
    )
    Path("a.txt").write_text("1 2\n2 3\n")
    Path("paths.py").write_text("def path():\n    return [(1, 2), (2, 3), (3, 4)]\n")
    graphs = "family: file, path: a.txt}, {family: function, generator: paths.py"
    bench.config(graphs, algorithms="[greedy, own:cover]")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    sockets = Path(multiprocessing.util.get_temp_dir())  # The cluster's workers inherit it.
    with distributed.LocalCluster(n_workers=2, **options) as cluster:

        def kill_the_busy_worker():
            bench.wait_for(marker.exists)
            ancestors = {
                parent.pid for parent in psutil.Process(int(marker.read_text("utf-8"))).parents()
            }
            [busy] = ancestors & {nanny.pid for nanny in cluster.workers.values()}
            os.kill(busy, 9)

        killer = threading.Thread(target=kill_the_busy_worker)
        killer.start()
        bench.run("--scheduler", cluster.scheduler_address, "--timeout", "200")
        killer.join()
        bench.wait_until_gone(int(marker.read_text("utf-8")))
        assert (len(bench.rows()), bench.column("status")) == (8, {"ok"})
        described = json.loads(Path("results/local/machine.json").read_text("utf-8"))
        assert bench.column("machine") == {described["id"]}
        assert "node" in described
        cluster.wait_for_workers(2)
        assert "0 to measure" in bench.run("--scheduler", cluster.scheduler_address).stderr
    assert sockets.is_dir()


def listening(process):
    family = [process, *process.children(recursive=True)]
    sockets = [each for member in family for each in member.net_connections()]
    return {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}


def test_the_documented_commands_listen_on_loopback_only(bench):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
    page = (Path(__file__).parents[3] / "docs/running.md").read_text("utf-8")
    scheduler, worker = re.findall(r"(?m)^(dask .*) &$", page.replace("8786", port))
    bench.config("nodes: 40", algorithms="algorithm1")

    def start(command):
        words = [sys.executable, "-m", *command.split()]
        bench.started.append(subprocess.Popen(words, process_group=0, stderr=subprocess.DEVNULL))
        return psutil.Process(bench.started[-1].pid)

    servers = [start(scheduler)]
    bench.wait_for(lambda: listening(servers[0]))
    run = bench.start("--scheduler", f"tcp://127.0.0.1:{port}")
    bench.wait_for(lambda: "for a worker to connect" in Path("log").read_text("utf-8"))
    servers.append(start(worker))
    assert run.wait(180) == 0
    assert [listening(server) for server in servers] == [{"127.0.0.1"}] * 2


def test_no_path_object_goes_to_a_cluster(bench):
    from coverbench import config
    from coverbench.cases.expand import expand
    from coverbench.families import FAMILIES
    from coverbench.running.cluster import _pack

    Path("a.txt").write_text("1 2\n")
    bench.plugin("pass")
    bench.config("family: file, path: a.txt", algorithms="own:cover")
    [case] = expand(config.load(Path("mine.yaml"), FAMILIES)).cases
    assert b"pathlib" not in pickle.dumps(_pack(case)[0])
