"""The compiled preparation of pairs, held to `make_pair`."""

from dataclasses import replace
from itertools import combinations, permutations
from math import isnan
from random import Random

import numpy as np
import pytest
from definitions import clade_set, names, random_tree, shuffled

from phylovec_core import Tree, read_trees
from phylovec_core.comparison import compare_pair
from phylovec_core.options import Preparation
from phylovec_core.prepare.reroot import root_at
from phylovec_core.sets.matrix_filling import all_pairs
from phylovec_core.sets.metrics import HOP, RF
from phylovec_core.sets.packed import INNER
from phylovec_core.sets.pair_by_pair_distances import Pairs
from phylovec_core.sets.tree_set import make_set
from phylovec_core.tree import remove_nodes, restrict


def variant(base, rng):
    """Close to `base`, so that roots can often be taken over and clades often fit."""
    tree = base if rng.random() < 0.7 else random_tree(len(base.taxa), rng)
    if rng.random() < 0.5:
        tree = root_at(tree, rng.randrange(1, len(tree.parents)))
    inner, chance = set(tree.parents[1:]) - {0}, rng.choice([0, 0.2, 0.5])
    tree = remove_nodes(tree, {node for node in sorted(inner) if rng.random() < chance})
    tree = restrict(tree, rng.sample(tree.taxa, max(2, len(tree.taxa) - rng.choice([0, 1, 4]))))
    supports = tuple(rng.choice([None, 30, 90, 90]) for _ in tree.parents)
    lengths = tuple(rng.choice([None, -1.0, 1.0, 1.0, rng.random()]) for _ in tree.parents)
    lengths = lengths if rng.random() < 0.8 else (None,) * len(lengths)
    return replace(
        shuffled(tree, rng), lengths=lengths, supports=supports, rooted=rng.random() < 0.5
    )


def unpacked(prepared, side, taxa):
    parents, numbers = prepared.trees[0, side, :2, : prepared.sizes[0, side]].tolist()
    labels = ["" if x == INNER else taxa[prepared.shared[0, x]] for x in numbers]
    unknown = (None,) * len(parents)
    return Tree(tuple(parents), tuple(labels), unknown, unknown)


@pytest.mark.parametrize("seed", range(60))
def test_every_pair_has_the_clades_and_distances_of_the_plain_code(seed):
    rng = Random(seed)
    n = rng.randint(3, 14)
    base = random_tree(n, rng, collapse=rng.choice([0, 0.3]))
    given = [variant(base, rng) for _ in range(8)]
    # Neighbours in the base tree, so that they are often one group. Some trees lack them.
    outgroup = tuple(
        name for name in base.taxa[: rng.randint(1, n // 2 + 1)] if name in given[0].taxa
    )
    root = ["auto", "auto", "as-written", "midpoint", outgroup[:-1] or "auto"][seed % 5]
    trees = make_set(given, Preparation(root, min_support=seed % 2 * 70))
    pairs, order = Pairs(trees.trees, trees.taxa, trees.for_a_pair), rng.sample(names(n), n)
    for one, other in permutations(range(8), 2):
        hop, rf = (
            pairs.measure(one, [other], x).distances[0] for x in (pairs.ranks([order]), None)
        )
        if (pair := trees.pair(one, other)) is None:
            assert isnan(hop) and isnan(rf)
            continue
        prepared = pairs.prepare(np.array([[one, other]], np.int32))
        for side, expected in enumerate(pair.refined):
            found = unpacked(prepared, side, trees.taxa)
            assert clade_set(found) == clade_set(expected)
            assert len(found.parents) == len(expected.parents)
        assert prepared.is_rf_rooted[0] == pair.is_rf_rooted
        plain = compare_pair(pair, [name for name in order if name in pair.written])
        assert (hop, rf) == (plain.hop, plain.rf)


@pytest.mark.parametrize(
    ("name", "support"),
    [("whelan", 70), ("dipsacales", None), ("dipsacales", 70), ("papionini", 0)],
)
def test_real_gene_trees(corpus, name, support):
    given = read_trees((corpus / f"sets/{name}_genes.tre").read_bytes()).trees
    trees = make_set(given[:: len(given) // 100], Preparation(min_support=support))
    hop, rf = (all_pairs(trees, metric) for metric in (HOP, RF))
    for cell in Random(0).sample(list(combinations(range(len(hop)), 2)), 150):
        if pair := trees.pair(*cell):
            plain = compare_pair(pair, trees.order_of(pair.written))
            assert (hop[cell], rf[cell]) == (plain.hop, plain.rf)
        else:
            assert isnan(hop[cell])
