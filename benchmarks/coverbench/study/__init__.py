"""The numbers, tables and figures of any config.

The modules here compute. `tables/` and `figures/` show their numbers, and `report` gathers those.
"""
