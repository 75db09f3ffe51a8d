"""From a run's saved CSVs to its tables, figures and report. Nothing here times anything."""
