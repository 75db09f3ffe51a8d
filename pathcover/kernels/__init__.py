"""How code is compiled and shares threads, and plain passes over arrays. It knows no Graph."""
