"""The static site, opened from a folder with the network off."""

from pathlib import Path

import pytest
from app_driver import ask_player
from playwright.sync_api import expect

import phylovec_core as pv
from phylovec_core._support import gallery
from phylovec_core.teaching.practice import questions

PHONE = {"viewport": {"width": 390, "height": 750}, "has_touch": True, "reduced_motion": "reduce"}


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    example = gallery.opening_example("pairs")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(gallery, "examples", lambda _section: {example.title: example})
        return pv.write_site(tmp_path_factory.mktemp("site") / "a course #1", [5, 6]).as_uri()


def tap(page, label):
    page.get_by_role("button", name=label, exact=True).tap(force=True)


def work_through(page, wrong_in, shown_in):
    """The first four questions. Returns the wrong answer that was given in the one chapter."""
    wrong = None
    while True:
        step, frame = ask_player(page, "[view.step, view.frames[view.step]]")
        if frame["chapter"] == "Q5":
            return wrong
        labels = {
            bool(x["wrong"]): x["label"] for x in (frame["question"] or {}).get("choices", ())
        }
        if frame["chapter"] == wrong_in and labels:
            tap(page, wrong := labels[True])
        if frame["chapter"] == shown_in and labels:
            tap(page, "Show me")
        else:
            tap(page, labels.get(False, "Next step"))
        expect(page.locator(".storyboard")).to_have_attribute("data-step", str(step + 1))


def hand_in_a_true_sheet(page):
    page.get_by_role("link", name="Practice").tap()
    page.locator(".storyboard").wait_for()
    wrong = work_through(page, wrong_in="Q3", shown_in="Q4")
    page.reload()
    page.locator(".storyboard").press("End")
    tap(page, "Sheet to hand in")
    tap(page, "Save as text")
    expect(page.get_by_text("Write your name first.")).to_be_visible()
    page.keyboard.type("Zoë <b>Ng")
    with page.expect_download() as saved:
        tap(page, "Save as text")
    sheet, asked = Path(saved.value.path()).read_text("utf-8"), questions(5)
    assert sheet.startswith("Trees as vectors: question set 5\nName: Zoë <b>Ng\n")
    for words in (
        f"1. {asked[0].prompt}\n   First answer: {asked[0].answer}\n   Right first time",
        f"3. {asked[2].prompt}\n   First answer: {wrong}\n   Right after a mistake",
        f"4. {asked[3].prompt}\n   First answer: –\n   Answer shown",
        f"5. {asked[4].prompt}\n   First answer: –\n   Not answered",
        "Right first time: 2 of 8",
        "not a secure exam",
    ):
        assert words.replace("\N{EN SPACE}", " ") in sheet
    tap(page, "Close")
    tap(page, "Another set →")
    expect(page.get_by_role("combobox", name="Question set")).to_have_value("practice-6.html")
    page.get_by_role("link", name="Contents").tap()
    expect(page.locator("#progress")).to_contain_text("0 of")


def test_practice_a_lesson_the_puzzle_and_an_example_work_on_a_phone_with_no_server(visit, index):
    page = visit(index, offline=True, **PHONE)
    hand_in_a_true_sheet(page)
    page.get_by_label("Lecturer’s mode").check()
    page.get_by_role("link", name="The HOP", exact=True).click()
    page.locator(".storyboard").press("End")
    page.get_by_role("button", name="HOP by hand →").click()
    page.get_by_role("link", name="Next lesson: Puzzle").click()
    expect(page.get_by_text("It can be done in 2 HOPs.")).to_be_visible()
    page.get_by_role("combobox", name="Level").select_option("Hard")
    page.wait_for_url("**/puzzle.html#Hard-1")
    page.reload()
    expect(page.get_by_text("It can be done in 4 HOPs.")).to_be_visible()
    page.get_by_role("link", name="Contents").click()
    expect(page.locator(".done a")).to_have_text(["The HOP"])
    page.get_by_role("button", name="Start afresh").click()
    expect(page.locator(".done")).to_have_count(0)

    page.get_by_role("link", name="Mammals").click()
    expect(page.locator("h1")).to_contain_text("2 subtrees must move")
    page.get_by_role("button", name="Collapse support below 70%").click()
    expect(page.locator("h1")).to_contain_text("1 subtree must move")
