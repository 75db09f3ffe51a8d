# Table 11 and Figures 20 and 22 of the paper.
title: GEMSEC Deezer networks
graphs:
  - {family: snap, name: deezer/HR, repeats: 5}
  - {family: snap, name: deezer/HU, repeats: 9}
  - {family: snap, name: deezer/RO, repeats: 13}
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
