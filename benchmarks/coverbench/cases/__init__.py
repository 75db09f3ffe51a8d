"""From a config to its cases: one for each graph, with all that is needed to measure it."""
