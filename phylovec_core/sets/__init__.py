"""Sets of many trees: the distances between all pairs, and what they show."""
