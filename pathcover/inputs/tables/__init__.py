"""The one way to decide what a table is, for files, DataFrames and edge attributes alike.

Each decision looks at the names and at the content of the first rows. With one sensible reading it
is silent. With two it takes one, and warns of the other and of the option that settles it.
"""
