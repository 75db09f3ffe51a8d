# What "remove the edges" costs: not at all, by marking the vertex, and really.
title: Three readings of removal
graphs:
  - {family: watts-strogatz, nodes: 2^14, degree: [4, 6, 8, 16, 32]}
  - {family: erdos-renyi, nodes: 2^14, c: [0.4, 0.8, 1.6, 3.2]}
weights: {low: 1, high: 10}
algorithms: [algorithm1, algorithm2, algorithm2-literal]
timers: [clock, line_profiler]
pairing: simultaneous
repeats: 3
seed: 0
jobs: cores
