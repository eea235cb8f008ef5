"""Editing on Compare. It opens on mammals, where the golden mole and the horse must move."""

from app_driver import ask_player, clades_on_screen, field, settle, type_into
from definitions import clade_set
from playwright.sync_api import expect

from phylovec_core import read_tree

from .hands import answered, before, caption, carry, drag, entry, middle, point_of

STILL = {"reduced_motion": "reduce"}
# What must not change through an edit: the numbers, Tree B's rows, and the horse's colour.
LOOK = """[view.data.names, view.model.taxaDownwards(1), view.model.colour(12),
    view.stage.canvas.getBoundingClientRect().top]"""


def press(page, name):
    page.locator(".player").get_by_role("button", name=name, exact=True).click()
    answered(page)


def in_box(page, label="Tree A"):
    settle(page)
    return field(page, label).input_value()


def has_clade(page, *names):
    return frozenset(names) in clades_on_screen(page)


def open_mammals(visit, **options):
    page = visit("/", **STILL, **options)
    expect(caption(page)).to_contain_text("Press Play")
    return page


def test_edits_by_mouse_do_not_wait_for_the_server_and_are_undone_after_a_reload(visit):
    page = open_mammals(visit)
    original, look = in_box(page), ask_player(page, LOOK)
    expect(page.get_by_role("button", name="Undo")).to_have_count(0)

    carry(page, point_of(page, "Golden mole"), point_of(page, "Elephant", "Manatee"))
    expect(caption(page)).to_have_text("Golden mole next to Elephant and Manatee: 1 move left.")
    assert entry(page, 15).bounding_box()["x"] == entry(page, 15, row=1).bounding_box()["x"]
    page.mouse.up()
    answered(page)
    expect(caption(page)).to_have_text("1 move left, down from 2.")
    expect(page.locator(".edit-panel")).to_contain_text("one HOP")
    expect(page.locator(".edit-panel")).to_contain_text("Dropped the support of 4 clades")
    expect(page.locator(".titles")).to_contain_text("Anatomy (edited)")
    expect(page.locator(".conflict")).to_have_count(1)
    settle(page)
    assert ask_player(page, LOOK) == look

    carry(page, point_of(page, "Dog", "Cat"), point_of(page, "Mouse", "Rabbit"))
    outcome = "(({ data }) => [data.start, data.moves, data.colours])"
    foreseen = ask_player(page, f"{outcome}(view.editor.hand.held.change.model)")
    page.mouse.up()
    answered(page)
    assert ask_player(page, f"{outcome}(view)") == foreseen
    press(page, "Undo")

    drag(page, middle(entry(page, 3)), before(page, 9, is_leaf=True))
    expect(caption(page)).to_contain_text("Not there. Entry 3 must stay before leaf 2")

    # Two edits are made before the server hears of either, and a third while it answers them.
    frame = page.locator(".phylovec").first
    frame.evaluate(
        """frame => {
            [window.held, window.deliver] = [[], frame.view.send];
            frame.view.send = (message) => held.push(structuredClone(message));
        }"""
    )
    drag(page, point_of(page, "Human"), point_of(page, "Whale"))
    expect(page.locator(".edit-panel")).to_contain_text("no single HOP")
    drag(page, point_of(page, "Human", "Whale"), point_of(page, "Cat"))
    carry(page, middle(entry(page, 12)), before(page, 9))
    frame.evaluate("frame => { frame.view.send = deliver; held.forEach(deliver); }")
    expect(page.locator("h1")).not_to_contain_text("1 move")
    settle(page)
    page.mouse.up()
    answered(page)
    assert has_clade(page, "Human", "Whale", "Cat", "Dog", "Horse")
    assert clades_on_screen(page) == clade_set(read_tree(edited := in_box(page)))

    page.reload()
    expect(page.locator(".titles")).to_contain_text("Anatomy (edited)")
    for _ in range(4):
        press(page, "Undo")
    assert in_box(page) == original
    expect(page.locator(".titles")).not_to_contain_text("edited")
    for _ in range(4):
        press(page, "Redo")
    assert in_box(page) == edited
    press(page, "Back to the original")
    assert in_box(page) == original


def test_from_a_list_of_names_by_touch_and_the_menu(visit):
    page = open_mammals(visit, has_touch=True)
    type_into(page, "Tree A", "Ant, Bee, Cod, Red fox")
    page.get_by_role("button", name="Make a tree of these names").tap()
    expect(caption(page)).to_contain_text("Nothing needs to move")
    settle(page)

    def choose(name, item, typed=None, side=0):
        page.touchscreen.tap(*point_of(page, name, side=side))
        page.get_by_role("button", name=item).tap()
        if typed:
            page.keyboard.type(f"{typed}\n")

    choose("Ant", "Move this taxon")
    page.touchscreen.tap(*point_of(page, "Bee"))
    answered(page)
    choose("Cod", "Add a taxon beside it", "Eel")
    answered(page)
    choose("Red fox", "Rename this taxon", "Wolf", side=1)
    answered(page)
    assert clade_set(read_tree(in_box(page))) == clade_set(read_tree("((Ant,Bee),(Cod,Eel),Wolf);"))
    choose("Wolf", "Rename this taxon", "ant")
    expect(caption(page)).to_have_text("There is already a taxon called “ant”.")
    choose("Wolf", "Leave out this taxon")
    answered(page)
    assert ask_player(page, "view.data.names") == ["Ant", "Bee", "Cod", "Eel"]
    page.get_by_role("button", name="Copy A to B").tap()
    assert in_box(page, "Tree B") == in_box(page)


def test_a_trial_and_an_edit_by_keyboard_in_a_close_up_while_presenting(visit):
    page = open_mammals(visit)
    original = in_box(page)
    press(page, "Present")
    press(page, "Try it yourself")
    expect(caption(page)).to_have_text("It can be done in 2 moves.")
    drag(page, point_of(page, "Horse"), point_of(page, "Dog", "Cat"))
    for name in ("Hint", "A plainer hint"):
        press(page, name)
    expect(caption(page)).to_have_text("Move Golden mole next to Elephant and Manatee.")
    press(page, "Show me")
    expect(caption(page)).to_contain_text("Solved in 2 moves")
    press(page, "Done")
    assert in_box(page) == original

    page.locator(".conflict").nth(1).click()
    units = ask_player(page, "view.model.data.names")
    page.get_by_role("group", name="The trees").focus()
    page.keyboard.press("Enter")

    def step_to(words):
        page.keyboard.press("Home")
        for _ in range(2 * len(units)):
            if words in caption(page).inner_text():
                break
            page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")

    step_to("Horse, in Anatomy")
    step_to("no move left")
    answered(page)
    expect(caption(page)).to_have_text("No move left here, down from 1.")
    assert ask_player(page, "[view.model.data.names, view.shell.isPresenting]") == [units, True]
    expect(page.locator(".conflict")).to_have_count(1)
    page.keyboard.press("Control+z")
    expect(caption(page)).to_have_text("1 move left here, up from 0.")
    assert in_box(page) == original
