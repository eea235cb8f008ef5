"""A series of trees as a film, with its timeline."""
