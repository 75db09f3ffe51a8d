"""Tables, figures and pages, and how they are written. It knows nothing of runs."""
