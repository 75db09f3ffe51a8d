# Table 12 and Figures 21 and 22 of the paper.
title: Road networks
graphs:
  - {family: snap, name: [road/TX, road/CA, road/PA]}
weights: {low: 1, high: 10}
algorithms: [algorithm1, algorithm2, greedy]
timers: [clock, line_profiler]
repeats: 3
seed: 0
