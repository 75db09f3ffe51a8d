"""Tables 1 to 12, and those of the appendix."""
