title: A variant beside the paper's algorithms
graphs: {family: paper, table: [1, 4, 11]}
algorithms: [algorithm1, algorithm2, {name: "variant:cover", label: Bucket sort}]
timers: clock
