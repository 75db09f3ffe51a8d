"""The one exception that the command shows as a message rather than a traceback."""


class BenchError(Exception):
    """Something the user can put right. The message names the file, the place and the cause."""
