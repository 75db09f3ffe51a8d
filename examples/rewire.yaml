title: Algorithm 2's gain as a ring is rewired
graphs:
  - {family: watts-strogatz, nodes: 16384, degree: [4, 12], rewire: {from: 0, to: 1, step: 0.1}}
algorithms: [algorithm1-replica, algorithm2-replica]
timers: line_profiler
