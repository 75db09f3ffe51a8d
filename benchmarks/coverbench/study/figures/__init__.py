"""The figures that any config may get. Each module yields charts."""
