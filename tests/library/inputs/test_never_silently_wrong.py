"""Random graphs, as pandas and networkx write them, are read right or refused."""

import io
import json
import os
import random
import string
import warnings

import networkx
import pandas
import pytest

from pathcover import GraphError, path_cover, read_graph
from pathcover.inputs.objects import as_graph

SEEDS = range(int(os.environ.get("PATHCOVER_TEST_SEEDS", 400)))


def word(rng):
    return "".join(rng.choices(string.ascii_lowercase, k=rng.randint(4, 8)))


def random_network(rng):
    nodes = rng.choice([6, 9, 14, 30, 150])
    network = networkx.gnm_random_graph(nodes, rng.randint(nodes, 2 * nodes), rng.randrange(10**9))
    network.remove_nodes_from(list(networkx.isolates(network)))
    name = rng.choice(
        [int, lambda n: n + 1, lambda n: 37 * n + 500, "v{}".format, lambda n: word(rng)]
    )
    network = networkx.relabel_nodes(network, {node: name(node) for node in network})
    weight = rng.choice([None, lambda: rng.randint(1, 10), lambda: rng.randint(1, 900), rng.random])
    for _, _, data in network.edges(data=True) if weight else ():
        data["weight"] = weight()
    return network, weight is not None


def edge_frame(rng, network, weighted):
    rows = list(network.edges(data="weight"))
    if rng.random() < 0.5:
        rng.shuffle(rows)
    stem = word(rng)
    ends = rng.choice([["source", "target"], [f"{stem}1", f"{stem}2"], [word(rng), word(rng)]])
    frame = pandas.DataFrame(rows, columns=[*ends, rng.choice(["weight", word(rng)])])
    frame = frame if weighted else frame[ends]
    if rng.random() < 0.3:
        frame.insert(
            rng.randint(2, frame.shape[1]), word(rng), rng.choices(["x", "y"], k=len(rows))
        )
    return frame


def pandas_edges(rng, network, weighted):
    frame = edge_frame(rng, network, weighted)
    if rng.random() < 0.2:
        frame.index = rng.sample(range(3 * len(frame)), len(frame))
        options = {"index": True, "header": True}
    else:
        header = rng.random() < 0.8  # Without one, convention makes the first column an end.
        options = {"index": header and rng.random() < 0.5, "header": header}
    return frame.to_csv(sep=rng.choice(",,\t; "), quoting=rng.choice([0, 0, 2]), **options)


def pandas_matrix(rng, network, weighted):
    index, header = rng.choice([(True, True), (True, True), (False, True), (True, False)])
    frame = networkx.to_pandas_adjacency(network, dtype=rng.choice([float, object]))
    return frame.to_csv(sep=rng.choice(",\t;"), index=index, header=header)


def networkx_text(rng, network, weighted):
    name = rng.choice(["weight", "length", word(rng)])
    renamed = networkx.Graph()
    for u, v, data in network.edges(data=True):
        renamed.add_edge(u, v, **({name: data["weight"]} if weighted else {}))
    delimiter, out = rng.choice(" ,\t"), io.BytesIO()
    rng.choice(
        [
            lambda: networkx.write_edgelist(renamed, out, delimiter=delimiter),
            lambda: networkx.write_edgelist(renamed, out, delimiter=delimiter, data=[name]),
            lambda: networkx.write_graphml(renamed, out),
            lambda: networkx.write_gml(renamed, out),
            lambda: networkx.write_gexf(renamed, out),
            lambda: networkx.write_multiline_adjlist(renamed, out),
            lambda: out.write(json.dumps(networkx.node_link_data(renamed, edges="links")).encode()),
        ]
    )()
    return out.getvalue().decode()


def frame_object(rng, network, weighted):
    if rng.random() < 0.3:
        return networkx.to_pandas_adjacency(network)
    frame = edge_frame(rng, network, weighted)
    return frame.reset_index(names=word(rng)) if rng.random() < 0.3 else frame


def edges(triples):
    return {(frozenset(map(str, ends)), round(weight, 9)) for *ends, weight in triples}


def outcome(write, seed):
    rng = random.Random(seed)
    network, weighted = random_network(rng)
    written = write(rng, network, weighted)
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        try:
            graph = (
                read_graph(io.StringIO(written)) if isinstance(written, str) else as_graph(written)
            )
        except GraphError as error:
            return "refused", written, error
    found = zip(graph.u, graph.v, graph.weight.tolist(), strict=True)
    found = edges((graph.labels[u], graph.labels[v], weight) for u, v, weight in found)
    expected = edges(network.edges(data="weight", default=1))
    if found == expected:
        assert path_cover(graph).weight > 0
        return "right", written, warned
    return "wrong", written, warned


@pytest.mark.slow
@pytest.mark.parametrize("write", [pandas_edges, pandas_matrix, networkx_text, frame_object])
def test_read_right_or_refused(write):
    outcomes = [outcome(write, seed)[0] for seed in SEEDS]
    assert [seed for seed in SEEDS if outcomes[seed] == "wrong"] == []
    assert sum(each.startswith("right") for each in outcomes) > 0.65 * len(SEEDS)


@pytest.mark.slow
@pytest.mark.parametrize("columns", [2, 3])
def test_plain_lists_are_read_right_and_in_silence(columns):
    """Weights that may be timestamps have to be asked for."""
    warned = []
    for seed in SEEDS:
        rng = random.Random(seed)
        nodes, first = rng.randint(5, 60), rng.choice([0, 1, 1990, 10**9])
        pairs = networkx.gnm_random_graph(nodes, rng.randint(nodes, 2 * nodes), seed).edges
        low = rng.choice([1, 1900, 19_000_101, 5 * 10**8, *(10**k for k in range(-9, 16))])
        draw = rng.randint if low >= 1 and rng.random() < 0.7 else rng.uniform
        rows = [
            (first + u, first + v, draw(low, low * rng.choice([2, 9])) if columns == 3 else 1)
            for u, v in pairs
        ]
        rows.sort(key=rng.choice([lambda row: row, lambda row: row[2], lambda row: -row[2], hash]))
        delimiter = rng.choice(" ,;\t")
        text = "".join(delimiter.join(map(str, row[:columns])) + "\n" for row in rows)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            graph = read_graph(
                io.StringIO(text), weight=3 if columns == 3 and low > 10**7 else "weight"
            )
        found = zip(graph.u, graph.v, graph.weight.tolist(), strict=True)
        assert [(graph.labels[u], graph.labels[v], w) for u, v, w in found] == rows, seed
        warned += [seed] * len(caught)
    assert warned == []
