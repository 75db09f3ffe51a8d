title: A bucket sort on ladders
graphs:
  - {family: function, generator: "ladders:ladder", arguments: {rungs: [10000, 40000], chords: [0, 4]}}
weights: {distribution: lognormal, sigma: 2}
algorithms:
  - {name: algorithm1, label: Algorithm 1}
  - {name: algorithm2, label: Algorithm 2}
  - {name: "variant:cover", label: Bucket sort}
  - greedy
timers: clock
