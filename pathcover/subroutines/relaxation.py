"""The linear relaxation of path cover, solved approximately in near-linear time.

Forget cycles and allow fractions: maximise the sum of w(e) x(e), with 0 <= x(e) <= 1 and at most
2 in total at each vertex. Its dual puts a price y(v) >= 0 on each of a vertex's two places, and an
edge's *profit* is w(u, v) - y(u) - y(v). The method is the primal-dual hybrid gradient with
diagonal step sizes. Each vertex steps in units of its own weights, so that weights may span many
orders of magnitude.

The sweeps run in stages. Each stage works only on the edges that are in use or nearly profitable,
chosen afresh from all edges, so that a dense graph costs little more than a sparse one.
"""

import math
from dataclasses import dataclass

import numpy as np

from pathcover.kernels.jit import Array, kernel
from pathcover.problem import (
    Problem,
)

SWEEPS_PER_STAGE = 20
# An edge is nearly profitable if it loses less than this share of its ends' step units.
MARGIN = 0.5
# The heaviest weight is scaled to about 1; steps below this would run into denormal float32.
TINY = 1e-25


@dataclass(frozen=True)
class Relaxation:
    """Weights and prices are scaled: multiply by 2 ** `exponent` for the graph's own units."""

    exponent: int
    weight: Array
    price: Array
    share: Array  # x, for each edge
    unit: Array  # the scale on which each vertex's price moves
    offset: float = 0  # what `raised_by` has added to every price

    def raised_by(self, constant: float, weight: Array) -> "Relaxation":
        """The same relaxation for `weight`, ours plus a constant. Each end of an edge pays half."""
        exponent = math.frexp(weight.max())[1]
        scale, offset = 2.0 ** (self.exponent - exponent), math.ldexp(constant / 2, -exponent)
        price, unit = self.price * scale + offset, self.unit * scale
        return Relaxation(exponent, np.ldexp(weight, -exponent), price, self.share, unit, offset)


def relax(problem: Problem, stages: int) -> Relaxation:
    """Solve the relaxation of a graph that has no repeated, looping or negative edge."""
    exponent = math.frexp(problem.weight.max(initial=0))[1]
    weight = np.ldexp(problem.weight, -exponent)
    u, v = problem.u.view(np.uint32), problem.v.view(np.uint32)
    best = _four_heaviest(problem.num_nodes, (u, v), weight)
    # A price settles among a vertex's heaviest weights, so their spread sets the size of its steps.
    unit = np.maximum((best[:, 1] - best[:, 3]) / 4 + best[:, 0] / 10, TINY)
    room = problem.capacity
    price = (_column(best, room - 1) + _column(best, room)) / 4
    share = np.zeros(len(u), np.float32)
    for _ in range(stages):
        core = near_profit(problem, weight, share, price, unit * MARGIN)
        core_share = share[core]
        _sweep(u[core], v[core], weight[core].astype(np.float32), core_share, price, unit, room)
        share[core] = core_share
    return Relaxation(exponent, weight, price.astype(np.float64), share, _fine_unit(best))


def _fine_unit(best: Array) -> Array:
    """Weights such as a ceiling less a distance differ by far less than a tenth of their size."""
    sample = best[:: len(best) // 1024 | 1]
    spreads = 1 - sample[:, 3] / np.maximum(sample[:, 0], TINY)
    spread = float(np.median(spreads)) if len(sample) else 0
    return (best[:, 1] - best[:, 3]) / 4 + best[:, 0] * min(spread or 1, 0.1)


def hub_prices(problem: Problem, weight: Array) -> Array:
    """Charge each edge to its end of higher degree, and price that end at its first edge too many.

    These are the best prices where few hubs share many tied edges, and the sweeps settle slowly.
    """
    nodes = problem.num_nodes
    degree = np.bincount(problem.u, minlength=nodes) + np.bincount(problem.v, minlength=nodes)
    hub = np.where(degree[problem.u] >= degree[problem.v], problem.u, problem.v).view(np.uint32)
    return _column(_four_heaviest(nodes, (hub,), weight), problem.capacity).astype(np.float64)


def _column(table: Array, columns: Array) -> Array:
    """Each row's entry in that row's own column."""
    return table[np.arange(len(table)), columns]


def degree_bound(problem: Problem) -> float:
    """A loose bound in one pass: no vertex adds more than half of its heaviest edges."""
    exponent = math.frexp(problem.weight.max(initial=0))[1]
    ends = problem.u.view(np.uint32), problem.v.view(np.uint32)
    best = _four_heaviest(problem.num_nodes, ends, np.ldexp(problem.weight, -exponent))
    total = best[:, 0].sum(dtype=float) + best[problem.capacity == 2, 1].sum(dtype=float)
    with np.errstate(over="ignore"):
        return float(np.ldexp(total / 2 * (1 + 1e-6), exponent))  # They were rounded to float32.


def near_profit(
    problem: Problem, weight: Array, share: Array, price: Array, margin: Array
) -> Array:
    """The edges that are in use, or that would be profitable if prices fell by `margin`."""
    hurdle = np.subtract(price, margin, dtype=np.float32)
    return _core(problem.u.view(np.uint32), problem.v.view(np.uint32), weight, share, hurdle)


@kernel
def _four_heaviest(nodes: int, ends: tuple[Array, ...], weight: Array) -> Array:
    best = np.zeros((nodes, 4), np.float32)
    for edge in range(len(weight)):
        for end in ends:
            vertex, value = end[edge], np.float32(weight[edge])
            for place in range(4):
                held = best[vertex, place]
                best[vertex, place], value = max(held, value), min(held, value)
    return best


@kernel
def _core(u: Array, v: Array, weight: Array, share: Array, hurdle: Array) -> Array:
    core, kept = np.empty(len(u), np.uint32), np.uint64(0)
    for edge in range(len(u)):
        core[kept] = edge
        slack = weight[edge] - hurdle[u[edge]] - hurdle[v[edge]]
        kept += np.uint64(max(slack, np.float64(share[edge])) > 0)  # This avoids a branch.
    return core[:kept].copy()


@kernel
def _sweep(
    u: Array, v: Array, weight: Array, share: Array, price: Array, unit: Array, room: Array
) -> None:
    """Raise the share of profitable edges, and the price of overloaded vertices, in turn."""
    zero, one, two, full = np.float32(0), np.float32(1), np.float32(2), room.astype(np.float32)
    edge_step, degree = np.empty_like(weight), np.zeros_like(price)
    for edge in range(len(u)):
        edge_step[edge] = one / (unit[u[edge]] + unit[v[edge]])
        degree[u[edge]] += one
        degree[v[edge]] += one
    vertex_step = unit / np.maximum(degree, one)
    load, trend = np.zeros_like(price), np.empty_like(share)
    for _ in range(SWEEPS_PER_STAGE):
        for edge in range(len(u)):
            trend[edge] = price[u[edge]] + price[v[edge]]
        for edge in range(len(u)):
            moved = share[edge] + edge_step[edge] * (weight[edge] - trend[edge])
            moved = min(max(moved, zero), one)
            share[edge], trend[edge] = moved, two * moved - share[edge]
        for edge in range(len(u)):
            load[u[edge]] += trend[edge]
            load[v[edge]] += trend[edge]
        for vertex in range(len(price)):
            excess = load[vertex] - full[vertex]
            price[vertex] = max(price[vertex] + vertex_step[vertex] * excess, zero)
            load[vertex] = zero
