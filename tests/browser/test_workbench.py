"""The conflicts, the threshold, the root, and keeping the user's trees."""

import csv
import io

import pytest
from app_driver import (
    ask_player,
    choose,
    clades_on_screen,
    display,
    download,
    field,
    open_export,
    paste,
    settle,
    shared_link,
    type_into,
    upload,
)
from playwright.sync_api import expect

from browser.workbench import wait_for_findings
from phylovec_core import compare, read_tree
from phylovec_core._support.gallery import examples
from phylovec_core.draw.comparison.facing import Facing
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.layout import inner_node
from phylovec_core.options import View

PROJECTOR = {"width": 1280, "height": 720}
TWO_PLACES = (
    "[&R] ((((a,b)96,c)100,(((d,e)60,f)100,(g,h)100)100)100,i);",
    "[&R] ((((a,c)99,b)100,(((d,f)80,e)100,(g,h)100)100)100,i);",
)


def click_node(page, side, node):
    x, y = ask_player(
        page, f"(({{ px, py }}) => [px({node}), py({node})])(view.stage.sides[{side}])"
    )
    page.locator("canvas").click(position={"x": x, "y": y})


def test_a_real_pair_names_its_strongest_conflict_on_the_first_screen(visit, corpus):
    page = visit(viewport=PROJECTOR)
    upload(page, *(corpus / f"pairs/1kp_{name}.nwk" for name in ("astral", "concatenation")))
    expect(page.locator("h1")).to_contain_text("in many places: 83 subtrees", timeout=90_000)
    wait_for_findings(page)
    expect(page.get_by_role("button", name="below 95%: 14 moves")).to_be_in_viewport(ratio=1)
    for name in ("Root", "Taxon order"):
        expect(page.get_by_role("combobox", name=name)).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Play")).to_be_in_viewport(ratio=1)
    expect(page.locator("canvas")).to_be_in_viewport(ratio=0.99)
    assert page.locator("canvas").bounding_box()["height"] >= 0.55 * PROJECTOR["height"]
    assert len(ask_player(page, "view.stage.sides[0].marks")) > 10

    page.locator("button.conflict").nth(1).click()
    expect(page.locator("button.conflict").nth(1)).to_contain_text("support 100% in both")
    assert ask_player(page, "view.stage.look.named && view.model.rows < 8")
    # It plays its move, and then shows the two real trees again.
    expect(page.locator(".player")).to_have_attribute("data-step", "1")
    expect(page.locator(".player")).to_have_attribute("data-step", "0")

    page.keyboard.press("Escape")
    page.get_by_role("button", name="Next step").click()
    expect(page.locator(".player")).to_have_attribute("data-step", "1")
    assert ask_player(page, "view.stage.look.named && view.model.rows > 200")
    open_export(page, "Data")
    rows = list(csv.DictReader(io.StringIO(download(page, "Conflicts as CSV").decode())))
    assert (len(rows), sum(int(row["moves"]) for row in rows)) == (71, 83)


def test_conflicts_by_keyboard_their_explanations_and_a_link_to_one(visit):
    page = visit(reduced_motion="reduce")
    paste(page, *TWO_PLACES)
    wait_for_findings(page)
    player = page.locator(".player")
    expect(page.locator(".conflict .facts")).to_contain_text(
        ["support 96% left, 99% right", "support 60% left, 80% right"]
    )
    assert sorted(ask_player(page, "view.stage.sides[1].supports.map(x => x.text)")) == ["80", "99"]
    display(page, "All supports")
    assert len(ask_player(page, "view.stage.sides[1].supports")) > 2

    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    expect(player).to_have_attribute("data-conflict", "2")
    assert {frozenset("de"), frozenset("def")} < clades_on_screen(page)
    movers = set()
    for number in (1, 2, 3):
        expect(page.locator(".pager").first).to_contain_text(f"Explanation {number} of 3")
        movers.add(page.locator(".ranked .words").inner_text().split()[1])
        if number < 3:
            page.get_by_role("button", name="Next explanation").click()
    assert movers == set("def")

    third = page.locator(".ranked .words").inner_text()
    other = visit(shared_link(page))
    expect(other.locator(".pager").first).to_contain_text("Explanation 3 of 3")
    expect(other.locator(".ranked .words")).to_have_text(third)
    open_export(page)
    figure = download(page, "SVG").decode()
    assert ">60<" in figure and ">e<" in figure and ">a<" not in figure


def test_the_threshold_and_rooting_by_a_click(visit):
    page = visit(reduced_motion="reduce")
    paste(page, *TWO_PLACES)
    page.get_by_role("button", name="below 70%: 1 move").click(timeout=90_000)
    expect(page.locator("h1")).to_contain_text("one place: 1 subtree")
    page.get_by_role("button", name="below 100%").click()
    expect(page.locator("h1")).to_contain_text("do not conflict once")
    page.get_by_role("button", name="Collapse nothing").click()
    expect(page.locator("h1")).to_contain_text("two places")
    wait_for_findings(page)

    above_g_and_h = inner_node(ask_player(page, "view.data.names.indexOf('h') + 1"))
    before = ask_player(page, "view.stage.sides[1].tree.tips")
    click_node(page, 1, above_g_and_h)
    page.get_by_role("button", name="Turn this node").click()
    after = ask_player(page, "view.stage.sides[1].tree.tips")
    assert sum(one != other for one, other in zip(before, after, strict=True)) == 2
    click_node(page, 1, above_g_and_h)
    page.get_by_role("button", name="Root both trees here").click()
    expect(page.get_by_label("What was done")).to_contain_text("rooted on “g”, “h”")


def test_doubtful_roots_and_near_matches_are_offered(visit):
    page = visit()
    paste(page, "(a,(b,(c,(d,(e,(f,(g,h)))))));", "(h,(g,(f,(e,(d,(b,(a,c)))))));")
    page.get_by_role("button", name="Take both as unrooted").click()
    expect(page.locator("h1")).to_contain_text("1 subtree must move", timeout=90_000)
    expect(page.locator(".conflict .facts")).to_contain_text("depends on a guessed root")
    paste(page, "(ulo,(tarp,(vexillum,(wim,yar))));", "(ulo,(vexilum,(tarp,(wim,yar))));")
    expect(page.locator("h1")).to_have_text("The trees are the same on the taxa compared")
    page.get_by_role("button", name="Match 1 similar name").click()
    expect(page.locator("h1")).to_contain_text("one place")


def test_one_tree_asks_for_the_other_and_a_reload_loses_nothing(visit):
    page = visit()
    type_into(page, "Tree A", TWO_PLACES[0])
    expect(page.get_by_role("status")).to_contain_text("Now paste or upload Tree B")
    assert not page.get_by_text("in common").count()
    type_into(page, "Tree A", "\n".join(TWO_PLACES))
    expect(field(page, "Tree B")).to_have_value("\n".join(TWO_PLACES))
    page.get_by_role("button", name="below 70%").click()
    expect(page.locator("h1")).to_contain_text("one place")
    settle(page)

    page.reload()
    expect(page.locator("h1")).to_contain_text("one place")
    expect(field(page, "Tree A")).to_have_value("\n".join(TWO_PLACES))
    settle(page)
    page.get_by_role("button", name="Forget").click()
    expect(page.get_by_role("combobox", name="Example")).to_have_value("Mammals: anatomy and DNA")


def test_the_canvas_has_the_layout_of_the_exported_figures(visit):
    wasps = examples("pairs")["Gall wasps: two genes"]
    trees = read_tree(wasps.a), read_tree(wasps.b)
    scene = Scene(compare(*trees, root=wasps.outgroup, order=wasps.best_order))
    page = visit()
    choose(page, "Example", "Gall wasps")
    for lengths, folded in ((False, False), (True, True), (False, True)):
        display(page, "Branch lengths", lengths)
        display(page, "Differences only", folded)
        facing = Facing(scene, View(lengths=lengths, folded=folded))
        assert bool(facing.folded) == folded
        at_rest, (halfway, _) = facing.layout_at(4), facing.arranged.in_flight(4, 0.5, 1)
        for time, layout in ((4, at_rest), (4.5, halfway)):
            ask_player(page, f"view.transport.jump({time})")
            xs, ys = ask_player(page, "(({ x, y }) => [[...x], [...y]])(view.stage.sides[0].tree)")
            assert [xs[node] for node in layout.x] == pytest.approx(list(layout.x.values()))
            assert [ys[node] for node in layout.y] == pytest.approx(list(layout.y.values()))
        width = ask_player(page, "view.stage.look.treeWidth")
        for fold in facing.folded if not lengths else ():
            length, _ = ask_player(page, f"view.stage.painter.wedge(view.stage.sides[1], {fold})")
            exported, _ = facing.wedge(facing.target, fold)
            assert length / width == pytest.approx(exported / facing.widths.tree)
