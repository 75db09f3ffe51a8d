"""The shipped configs; installed as `coverbench.shipped`."""
