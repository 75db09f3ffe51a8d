# Whether this machine can time a pair at all. The twin does the same work as the control, and must
# read 1. The extra does a quarter more, and must read 1.25.
title: Controls
graphs:
  - {family: erdos-renyi, nodes: 7000, c: 3, samples: 6}
algorithms: [control, control-twin, control-extra]
timers: [clock, line_profiler]
pairing: simultaneous
repeats: 2
