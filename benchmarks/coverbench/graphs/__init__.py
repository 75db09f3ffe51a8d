"""From a recipe to a graph: generated, downloaded or read from the user's file."""
