import subprocess
import sys
from collections import Counter
from itertools import permutations
from random import Random

import pytest
from conftest import ROOT
from definitions import clade_set, is_valid, names, random_tree, shuffled

import phylovec_core
from phylovec_core import (
    PhylovecError,
    VectorError,
    all_vectors,
    clades,
    count_trees,
    decode,
    encode,
    random_vector,
    read_tree,
    validate,
)


@pytest.mark.parametrize(
    ("newick", "order", "vector"),
    [
        ("((1,2),(3,4));", "1234", (1, 3, 2, 1, 2, 4, 3, 4)),
        ("((1,3),(2,4));", "1234", (1, 2, 3, 1, 4, 2, 3, 4)),
        ("((1,2),((3,4),5));", "12345", (1, 3, 2, 1, 2, 5, 4, 3, 4, 5)),
        ("(((b,d),a),c);", "abcd", (1, 3, 2, 1, 4, 2, 3, 4)),
        ("((1,2,4),3);", "1234", (1, 3, (2, 4), 1, 2, 3, 4)),
        ("a;", "a", (1, 1)),
    ],
)
def test_known_vectors(newick, order, vector):
    tree = read_tree(newick)
    assert encode(tree, order) == vector
    assert clade_set(decode(vector, order)) == clade_set(tree)


@pytest.mark.parametrize(("n", "count"), [*enumerate([1, 1, 3, 15, 105, 945, 10395], 1)])
def test_every_small_tree_has_one_vector_and_comes_back(n, count):
    vectors = list(all_vectors(n))
    trees = [decode(vector, names(n)) for vector in vectors]
    assert len({clade_set(tree) for tree in trees}) == len(vectors) == count_trees(n) == count
    assert [encode(tree, names(n)) for tree in trees] == vectors


@pytest.mark.parametrize("seed", range(40))
def test_polytomies_come_back_however_children_are_written(seed):
    rng = Random(seed)
    tree = random_tree(rng.randint(2, 30), rng, collapse=0.4)
    order = sorted(tree.taxa)
    vector = encode(tree, order)
    assert vector == encode(shuffled(tree, rng), order)
    assert clade_set(decode(vector, order)) == clade_set(tree)
    named = {frozenset(order[x - 1] for x in clade) for clade in clades(vector).values()}
    assert named == {clade for clade in clade_set(tree) if len(clade) > 1}


def test_the_valid_vectors_are_exactly_the_trees():
    valid = {vector for vector in set(permutations((1, 1, 2, 2, 3, 3, 4, 4))) if is_valid(vector)}
    assert valid == set(all_vectors(4))


@pytest.mark.parametrize(
    ("vector", "rule", "position"),
    [
        ((), "start", 1),
        ((2, 1, 1, 2), "start", 1),
        ((1, 2, 1), "twice", 2),
        ((1, 2, 2, 1, 2), "twice", 5),
        ((1, 3, 1, 3), "twice", 2),
        ((1, 2, 2, 1), "leaf-order", 3),
        ((1, 3, 1, 2, 4, 2, 3, 4), "first-copy", 4),
        ((1, (2,), 1, 2), "polytomy", 2),
        ((1, 2, 3, 1, (2, 3)), "polytomy", 5),
    ],
)
def test_an_invalid_vector_names_its_rule_and_place(vector, rule, position):
    with pytest.raises(VectorError) as caught:
        validate(vector)
    assert (caught.value.rule, caught.value.position) == (rule, position)


@pytest.mark.parametrize("order", ["ab", "abd", "abcc"])
def test_the_order_must_fit_the_tree(order):
    with pytest.raises(PhylovecError, match="each of the tree's taxa once"):
        encode(read_tree("((a,b),c);"), order)


def test_sampling_is_uniform():
    from scipy.stats import chisquare

    rng = Random(1)
    counts = Counter(random_vector(5, rng) for _ in range(21_000))
    assert set(counts) == set(all_vectors(5))
    assert chisquare(list(counts.values())).pvalue > 0.01


def test_importing_the_core_loads_no_heavy_library():
    code = "import sys, phylovec_core.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert {"numpy", "numba", "matplotlib", "toytree", "streamlit", "networkx"}.isdisjoint(loaded)


def test_everything_public_is_documented():
    assert all(getattr(phylovec_core, name).__doc__ for name in phylovec_core.__all__)
