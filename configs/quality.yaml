# How near the optimum the covers are: proven on small graphs, bounded on large ones.
title: Cover quality
graphs:
  - family: networkx
    name: [karate, les-miserables]
    algorithms: &all [greedy, matching, improved, exact]
  - {family: caterpillar, spine: [4, 16, 256], algorithms: *all}  # greedy's worst case
  - {family: complete, nodes: [5, 20, 60], algorithms: *all}
  - {family: watts-strogatz, nodes: 100, degree: [4, 8], algorithms: *all}
  - {family: erdos-renyi, nodes: 200, c: [2, 3], algorithms: *all}
  - {family: watts-strogatz, nodes: 2^17, degree: [4, 6, 8]}
  - {family: erdos-renyi, nodes: 25806, c: [2, 2.5, 3]}
  - {family: networkx, generator: grid_2d_graph, arguments: {m: [30, 250], n: 250}}
  - {family: networkx, generator: random_geometric_graph, arguments: {n: 2000, radius: 0.035}}
  - {family: networkx, generator: random_geometric_graph, arguments: {n: 30000, radius: 0.009}}
  - family: snap
    name: [facebook/government, facebook/new_sites, facebook/athletes, facebook/public_figure,
           facebook/tvshow, facebook/politician, facebook/artist, facebook/company,
           deezer/HR, deezer/HU, deezer/RO, road/TX, road/CA, road/PA]
algorithms: [greedy, improved]
timers: [clock]
pairing: alternating
bound: true
repeats: 3
jobs: cores
