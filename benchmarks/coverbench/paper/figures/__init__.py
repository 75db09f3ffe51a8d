"""Figures 1 to 22, and those of the appendix. Each module yields charts."""
