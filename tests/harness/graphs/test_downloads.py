"""Downloads from a loopback server. The catalogue is told to expect the files made here."""

import gzip
import hashlib
import io
import shutil
import socket
import ssl
import subprocess
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from coverbench.graphs import transfer
from coverbench.graphs.catalogue import DATASETS
from coverbench.graphs.edge_order import edge_digest
from pathcover import Graph

pytestmark = pytest.mark.slow

MEMBER = "facebook_clean_data/tvshow_edges.csv"
EDGES = "node_1,node_2\n0,1\n1,2\n2,2\n2,3\n"


def archive(members):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as tar:
        for name, text in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            tar.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()


def road_file(u, v):
    """Both directions, tabs, CRLF, and ids with gaps."""
    ends = np.stack([np.r_[u, v], np.r_[v, u]], axis=1) * 3 // 2
    top = f"# Directed graph\r\n# Made up\r\n# Nodes: {len(set(u) | set(v))} Edges: {len(ends)}\r\n"
    body = ("%d\t%d\r\n" * len(ends)) % tuple(ends.ravel().tolist())
    return gzip.compress(f"{top}# FromNodeId\tToNodeId\r\n{body}".encode(), 1, mtime=0)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests += 1
        if server.requests > server.faulty_requests:
            server.fault = None
        if server.fault == "silent":
            server.closing.wait(30)
            return
        if server.fault == "busy":
            self.send_response(503)
            self.send_header("Retry-After", server.retry_after)
            self.end_headers()
            return
        if server.fault == "loop":
            self.send_response(302)
            self.send_header("Location", self.path)
            self.end_headers()
            return
        self.send_response(404 if server.fault == "absent" else 200)
        self.send_header("Content-Length", str(len(server.content)))
        if server.fault == "encoded":
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.wfile.write(server.content[: 20 if server.fault in ("cut", "stall") else None])
        if server.fault == "stall":
            server.closing.wait(30)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(bench, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.content, server.fault, server.requests = archive({MEMBER: EDGES}), None, 0
    server.closing, server.faulty_requests = threading.Event(), 99
    server.retry_after, server.pauses = "7", []
    monkeypatch.setattr(transfer, "time", SimpleNamespace(sleep=server.pauses.append))
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setenv("COVERBENCH_MIRROR", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("COVERBENCH_OFFLINE")
    expect(monkeypatch, "facebook/tvshow", edge_digest(Graph.from_edges([0, 1, 2], [1, 2, 3])))
    bench.config("family: snap, name: facebook/tvshow", algorithms="greedy", repeats=1)
    yield server
    server.closing.set()
    server.shutdown()
    server.server_close()


def expect(monkeypatch, name, digest):
    monkeypatch.setitem(DATASETS, name, DATASETS[name]._replace(digest=digest))


def test_a_download_is_verified_and_cached(bench, server):
    bench.run()
    bench.run("--force")
    [row] = bench.rows()
    assert (row["graph"], row["nodes"], row["edges"]) == ("facebook/tvshow", "4", "3")
    assert server.requests == 1


@pytest.mark.parametrize(
    ("fault", "content", "reason"),
    [
        ("cut", None, "connection was cut"),
        ("stall", None, "stalled"),
        ("absent", None, "404"),
        (None, b"<html>Try again later</html>", "web page"),
        (None, archive({MEMBER: EDGES + "3,4\n"}), "checksum"),
        (None, archive({MEMBER: EDGES})[:-30], "truncated"),
        (None, archive({"../escaped.csv": "x", MEMBER: EDGES}), "points outside"),
    ],
    ids=["cut", "stall", "404", "web page", "checksum", "truncated", "outside"],
)
def test_a_bad_download_leaves_nothing(bench, server, monkeypatch, fault, content, reason):
    good, server.fault, server.content = server.content, fault, content or server.content
    with monkeypatch.context() as patch:
        patch.setattr(transfer, "PATIENCE", (5, 1))
        warnings = bench.run(expect=1).stderr
    assert reason in warnings
    assert f"gemsec_facebook_dataset.tar.gz into {Path('data').resolve()}" in warnings
    tries = transfer.TRIES if fault in ("cut", "stall") else 1
    assert (bench.column("status"), server.requests) == ({"missing-data"}, tries)
    assert not list(Path("data").iterdir())
    assert not list(Path().rglob("escaped.csv"))
    server.fault, server.content = None, good
    bench.run()
    assert bench.column("status") == {"ok"}


def test_offline_asks_nobody_and_strict_fails(bench, server, monkeypatch):
    monkeypatch.setenv("COVERBENCH_OFFLINE", "1")
    assert "--no-strict" in bench.run(expect=1).output
    bench.run("--no-strict")
    assert server.requests == 0
    assert "not measured" in Path("figures/local/mine-table.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("edges", "name"),
    [
        ("node_1,node_2\n3,2\n1,0\n1,2\n", "facebook/tvshow"),
        ("node_1,node_2\n0,1\n", "facebook/tvshow (unverified copy)"),
    ],
)
def test_an_archive_placed_by_hand_is_used_as_it_is(bench, server, edges, name):
    path, content = Path("data/gemsec_facebook_dataset.tar.gz"), archive({MEMBER: edges})
    path.parent.mkdir()
    path.write_bytes(content)
    bench.run()
    assert (bench.column("graph"), server.requests, path.read_bytes()) == ({name}, 0, content)


def test_an_unpacked_file_with_other_edges_is_not_trusted(bench, server):
    Path("data", MEMBER).parent.mkdir(parents=True)
    Path("data", MEMBER).write_text("node_1,node_2\n0,1\n")
    assert "not those of the published graph" in bench.run().stderr
    assert bench.column("edges") == {"3"}


@pytest.fixture
def road(bench, server, monkeypatch):
    """A made-up road/PA of 5 nodes and 4 edges. Returns its text."""
    server.content = road_file(np.arange(4), np.arange(1, 5))
    text = gzip.decompress(server.content)
    small = DATASETS["road/PA"]._replace(nodes=5, edges=4, digest=hashlib.sha256(text).hexdigest())
    monkeypatch.setitem(DATASETS, "road/PA", small)
    bench.config("family: snap, name: road/PA", algorithms="greedy", repeats=1)
    return text


@pytest.mark.parametrize("how", ["as it is", "encoded", "unpacked by a browser"])
def test_a_road_network_is_known_by_its_text(bench, server, road, how):
    server.fault = how
    if how == "unpacked by a browser":
        Path("data").mkdir()
        Path("data/roadNet-PA.txt").write_bytes(road)
    assert "checksum" not in bench.run().stderr
    assert (bench.column("dataset"), bench.column("note")) == ({"road/PA"}, {""})


def test_a_road_network_of_another_size_is_refused(bench, server, road):
    server.content = road_file(np.arange(5), np.arange(1, 6))
    assert "the checksum of road/PA is wrong" in bench.run(expect=1).stderr
    assert bench.column("status") == {"missing-data"}


def test_a_road_network_of_exactly_the_papers_size_is_kept_with_a_note(bench, server):
    nodes, edges = DATASETS["road/PA"].nodes, DATASETS["road/PA"].edges
    steps = np.arange(edges - nodes + 1)
    u, v = np.r_[np.arange(nodes - 1), steps], np.r_[np.arange(1, nodes), steps + 1000]
    server.content = road_file(u, v)
    bench.config("family: snap, name: road/PA", algorithms="greedy", repeats=1)
    bench.run()
    [row] = bench.rows()
    assert (row["dataset"], row["nodes"], row["edges"]) == ("road/PA", str(nodes), str(edges))
    assert "its checksum differed" in Path("figures/local/report.md").read_text("utf-8")


@pytest.mark.parametrize(("stalls", "first"), [(1, "ok"), (transfer.TRIES, "missing-data")])
def test_a_stall_is_retried_and_cancels_no_other_download(
    bench, server, road, monkeypatch, stalls, first
):
    monkeypatch.setitem(
        DATASETS, "road/TX", DATASETS["road/PA"]._replace(name="road/TX", archive="tx.gz")
    )
    monkeypatch.setattr(transfer, "PATIENCE", (5, 0.5))
    server.fault, server.faulty_requests = "stall", stalls
    bench.config("family: snap, name: [road/PA, road/TX]", algorithms="greedy", repeats=1)
    assert "Trying again in 1 s, as it stalled" in bench.run("--no-strict").stderr
    assert [row["status"] for row in bench.rows()] == [first, "ok"]


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_an_untrusted_certificate_is_named(bench, server, monkeypatch):
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout key -out cert"
    subprocess.run(make.split(), check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("cert", "key")
    server.socket = context.wrap_socket(server.socket, server_side=True)
    monkeypatch.setenv("COVERBENCH_MIRROR", f"https://127.0.0.1:{server.server_port}")
    assert "certificate is not trusted" in bench.run(expect=1).stderr


@pytest.mark.parametrize("fault", ["busy", "silent"])
def test_one_refusal_or_one_slow_answer_loses_no_archive(bench, server, monkeypatch, fault):
    monkeypatch.setattr(transfer, "PATIENCE", (5, 1.5))
    server.fault, server.faulty_requests = fault, 1
    bench.run()
    assert (bench.column("status"), server.pauses) == ({"ok"}, [7 if fault == "busy" else 1])


def test_a_busy_server_holds_a_run_up_for_a_minute_at_most(bench, server):
    server.fault, server.retry_after = "busy", "3600"
    bench.config("family: snap, name: [road/PA, road/TX]", algorithms="greedy")
    said = bench.run(expect=1).stderr
    assert "Trying again in 60 s, as the server answered 503, and asks to wait 3,600 s" in said
    assert (server.pauses, server.requests) == ([60], 3)


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("COVERBENCH_MIRROR", "http://127.0.0.1:{open}", "redirects in a loop"),
        ("COVERBENCH_MIRROR", "http://ann:secret@127.0.0.1:{closed}", "refuses the connection"),
        ("COVERBENCH_MIRROR", "127.0.0.1:{open}", "COVERBENCH_MIRROR is no http"),
        ("COVERBENCH_MIRROR", "mirror/snap", "COVERBENCH_MIRROR is no http"),
        ("http_proxy", "http://127.0.0.1:{closed}", "the proxy"),
    ],
)
def test_a_failed_download_gets_its_real_cause(bench, server, monkeypatch, variable, value, cause):
    server.fault = "loop"
    with socket.socket() as silent:  # It holds a port on which nobody listens.
        silent.bind(("127.0.0.1", 0))
        ports = {"open": server.server_port, "closed": silent.getsockname()[1]}
        monkeypatch.setenv(variable, value.format(**ports))
        if variable == "http_proxy":
            monkeypatch.delenv("no_proxy")
            monkeypatch.delenv("NO_PROXY", raising=False)
        assert cause in bench.run(expect=1).stderr
    assert "secret" not in bench.rows()[0]["note"]
