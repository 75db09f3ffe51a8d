"""One sample of one algorithm: processes, timers and memory. It knows no config and no CSV."""
