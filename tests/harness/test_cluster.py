import json
import os
import threading
from pathlib import Path

import psutil
import pytest

distributed = pytest.importorskip("distributed")


def test_a_cluster_survives_a_killed_worker(bench):
    marker = Path("worker").resolve()
    bench.plugin(
        f"marker = pathlib.Path({str(marker)!r})\n"
        "    if graph.num_nodes == 3 and not marker.exists():\n"
        "        marker.with_name('pid').write_text(str(os.getpid()))\n"
        "        marker.with_name('pid').rename(marker); time.sleep(999)"
    )
    Path("a.txt").write_text("1 2\n2 3\n")
    Path("b.txt").write_text("1 2\n2 3\n3 4\n")
    bench.config("family: file, path: [a.txt, b.txt]", algorithms="[greedy, own:cover]")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=2, **options) as cluster:

        def kill_the_busy_worker():
            bench.wait_for(marker.exists)
            ancestors = {parent.pid for parent in psutil.Process(int(marker.read_text())).parents()}
            [busy] = ancestors & {nanny.pid for nanny in cluster.workers.values()}
            os.kill(busy, 9)

        killer = threading.Thread(target=kill_the_busy_worker)
        killer.start()
        bench.run("--scheduler", cluster.scheduler_address, "--timeout", "200")
        killer.join()
        bench.wait_until_gone(int(marker.read_text()))
        assert (len(bench.rows()), bench.column("status")) == (8, {"ok"})
        described = json.loads(Path("results/local/machine.json").read_text())
        assert bench.column("machine") == {described["id"]}
        assert "node" in described
        cluster.wait_for_workers(2)
        assert "0 to measure" in bench.run("--scheduler", cluster.scheduler_address).stderr
