"""The methods that a caller can ask for. Each opens with its idea and its invariant."""
