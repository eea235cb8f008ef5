from random import Random

from app_driver import paste, settle
from definitions import random_tree
from playwright.sync_api import expect

from phylovec_core import write_newick


def test_a_better_order_is_offered_and_then_called_the_minimum(visit):
    page = visit()
    paste(page, "((((a,b),c),d),e);", "((((b,c),d),e),a);")
    expect(page.locator("h1")).to_contain_text("3 moves")
    expect(page.get_by_text("A better order needs only 1 move")).to_be_visible(timeout=90_000)
    page.get_by_role("button", name="Use it").click()
    expect(page.locator("h1")).to_contain_text("1 move turns")
    expect(page.get_by_text("1 is the minimum")).to_be_visible()
    expect(page.get_by_role("img", name="histogram")).to_contain_text("Order in use: 1")


def test_a_long_search_shows_progress_and_can_be_stopped(visit):
    page, rng = visit(), Random(1)
    paste(page, *(write_newick(random_tree(150, rng)) for _ in "ab"))
    page.get_by_role("button", name="Search longer").click(timeout=90_000)
    expect(page.get_by_text("so far")).to_be_visible()
    page.get_by_role("button", name="Stop the search").click()
    settle(page)
    page.get_by_role("button", name="Use it").click()
    expect(page.get_by_text("The minimum is between")).to_be_visible()
