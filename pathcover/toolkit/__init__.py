"""All that the harness may import besides the public names. It is not for other programs.

`text` loads at once. `graphs` loads NumPy and Numba.
"""
