# Table 11 and Figures 20 and 22 of the paper.
title: Deezer friendship networks
graphs:
  - {family: snap, name: [deezer/HR, deezer/HU, deezer/RO]}
weights: {low: 1, high: 10}
algorithms: [algorithm1, algorithm2, greedy]
timers: [clock, line_profiler]
repeats: 5
seed: 0
