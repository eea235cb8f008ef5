from app_driver import ask_player, settle, type_into, vector_on_screen
from playwright.sync_api import expect

from phylovec_core import shortest_path
from phylovec_core.formats.vector_text import vector_text
from phylovec_core.teaching.practice import questions
from phylovec_core.vector import leaf_positions


def hop_by_hand(page, vector, move):
    j, k = move
    kind = "leaf" if k - 1 in leaf_positions(vector) else "inner node"
    page.get_by_role("button", name=f"Move inner node {vector[j - 1]}").click()
    page.get_by_role("button", name=f"Put it before {kind} {vector[k - 1]}").click()
    settle(page)


def test_hops_by_click_drag_and_keyboard_and_undo(visit):
    page = visit("/learn?lesson=hop", reduced_motion="reduce")
    start = vector_on_screen(page)
    hop_by_hand(page, start, (7, 4))
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 2, 5, 3, 4, 5)

    page.get_by_role("button", name="Move inner node 5").hover()
    page.mouse.down()
    x, y = ask_player(page, "(({ px, py }) => [(px(4) + px(5)) / 2, py(5)])(view.stage.sides[0])")
    canvas = page.locator("canvas").bounding_box()
    page.mouse.move(canvas["x"] + x, canvas["y"] + y, steps=5)
    page.mouse.up()
    settle(page)
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 5, 2, 3, 4, 5)

    page.get_by_role("button", name="Move inner node 2").press("Enter")
    page.keyboard.press("Enter")
    settle(page)
    assert vector_on_screen(page) == (1, 2, 3, 4, 1, 5, 2, 3, 4, 5)
    expect(page.locator(".hand")).to_be_focused()
    page.get_by_role("button", name="Undo").click()
    settle(page)
    assert vector_on_screen(page) == (1, 3, 2, 4, 1, 5, 2, 3, 4, 5)


def test_solve_a_puzzle(visit):
    page = visit("/learn?lesson=puzzle", reduced_motion="reduce")
    page.get_by_role("button", name="Hint").click()
    page.get_by_role("button", name="A plainer hint").click()
    expect(page.get_by_text("Move inner node")).to_be_visible()
    settle(page)
    target = vector_on_screen(page, 1)
    for _ in range(2):
        current = vector_on_screen(page)
        hop_by_hand(page, current, shortest_path(current, target)[0])
    expect(page.get_by_text("Solved in 2 HOPs, the fewest possible.")).to_be_visible()


def test_reordering_the_taxa_changes_the_distance(visit):
    page = visit("/learn?lesson=order")
    expect(page.get_by_test_id("stAlert")).to_contain_text("3 HOPs")
    page.get_by_role("button", name="1 = a").click()
    expect(page.get_by_test_id("stAlert")).to_contain_text("1 HOP apart. No order does better")


def test_a_wrong_and_a_right_answer(visit):
    page = visit("/learn?lesson=practice&seed=7")
    question = questions(7)[0]
    missing = question.trees[0][len(question.vectors[0]) :]
    for answer, verdict in ((missing[::-1], "Not quite."), (missing, "Right.")):
        page.get_by_label("The missing entries").fill(vector_text(answer))
        page.get_by_role("button", name="Check").click()
        expect(page.get_by_test_id("stAlert")).to_contain_text(verdict)
    expect(page.get_by_text("Right first time: 0 of 1")).to_be_visible()


def test_an_invalid_vector_is_marked_with_its_rule(visit):
    page = visit("/learn?lesson=decode")
    type_into(page, "A vector. Edit it and press Enter.", "1 3 1 2 4 2 3 4", "Enter")
    expect(page.get_by_text("▲ entry 4")).to_be_visible()
    expect(page.get_by_text("✗ The first copy of each number")).to_be_visible()


def test_every_lesson_runs_to_its_end_on_the_learners_own_tree(visit):
    page = visit("/learn")
    type_into(page, "Your own tree", "((Human,Chimp,'<b>Gorilla'),(Mouse,(Cow,Whale)));", "Enter")
    expect(page.locator(".storyboard svg").last).to_contain_text("<b>Gorilla")
    for _ in range(9):
        if page.locator(".storyboard").count():
            page.locator(".storyboard").press("End")
            expect(page.locator(".storyboard")).not_to_have_attribute("data-step", "0")
        page.get_by_role("button", name="Go on to").click()
        settle(page)
    expect(page.locator("h1")).to_have_text("Try it on paper")


def test_tree_space(visit):
    page = visit("/tree-space?view=graph")
    page.locator('[data-value="3"]').click()
    settle(page)
    page.locator('[data-value="4"]').click()
    expect(page.locator("h1")).to_have_text("A shortest path of 1 HOP among 15 trees")
    page.get_by_text("A tree’s neighbours").click()
    type_into(page, "Your own tree", "((a,b),((c,d),(e,f)));", "Enter")
    page.get_by_role("button", name="Next page").click()
    expect(page.get_by_role("spinbutton", name="Neighbour, of")).to_have_value("16")
    page.get_by_text("A random walk").click()
    page.get_by_text("Switch to a random taxon order").click()
    page.get_by_role("radio", name="6–10").click()
    expect(page.get_by_role("img", name="Moves by taxon")).to_be_visible()
