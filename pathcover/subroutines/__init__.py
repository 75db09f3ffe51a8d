"""What several methods share: sorting, matchings, relaxations and integer programs."""
