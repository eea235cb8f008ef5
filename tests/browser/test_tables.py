"""A table of taxa, and links between tips, from the files as they are."""

import pytest
from app_driver import (
    ask_player,
    choose,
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
from phylovec_core.draw.comparison.scene import scene_of
from phylovec_core.formats import saved
from phylovec_core.options import View

A, B = "(((a1,a2),(b1,b2)),(c1,c2));", "(((a1,a2),(c1,c2)),(b1,b2));"
TABLE = "id,Secret,Clade\na1,x,Ants\na2,y,Ants\nb1,z,<b>Bees\nb2,w,<b>Bees\nc1,v,Crabs\nc2,u,Crabs"


def drop(page, box, path):
    page.locator(f".st-key-box_{box} input[type=file]").set_input_files(path)
    settle(page)


def test_the_1kp_conflicts_are_read_by_species_and_clade(visit, corpus):
    page = visit()
    upload(page, *(corpus / f"pairs/1kp_{name}.nwk" for name in ("astral", "concatenation")))
    wait_for_findings(page)
    page.get_by_text("Table of taxa").click()
    drop(page, "table", corpus / "tables/1kp_annotations.csv")
    expect(page.get_by_label("What was done")).to_contain_text("covers all 1,178 taxa")
    expect(page.locator("ol.conflicts")).to_contain_text("Gnetales (3) is next to")
    expect(page.locator("button.conflict").nth(1)).to_contain_text("Draba hispida")
    expect(page.locator(".strip-legend")).to_contain_text("Eudicots")
    page.get_by_label("Find a taxon or group").fill("gnetales")
    expect(page.locator(".search output")).to_have_text("1 of 3")


def test_a_table_is_saved_kept_and_may_be_bad(visit):
    page = visit()
    paste(page, A, B)
    page.get_by_text("Table of taxa").click()
    type_into(page, "Table", TABLE + ",oops")
    expect(page.get_by_role("alert")).to_contain_text("Row 7 has 4 cells")
    expect(page.locator("h1")).to_contain_text("1 subtree")
    type_into(page, "Table", TABLE)
    expect(page.locator(".strip-legend")).to_contain_text("<b>Bees")
    expect(
        page.get_by_label("Remarks").get_by_text("Both trees keep every group whole.")
    ).to_be_visible()
    open_export(page, "Data")
    assert b"next to the" in download(page, "Moves as CSV")
    open_export(page, "Link")
    file = saved.from_file(download(page, "Saved comparison").decode())
    assert "Clade" in file.table and "Secret" not in file.table
    other = visit(shared_link(page))
    expect(other.locator("ol.conflicts")).to_contain_text("next to the")

    page.reload()
    expect(page.locator(".strip-legend")).to_contain_text("Crabs")
    page.get_by_text("More options").click()
    choose(page, "Leave out", "Crabs (all 2)")
    expect(page.get_by_label("What was done")).to_contain_text("Compared on 4 shared taxa")


def test_hosts_and_parasites_are_compared_from_their_files(visit, corpus):
    page, folder = visit(), corpus / "links"
    upload(page, folder / "warbler_mite_jane.nex")
    expect(page.get_by_label("What was done")).to_contain_text("32 links join 30 tips")
    expect(page.locator("h1")).to_contain_text("14 subtrees", timeout=90_000)

    upload(page, folder / "gopher_host.nwk", folder / "gopher_louse.nwk")
    expect(page.get_by_text("Say which tips belong together")).to_be_visible()
    drop(page, "links", folder / "gopher_louse.mapping")
    expect(page.locator("h1")).to_contain_text("3 subtrees")
    names = ask_player(page, "[1, -1].map((toward) => view.model.tipText(3, toward)[0])")
    assert names == ["h", "p"]
    expect(page.get_by_text("fewest host switches")).to_be_visible()
    assert "hybridization" not in page.get_by_test_id("stMain").inner_text()

    upload(page, folder / "orthofinder_species.nwk", folder / "orthofinder_gene.nwk")
    expect(page.locator(".pv-preview")).to_contain_text("Mycoplasma_genitalium_uid97")
    page.get_by_role("button", name="Link them").click()
    expect(page.get_by_label("What was done")).to_contain_text("25 links join 3 tips")


def test_unshared_taxa_take_the_same_rows_on_the_canvas_as_in_a_figure(visit):
    lice = examples("pairs")["Apes and lice: linked tips"]
    trees = read_tree(lice.a), read_tree(lice.b)
    scene = scene_of(compare(*trees, links=lice.links, order=lice.best_order))
    layout = Facing(scene, View(unshared=True)).layout_at(0)
    page = visit()
    choose(page, "Example", "Apes and lice")
    expect(page.get_by_label("Unshared taxa")).to_be_checked()
    xs, ys = ask_player(page, "(({ x, y }) => [[...x], [...y]])(view.stage.sides[0].tree)")
    assert -1 in layout.x  # The one twig is the last place in the canvas's arrays too.
    assert [xs[node] for node in layout.x] == pytest.approx(list(layout.x.values()))
    assert [ys[node] for node in layout.y] == pytest.approx(list(layout.y.values()))
    display(page, "Unshared taxa", False)
    assert ask_player(page, "view.model.rows") == 6
    paste(page, A, B)
    expect(page.locator("h1")).to_contain_text("1 subtree")
    expect(field(page, "Links")).to_have_count(0)


def test_a_table_from_the_network_is_offered_on_tree_sets(visit):
    page = visit("/network")
    type_into(page, "Network", f"{A}\n{B}")
    page.get_by_text("Table of taxa").click()
    type_into(page, "Table", TABLE)
    expect(page.locator(".network .strip-legend")).to_contain_text("Crabs")
    assert page.locator(".network .shape.strip").count() >= 6
    other = visit(shared_link(page))
    expect(other.locator(".network .strip-legend")).to_contain_text("Ants")

    page.keyboard.press("Escape")
    page.get_by_role("link", name="Tree sets").click()
    type_into(page, "Species tree (optional)", A)
    type_into(page, "Trees", f"{A}\n{B}\n{B}")
    if not (offer := page.get_by_role("button", name="Use the table from Network")).is_visible():
        page.get_by_text("Table of taxa").click()
    offer.click()
    expect(page.locator(".tree-set .strip-legend")).to_contain_text("<b>Bees")
    expect(page.locator(".verdicts")).to_contain_text("The branch to the Ants and the <b>Bees")
