"""Rooted phylogenetic networks, as networkx graphs, and the vectors of tree-child ones."""
