"""Expand one item of a config's `graphs` into its graphs, and check its values together."""

import math
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from coverbench.cases import files
from coverbench.cases.point import Point, SweepError
from coverbench.config import schema, values
from coverbench.graphs import networkx_generators
from coverbench.graphs.catalogue import DATASETS
from pathcover.toolkit.text import suggestion

BUILT_IN_SIZES = {"karate": (34, 78), "les-miserables": (77, 254)}  # nodes and edges


def points(item: schema.GraphItem, folder: Path) -> Iterator[Point]:
    match item:
        case schema.WattsStrogatz():
            for setting in product(item.nodes, item.degree, item.rewire):
                yield from _samples(_watts_strogatz(*setting), item.samples)
        case schema.ErdosRenyi():
            if bool(item.c) == bool(item.p):
                raise SweepError("p", "give either c, for p = c ln N / N, or p itself")
            for nodes, value in product(item.nodes, item.c or item.p):
                point = _erdos_renyi(nodes, "c" if item.c else "p", value)
                yield from _samples(point, item.samples)
        case schema.ConfigurationModel():
            for nodes in item.nodes:
                yield from _samples(_configuration_model(nodes, item.degrees), item.samples)
        case schema.Complete():
            for nodes in item.nodes:
                name, edges = f"complete N={nodes}", math.comb(nodes, 2)
                yield Point(name, {"nodes": nodes}, nodes, edges, kind="complete")
        case schema.Caterpillar():
            for spine in item.spine:
                name, size = f"caterpillar spine={spine}", (3 * spine, 3 * spine - 1)
                yield Point(name, {"spine": spine}, *size, own_weights=True, kind="caterpillar")
        case schema.Networkx(generator=str(generator)) if not item.name:
            _check_generator(generator, item.arguments)
            for arguments in values.combinations(item.arguments):
                yield from _samples(_generated(generator, arguments), item.samples)
        case schema.Networkx():
            if not item.name or item.generator or item.arguments or item.samples > 1:
                raise SweepError("name", "give either a name, or a generator with its arguments")
            for name in item.name:
                yield Point(name, {"dataset": name}, *BUILT_IN_SIZES[name], own_weights=True)
        case schema.Snap():
            for dataset in map(DATASETS.__getitem__, item.name):
                yield Point(dataset.name, {"dataset": dataset.name}, dataset.nodes, dataset.edges)
        case schema.File():
            yield from files.points(item, folder)


def _samples(point: Point, count: int) -> Iterator[Point]:
    for sample in range(1, count + 1):
        name = point.name if sample == 1 else f"{point.name} #{sample}"
        yield point._replace(name=name, parameters=point.parameters | {"sample": sample})


def _watts_strogatz(nodes: int, degree: int, rewire: float) -> Point:
    if degree % 2:
        nearest = f"{degree - 1} or {degree + 1}"
        raise SweepError("degree", f"a ring's degree must be even, but is {degree}; try {nearest}")
    if degree >= nodes:
        raise SweepError("degree", f"the degree {degree} must be below the {nodes} nodes")
    name = f"watts-strogatz N={nodes} k={degree}" + (f" rewire={rewire:.12g}" if rewire else "")
    parameters = {"nodes": nodes, "degree": degree, "rewire": rewire}
    return Point(name, parameters, nodes, nodes * degree // 2, kind="watts-strogatz")


def _erdos_renyi(nodes: int, key: str, value: float) -> Point:
    p = value if key == "p" else value * math.log(nodes) / nodes
    if p > 1:
        raise SweepError(
            key,
            f"c = {value:g} makes the probability c ln N / N {p:.3g} at N = {nodes}, which is "
            f"above 1; there c can be at most {math.floor(nodes / math.log(nodes) * 100) / 100}",
        )
    name = f"erdos-renyi N={nodes} {key}={value:.12g}"
    edges = round(p * nodes * (nodes - 1) / 2)
    return Point(name, {"nodes": nodes, key: value}, nodes, edges, kind="erdos-renyi")


def _configuration_model(nodes: int, degrees: dict[int, float]) -> Point:
    if max(degrees) >= nodes:
        raise SweepError("degrees", f"the degree {max(degrees)} must be below the {nodes} nodes")
    mean = sum(degree * count for degree, count in degrees.items()) / sum(degrees.values())
    name = f"configuration-model N={nodes} mean={mean:.3g}"
    parameters = {"nodes": nodes, "degrees": sorted(degrees.items())}
    point = Point(name, parameters, nodes, round(nodes * mean / 2), kind="configuration-model")
    return point._replace(arguments={"mean_degree": f"{mean:.3g}"})


def _check_generator(generator: str, sweeps: dict[str, list[Any]]) -> None:
    if generator not in (known := networkx_generators.generators()):
        hint = suggestion(generator, known)
        raise SweepError(
            "generator", f"unknown generator {generator!r}.{hint} See `coverbench list`"
        )
    try:
        networkx_generators.check(generator, sweeps)
        networkx_generators.check_lists(generator, sweeps)
    except ValueError as error:
        raise SweepError("arguments", str(error)) from None


def _generated(generator: str, arguments: dict[str, Any]) -> Point:
    kind = generator.removesuffix("_graph")
    name = values.named(kind, arguments)
    parameters = {"generator": generator, "arguments": arguments}
    # Only the generator knows its size. Most have at least `n` vertices, and about as many edges.
    least = max(arguments["n"], 0) if isinstance(arguments.get("n"), int) else 0
    return Point(
        name, parameters, least, least, size_is_known=False, kind=kind, arguments=arguments
    )
