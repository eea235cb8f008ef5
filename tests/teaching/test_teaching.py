from collections import Counter
from random import Random

import pytest
from definitions import clade_set, is_one_spr

from phylovec_core import all_vectors, apply_hop, decode, hop_distance, random_vector
from phylovec_core.hop import after
from phylovec_core.space import (
    graph_facts,
    nni_neighbourhood_size,
    random_walk,
    spr_neighbourhood_size,
)
from phylovec_core.teaching.puzzle import vector_at_distance


@pytest.mark.parametrize(("n", "distance"), [(4, 1), (5, 2), (7, 4)])
def test_puzzles_are_as_hard_as_they_say(n, distance):
    for rng in map(Random, range(30)):
        start = random_vector(n, rng)
        target = vector_at_distance(start, distance, rng)
        assert hop_distance(start, target) == distance


def test_the_hop_graph():
    facts = [graph_facts(n) for n in range(3, 7)]
    assert [(one.trees, one.edges, one.diameter) for one in facts] == [
        (3, 3, 1),
        (15, 50, 2),
        (105, 735, 3),
        (945, 11340, 4),
    ]


def test_nni_and_spr_neighbourhoods_by_brute_force():
    trees = [decode(vector) for vector in all_vectors(6)]
    for tree in Random(0).sample(trees, 6):
        assert spr_neighbourhood_size(tree) == sum(is_one_spr(tree, other) for other in trees)
        one_clade_off = sum(len(clade_set(tree) - clade_set(other)) == 1 for other in trees)
        assert nni_neighbourhood_size(tree) == one_clade_off


def test_a_walk_goes_on_from_the_same_tree_when_the_order_switches():
    start = (1, 3, 2, 1, 2, 5, 4, 3, 4, 5)
    legs = random_walk(start, "abcde", 103, Random(0), switch_every=5)
    assert sum(len(leg.moves) for leg in legs) == 103
    for at, leg in enumerate(legs[1:]):
        ended = decode(after(legs[at].start, legs[at].moves), legs[at].taxa)
        assert clade_set(ended) == clade_set(decode(leg.start, leg.taxa))
    (fixed,) = random_walk(start, "abcde", 103, Random(0))
    assert apply_hop(start, fixed.moves[0]) != start
    assert "a" not in fixed.moved and Counter(name for leg in legs for name in leg.moved)["a"]
