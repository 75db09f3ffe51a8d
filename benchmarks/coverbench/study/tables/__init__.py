"""The tables that any config gets, and that of `compare`."""
