"""Changing the trees by hand: the edits, what they do to a tree, and their history."""
