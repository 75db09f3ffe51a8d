"""Figures of a run. Each module yields charts, and `chart.save` writes them."""
