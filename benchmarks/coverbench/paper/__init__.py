"""Lin and Ren's paper: what it prints, what it claims, and our report on that.

It is a client of the harness, and only the command imports it.
"""
