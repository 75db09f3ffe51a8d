# Table 5 and Figure 16 of the paper. The sizes solve N ln N = 2^18 ... 2^23.
title: Erdős–Rényi graphs, p = 2.5 ln N / N
graphs:
  - {family: erdos-renyi, nodes: [25806, 48585], c: 2.5, repeats: 3}
  - {family: erdos-renyi, nodes: [91763, 173811, 330076, 628322], c: 2.5, repeats: 1}
weights: {low: 1, high: 10}
algorithms:
  - {name: algorithm1-replica, timers: line_profiler}
  - {name: algorithm2-replica, timers: line_profiler}
  - algorithm1
  - algorithm2
  - greedy
timers: clock
pairing: simultaneous
seed: 0
jobs: cores
