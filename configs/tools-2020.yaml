# The replica by the clock, under today's line_profiler, and under the paper's own tools: Python 3.8
# with line_profiler 3.0.2. The graphs are the real ones, and the two smallest of each sweep.
title: Today's tools beside those of 2020
graphs:
  - {family: watts-strogatz, nodes: [2^17, 2^18], degree: [4, 6, 8], repeats: 1}
  - {family: erdos-renyi, nodes: [25806, 48585], c: [2, 2.5, 3], repeats: 1}
  - family: snap
    name: [facebook/government, facebook/athletes, facebook/public_figure, facebook/tvshow,
           facebook/politician, facebook/company, deezer/RO]
    repeats: 3
  - family: snap
    name: [facebook/new_sites, facebook/artist, deezer/HR, deezer/HU, road/TX, road/CA, road/PA]
    repeats: 1
weights: {low: 1, high: 10}
algorithms: [algorithm1-replica, algorithm2-replica]
timers: [clock, line_profiler, line_profiler-2020]
pairing: simultaneous
seed: 0
jobs: cores
