from collections import Counter
from itertools import pairwise
from random import Random
from statistics import mean

import dendropy
import pytest
from definitions import (
    breadth_first,
    clade_set,
    is_acyclic_agreement_forest,
    is_one_spr,
    ladder,
    names,
    neighbours,
    random_tree,
)
from dendropy.calculate import treecompare

import phylovec_core as pv
from phylovec_core.distance import align
from phylovec_core.steps import describe_steps


@pytest.mark.parametrize(("n", "edges"), [(3, 3), (4, 50), (5, 735), (6, 11340)])
def test_the_neighbourhood_is_exact(n, edges):
    total = 0
    for vector in pv.all_vectors(n):
        reached = [pv.apply_hop(vector, move) for move in pv.neighbourhood(vector)]
        assert set(reached) == neighbours(vector)
        assert len(reached) == len(neighbours(vector)) == pv.neighbourhood_size(vector)
        total += len(reached)
    assert total == 2 * edges


@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_distance_equals_breadth_first_search(n):
    diameter = 0
    for start in pv.all_vectors(n):
        distances = breadth_first(start)
        later = [end for end in distances if end >= start]
        assert all(len(align(start, end).moved) == distances[end] for end in later)
        diameter = max(diameter, *distances.values())
    assert diameter == n - 2


def test_a_random_hop_is_uniform_over_neighbours():
    from scipy.stats import chisquare

    rng, vector = Random(2), (1, 3, 2, 1, 2, 5, 4, 3, 4, 5)
    counts = Counter(pv.apply_hop(vector, pv.random_hop(vector, rng)) for _ in range(6000))
    assert set(counts) == neighbours(vector)
    assert chisquare(list(counts.values())).pvalue > 0.01


@pytest.mark.parametrize("move", [(1, 3), (4, 2), (3, 5), (2, 1), (2, 6), (99, 2)])
def test_an_illegal_move_is_refused(move):
    with pytest.raises(pv.VectorError):
        pv.apply_hop((1, 3, 2, 1, 2, 4, 3, 4), move)


@pytest.mark.parametrize("seed", range(60))
def test_path_and_forest(seed):
    rng = Random(seed)
    n = rng.randint(2, 22)
    a, b = random_tree(n, rng), random_tree(n, rng)
    result = pv.compare(a, b, order="random", seed=seed)
    assert result.moves == pv.shortest_path(result.vector_a, result.vector_b)
    assert result.hop == n - pv.hop_similarity(result.vector_b, result.vector_a)

    path = list(result.path())
    assert len(path) == len(result.forest) == result.hop + 1
    assert (clade_set(path[0]), clade_set(path[-1])) == (clade_set(a), clade_set(b))
    steps = describe_steps(result.vector_a, result.moves)
    for (before, after), step in zip(pairwise(path), steps, strict=True):
        assert pv.encode(after, result.taxa) in neighbours(pv.encode(before, result.taxa))
        assert is_one_spr(before, after)
        new_clades = pv.clades(pv.encode(after, result.taxa)).values()
        joined = min((c for c in new_clades if {step.taxon, step.sister} <= c), key=len)
        assert (min(joined), len(joined)) == (step.sister, step.size + step.sister_size)
        assert set(step.twins) - {0} <= joined - {step.taxon, step.sister}

    assert is_acyclic_agreement_forest(result.forest, a, b)
    sizes = [len(piece.taxa) for piece in result.forest]
    assert sizes == sorted(sizes, reverse=True)


@pytest.mark.parametrize("seed", range(30))
def test_rf_equals_dendropys(seed):
    rng = Random(seed)
    n = rng.randint(3, 9 if seed % 2 else 60)
    trees = [random_tree(n, rng, collapse=seed % 3 * 0.2) for _ in "ab"]
    shared = {"schema": "newick", "rooting": "force-rooted"}
    shared["taxon_namespace"] = dendropy.TaxonNamespace()
    theirs = [dendropy.Tree.get(data=pv.write_newick(tree), **shared) for tree in trees]
    assert pv.compare(*trees).rf == treecompare.symmetric_difference(*theirs)


@pytest.mark.parametrize("n", [4, 100])
def test_the_order_matters(n):
    taxa = names(n)
    rotated = [*taxa[1:], taxa[0]]
    a, b = pv.read_tree(ladder(taxa)), pv.read_tree(ladder(rotated))
    assert (pv.compare(a, b, order=taxa).hop, pv.compare(a, b, order=rotated).hop) == (n - 2, 1)


def test_the_authors_neighbourhood_sizes(corpus):
    trees = pv.read_trees((corpus / "cedar/random.trees.1000.nwk").read_bytes()).trees
    sizes = [pv.neighbourhood_size(pv.encode(tree, trees[0].taxa)) for tree in trees]
    assert sizes[:5] == [9958, 12407, 12706, 12610, 12466]
    assert mean(sizes) == 12465.248


def test_the_authors_vectors_and_similarities(corpus):
    trees, theirs = (
        pv.read_trees((corpus / f"cedar/random.trees.5.{suffix}").read_bytes()).trees
        for suffix in ("nwk", "vec")
    )
    vectors = [pv.encode(tree, trees[0].taxa) for tree in trees]
    assert vectors == [pv.encode(tree, trees[0].taxa) for tree in theirs]
    rows = (corpus / "cedar/pairwise_similarity.txt").read_text().splitlines()[2:]
    assert len(rows) == 10
    for one, other, similarity in (map(int, row.split(",")) for row in rows):
        assert pv.hop_similarity(vectors[one - 1], vectors[other - 1]) == similarity
