"""Every node, entry, name and branch of every question is clicked, on one page with no server."""

import json
import re
from pathlib import Path

import pytest

from phylovec_core import compare, decode, encode, read_tree
from phylovec_core.export.offline_page import offline_page
from phylovec_core.teaching import examples
from phylovec_core.teaching.lessons import laid_out
from phylovec_core.teaching.storyboards.clades import clade_story
from phylovec_core.teaching.storyboards.counting import counting_story
from phylovec_core.teaching.storyboards.decoding import decoding_story
from phylovec_core.teaching.storyboards.distance import distance_story
from phylovec_core.teaching.storyboards.encoding import encoding_story
from phylovec_core.teaching.storyboards.hopping import hop_story
from phylovec_core.teaching.storyboards.networks import network_story
from phylovec_core.teaching.storyboards.ordering import order_story
from phylovec_core.teaching.storyboards.quiz import practice_story
from phylovec_core.teaching.storyboards.reading import reading_story
from phylovec_core.teaching.storyboards.shapes import shapes_story
from phylovec_core.teaching.storyboards.why import why_story

CLICK_EVERYTHING = (Path(__file__).parent / "click_everything.js").read_text("utf-8")
NAMES, FIVE = examples.SPECIES, examples.FIVE_TAXA
PAIR = compare(*(decode(v, NAMES) for v in (examples.GENE_TREE, examples.TWO_MOVED)), order=NAMES)
# In their network, a dashed edge runs through the middle of a solid one.
TANGLED = compare("(((A,(C,(D,F))),B),E);", "(((((A,B),C),F),D),E);", root="as-written")
STAR = encode(read_tree("((a,b,c,d),e);"), "abcde")


@pytest.fixture(scope="module")
def page(chromium):
    """`show(data)` puts any storyboard on it, and keeps what that sends in `sent`."""
    page = chromium.new_context(reduced_motion="reduce").new_page()
    hook = """window.show = (data) => {
        const main = document.querySelector("main");
        window.sent = [];
        mount(main, data, (message) => sent.push(message));
        return (window.view = main.querySelector(".phylovec").view);
    };</script></html>"""
    html = offline_page("Lessons", [], laid_out(order_story)).replace("</script></html>", hook)
    page.set_content(html)
    page.wait_for_function("() => Boolean(window.show)")
    yield page
    page.context.close()


def is_named_by(click):
    """Whether the choice that was judged is the thing clicked, going by the choice's own label."""
    label, key, words = click["judged"], click["key"], click["text"]
    part, node = key.split("-", 1)
    kind, number = re.fullmatch(r"[A-Z]?([a-z]+)(\d+)", node).groups()
    if label.startswith("Tree "):
        return node.startswith(label[-1])
    if label.startswith("path "):
        return click["colour"] == f"c{label[5:]}" and (part == "edge" or kind == "leaf")
    if part in ("edge", "second"):
        if into := re.fullmatch(r"the branch into (leaf|node|the new node) (\d+)", label):
            called = {"leaf": "leaf", "inner": "node", "second": "the new node"}[kind]
            return into.groups() == (called, number)
        edge = f"the {'solid' if part == 'edge' else 'dashed'} edge to path {number}"
        return label == edge if kind == "join" else click["holdsTarget"]
    called = f"{'leaf' if kind == 'leaf' else 'node'} {number if part == 'name' else words}"
    as_inner = (words, f"entry {words}", "the extra root", f"the component of taxon {number}")
    names = (words, *NAMES[int(number) - 1 :][:1]) if kind == "leaf" else as_inner
    return label in (called, *names) or label.startswith(f"{words}, at position")


@pytest.fixture(scope="module")
def stories():
    return [
        laid_out(why_story),
        laid_out(encoding_story, FIVE, NAMES[:5]),
        laid_out(encoding_story, STAR),
        laid_out(decoding_story, FIVE, NAMES[:5]),
        laid_out(hop_story, FIVE, NAMES[:5]),
        laid_out(distance_story, PAIR.alignment, NAMES),
        laid_out(order_story),
        laid_out(network_story, PAIR),
        laid_out(network_story, TANGLED),
        laid_out(shapes_story, examples.POLYTOMY, FIVE, NAMES[:5]),
        laid_out(counting_story, FIVE, NAMES[:5]),
        laid_out(clade_story, PAIR.vector_a, PAIR.vector_b, NAMES),
        laid_out(reading_story),
        laid_out(practice_story, 1),
    ]


@pytest.mark.parametrize("width", [1280, 390], ids=["projector", "phone"])
def test_every_click_is_judged_as_what_was_clicked_and_gets_a_reason(page, stories, width):
    page.set_viewport_size({"width": width, "height": 720})
    for data in stories:
        clicks = json.loads(page.evaluate(CLICK_EVERYTHING, json.dumps(data)))
        assert len(clicks) > 30
        for click in clicks:
            if click["key"] == "target":
                assert click["judged"] == click["text"], click
            elif click["judged"]:
                assert is_named_by(click), click
            else:
                assert re.match(r"✗ Not there\. \S.*\.$", click["said"]), click
                if re.fullmatch(r"\d+", click["text"]):
                    assert re.search(rf"That is \w+ {click['text']}\.", click["said"]), click


def test_a_double_click_skips_nothing_and_being_shown_finishes_no_practice(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    given = {"bookmark": {"name": "practice.0", "version": 1, "restarts": 0}, "isScored": True}
    page.evaluate(
        "text => void show(JSON.parse(text))", json.dumps(laid_out(practice_story, 1) | given)
    )
    reveal, said = page.get_by_role("button", name="Show me"), page.locator(".said")
    page.get_by_role("button", name="Q2").click()
    page.get_by_role("button", name="Previous step").click()
    page.get_by_role("button", name="Next step").dblclick()
    assert said.inner_text() == "Question 2."
    assert page.evaluate("view.progress.missed") == []
    page.get_by_role("button", name="Q1").click()
    reveal.dblclick()
    assert page.evaluate("view.step") == 1

    answer_the_rest = """() => {
        while (view.step < view.last) {
            if (!view.asking) view.forward.click();
            else view.asking.pick(view.asking.question.choices.findIndex(({ wrong }) => !wrong));
        }
    }"""
    page.evaluate(answer_the_rest)
    assert "answer these yourself: Q1." in page.locator(".prompt").inner_text()
    assert page.evaluate("sent") == []
    page.get_by_role("button", name="Q1").click()
    page.evaluate(answer_the_rest)
    assert page.evaluate("sent") == [{"finished": "practice.0"}]
    assert page.locator(".score").inner_text() == "Right first time: 7 of 8"
