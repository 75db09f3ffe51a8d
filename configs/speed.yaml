# The compiled greedy beside Algorithm 2 and two peers. b-suitor needs the `peers` extra.
title: Speed beside peers
graphs:
  - {family: watts-strogatz, nodes: 2^19, degree: 8}
  - {family: watts-strogatz, nodes: 2^19, degree: 8, weights: {low: 0, high: 1, real: true}}
  - {family: erdos-renyi, nodes: 91763, c: 3}
  - {family: erdos-renyi, nodes: 91763, c: 3, weights: {low: 0, high: 1, real: true}}
  - {family: snap, name: facebook/artist}
algorithms: [algorithm2, numpy-argsort, b-suitor, greedy-1-thread, greedy]
timers: [clock]
pairing: alternating
repeats: 5
jobs: alone  # It times methods that use every core.
