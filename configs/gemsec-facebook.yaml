# Table 10 and Figures 19 and 22 of the paper.
title: Facebook page networks
graphs:
  - family: snap
    name:
      - facebook/government
      - facebook/new_sites
      - facebook/athletes
      - facebook/public_figure
      - facebook/tvshow
      - facebook/politician
      - facebook/artist
      - facebook/company
weights: {low: 1, high: 10}
algorithms: [algorithm1, algorithm2, greedy]
timers: [clock, line_profiler]
repeats: 5
seed: 0
