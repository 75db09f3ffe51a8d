# Tables 7 to 9 and Figure 18 of the paper. Ten like graphs say more than repeats of one, so the
# larger ones are timed once, as in the paper.
title: Ten Erdős–Rényi graphs of each size, p = 3 ln N / N
graphs:
  - {family: erdos-renyi, nodes: 25806, c: 3, samples: 10, repeats: 2}
  - {family: erdos-renyi, nodes: [48585, 91763], c: 3, samples: 10, repeats: 1}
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
