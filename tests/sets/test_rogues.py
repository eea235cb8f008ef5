from collections import Counter
from dataclasses import replace
from random import Random

import pytest
from definitions import random_tree, split_set

from phylovec_core.sets.gene_trees import GeneTrees
from phylovec_core.sets.rogues import majority_rogues, reference_rogues
from phylovec_core.sets.splits import count_splits
from phylovec_core.simulate import apply_random_sprs
from phylovec_core.tree import restrict


def inner_splits(tree, taxa):
    pruned = (frozenset(side & taxa for side in split) for split in split_set(tree))
    return {split for split in pruned if min(map(len, split)) > 1}


def check_against(score, taxa, found):
    """Each rogue must be a best one to drop, and after the last no taxon may gain."""
    left, branches = frozenset(taxa), len(taxa) - 3
    assert found.resolution == pytest.approx(score(left) / branches)
    for rogue in [*found.ranked, None]:
        now = score(left)
        gains = {name: (score(left - {name}) - now) / branches for name in left}
        if rogue is None:
            assert max(gains.values()) < 1e-9
        else:
            assert rogue.gain == pytest.approx(gains[rogue.taxon])
            assert rogue.gain == pytest.approx(max(gains.values())) and rogue.gain > 0
            left -= {rogue.taxon}


def noisy_copies(tree, rng, count):
    trees = (apply_random_sprs(tree, rng.randint(1, 3), rng) for _ in range(count))
    return [replace(tree, weight=rng.choice([1, 1, 2])) for tree in trees]


def test_majority_rogues_follow_the_definition():
    rogues = 0
    for seed in range(20):
        rng = Random(seed)
        model = random_tree(rng.randint(5, 11), rng)
        trees = noisy_copies(model, rng, rng.randint(2, 7))

        def score(taxa, trees=trees):
            weights, total = Counter(), sum(tree.weight for tree in trees)
            for tree in trees:
                weights.update(dict.fromkeys(inner_splits(tree, taxa), tree.weight))
            return sum(weight / total for weight in weights.values() if 2 * weight > total)

        found = majority_rogues(count_splits(trees, model.taxa))
        check_against(score, model.taxa, found)
        rogues += len(found.ranked)
    assert rogues > 15


def test_rogues_on_a_reference_follow_the_definition_with_missing_and_several_tips():
    rogues = 0
    for seed in range(14):
        rng = Random(seed)
        model = random_tree(10, rng)
        species = restrict(model, model.taxa[:: 1 + seed % 2])
        tips = {x: model.taxa[model.taxa.index(x) :][: 1 + seed % 2] for x in species.taxa}
        genes = noisy_copies(model, rng, 6)
        genes = [restrict(gene, rng.sample(gene.taxa, rng.randint(7, 10))) for gene in genes]

        def score(taxa, genes=genes, species=species, tips=tips):
            total = 0
            for split in inner_splits(species, taxa):
                able = having = 0
                for gene in genes:
                    sides = [[set(tips[x]) & set(gene.taxa) for x in side] for side in split]
                    if all(sum(map(bool, side)) > 1 for side in sides):
                        one, other = (frozenset().union(*side) for side in sides)
                        able += gene.weight
                        having += gene.weight * ({one, other} in inner_splits(gene, one | other))
                total += having / able if able else 0
            return total

        found = reference_rogues(species, GeneTrees(genes, species.taxa, tips))
        check_against(score, species.taxa, found)
        rogues += len(found.ranked)
    assert rogues > 5
