# A stand-in for the road networks, and not one of them: a random graph with the degrees of
# California's, at a tenth of its size. It fills no row of Table 12 and decides no claim.
# The counts of vertices by degree are from the README of github.com/SuzzukiW/CRNSA.
title: A random graph with the degrees of California's roads
graphs:
  - family: configuration-model
    nodes: 196521
    degrees: {1: 321027, 2: 204754, 3: 971276, 4: 454208, 5: 11847, 6: 1917, 7: 143, 8: 30,
              9: 1, 10: 2, 12: 1}
weights: {low: 1, high: 10}
algorithms:
  - {name: algorithm1-replica, timers: line_profiler}
  - {name: algorithm2-replica, timers: line_profiler}
  - algorithm1
  - algorithm2
timers: clock
pairing: simultaneous
repeats: 3
seed: 0
jobs: cores
