# Does the skew of the degrees change Algorithm 2's gain? The paper asked this of graphs whose skew
# spans 0.16 to 0.20. These all have 10,000 vertices and about 50,000 edges, and run from a ring,
# whose degrees are all equal, to a heavy tail. They stand beside claim 10, and do not decide it.
title: From a ring to a heavy tail
graphs:
  - {family: watts-strogatz, nodes: 10000, degree: 10, rewire: [0, 0.1, 1]}
  - {family: erdos-renyi, nodes: 10000, p: 0.001}
  - {family: configuration-model, nodes: 10000, degrees: {6: 90, 46: 10}}
  - {family: networkx, generator: barabasi_albert_graph, arguments: {n: 10000, m: 5}}
algorithms:
  - {name: algorithm1-replica, timers: line_profiler}
  - {name: algorithm2-replica, timers: line_profiler}
  - algorithm1
  - algorithm2
timers: clock
pairing: simultaneous
repeats: 5
jobs: cores
