from accessibility import accessibility_problems, problems_in_both_themes
from app_driver import settle
from playwright.sync_api import expect


def test_compare_is_accessible_as_it_opens(visit):
    """`test_pages.py` checks the other pages as they open."""
    assert problems_in_both_themes(visit("/", reduced_motion="reduce")) == []


def test_every_view_of_tree_space_is_accessible(visit):
    page = visit("/tree-space", reduced_motion="reduce")
    for view, headline in (
        ("graph", "shortest path"),
        ("neighbours", "HOP away"),
        ("walk", "walk"),
    ):
        page.get_by_test_id("stSidebar").get_by_role("radiogroup").get_by_text(view).click()
        expect(page.locator("h1")).to_contain_text(headline)
        settle(page)
        assert accessibility_problems(page) == []
