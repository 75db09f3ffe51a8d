# Table 10 and Figures 19 and 22 of the paper. Short runs are noisier, and get more repeats.
title: GEMSEC Facebook networks
graphs:
  - {family: snap, name: facebook/government, repeats: 9}
  - {family: snap, name: facebook/new_sites, repeats: 7}
  - {family: snap, name: facebook/athletes, repeats: 9}
  - {family: snap, name: facebook/public_figure, repeats: 11}
  - {family: snap, name: facebook/tvshow, repeats: 21}
  - {family: snap, name: facebook/politician, repeats: 15}
  - {family: snap, name: facebook/artist, repeats: 4}
  - {family: snap, name: facebook/company, repeats: 15}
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
