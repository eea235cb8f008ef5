"""What a table's columns make of taxa: names, groups, orders and colours."""

import json
from itertools import combinations
from random import Random

import pytest
from definitions import clade_set, compatible, random_tree

from phylovec_core import compare, read_tree
from phylovec_core.draw.colour_strip import CATEGORY_COLOURS, RAMP, make_strip
from phylovec_core.draw.comparison.by_group import group_fates, kept_whole
from phylovec_core.draw.comparison.facing import Facing
from phylovec_core.draw.comparison.scene import scene_of
from phylovec_core.draw.layout import forks, is_leaf, taxon_of
from phylovec_core.draw.naming import naming_from
from phylovec_core.draw.palette import NAMED
from phylovec_core.formats.table_reader import read_table
from phylovec_core.options import TableView, View
from phylovec_core.options.table_view import suggested_view
from phylovec_core.table.groups import parts_in
from phylovec_core.table.taxon_table import Column, TaxonTable
from phylovec_core.tree import restrict

A = "((((g1,g2),((p1,p2),(c1,c2))),(f1,f2)),out);"
B = "(((((g1,g2),(p1,p2)),(c1,c2)),(f1,f2)),out);"
TABLE = """Code,Species,Order,Year
g1,Gnetum,Gnetales,2003
g2,Ephedra,Gnetales,2001
p1,Pinus,pines,1999
p2,Pinus,pines,
c1,<b>Taxus</b>,Cupressales,2010
c2,=Thuja,Cupressales,2002
f1,Adiantum,Fern,2000
f2,Pteris,Fern,2004
"""
ORDER = ["out", "f1", "f2", "c1", "c2", "p1", "p2", "g1", "g2"]


def scene(view=None):
    comparison = compare(read_tree(A), read_tree(B), order=ORDER)
    return scene_of(comparison, read_table(TABLE, ORDER), view or TableView("Species", "Order"))


def test_moves_wedges_and_pieces_are_told_by_group():
    shown = scene()
    assert shown.captions == ["move the Gnetales next to the pines"]
    folds = {shown.tip_names[0][fold] for fold in shown.folds}
    assert folds == {"Gnetales (2)", "pines (2)", "Cupressales (2)", "Fern (2)"}
    assert shown.legend[1].text == "Piece 2 · Gnetales (2)"
    assert {"Pinus (p1)", "Pinus (p2)", "out", "=Thuja"} <= set(shown.names)
    fates = group_fates(shown, shown.naming.groupings[0])
    assert kept_whole(fates, ("A", "B")) == ["Both trees keep every group whole."]
    assert [fate.group for fate in fates if fate.moves_of_all] == ["Gnetales"]


def test_a_clade_that_is_nearly_a_group_says_how_nearly():
    taxa = [f"{group}{at}" for group in "mr" for at in range(10)]
    text = "id,Order\n" + "".join(f"{x},{'Monocots' if 'm' in x else 'Rosids'}\n" for x in taxa)
    naming = naming_from(read_table(text, taxa), TableView(groups="Order"), taxa)
    words = {
        (0, 9): ("Monocots (9 of 10)", "most of the Monocots"),
        (0, 11): ("Monocots + 1 other", "the Monocots and 1 other"),
        (0, 20): ("Monocots + Rosids", "the Monocots and the Rosids"),
        (0, 3): ("m0 + 2 others", "m0 and 2 others"),
    }
    for (start, end), expected in words.items():
        assert (naming.label(taxa[start:end]), naming.phrase(taxa[start:end])) == expected
    assert naming.told_apart(naming.phrase, ["m0"], ["r0"]) == ["m0 (Monocots)", "r0 (Rosids)"]
    assert naming.told_apart(naming.phrase, ["m0"], ["m1"]) == ["m0", "m1"]


@pytest.mark.parametrize("seed", range(30))
def test_a_groups_parts_are_the_fewest_clades_that_a_resolution_allows(seed):
    rng = Random(seed)
    tree = random_tree(8, rng, collapse=0.4)
    column = Column("x", {name: rng.choice("ab") for name in tree.taxa[1:]})
    clades = clade_set(tree)
    for group, members in column.members.items():
        subsets = (frozenset(x) for n in range(8, 0, -1) for x in combinations(members, n))
        parts = []
        for subset in subsets:  # the largest first
            is_new = all(subset.isdisjoint(part) for part in parts)
            if is_new and all(compatible(subset, clade) for clade in clades):
                parts.append(subset)
        assert parts_in(tree, column)[group] == len(parts)


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        (["9", "10", "1e2"], "numbers"),
        (["-2,5", "0,25", "3"], "numbers"),
        (["2013-12-31", "2014", "2014-02-XX", "2014/11/05"], "dates"),
        (["31/01/2014", "01/02/2014", "12-Mar-2014"], "dates"),
        (["01/31/2014", "02/01/2014"], "dates"),
        (["02/01/2014", "01/02/2014"], "dates"),
        (["H1", "h2", "H10"], "categories"),
    ],
)
def test_a_column_sorts_by_what_it_holds(cells, kind):
    column = Column.of("x", {cell: cell for cell in cells} | {"none": "N/A"})
    assert column.kind == kind
    assert bool(TaxonTable((column,)).guesses(["x"])) == (cells[0] == "02/01/2014")
    assert column.sort(["none", *cells[::-1]]) == [*cells, "none"]


@pytest.mark.parametrize("seed", range(20))
def test_each_number_is_in_the_range_that_its_colour_stands_for(seed):
    rng = Random(seed)
    scale = 10 ** rng.randint(-3, 4)
    cells = {str(at): f"{round(rng.uniform(-5, 30)) * scale:.10g}" for at in range(40)}
    strip = make_strip(Column("x", cells))
    assert len({one.colour for one in strip.classes}) == len(strip.classes) > 2
    for name, cell in cells.items():
        ends = strip.classes[strip.class_of[name]].text.split(" to ")
        assert float(ends[0]) <= float(cell) <= float(ends[-1])


def test_the_strip_has_colours_of_its_own_and_a_legend_in_the_figure():
    forest = {shade for colour in NAMED.values() for shade in colour}
    assert forest.isdisjoint([*CATEGORY_COLOURS, *RAMP])
    shown = scene(TableView(colour="Order", connectors=True))
    (marks,) = Facing(shown, View()).picture(0, Facing(shown, View()).layout_at(0)).layers
    for text, colour in shown.naming.strip.classes:
        kinds = [mark.kind for mark in marks if mark.colour == colour]
        assert sorted(kinds) == ["box", "line", "line", *["wedge"] * 4]
        assert text in {mark.text for mark in marks}


def test_several_strips_stand_side_by_side_in_colours_of_their_own():
    shown = scene(TableView(colour="Order", more_colours=("Year", "Species", "Order")))
    strips = shown.naming.strips
    assert [strip.title for strip in strips] == ["Order", "Year", "Species"]
    (marks,) = Facing(shown, View()).picture(0, Facing(shown, View()).layout_at(0)).layers
    lefts = []
    for strip in strips:
        colours = {one.colour for one in strip.classes}
        cells = [mark for mark in marks if mark.kind == "wedge" and mark.colour in colours]
        assert len(cells) == 2 * len(strip.class_of)
        lefts.append(sorted({cell.points[0] for cell in cells}))
    in_a, in_b = zip(*lefts, strict=True)
    assert [*in_a, *in_b[::-1]] == sorted({*in_a, *in_b})


def test_the_suggested_columns_name_and_group_the_taxa():
    view = suggested_view(read_table(TABLE, ORDER), [read_tree(A)])
    assert view == TableView("Species", "Order")


@pytest.mark.parametrize("seed", range(25))
def test_an_unshared_taxon_hangs_where_its_tree_has_it(seed):
    rng = Random(seed)
    whole = random_tree(9, rng)
    lone = rng.choice(whole.taxa)
    shared = frozenset(whole.taxa) - {lone}
    root = rng.choice(["as-written", *sorted(shared)])
    shown = scene_of(compare(whole, restrict(whole, shared), root=root))
    ((twig,), in_b), below = shown.twigs, {x: y for x, *y in forks(shown.a.vector)}
    assert (twig.taxa, in_b) == ((lone,), [])
    nodes = [twig.host]
    for node in nodes:
        nodes += below.get(node, ())
    beside = frozenset(shown.members(taxon_of(node) for node in nodes if is_leaf(node)))
    sisters = min((clade for clade in clade_set(whole) if clade > {lone}), key=len) - {lone}
    if sisters == shared and root != "as-written":  # It was on the branch that held the root.
        sisters = max((clade for clade in clade_set(whole) if clade < shared), key=len)
    assert beside in (sisters, shared - sisters)
    facing = Facing(shown, View(unshared=True))
    rows = sorted(y for x, y in facing.layout_at(0).y.items() if x < 0 or is_leaf(x))
    assert rows == list(range(9))


def test_the_command_roots_prunes_and_orders_by_a_table(cli, tmp_path):
    flags = "--table t --label species --groups Order --sort-by Year --root Fern --leave-out pines"
    arguments = "compare", "a", "b", *flags.split(), "--html", "out.html", "--json"
    status, output, errors = cli(*arguments, a=A, b=B, t=TABLE)
    assert status == 0
    assert json.loads(output)["taxa"] == ["f1", "g2", "c2", "g1", "f2", "c1", "out"]
    assert "covers 8 of the 9 taxa" in errors
    page = (tmp_path / "out.html").read_text("utf-8")
    assert (
        "Both trees keep every group whole" in page and "Ephedra" in page and "<b>Taxus" not in page
    )
    status, _, errors = cli("compare", "a", "b", "--table", "t", "--colour", "Host")
    assert (status, "No table has a column “Host”. It has “Species”" in errors) == (2, True)
