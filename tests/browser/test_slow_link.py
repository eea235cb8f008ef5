"""Requests that leave the browser before it has heard what the app did with the one before."""

from contextlib import contextmanager
from random import Random

from app_driver import choose, field, paste, settle, shared_link, type_into, uploader
from definitions import random_tree
from playwright.sync_api import expect

from browser.workbench import stop_the_first_search
from phylovec_core import write_newick
from phylovec_core._support.gallery import examples
from phylovec_core.export.saved import to_file
from phylovec_core.formats import saved
from phylovec_core.options import Ordering, Preparation, View

DELAY_EVERY_REQUEST = """() => {
    const send = WebSocket.prototype.send;
    window.link = { delay: 2000, sent: Promise.resolve() };
    WebSocket.prototype.send = function (message) {
        const due = new Promise((resolve) => setTimeout(resolve, link.delay));
        link.sent = link.sent.then(() => due).then(() => send.call(this, message));
    };
}"""


@contextmanager
def slow_link(page):
    page.evaluate(DELAY_EVERY_REQUEST)
    yield
    page.evaluate("() => { link.delay = 0; return link.sent; }")
    settle(page)


def test_two_trees_pasted_in_quick_succession_both_stay(visit):
    page = visit()
    with slow_link(page):
        paste(page, "((a,b),(c,d));", "((a,c),(b,d));")
    expect(page.locator(".key li")).to_have_text(["1 a", "2 b", "3 c", "4 d"])
    expect(field(page, "Tree A")).to_have_value("((a,b),(c,d));")
    expect(field(page, "Tree B")).to_have_value("((a,c),(b,d));")


def test_a_running_search_does_not_undo_a_saved_comparison(visit, tmp_path):
    wasps = examples("pairs")["Gall wasps: two genes"]
    comparison = saved.SavedComparison(
        wasps.a,
        wasps.b,
        Preparation(wasps.outgroup),
        Ordering("best", names=wasps.best_order),
        View(step=4),
    )
    file = tmp_path / "wasps.phylovec"
    file.write_text(to_file(comparison), "utf-8")
    page, rng = visit(), Random(1)
    paste(page, *(write_newick(random_tree(150, rng)) for _ in "ab"))
    stop_the_first_search(page)
    page.get_by_role("button", name="Search longer").click()
    expect(page.get_by_text("so far")).to_be_visible()

    with slow_link(page):
        uploader(page).set_input_files(file)
        expect(page.locator(".key")).to_contain_text("Ibalia")
    link = shared_link(page)
    on_screen = saved.from_link(link.split("?c=")[1])
    assert (on_screen.preparation, on_screen.ordering, on_screen.view.step) == (
        comparison.preparation,
        comparison.ordering,
        4,
    )


def test_an_example_can_be_chosen_again_after_an_edit(visit):
    page = visit("/network")
    box = field(page, "Network")
    title, text = page.get_by_role("combobox", name="Example").input_value(), box.input_value()
    with slow_link(page):
        type_into(page, "Network", "((a,(b)#H1),(#H1,c));")
        type_into(page, "Network", "((x,(y)#H1),(#H1,(z,w)));")
    expect(box).to_have_value("((x,(y)#H1),(#H1,(z,w)));")
    expect(page.locator("h1")).to_contain_text("4 taxa, 1 reticulation,")
    choose(page, "Example", title)
    expect(box).to_have_value(text)


def test_a_double_click_brings_back_the_visitors_trees(visit):
    page = visit()
    paste(page, "((a,b),(c,d));", "((a,c),(b,d));")
    choose(page, "Example", "One HOP")
    with slow_link(page):
        page.get_by_role("button", name="Back to your own trees").dblclick(delay=300)
    expect(field(page, "Tree B")).to_have_value("((a,c),(b,d));")


def test_going_back_and_forth_quickly_keeps_the_connection(visit):
    page, errors = visit("/learn"), []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.get_by_text("3 · Decode", exact=True).click()
    settle(page)
    # Asks for a picture that Streamlit's cache in the browser would drop as the next one arrives.
    with slow_link(page):
        for lesson in ("10 · Counting trees", "2 · Encode"):
            page.get_by_text(lesson, exact=True).click()
            page.wait_for_timeout(1200)
    expect(page.locator("h1")).to_have_text("From a tree to a vector")
    assert not errors
