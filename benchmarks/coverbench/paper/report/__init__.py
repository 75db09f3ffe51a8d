"""The report on a reproduction. `contents` gathers it, and `outline` lays out its pages."""
