# Whether this machine can time a pair at all. The twin does the same work as the control, and must
# read 1. The extra does a quarter more, and must read 1.25. Short runs scatter more, so the graphs
# are as large as the paper's smallest.
title: Controls
graphs:
  - {family: erdos-renyi, nodes: 25806, c: 2, samples: 6}
algorithms: [control, control-twin, control-extra]
timers: [clock, line_profiler]
pairing: simultaneous
repeats: 2
