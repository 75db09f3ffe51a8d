# Whether this machine can time a pair at all. The twin does the same work as the control, and must
# read 1. The extra does a quarter more, and must read 1.25. Short runs scatter more, so the graphs
# are as large as the paper's smallest.
title: Controls
graphs:
  - {family: erdos-renyi, nodes: 25806, c: 2, samples: 6}
  - family: erdos-renyi  # The paper's own tools are slower, so a smaller graph lasts as long.
    nodes: 8192
    c: 2
    samples: 3
    algorithms:
      - {name: control, timers: line_profiler-2020}
      - {name: control-twin, timers: line_profiler-2020}
      - {name: control-extra, timers: line_profiler-2020}
algorithms: [control, control-twin, control-extra]
timers: [clock, line_profiler]
pairing: simultaneous
repeats: 2
jobs: cores
