import csv
import io

import pytest
from app_driver import download, running_app, settle, upload
from playwright.sync_api import expect


@pytest.mark.parametrize(
    "address", ["/learn", "/tree-space", "/network", "/tree-sets", "/experiments"]
)
def test_every_address_opens_on_a_fresh_server_with_its_picture_on_the_first_screen(visit, address):
    with running_app() as server:
        page = visit(server + address)
        links = page.get_by_test_id("stTopNavLink")
        expect(links).to_have_text(
            ["Compare", "Learn", "Tree space", "Network", "Tree sets", "Experiments"]
        )
        expect(page.locator(".figure svg, .storyboard > svg").first).to_be_in_viewport(ratio=0.8)
        assert page.url == server + address
        assert not page.get_by_role("dialog").count()
        page.goto("about:blank")


def test_a_cell_of_the_heat_map_opens_on_compare_with_its_number(visit, corpus):
    page = visit("/tree-sets")
    upload(page, corpus / "pairs/1kp_genetrees_first20.tre")
    expect(page.locator("h1")).to_contain_text("20 trees")
    expect(page.get_by_label("What was done").first).to_contain_text("taxa that they share")
    header, *rows = csv.reader(io.StringIO(download(page, "Matrix as CSV").decode()))
    cells = page.locator("#cells")
    cells.scroll_into_view_if_needed()
    box = cells.bounding_box()
    page.mouse.move(box["x"] + 0.8 * box["width"], box["y"] + 0.3 * box["height"])
    one, other = (
        page.locator(".readout").inner_text().removeprefix("Click to compare ")[:-1].split(" with ")
    )
    page.mouse.down()
    page.mouse.up()
    expected = rows[header.index(one) - 1][header.index(other)]
    expect(page.get_by_role("heading", name="moves turn")).to_have_text(
        f"{expected} moves turn Tree A into Tree B"
    )


def test_burn_in_and_thinning(visit, corpus):
    page = visit("/tree-sets")
    upload(page, corpus / "formats/mrbayes.run1.t")
    for label, value in (("Burn-in (%)", "20"), ("Keep one in", "3")):
        page.get_by_role("spinbutton", name=label).fill(value)
        page.keyboard.press("Enter")
        settle(page)
    expect(page.locator("h1")).to_contain_text("27 trees")


def test_an_experiment_runs_on_a_click(visit):
    page = visit("/experiments?experiment=spr")
    expect(page.get_by_role("img", name="spr experiment")).to_contain_text("Published")
    page.get_by_role("spinbutton", name="Taxa").fill("20")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_text("on 20 taxa, seed 1")).to_be_visible()
    page.get_by_text("Neighbourhood sizes").click()
    expect(page.get_by_text("Equation 1, published")).to_be_visible()
