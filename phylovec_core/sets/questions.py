"""The three questions that people bring to a set of trees, and how to tell which from the data."""

from __future__ import annotations

import re

from .analyses import MOST_ANALYSES
from .pool import Pool

GENES, ANALYSES, SAMPLES = "genes", "analyses", "samples"

# What MrBayes, BEAST and RevBayes call the trees that they sample.
_SAMPLED = re.compile(r"\b(gen|rep|state|iteration)[._ ]?\d+\Z", re.I)
# Analyses of one data set may drop a few taxa. Genes usually lack more.
_LEAST_SHARE_IN_AN_ANALYSIS = 0.9


def possible_questions(pool: Pool) -> list[str]:
    are_few = 2 <= len(pool.trees) <= MOST_ANALYSES
    return [GENES, ANALYSES, SAMPLES] if are_few else [GENES, SAMPLES]


def likely_question(pool: Pool, has_species_tree: bool) -> str:
    """A guess, which the user can correct."""
    if has_species_tree or len(pool.trees) < 2:
        return GENES
    trees = pool.trees
    if len({tree.weight for tree in trees}) > 1 or _SAMPLED.search(trees[-1].name):
        return SAMPLES
    sizes = [len(tree.taxa) for tree in trees]
    if len(trees) <= MOST_ANALYSES:
        return ANALYSES if min(sizes) >= _LEAST_SHARE_IN_AN_ANALYSIS * max(sizes) else GENES
    return SAMPLES if min(sizes) == max(sizes) else GENES
