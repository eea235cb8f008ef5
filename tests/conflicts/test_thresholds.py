from conflicts.pairs import random_comparison
from phylovec_core import best_order, compare, read_tree
from phylovec_core.options import Preparation
from phylovec_core.prepare.pair import make_pair
from phylovec_core.search.chance import fewest_by_chance
from phylovec_core.search.thresholds import (
    at_level,
    fewest_by_level,
    threshold_scale,
)


def curve(a, b):
    pair = make_pair(a, b, Preparation())
    scale = threshold_scale(pair)

    def pair_at(level):
        return make_pair(a, b, at_level(Preparation(), scale, level))

    found = fewest_by_level(pair_at, scale, pair.written)
    return {level: result.distance for level, result in found}


def test_the_curve_is_the_fewest_moves_at_each_level_and_ends_where_the_conflicts_do():
    for seed in range(15):
        result = random_comparison(seed, polytomies=0)
        a, b = result.pair.a, result.pair.b
        for level, moves in curve(a, b).items():
            assert moves == best_order(compare(a, b, min_support=level)).distance
            assert bool(moves) == any(c.support >= (level or 0) for c in result.conflicts)


def test_trees_without_supports_are_collapsed_by_length_and_bare_ones_not_at_all():
    a, b = read_tree("(((a,b):0.003,c):0.3,d);"), read_tree("(((a,c):0.04,b):0.3,d);")
    assert curve(a, b) == {None: 1, 0.005: 0, 0.01: 0, 0.02: 0, 0.05: 0, 0.1: 0, 0.2: 0}
    bare = read_tree("((a,b),c);")
    assert threshold_scale(compare(bare, bare).pair) is None


def test_the_real_pairs_fall_as_known(corpus):
    names = "abce152_iqtree_CDS_seeds1-20.nwk", "abce152_iqtree_protein_seeds1-20.nwk"
    moves = curve(*(read_tree((corpus / "pairs" / name).read_bytes()) for name in names))
    assert (moves[None], moves[70], moves[95]) == (34, 15, 2)


def test_random_trees_are_far_apart_but_within_the_diameter():
    assert 0 < fewest_by_chance(3) <= 1
    assert 8 < fewest_by_chance(20) < 18
