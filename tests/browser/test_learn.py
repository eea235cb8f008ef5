import json

from app_driver import (
    LONGEST_WAIT_MS,
    ask_player,
    download,
    field,
    settle,
    type_into,
    vector_on_screen,
)
from conftest import ROOT
from playwright.sync_api import expect

from phylovec_core import shortest_path
from phylovec_core.vector import leaf_positions

from .hands import before, caption, drag, entry, middle, point_of
from .learner import Learner

PROJECTOR = {"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce"}
# What the browser's own bars leave of a phone's screen.
PHONE = {"viewport": {"width": 390, "height": 664}, "reduced_motion": "reduce", "has_touch": True}


def in_storage(app, records):
    items = [{"name": name, "value": json.dumps(record)} for name, record in records.items()]
    return {"origins": [{"origin": app, "localStorage": items}]}


def hop_by_hand(page, vector, move):
    j, k = move
    kind = "leaf" if k - 1 in leaf_positions(vector) else "inner node"
    entry(page, vector[j - 1]).click()
    page.get_by_role("button", name=f"Put it before {kind} {vector[k - 1]}").click()


def test_hops_by_click_drag_and_keyboard_need_no_server(visit):
    page = visit("/learn?lesson=hop", **PROJECTOR)
    page.get_by_role("radio", name="HOP by hand").click()
    expect(page.locator(".hand .movable")).to_have_count(4)
    settle(page)
    assert Learner(page).fits()
    page.locator(".phylovec").evaluate("frame => { frame.send = () => { throw new Error(); } }")
    hop_by_hand(page, vector_on_screen(page), (7, 4))
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 2, 5, 3, 4, 5)

    drag(page, middle(entry(page, 2)), before(page, 5, is_leaf=True))
    expect(caption(page)).to_contain_text("Not there. Entry 2 must stay before leaf 1")

    names = ask_player(page, "view.data.names")
    drag(page, point_of(page, names[4]), point_of(page, names[1], is_name=False))
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 5, 2, 3, 4, 5)

    page.get_by_role("group", name="The vectors").focus()
    for key in ("Enter", "ArrowRight", "Enter", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    assert vector_on_screen(page) == (1, 2, 3, 4, 1, 5, 2, 3, 4, 5)
    page.get_by_role("button", name="Undo").click()
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 5, 2, 3, 4, 5)


def test_solve_a_puzzle_on_a_phone_where_a_tap_on_an_entry_never_moves_another(visit):
    page = visit("/learn?lesson=puzzle", **PHONE)
    expect(page.locator(".hand .movable")).to_have_count(4)
    start, target = vector_on_screen(page), vector_on_screen(page, 1)
    for taxon in (5, 4, 3, 2):
        entry(page, taxon).tap(position={"x": 2, "y": 2})
        expect(caption(page)).to_contain_text(f"Entry {taxon} carries")
    assert vector_on_screen(page) == start
    for name in ("Hint", "A plainer hint", "A plainer hint"):
        page.get_by_role("button", name=name, exact=True).tap()
    j, _ = shortest_path(start, target)[0]
    expect(caption(page)).to_contain_text(f"Move inner node {start[j - 1]} to just before")
    page.get_by_role("button", name="Show me").tap()
    expect(caption(page)).to_contain_text("You have made 1.")
    current = vector_on_screen(page)
    hop_by_hand(page, current, shortest_path(current, target)[0])
    expect(caption(page)).to_contain_text("Solved in 2 HOPs, 1 of them shown to you.")
    settle(page)
    expect(page.get_by_text("0 of 13 lessons done")).to_be_attached()
    page.get_by_role("button", name="Start over").tap()
    for _ in range(2):
        current = vector_on_screen(page)
        hop_by_hand(page, current, shortest_path(current, target)[0])
    expect(caption(page)).to_have_text("Solved in 2 HOPs, the fewest possible.")
    expect(page.get_by_text("1 of 13 lessons done")).to_be_attached()

    page.set_viewport_size(PROJECTOR["viewport"])
    page.get_by_role("radio", name="Hard").click()
    expect(page.locator(".hand .movable")).to_have_count(6)
    settle(page)
    page.reload()
    expect(page.locator(".hand .movable")).to_have_count(6)
    page.get_by_role("radio", name="Medium").click()
    expect(caption(page)).to_have_text("Solved in 2 HOPs, the fewest possible.")
    assert vector_on_screen(page) == target
    page.get_by_role("button", name="Start afresh").click()
    expect(caption(page)).to_contain_text("It can be done in 2 HOPs.")
    assert vector_on_screen(page) == start


def test_every_kind_of_question_is_answered_wrongly_and_rightly_on_one_screen(visit):
    page = visit("/learn", **PROJECTOR)
    learner = Learner(page)
    expect(page.locator("h1")).to_have_text("How different are two trees?")
    learner.finish()
    learner.go_on("From a tree to a vector")
    learner.finish()
    learner.go_on("From a vector to a tree")
    learner.finish()

    learner.go_on("From a vector to a tree")
    type_into(page, "A vector. Edit it and press Enter.", "1 3 1 2 4 2 3 4", "Enter")
    expect(page.get_by_text("▲ position 4")).to_be_visible()
    expect(page.get_by_text("✗ Each first copy")).to_be_visible()
    type_into(page, "A vector. Edit it and press Enter.", "1 3 2 1 2 3", "Enter")
    expect(learner.picture).not_to_contain_text("(4, 6)")
    page.get_by_label("Numbered").check()
    expect(learner.picture).to_contain_text("(4, 6)")
    assert learner.fits()

    for title in ("The HOP", "Networks", "Polytomies", "Counting trees", "Clades", "Order matters"):
        learner.open(title)
        learner.finish()
    learner.go_on("The same trees, numbered differently")
    expect(page.get_by_test_id("stAlert")).to_contain_text("3 HOPs")
    page.get_by_role("button", name="1 Bat").click()
    page.get_by_role("button", name="1 Dog").click()
    expect(page.get_by_test_id("stAlert")).to_contain_text("2 HOPs apart. No order does better")
    expect(page.get_by_text("9 of 13 lessons done")).to_be_visible()
    assert learner.fits()


def test_the_distance_by_keyboard_without_the_server_and_its_tie(visit):
    page = visit("/learn?lesson=distance", color_scheme="dark", **PROJECTOR)
    learner = Learner(page, "keyboard")
    ask_player(page, "{ view.sent = []; view.send = (message) => view.sent.push(message); }")
    page.keyboard.press("ArrowRight")
    expect(learner.board.locator(".prompt")).to_be_focused()
    page.keyboard.press("3")
    expect(learner.said).to_contain_text("You guess 3.")
    learner.choose("entry 6")
    expect(learner.said).to_contain_text("In B, entry 6 is in LTS(4).")
    learner.choose("entry 3")
    learner.choose("entry 2")
    expect(learner.said).to_contain_text("Keep entries 3 and 2")
    learner.choose("entry 5")
    expect(learner.said).to_contain_text("Keep entry 5. It is a tie")
    learner.finish()
    expect(learner.said).to_contain_text("{Human, Chimp, Cow, Dog}, {Horse}, {Bat}")
    page.keyboard.press("Tab")
    page.keyboard.press(" ")
    expect(learner.said).to_contain_text("{Human, Chimp, Cow, Horse}, {Dog}, {Bat}")
    assert ask_player(page, "view.sent") == [{"finished": "distance.0"}]


def test_practice_by_touch_on_a_phone_and_on_paper(visit, app):
    lecturer = in_storage(app, {"phylovec.learn": {"done": [], "is_lecturer": True}})
    page = visit("/learn?lesson=practice&seed=7", storage_state=lecturer, **PHONE)
    learner = Learner(page, "touch")
    assert ask_player(page, "view.layout === view.data.narrow")
    # Only the first question of each kind is answered wrongly at first.
    learner.finish()
    expect(learner.board).to_contain_text("Right first time: 4 of 8")
    page.get_by_role("button", name="Print").tap()
    worksheet, key = download(page, "Worksheet"), download(page, "Answer key")
    assert worksheet.startswith(b"%PDF") and key.startswith(b"%PDF") and worksheet != key
    page.keyboard.press("Escape")
    learner.choose("Another set →")
    expect(field(page, "Question set")).to_have_value("8")
    expect(learner.said).to_contain_text("Question 1.")


def test_progress_and_the_lecturers_mode_survive_a_reload(visit):
    page = visit("/learn?lesson=counting", **PROJECTOR)
    learner = Learner(page)
    page.get_by_role("button", name="Show me").click()
    expect(learner.said).to_contain_text("3 branches")
    page.get_by_text("Lecturer’s mode").click()
    expect(page.get_by_role("button", name="Next step")).to_be_visible()
    learner.board.press("End")
    expect(page.get_by_text("1 of 13 lessons done")).to_be_visible()
    settle(page)
    learner.board.press("PageUp")
    expect(learner.said).to_contain_text("Leaf 5 goes at the end")

    page.reload()
    expect(page.get_by_text("1 of 13 lessons done")).to_be_visible()
    expect(learner.said).to_contain_text("Leaf 5 goes at the end")
    tick = "label => getComputedStyle(label, '::after').content"
    assert "✓" in page.get_by_text("10 · Counting trees").evaluate(tick)
    page.get_by_role("button", name="Start afresh").click()
    expect(learner.said).to_contain_text("There is only one tree on two taxa")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_the_learners_own_trees_and_entries_that_cross(visit):
    page = visit("/learn?lesson=distance", **PROJECTOR)
    learner = Learner(page)
    type_into(page, "Your own tree", "((((a,'<b>b'),c),d),e);", "Enter")
    type_into(page, "A second tree to compare", "((((a,'<b>b'),c),e),d);", "Enter")
    expect(learner.picture).to_contain_text("<b>b")
    for label in ("1", "entry 5", "entry 4"):
        learner.choose(label)
    expect(learner.said).to_contain_text("Entry 5 is before 4 in A but after it in B")
    for label in ("entry 5", "entry 4", "entry 3", "entry 2"):
        learner.choose(label)
    expect(learner.said).to_contain_text("Keep entries 4, 3 and 2")
    settle(page)
    page.reload()
    expect(learner.said).to_contain_text("Keep entries 4, 3 and 2")
    type_into(page, "Your own tree", "(a,b,c,d);", "Enter")
    type_into(page, "A second tree to compare", "((a,c),(b,d));", "Enter")
    learner.open("Clades")
    learner.board.press("End")
    expect(learner.said).to_contain_text("RF = 2")

    label = "A vector. Edit it and press Enter."
    learner.open("Decode")
    page.get_by_role("radio", name="Type a vector").click()
    type_into(page, label, "1 2 3 1 4 2 3 4", "Enter")
    page.reload()
    page.get_by_role("radio", name="Type a vector").click()
    expect(field(page, label)).to_have_value("1 2 3 1 4 2 3 4")
    type_into(page, "Your own tree", "((a,b),c);", "Enter")
    expect(field(page, label)).to_have_value("1 3 2 1 2 3")


def test_released_progress_opens_and_is_shared_by_two_tabs_and_back_retraces_the_lessons(
    visit, app
):
    stored = json.loads((ROOT / "tests/stored/learn_places.json").read_text("utf-8"))
    stored["phylovec.learn"] = json.loads((ROOT / "tests/stored/learn_progress.json").read_text())
    page = visit("/learn?lesson=practice", storage_state=in_storage(app, stored), **PROJECTOR)
    learner, headline = Learner(page), page.locator("h1")
    expect(page.get_by_text("2 of 13 lessons done")).to_be_visible()
    expect(learner.board).to_contain_text("Right first time: 1 of 2")
    learner.board.press("End")
    learner.choose("Another set →")
    expect(learner.said).to_contain_text("Question 1.")
    page.go_back()
    expect(learner.board).to_contain_text("Right first time: 1 of 2")

    other = page.context.new_page()
    other.goto(f"{app}/learn?lesson=counting")
    expect(other.get_by_text("2 of 13 lessons done")).to_be_visible(timeout=LONGEST_WAIT_MS)
    Learner(other).board.press("End")
    expect(page.get_by_text("3 of 13 lessons done")).to_be_visible()
    other.close()

    # The arrow key steps the lesson that was clicked, whose tie was stored as flipped.
    page.get_by_test_id("stSidebar").get_by_text("· The HOP distance").click()
    expect(learner.said).to_contain_text("Each entry that hops")
    page.keyboard.press("ArrowRight")
    expect(learner.said).to_contain_text("{1, 2, 3, 5}, {4}, {6}")
    expect(page.get_by_text("4 of 13 lessons done")).to_be_visible()
    learner.go_on("The same trees, numbered differently")
    page.get_by_test_id("stSidebar").get_by_text("· Networks").click()
    expect(learner.said).to_contain_text("The component of taxon")
    expect(page.get_by_label("Flip the tie")).to_be_checked()
    for earlier in ("The same trees", "Why the distance", "Eight questions"):
        page.go_back()
        expect(headline).to_contain_text(earlier)
    page.go_forward()
    expect(headline).to_contain_text("Why the distance")
    page.reload()
    expect(page.get_by_text("4 of 13 lessons done")).to_be_visible()


def test_tree_space(visit):
    page = visit("/tree-space?view=graph")
    page.locator('[data-value="3"]').click()
    settle(page)
    page.locator('[data-value="4"]').click()
    expect(page.locator("h1")).to_have_text("A shortest path of 1 HOP among 15 trees")
    page.get_by_text("A tree’s neighbours").click()
    # The graph's dots have the same values as the tiles, so it must have gone first.
    expect(page.locator("h1")).to_contain_text("one HOP away")
    settle(page)
    position = page.get_by_role("slider", name="Position")
    for _ in range(2):  # The second click is on the neighbour that is already chosen.
        page.locator('[data-value="11"]').click(force=True)
        expect(position).to_have_value("1")
        expect(position).to_be_in_viewport()
        page.get_by_role("button", name="Previous step").click()
        expect(position).to_have_value("0")
    type_into(page, "Your own tree", "((a,b),((c,d),(e,f)));", "Enter")
    page.get_by_role("button", name="Next page").click()
    expect(page.get_by_role("spinbutton", name="Neighbour, of")).to_have_value("16")
    page.get_by_text("A random walk").click()
    page.get_by_text("Switch to a random taxon order").click()
    page.get_by_role("radio", name="6–10").click()
    expect(page.get_by_role("img", name="Moves by taxon")).to_be_visible()
