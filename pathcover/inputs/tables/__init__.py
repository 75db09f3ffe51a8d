"""What a table is, for files, DataFrames and edge attributes alike.

A table is read by its names, or as plain `u v w`. If more than one reading fits, it is refused, and
the message names the readings and the option that settles it. docs/inputs.md has the whole rule.
"""
