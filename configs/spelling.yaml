# How much Algorithm 2's gain depends on the way the code is written, and on the timer.
title: Both pairs under both timers
graphs:
  - {family: watts-strogatz, nodes: 2^14, degree: [4, 6, 8]}
  - {family: erdos-renyi, nodes: 2^13, c: [1.3, 2.2, 3.6]}
algorithms: [algorithm1-replica, algorithm2-replica, algorithm1, algorithm2]
timers: [clock, line_profiler]
pairing: simultaneous
repeats: 7
jobs: cores
