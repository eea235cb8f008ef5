from itertools import pairwise
from random import Random
from xml.etree import ElementTree

import pytest
from definitions import clade_set, ladder, names, random_tree

from phylovec_core import apply_hop, compare, decode, random_hop, read_tree
from phylovec_core._support.gallery import examples
from phylovec_core.conflicts.conflict import conflict_over
from phylovec_core.draw.comparison.forest_sheet import forest_pages, forest_sheet
from phylovec_core.draw.comparison.forest_toytree import forest_svg
from phylovec_core.draw.comparison.ranking import Strength, rank_moves
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.comparison.untangle import crossings, rows
from phylovec_core.draw.layout import forks, lay_out
from phylovec_core.draw.palette import LONE, NAMED, ORANGE, PAPER, PIECES, themed

NAMES = ["A&B", "<b>x</b>", "*y* $z$", "=1+1"]


def svg_texts(svg):
    elements = ElementTree.fromstring(svg).iter()
    return ["".join(element.itertext()) for element in elements if element.tag.endswith("text")]


def nearby_scene(seed, n=30, hops=4):
    rng = Random(seed)
    a = random_tree(n, rng)
    vector = compare(a, a).vector_a
    for _ in range(hops):
        vector = apply_hop(vector, random_hop(vector, rng))
    return Scene(compare(a, decode(vector, a.taxa)))


def test_names_appear_as_typed_in_the_forest():
    a = read_tree("((A&B,<b>x</b>),('*y* $z$','=1+1'));")
    b = read_tree("(((A&B,<b>x</b>),'*y* $z$'),'=1+1');")
    svg = forest_svg(forest_sheet(Scene(compare(a, b))))
    assert set(NAMES) <= set(svg_texts(svg))
    assert PIECES[1].css in themed(svg)


def test_a_deep_piece_is_drawn():
    tree = read_tree(ladder(names(1200)))
    assert len(svg_texts(forest_svg(forest_sheet(Scene(compare(tree, tree)))))) == 1201


def test_the_forests_pages_hold_every_taxon_once():
    scene = nearby_scene(1, n=500, hops=60)
    sheets = [forest_sheet(scene, page) for page in forest_pages(scene)]
    shown = [name for sheet in sheets for panel in sheet.panels for name in panel.tree.taxa]
    shown += [note.text for sheet in sheets for note in sheet.notes if not note.is_heading]
    assert len(sheets) > 1 and sorted(shown) == sorted(names(500))


@pytest.mark.parametrize("seed", range(15))
def test_untangling_turns_kept_nodes_alike_and_never_crosses_within_a_piece(seed):
    scene = nearby_scene(seed)
    up_a, up_b = scene.untangled
    assert up_a ^ up_b <= set(scene.comparison.alignment.moved)
    left, right = rows(forks(scene.a.vector), up_a), rows(forks(scene.b.vector), up_b)
    assert [left[tip // 2] for tip in lay_out(scene.a.vector, up_a).tips] == list(range(30))
    for piece in scene.comparison.agreement.pieces.values():
        assert crossings([0, *(left[x] for x in piece)], [0, *(right[x] for x in piece)]) == 0


@pytest.mark.parametrize("seed", range(15))
def test_a_fold_is_a_subtree_of_every_tree_on_the_path(seed):
    scene = nearby_scene(seed)
    layout = lay_out(scene.a.vector)
    assert scene.folds
    for fold in scene.folds:
        below = {fold}
        for node, parent in layout.parent.items():
            if parent in below:
                below.add(node)
        clade = frozenset(scene.comparison.taxa[node // 2 - 1] for node in below if node % 2)
        trees = list(scene.comparison.path())
        assert all(clade in clade_set(tree) for tree in trees)
        assert len({clade_set(tree, clade) for tree in trees}) == 1


@pytest.mark.parametrize("seed", range(40))
def test_the_drawn_forest_has_just_the_clades_that_one_of_the_trees_has(seed):
    rng = Random(seed)
    a, b = (random_tree(14, rng, collapse=0.7) for _ in "ab")
    for panel in forest_sheet(Scene(compare(a, b, order="random", seed=seed))).panels:
        taxa = panel.tree.taxa
        assert clade_set(panel.tree) == clade_set(a, taxa) | clade_set(b, taxa)


def test_added_branches_are_marked_and_have_no_length():
    scene = Scene(compare(read_tree("((a:1,b:2,c:3):4,d:5);"), read_tree("(((a,b),c),d);")))
    (added,) = scene.a.added
    assert (added // 2, scene.a.lengths[added], sum(scene.a.lengths)) == (2, 0, 15)
    assert (scene.b.added, scene.b.lengths) == ([], None)


@pytest.mark.parametrize("theme", [0, 1])
def test_every_colour_can_be_read_on_the_page(theme):
    def luminance(colour):
        channels = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
        linear = [c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    for colour in (one for name, one in NAMED.items() if name[0] == "c"):
        low, high = sorted((luminance(colour[theme]), luminance(PAPER[theme])))
        assert high / low >= 4.5, colour


@pytest.mark.parametrize("example", examples("pairs").values(), ids=lambda example: example.title)
def test_every_example_shows_a_difference(example):
    options = {
        "root": example.outgroup or "auto",
        "order": example.best_order or None,
        "links": example.links,
    }
    assert compare(read_tree(example.a), read_tree(example.b), **options).hop > 0


def crowded_scene(seed):
    scene = nearby_scene(seed, n=150, hops=25)
    assert scene.is_crowded
    return scene


@pytest.mark.parametrize("seed", range(5))
def test_in_a_crowd_lone_taxa_recede_and_pieces_in_neighbouring_rows_differ(seed):
    scene = crowded_scene(seed)
    forest = scene.comparison.agreement
    for conflict in scene.comparison.conflicts:
        for head in (scene.comparison.alignment.moved[step] for step in conflict.steps):
            is_lone = len(forest.pieces[head]) == 1 and conflict.moves > len(PIECES)
            assert (scene.colours[head] == LONE) == is_lone
    assert PIECES.index(ORANGE) not in scene.colours
    for side, up in zip((scene.a, scene.b), scene.untangled, strict=True):
        taxa = [tip // 2 for tip in lay_out(side.vector, up).tips]
        for one, other in pairwise(taxa):
            if forest.head_of[one] != forest.head_of[other] and scene.colours[one] != LONE:
                assert scene.colours[one] != scene.colours[other]


def test_moves_are_ranked_by_the_support_that_they_cross():
    a = read_tree("[&R] (((((a,x)90,b)40,c)30,(d,y)20)100,e);")
    b = read_tree("[&R] (((((a,b)99,y)50,(c,x)80)10,d)100,e);")
    scene = Scene(compare(a, b, order=list("abcdexy")))
    (conflict,) = scene.comparison.conflicts
    ranks = rank_moves(scene, Strength("support", conflict.support))
    assert [scene.captions[rank.step - 1] for rank in ranks] == [
        "move x next to c",
        "move y next to a and 2 others",
    ]
    # x breaks (a,x)90 and makes (a,b)99; y breaks the branch at 30 and makes the one at 50.
    assert [(rank.taxa, rank.crossed) for rank in ranks] == [(1, 90), (1, 30)]


def test_a_conflict_is_found_from_either_side_of_its_branch():
    a, b = read_tree("(((a,b),c),((d,e),f));"), read_tree("(((a,c),b),((d,f),e));")
    result = compare(a, b)
    for side, clade in (("de", "def"), ("abcf", "def"), ("ab", "abc")):
        found = result.conflicts[conflict_over(result.conflicts, result.taxa, side)]
        assert "".join(map("".join, found.unit_taxa)) == clade
    assert conflict_over(result.conflicts, result.taxa, "abc") is None
