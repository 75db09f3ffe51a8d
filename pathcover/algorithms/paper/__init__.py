"""The paper's algorithms in plain Python: the lean pair, and the tests' oracle."""
