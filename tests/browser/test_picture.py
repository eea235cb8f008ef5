"""The picture on screen, in the offline page, which has the app's player and needs no server."""

from random import Random

import pytest
from app_driver import ask_player, display
from definitions import clade_set, random_tree
from playwright.sync_api import expect

from phylovec_core import compare
from phylovec_core.draw.comparison.arrangement import Arrangement
from phylovec_core.draw.comparison.forest_sheet import forest_sheet
from phylovec_core.draw.comparison.scene import Scene, scene_of
from phylovec_core.export.html_page import player_page
from phylovec_core.formats.saved import options_from_record
from phylovec_core.formats.table_reader import read_table
from phylovec_core.options import TableView, View

# From the canvas's own places: the tips below each branch that has some length.
DRAWN = """view.stage.sides.map(({ tree, toward, px }) => {
    const below = new Map();
    for (const tip of tree.tips) {
        for (let node = tip; tree.parent[node] > 0; node = tree.parent[node]) {
            if (Math.abs(px(node) - px(tree.parent[node])) < 0.01) continue;
            below.set(node, [...(below.get(node) ?? []), view.model.tipText(tip, toward)]);
        }
    }
    return [...below.values()];
})"""
PLACES = "view.stage.sides.map(({ tree }) => [[...tree.x], [...tree.y]])"
TIPS = "view.stage.sides.map(x => x.tree.tips.map(tip => view.model.tipText(tip, x.toward)).sort())"


@pytest.fixture
def look_at(visit, tmp_path):
    def open_scene(scene):
        (file := tmp_path / "player.html").write_text(player_page(scene), "utf-8")
        page = visit(file.as_uri(), reduced_motion="reduce")
        page.locator("canvas").wait_for()
        return page

    return open_scene


def drawn_clades(page):
    return [{frozenset(x) for x in tree if len(x) > 1} for tree in ask_player(page, DRAWN)]


def inner_clades(tree):
    return {clade for clade in clade_set(tree) if len(clade) > 1}


def click_clade(page, scene, side, taxa):
    node = scene.nodes_of(taxa)[side]
    place = f"(({{ px, py }}) => ({{ x: px({node}), y: py({node}) }}))(view.stage.sides[{side}])"
    page.locator("canvas").click(position=ask_player(page, place))


def test_the_canvas_has_the_given_clades_the_figures_places_and_the_same_pieces(look_at):
    rng = Random(2)
    a, b = (random_tree(18, rng, collapse=0.5) for _ in "ab")
    scene = Scene(compare(a, b, order="random", seed=2))
    page, hop = look_at(scene), scene.comparison.hop
    assert drawn_clades(page) == [inner_clades(a), inner_clades(b)]
    ask_player(page, f"view.transport.jump({hop})")
    assert drawn_clades(page) == [inner_clades(b)] * 2

    for untangled in (False, True):
        display(page, "Untangle", untangled)
        arranged = Arrangement(scene, View(untangled=untangled))
        for step in range(hop):
            time = step + (0.1, 0.5, 0.9)[step % 3]
            ask_player(page, f"view.transport.jump({time})")
            phases = ask_player(page, f"(x => [x.glide, x.lift])(view.model.frameAt({time}))")
            layouts = arranged.in_flight(step, *phases)[0], arranged.target
            for (xs, ys), layout in zip(ask_player(page, PLACES), layouts, strict=True):
                assert {node: xs[node] for node in layout.x} == pytest.approx(layout.x)
                assert {node: ys[node] for node in layout.y} == pytest.approx(layout.y)

    page.get_by_role("button", name="Cut the dashed branches").click()
    expect(page.locator(".caption")).to_contain_text(f"the same {hop + 1} pieces")
    page.wait_for_function("document.querySelector('.phylovec').view.model.apart === 1")
    pieces = {x for panel in forest_sheet(scene).panels for x in inner_clades(panel.tree)}
    assert drawn_clades(page) == [pieces] * 2
    left, right = ask_player(page, "view.stage.sides.map(x => view.model.start.tips.map(x.py))")
    assert left == right and len(set(left)) == 18
    page.get_by_role("button", name="Next step").click()
    expect(page.get_by_role("button", name="Cut the dashed branches")).to_be_visible()
    assert drawn_clades(page)[1] == inner_clades(b)


def test_a_clade_is_folded_and_named_by_hand_as_the_figure_will_have_it(look_at):
    comparison = compare("((((a,b),c),(d,e)),f);", "((((a,b),d),c,e),f);", root="as-written")
    table = read_table("Taxon,Kind\na,Ants\nb,Ants\nc,Crabs\nd,Crabs\ne,Crabs\n", comparison.taxa)
    scene = scene_of(comparison, table, TableView(colour="Kind"))
    page = look_at(scene)
    assert ask_player(page, "[1, 3, 4, 5].map(taxon => view.model.colour(taxon))") == [0] * 4
    display(page, "Colour the pieces")
    expect(page.get_by_text("Pieces that both trees share")).to_be_visible()
    assert not ask_player(page, "view.stage.look.disc || view.stage.look.numberWidth")
    display(page, "Numbers")
    assert ask_player(page, "view.stage.look.disc && view.stage.look.numberWidth")

    click_clade(page, scene, 0, "de")
    page.get_by_role("button", name="Fold and name").click()
    page.keyboard.type("<b>Two ferns")
    page.keyboard.press("Enter")
    click_clade(page, scene, 1, "ab")
    page.get_by_role("button", name="Fold and name").click()
    expect(page.get_by_label("Name of the clade")).to_have_value("Ants")
    page.get_by_role("button", name="Done").click()
    at_rest = [["<b>Two ferns", "Ants", "c", "f"], ["Ants", *"cdef"]]
    assert ask_player(page, TIPS) == at_rest
    arranged = Arrangement(scene, options_from_record(View, ask_player(page, "view.view")))
    for side, layout in enumerate((arranged.layout_at(0), arranged.target)):
        assert sorted(arranged.tip_name(side, tip) for tip in layout.tips) == at_rest[side]
        ys = ask_player(page, PLACES)[side][1]
        assert {node: ys[node] for node in layout.y} == pytest.approx(layout.y)

    # A move enters one of the wedges, so that one opens, until the trees are back at the start.
    ask_player(page, "view.transport.jump(1)")
    assert ask_player(page, TIPS)[0] == ["Ants", *"cdef"]
    ask_player(page, "view.open(1)")
    assert "Ants" in ask_player(page, TIPS)[1]
    assert ask_player(page, "view.model.data.start.slice(-1)") == [4]
    ask_player(page, "view.open(0)")
    assert ask_player(page, TIPS) == at_rest
    click_clade(page, scene, 0, "de")
    page.get_by_role("button", name="Unfold").click()
    assert ask_player(page, TIPS)[0] == ["Ants", *"cdef"]
