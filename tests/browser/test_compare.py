from itertools import pairwise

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
    type_into,
    upload,
    vector_on_screen,
)
from definitions import clade_set
from playwright.sync_api import expect

from browser.workbench import wait_for_findings
from phylovec_core import compare, read_tree, read_trees


def test_paste_two_real_trees_and_play_to_the_end(visit, corpus):
    a, b = (corpus / "pairs/song_mammals_first100.tre").read_text().splitlines()[:2]
    result = compare(read_tree(a), read_tree(b))
    page = visit()
    paste(page, a, b)
    choose(page, "Taxon order", "As in Tree A")
    expect(page.locator("h1")).to_contain_text(f" {result.hop} subtrees")
    page.get_by_role("button", name="The whole vectors").click()
    assert (vector_on_screen(page), vector_on_screen(page, 1)) == (result.vector_a, result.vector_b)
    assert clades_on_screen(page) == clade_set(read_tree(a))

    display(page, "Speed", "8")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".player")).to_have_attribute("data-step", str(result.hop))
    expect(page.locator(".caption")).to_contain_text(f"{result.hop} of {result.hop}: move")
    assert vector_on_screen(page) == result.vector_b
    assert clades_on_screen(page) == clade_set(read_tree(b))
    left, right = ask_player(page, "view.stage.sides.map(side => side.tree.tips)")
    assert left == right

    expect(page.locator(".figure svg").first).to_contain_text("Lesser_Hedgehog_Tenrec")
    open_export(page, "Data")
    assert len(read_trees(download(page, "Forest as Newick")).trees) == result.hop + 1
    assert clade_set(read_trees(download(page, "Path as Newick")).trees[-1]) == clade_set(
        read_tree(b)
    )


def test_stepping_needs_no_server_and_works_by_keyboard(visit):
    page = visit(reduced_motion="reduce")
    expect(page.get_by_role("img", name="histogram")).to_be_visible(timeout=90_000)
    choose(page, "Taxon order", "As in Tree A")
    wait_for_findings(page)
    page.locator("h1").click()
    page.evaluate("() => { window.sent = 0; WebSocket.prototype.send = () => window.sent++; }")
    player = page.locator(".player")
    page.keyboard.press("ArrowRight")
    expect(player).to_have_attribute("data-step", "1")
    page.get_by_role("button", name="Next step").click()
    expect(player).to_have_attribute("data-step", "2")
    page.get_by_role("button", name="Previous step").click()
    expect(player).to_have_attribute("data-step", "1")
    page.keyboard.press("Home")
    expect(player).to_have_attribute("data-step", "0")
    page.locator(".moves button").nth(2).click()
    expect(player).to_have_attribute("data-step", "3")
    assert page.evaluate("window.sent") == 0


def test_motion_is_continuous_and_the_rest_of_the_tree_keeps_its_order(visit):
    page = visit()
    choose(page, "Example", "Gall wasps")
    frames = ask_player(
        page,
        """Array.from({ length: 100 * view.model.steps + 1 }, (_, tick) => {
            const { tree } = view.model.frameAt(tick / 100);
            const still = tree.tips.filter(tip => !tree.flying?.has(tip));
            return [view.model.start.tips.map(tip => tree.y[tip]), still.map(tip => tree.y[tip])];
        })""",
    )
    for (before, _), (after, still) in pairwise(frames):
        assert max(abs(y - other) for y, other in zip(before, after, strict=True)) < 1
        assert still == sorted(still)


def test_pointing_lights_tree_and_vector_alike(visit):
    page = visit()
    page.locator('.entry[data-node="15"]').first.hover()
    assert ask_player(page, "view.stage.lit") == {"node": 15}
    x, y = ask_player(page, "[view.stage.sides[1].px(12), view.stage.sides[1].py(12)]")
    page.locator("canvas").hover(position={"x": x, "y": y})
    expect(page.locator(".entry.lit")).to_have_text(["6", "6"])


def test_a_malformed_tree_gives_a_located_error_and_keeps_the_text(visit):
    page = visit()
    type_into(page, "Tree B", "((a,b),\nc));")
    expect(page.get_by_role("alert")).to_contain_text("Tree B, line 2, column 3")
    expect(field(page, "Tree B")).to_have_value("((a,b),\nc));")


def test_names_stay_text(visit):
    page = visit()
    names = ["A&B", "<b>x</b>", "*y* $z$ :smile:", "=1+1"]
    a, b, c, d = (f"'{name}'" for name in names)
    paste(page, f"(({a},{b}),({c},{d}));", f"(({a},{c}),({b},{d}));")
    for name in names:
        expect(page.locator(".key")).to_contain_text(name)
        expect(page.locator(".figure svg").first).to_contain_text(name)
    type_into(page, "Tree B", f"(({c},x),{c});")
    expect(page.get_by_role("alert")).to_contain_text(names[2])


def test_options_and_swap(visit):
    page = visit()
    paste(page, "(((a,b),c),d);", "(((b,c),d),a);")
    choose(page, "Taxon order", "As in Tree A")
    expect(page.locator("h1")).to_contain_text("2 subtrees")
    choose(page, "Taxon order", "Typed")
    type_into(page, "Names, separated by commas or lines", "b c d")
    expect(page.get_by_role("alert").first).to_contain_text("leaves out")
    type_into(page, "Names, separated by commas or lines", "b c d a")
    expect(page.locator("h1")).to_contain_text("1 subtree must move")
    page.get_by_role("button", name="Swap A and B").click()
    expect(field(page, "Tree A")).to_have_value("(((b,c),d),a);")
    settle(page)
    choose(page, "Root", "On an outgroup")
    choose(page, "Outgroup", "b")
    expect(page.get_by_label("What was done")).to_contain_text("rooted on “b”")


@pytest.mark.parametrize(
    ("a", "b", "notice"),
    [
        ("cuckoo_mtdna.contree", "cuckoo_autosomes.contree", "Both trees are unrooted"),
        ("abce152_iqtree_CDS_seeds1-20.nwk",) * 2 + ("Both trees are unrooted",),
        ("flu_h3n2_ha.nwk", "flu_h3n2_na.nwk", "resolved to agree"),
    ],
)
def test_real_files_as_they_are(visit, corpus, a, b, notice):
    paths = [corpus / "pairs" / name for name in (a, b)]
    result = compare(
        read_tree(paths[0].read_bytes()), read_trees(paths[1].read_bytes()).trees[a == b]
    )
    page = visit()
    upload(page, *paths)
    choose(page, "Taxon order", "As in Tree A")
    expect(page.locator("h1")).to_contain_text(f" {result.hop} subtrees")
    expect(page.get_by_label("What was done")).to_contain_text(notice)
    expect(page.locator("canvas")).to_be_visible()
    if a == b:
        choose(page, "Use as B", "Tree 1")
        expect(page.locator("h1")).to_contain_text("are the same")


def test_swapping_keeps_the_distance_and_an_example_loses_no_trees(visit):
    page = visit()
    type_into(page, "Tree A", "(((Frog,Bird),Cow),Rat);")
    expect(page.get_by_text("Tree B is still the example’s.")).to_be_visible()
    choose(page, "Taxon order", "As in Tree A")
    type_into(page, "Tree B", "(((Bird,Cow),Rat),Frog);")
    page.get_by_role("button", name="Swap A and B").click()
    expect(page.get_by_role("combobox", name="Taxon order")).to_have_value("Kept from before")
    expect(page.locator("h1")).to_contain_text("2 subtrees")
    choose(page, "Example", "Vertebrates")
    page.get_by_text("More options").click()
    choose(page, "Leave out", "Frog")
    page.keyboard.press("Escape")
    expect(page.get_by_text("1 taxon left out")).to_be_visible()
    expect(page.locator("h1")).to_contain_text("2 subtrees")
    page.get_by_role("button", name="Back to your own trees").click()
    expect(field(page, "Tree A")).to_have_value("(((Bird,Cow),Rat),Frog);")


def test_controls_keep_the_focus_and_their_values_outlast_a_change_of_page(visit):
    page = visit()
    paste(page, "(((a,b)40,c)90,d);", "(((a,c)95,b)90,d);")
    expect(field(page, "Tree B")).to_be_focused()
    choose(page, "Taxon order", "Random")
    type_into(page, "Seed", "7", "Enter")
    page.get_by_text("More options").click()
    slider = page.get_by_role("slider", name="Collapse support below")
    slider.press("End")
    expect(page.get_by_label("What was done")).to_contain_text("100")
    settle(page)
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_label("What was done")).to_contain_text("99")

    page.get_by_role("link", name="Learn", exact=True).click()
    expect(page.get_by_role("heading", name="How different are two trees?")).to_be_visible()
    settle(page)
    page.get_by_role("link", name="Compare").click()
    expect(field(page, "Seed")).to_have_value("7")
    expect(page.get_by_label("What was done")).to_contain_text("below 99%")
    expect(field(page, "Tree B")).to_have_value("(((a,c)95,b)90,d);")
