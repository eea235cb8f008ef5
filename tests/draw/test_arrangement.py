"""The trees that are drawn are the trees that were given."""

from dataclasses import replace
from random import Random

import pytest
from definitions import clade_set, random_tree

from phylovec_core import compare, read_tree
from phylovec_core.conflicts.explanations import explain, explanation_in_use
from phylovec_core.draw.comparison.arrangement import Arrangement
from phylovec_core.draw.comparison.scene import Scene, scene_of
from phylovec_core.draw.layout import NEW_BEND, OLD_BEND, ROOT, inner_node
from phylovec_core.formats.table_reader import read_table
from phylovec_core.options import TableView, View


def drawn_clades(arrangement, layout, side=0):
    """From the drawing alone. Each must also have a branch to see, and rows next to each other."""
    below = {tip: [tip] for tip in layout.tips}
    for node, parent in reversed(layout.parent.items()):
        assert layout.x[node] > layout.x[parent]
        rows = sorted(map(layout.tips.index, below[node]))
        assert rows == list(range(rows[0], rows[-1] + 1))
        below.setdefault(parent, []).extend(below[node])
    del below[ROOT]
    taxa = ([x for tip in tips for x in arrangement.tip_taxa(side, tip)] for tips in below.values())
    return {frozenset(clade) for clade in taxa if len(clade) > 1}


def inner_clades(tree):
    return {clade for clade in clade_set(tree) if len(clade) > 1}


def unresolved_scene(seed):
    rng = Random(seed)
    a, b = (random_tree(14, rng, collapse=rng.choice([0, 0.3, 0.7])) for _ in "ab")
    return Scene(compare(a, b, order="random", seed=seed))


@pytest.mark.parametrize("seed", range(40))
def test_the_clades_drawn_at_rest_are_exactly_those_of_the_prepared_trees(seed):
    scene = unresolved_scene(seed)
    pair, hop = scene.comparison.pair, scene.comparison.hop
    shown = Arrangement(scene, View(untangled=seed % 2 == 0))
    assert drawn_clades(shown, shown.layout_at(0)) == inner_clades(pair.a)
    assert drawn_clades(shown, shown.target, 1) == inner_clades(pair.b)
    if hop:
        assert drawn_clades(shown, shown.layout_at(hop)) == inner_clades(pair.b)
    folded = Arrangement(scene, View(folded=True))
    assert drawn_clades(folded, folded.layout_at(0)) <= inner_clades(pair.a)
    assert drawn_clades(folded, folded.target, 1) <= inner_clades(pair.b)


@pytest.mark.parametrize("seed", range(20))
def test_without_untangling_the_tips_stand_as_written_whatever_the_resolution(seed):
    scene = unresolved_scene(seed)
    shown, pair = Arrangement(scene, View(untangled=False)), scene.comparison.pair
    for side, layout, tree in ((0, shown.layout_at(0), pair.a), (1, shown.target, pair.b)):
        assert tuple(shown.tip_name(side, tip) for tip in layout.tips) == tree.taxa


@pytest.mark.parametrize("seed", range(40))
def test_a_move_starts_and_ends_at_rest_and_grows_at_most_two_branches(seed):
    scene = unresolved_scene(seed)
    shown = Arrangement(scene, View(untangled=seed % 2 == 0))
    for step, regraft in enumerate(scene.regrafts):
        for glide in (0, 1):
            at_rest, (moving, _) = shown.layout_at(step + glide), shown.in_flight(step, glide, 0)
            for node in moving.parent.keys() - {OLD_BEND, NEW_BEND}:
                place = at_rest.merged.get(node, node)
                assert moving.x[node] == pytest.approx(at_rest.x[place])
                assert moving.y[node] == pytest.approx(at_rest.y[place])
        lifted, flying = shown.in_flight(step, 0, 1)
        rows = sorted(lifted.y[tip] for tip in lifted.tips if tip in flying)
        assert rows == [rows[0] + at for at in range(len(regraft.moving))]
        assert inner_node(regraft.moving[0]) in flying and len(lifted.resolving) <= 2


def test_a_clade_folded_and_named_by_hand_is_a_wedge_in_the_trees_that_have_it():
    a, b = read_tree("((((a,b),c),(d,e)),f);"), read_tree("((((a,b),d),c,e),f);")
    view = View(
        folded_clades=(("a", "b"), ("e", "d"), ("a", "f"), ("a", "gone")),
        clade_names=(("Ferns", "d", "e"),),
    )

    def tips(shown):
        layouts = enumerate((shown.layout_at(shown.view.step), shown.target))
        return [sorted(shown.tip_name(side, tip) for tip in one.tips) for side, one in layouts]

    for order in ("abcdef", "abfedc"):
        scene = Scene(compare(a, b, order=list(order)))
        shown = Arrangement(scene, view)
        assert tips(shown) == [["Ferns", "a + b", "c", "f"], ["a + b", "c", "d", "e", "f"]]
        assert len(shown.connectors) == shown.rows == 5
        assert tips(Arrangement(scene, replace(view, step=1)))[0] == ["a + b", *"cdef"]


@pytest.mark.parametrize("seed", range(20))
def test_a_piece_keeps_its_colour_in_close_up(seed):
    scene = unresolved_scene(seed)
    for conflict in scene.comparison.conflicts:
        in_use = explanation_in_use(scene.comparison.alignment, conflict)
        close_up = scene.close_up(in_use)
        assert close_up.colours[1:] == [scene.colours[x] for x in sorted(conflict.leaders)]
        if conflict.units < 7:
            for other in explain(in_use).found:
                assert set(scene.close_up(other).colours[1:]) == set(close_up.colours[1:])


def test_a_unit_that_only_one_tree_has_is_marked_in_the_other():
    a, b = read_tree("(((a,b,c),d),e);"), read_tree("((((a,b),d),c),e);")
    scene = Scene(compare(a, b))
    close_up = scene.close_up(
        explanation_in_use(scene.comparison.alignment, *scene.comparison.conflicts)
    )
    assert [close_up.members(units) for units in close_up.unresolved_units] == [["a", "b"], []]


def test_a_tables_colours_lead_where_they_tell_the_taxa_apart():
    comparison = compare("((((a,b),c),d),e);", "((((a,c),b),d),e);", root="as-written")
    table = read_table("Taxon,Kind\na,Ants\nb,Ants\nc,Ants\nd,Bees\ne,Bees\n", comparison.taxa)
    scene = scene_of(comparison, table, TableView(colour="Kind"))
    close_up = scene.close_up(explanation_in_use(comparison.alignment, *comparison.conflicts))

    def colours(shown, view):
        return set(map(Arrangement(shown, view).colour, (1, 2, 3)))

    assert colours(scene, View()) == {"c0"}
    assert colours(scene, View(piece_colours=True)) == colours(close_up, View()) == {"c0", "c1"}
