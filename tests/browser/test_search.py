import re
from random import Random

from app_driver import paste, settle, type_into
from definitions import random_tree
from playwright.sync_api import expect

from browser.workbench import stop_the_first_search, wait_for_findings
from phylovec_core import write_newick

LADDERS = "(((((((a,b),c),d),e),f),g),h);", "(((((((b,c),d),e),f),g),h),a);"
NUMBERED_LADDERS = [text.translate(str.maketrans("abcdefgh", "12345678")) for text in LADDERS]


def test_own_trees_take_the_best_order_and_can_go_back(visit):
    page = visit()
    paste(page, *LADDERS)
    expect(page.locator("h1")).to_contain_text("1 subtree must move", timeout=90_000)
    page.get_by_text("How this HOP distance was found").click()
    expect(page.get_by_text("is proven to be 1.")).to_be_visible()
    expect(page.get_by_text("the file’s order needs 6 moves")).to_be_visible()
    expect(page.get_by_role("img", name="histogram")).to_contain_text("Order in use: 1")
    # A job that ends redraws the page, which would hide a button that fails to.
    wait_for_findings(page)
    page.get_by_role("button", name="Back to the file’s order").click()
    expect(page.get_by_text("A better order needs only 1 move")).to_be_visible()
    expect(page.locator("h1")).to_contain_text("6 subtrees move in this taxon order")
    page.get_by_role("button", name="Use it").click()
    expect(page.locator("h1")).to_contain_text("1 subtree must move")

    # Whole numbers are an order of the user's own.
    paste(page, *NUMBERED_LADDERS)
    expect(page.get_by_text("A better order needs only 1 move")).to_be_visible()
    expect(page.locator("h1")).to_contain_text("6 subtrees move in this taxon order")


def test_a_network_from_compare_gives_way_to_a_smaller_one_on_request(visit):
    page = visit()
    # Whole numbers keep their order, in which the ladders are 6 moves apart.
    paste(page, *NUMBERED_LADDERS)
    wait_for_findings(page)
    page.get_by_role("button", name="Join both trees in a network").click()
    expect(page.get_by_text("Another network needs only 1 ")).to_be_visible(timeout=90_000)
    expect(page.locator("h1")).to_contain_text("6 reticulations")
    settle(page)
    page.get_by_role("button", name="Use it").click()
    expect(page.locator("h1")).to_contain_text("1 reticulation")


def test_the_order_stays_once_the_user_has_begun_to_play(visit):
    page, rng = visit(reduced_motion="reduce"), Random(2)
    a, b = (write_newick(random_tree(150, rng)) for _ in "ab")
    type_into(page, "Tree A", a)
    # Pressed from inside the page, the moment that the picture is there.
    page.evaluate(
        """() => {
            const timer = setInterval(() => {
                const frame = document.querySelector(".st-key-compare-player [data-testid]:empty")
                    ?.shadowRoot?.querySelector(".phylovec");
                if (!frame?.view) return;
                clearInterval(timer);
                frame.view.transport.jump(1);
            }, 5);
        }"""
    )
    type_into(page, "Tree B", b)
    expect(page.get_by_role("button", name="Use it")).to_be_visible(timeout=90_000)
    expect(page.locator(".player")).to_have_attribute("data-step", "1")


def test_a_long_search_shows_progress_and_can_be_stopped(visit):
    page, rng = visit(), Random(1)
    paste(page, *(write_newick(random_tree(150, rng)) for _ in "ab"))

    def bounds():
        verdict = page.get_by_text("over all taxon orders is between").last.inner_text()
        return map(int, re.findall(r"\d+", verdict))

    stop_the_first_search(page)
    low, high = bounds()
    page.get_by_role("button", name="Search longer").click()
    expect(page.get_by_text("so far")).to_be_visible()
    settle(page)
    expect(page.get_by_role("heading", name="The common forest")).to_be_visible()
    page.get_by_role("button", name="Stop the search").click()
    expect(page.get_by_role("button", name="Search longer")).to_be_visible()
    new_low, new_high = bounds()
    assert 100 < low <= new_low <= new_high <= high
    expect(page.locator("h1")).to_contain_text("disagree throughout: at most")
