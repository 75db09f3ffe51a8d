"""From objects and files to a Graph. It imports the model, and no algorithm."""
