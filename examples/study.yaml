title: What effort buys on Barabási–Albert graphs
graphs:
  - family: networkx
    generator: barabasi_albert_graph
    arguments: {n: [2000, 8000, 32000], m: 8}
weights: {low: 1, high: 1000}
algorithms:
  - greedy
  - {name: improved, options: {effort: [1, 10]}}
  - {name: cpp, command: [./greedy, "{graph}"]}
baseline: cpp
timers: clock
bound: true
repeats: 3
