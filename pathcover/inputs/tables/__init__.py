"""What a table is, for files, DataFrames and edge attributes alike.

What the caller or the table declares is taken in silence. So is the one convention: without a
header, two columns are the ends and a third of numbers is the weight. All else is a guess, and
is announced.
"""
