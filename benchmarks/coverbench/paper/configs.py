"""The shipped configs, by name."""

RINGS = ("ws-degree4", "ws-degree6", "ws-degree8")
RANDOM = ("er-c2", "er-c2.5", "er-c3")
SOCIAL = ("gemsec-facebook", "gemsec-deezer")
REAL = (*SOCIAL, "road-networks")
OF_THE_PAPER = (*RINGS, *RANDOM, "er-spread", *REAL)  # in the order of its tables
# These ask what the paper does not, and each has a place of its own in the report.
FURTHER = ("tools-2020", "road-like", "controls", "spelling", "removal", "speed", "quality")
SHIPPED = (*OF_THE_PAPER, *FURTHER, "skew")


# A brief run has the paper's graphs up to this size. They are enough for each family's ratio.
BRIEF, BRIEF_EDGES = (*OF_THE_PAPER, "controls"), 1_100_000
