# Tables 7 to 9 and Figure 18 of the paper. Repeats tell the graphs' spread from the timer's.
title: Ten Erdős–Rényi graphs of each size, p = 3 ln N / N
graphs:
  - {family: erdos-renyi, nodes: [25806, 48585], c: 3, samples: 10, repeats: 3}
  - {family: erdos-renyi, nodes: 91763, c: 3, samples: 10, repeats: 2}
weights: {low: 1, high: 10}
algorithms: [algorithm1, algorithm2, greedy]
timers: [clock, line_profiler]
seed: 0
