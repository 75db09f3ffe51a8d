"""One file format to a file. Each turns a `Request` into a `Reading`."""
