from itertools import combinations, pairwise, permutations

from conflicts.pairs import random_comparison, supports_by_clade
from phylovec_core import apply_hop, best_order, compare, encode, hop_distance, read_tree
from phylovec_core.conflicts.explanations import whole_order
from phylovec_core.conflicts.regrafts import regrafts
from phylovec_core.distance import owners
from phylovec_core.robinson_foulds import clades
from phylovec_core.search.alternatives import explain_all


def at_its_best(result):
    return compare(result.pair.a, result.pair.b, order=best_order(result).order)


def forests_by_brute_force(a, b, moves):
    """In every order, every choice of entries whose removal leaves the vectors equal."""
    forests = set()
    for order in permutations(a.taxa):
        in_a, in_b = owners(encode(a, order)), owners(encode(b, order))
        for moved in combinations(in_a, moves):
            kept = [(x, owner) for x, owner in in_a.items() if x not in moved]
            if kept == [(x, owner) for x, owner in in_b.items() if x not in moved]:
                head = {x: x for x in (1, *moved)}
                for x, owner in kept:
                    head[x] = head[owner]
                pieces = ({order[x - 1] for x in head if head[x] == one} for one in (1, *moved))
                forests.add(frozenset(map(frozenset, pieces)))
    return forests


def test_three_taxa_have_three_explanations_and_share_no_move():
    (found,) = explain_all(compare(read_tree("((a,b),c);"), read_tree("((a,c),b);")))
    assert found.is_complete and not found.shared
    assert {one.pieces[3] for one in found.found} == {frozenset(name) for name in "abc"}


def test_a_complete_list_has_every_smallest_forest_of_every_order():
    with_shared = 0
    for seed in range(80):
        result = at_its_best(random_comparison(seed, most_taxa=7, polytomies=0))
        for conflict, found in zip(result.conflicts, explain_all(result), strict=True):
            if conflict.units <= 6:
                every = forests_by_brute_force(*conflict.region.trees, conflict.moves)
                assert found.is_complete and {one.forest for one in found.found} == every
                assert found.shared == frozenset.intersection(*every)
                with_shared += bool(found.shared)
    assert with_shared


def test_every_explanation_is_a_shortest_path_between_the_conflicts_trees():
    for seed in range(40):
        result = at_its_best(random_comparison(seed, most_taxa=30))
        for conflict, found in zip(result.conflicts, explain_all(result), strict=True):
            assert not found.is_complete or all(tree.is_binary for tree in conflict.region.trees)
            for one in found.found:
                vector, target = one.alignment.source, one.alignment.target
                assert hop_distance(vector, target) == len(one.alignment.moves) == conflict.moves
                for tree, ends in zip(conflict.region.trees, (vector, target), strict=True):
                    named = {frozenset(one.order[x - 1] for x in c) for c in clades(ends).values()}
                    assert {c for c in supports_by_clade(tree) if len(c) > 1} <= named
                for move in one.alignment.moves:
                    vector = apply_hop(vector, move)
                assert vector == target


def test_the_lightest_order_is_as_short_and_moves_the_single_taxon():
    for seed in range(40):
        result = at_its_best(random_comparison(seed, most_taxa=30))
        if result.hop:
            order = whole_order(explain_all(result))
            assert compare(result.pair.a, result.pair.b, order=order).hop == result.hop
    for groups in permutations(["x", "(a,b)", "(c,(d,e))"]):
        a, b = (read_tree(text.format(*groups)) for text in ("(({},{}),{});", "(({0},{2}),{1});"))
        order = whole_order(explain_all(compare(a, b)))
        assert compare(a, b, order=order).forest[1].taxa == ("x",)


def test_regrafts_meet_the_definitions():
    for seed in range(200):
        result = random_comparison(seed, most_taxa=20)
        vectors = [result.vector_a]
        for move in result.moves:
            vectors.append(apply_hop(vectors[-1], move))
        by_label = [{v[at - 1]: clade for at, clade in clades(v).items()} for v in vectors]
        trips = regrafts(result.vector_a, result.moves)
        for trip, (before, after) in zip(trips, pairwise(by_label), strict=True):
            mover = trip.moving[0]
            assert before[mover] == {*trip.moving, *trip.left}
            assert after[mover] == {*trip.moving, *trip.joined}
            assert len(trip.broken) == len(trip.made) == len(set(trip.made))
            assert all(x[0] == min(x) for x in (trip.moving, trip.left, trip.joined))
            assert set(trip.broken) == {x for x, c in before.items() if c not in after.values()}
            assert set(trip.made) == {x for x, c in after.items() if c not in before.values()}
