import csv
from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest
from definitions import random_tree, split_set
from scipy.stats import binomtest

from phylovec_core import concordance, read_tree, read_trees
from phylovec_core._support.progress import ignore
from phylovec_core.sets.lopsided import two_sided_binomial
from phylovec_core.sets.verdicts import judge_branches
from phylovec_core.tree import restrict


def shares_by_listing(groups, gene):
    quartets = list(product(*(set(group) & set(gene.taxa) for group in groups)))
    sides = [side for split in split_set(gene) for side in split]

    def has(w, x, y, z):
        return any({w, x} <= side and not {y, z} & side for side in sides)

    rows = [(has(a, b, c, d), has(a, c, b, d), has(b, c, a, d)) for a, b, c, d in quartets]
    return np.mean(rows, 0) if rows else np.full(3, np.nan)


@pytest.mark.parametrize("seed", range(12))
def test_shares_equal_those_of_every_quartet_listed(seed):
    """With polytomies, missing and foreign tips, weights, and in half the cases several tips."""
    rng = Random(seed)
    everyone = random_tree(12, rng)
    species = restrict(everyone, everyone.taxa[: 6 if seed % 2 else 11])
    tips = {name: [name] for name in species.taxa}
    for tip in everyone.taxa[len(tips) : 11]:
        tips[rng.choice(species.taxa)].append(tip)
    genes = []
    for _ in range(8):
        gene = random_tree(12, rng, collapse=rng.choice([0, 0.3, 0.8]))
        gene = restrict(gene, rng.sample(gene.taxa, rng.choice([12, 9, 6])))
        genes.append(replace(gene, weight=rng.choice([1, 3])))
    for branch in judge_branches(species, genes, ignore, tips):
        groups = [[tip for name in group for tip in tips[name]] for group in branch.groups]
        expected = np.array([shares_by_listing(groups, gene) for gene in genes])
        np.testing.assert_allclose(branch.quartet_shares(), expected, atol=1e-12)
        decisive = ~np.isnan(expected[:, 0])
        weights = np.array([gene.weight for gene in genes])[decisive]
        assert branch.quartets == pytest.approx(np.average(expected[decisive], 0, weights))
        assert branch.percent == pytest.approx(
            100 * np.average(expected[decisive, 0] == 1, 0, weights)
        )


def test_a_branch_at_a_polytomy_or_without_decisive_genes_has_no_quartets():
    (at_polytomy,) = concordance("((a,b,c),d,e);", "((a,b,c),d,e);").branches
    assert (at_polytomy.percent, at_polytomy.quartets, at_polytomy.p_lopsided) == (100, None, None)
    (unjudged,) = concordance("((a,b),c,d);", "(a,b,c);").branches
    assert (unjudged.percent, unjudged.quartets, unjudged.is_lopsided) == (None, None, False)


def test_all_of_twissts_weights(corpus):
    folder, tips = corpus / "series", {}
    for tip, species in csv.reader((folder / "twisst_groups.tsv").open(), delimiter="\t"):
        tips.setdefault(species, []).append(tip)
    genes = read_trees(folder / "twisst_windows.trees").trees
    (branch,) = judge_branches(read_tree("(((A,B),C),D);"), genes, ignore, tips)
    columns = [0, 1, 2] if branch.groups[0] == ("A",) else [0, 2, 1]
    published = np.loadtxt(folder / "twisst_weights.tsv", skiprows=4)
    assert published.shape == (300, 3)
    np.testing.assert_allclose(10_000 * branch.quartet_shares()[:, columns], published)


def test_whelans_ctenophore_branch(corpus):
    result = concordance(corpus / "sets/whelan_species.nwk", corpus / "sets/whelan_genes.tre")
    (branch,) = (x for x in result.branches if (x.concordant, *x.pairings) == (15, 4, 1))
    assert branch.quartets == pytest.approx((0.445, 0.321, 0.234), abs=5e-4)


def test_the_binomial_test_is_scipys():
    for one, other in [*product(range(1, 7), range(7)), (361, 294), (40_000, 39_000), (900, 0)]:
        expected = binomtest(one, one + other).pvalue
        assert two_sided_binomial(one, other) == pytest.approx(expected, rel=1e-8)


def test_a_branch_is_lopsided_only_after_the_correction_for_all_branches():
    genes = ["((((a,c),b),d),e,f);"] * 6
    alone = concordance("((a,b),c,d);", genes).branches[0]
    among_three = concordance("((((a,b),c),d),e,f);", genes).branches[-1]
    assert alone.p_lopsided == among_three.p_lopsided == pytest.approx(2 / 64)
    assert alone.is_lopsided and not among_three.is_lopsided
