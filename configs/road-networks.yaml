# Table 12 and Figures 21 and 22 of the paper.
title: SNAP road networks
graphs:
  - {family: snap, name: [road/TX, road/CA, road/PA]}
weights: {low: 1, high: 10}
algorithms:
  - {name: algorithm1-replica, timers: line_profiler}
  - {name: algorithm2-replica, timers: line_profiler}
  - algorithm1
  - algorithm2
  - greedy
timers: clock
pairing: simultaneous
repeats: 2
seed: 0
jobs: cores
