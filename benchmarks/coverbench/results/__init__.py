"""The saved form of a run, which is all that measuring and reporting share."""
