"""From the numbers of `analysis` to tables, figures and pages."""
