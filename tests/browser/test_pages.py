import pytest
from accessibility import problems_in_both_themes
from app_driver import running_app, settle
from playwright.sync_api import expect


@pytest.mark.parametrize(
    "address", ["/learn", "/tree-space", "/network", "/tree-sets", "/experiments"]
)
def test_every_address_opens_on_a_fresh_server_with_an_accessible_picture_on_view(visit, address):
    with running_app() as server:
        page = visit(server + address, reduced_motion="reduce")
        links = page.get_by_test_id("stTopNavLink")
        expect(links).to_have_text(
            ["Compare", "Learn", "Tree space", "Network", "Tree sets", "Experiments"]
        )
        picture = page.locator(".figure svg, .storyboard > svg, .network svg[role=img]").first
        expect(picture).to_be_in_viewport(ratio=0.8)
        assert page.url == server + address
        assert not page.get_by_role("dialog").count()
        assert problems_in_both_themes(page) == []
        page.goto("about:blank")


def test_an_experiment_runs_on_a_click(visit):
    page = visit("/experiments?experiment=spr")
    expect(page.get_by_role("img", name="spr experiment")).to_contain_text("Published")
    page.get_by_role("spinbutton", name="Taxa").fill("300")
    page.get_by_text("The paper’s: 50 trees").click()
    page.get_by_role("button", name="Run").click()
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("The run was stopped.")).to_be_visible()
    expect(page.get_by_text("10 random Yule trees on 100 taxa, seed 1")).to_be_visible()
    expect(page.get_by_role("img", name="spr experiment")).to_be_visible()
    page.get_by_text("Quick: 10 trees").click()
    page.get_by_role("spinbutton", name="Taxa").fill("20")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_text("from 10 random Yule trees on 20 taxa, seed 1")).to_be_visible()
    page.get_by_text("Neighbourhood sizes").click()
    expect(page.get_by_text("Equation 1, published")).to_be_visible()


def test_leaving_a_page_does_not_scale_its_picture_to_no_width(visit):
    page, errors = visit("/network"), []
    page.on("console", lambda message: "NaN" in message.text and errors.append(message.text))
    expect(page.locator(".network svg[role=img]").first).to_be_visible()
    page.get_by_role("link", name="Tree space").click()
    expect(page.locator(".network")).to_have_count(0)
    settle(page)
    assert not errors
