# Table 2 and Figures 12 and 14 of the paper. Larger graphs get fewer repeats.
title: Watts–Strogatz rings of degree 6
graphs:
  - {family: watts-strogatz, nodes: [2^17, 2^18], degree: 6, rewire: 0, repeats: 3}
  - {family: watts-strogatz, nodes: [2^19, 2^20, 2^21, 2^22], degree: 6, rewire: 0, repeats: 1}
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
