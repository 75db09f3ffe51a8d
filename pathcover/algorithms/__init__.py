"""One method per file. Each returns the chosen edges; `pathcover.solve` wraps them in a Cover."""
