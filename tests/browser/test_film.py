import csv
import io
from random import Random

from app_driver import ask_player, choose, download, open_export, settle
from playwright.sync_api import expect

from phylovec_core import save_figure, series
from phylovec_core.simulate import apply_random_sprs, random_tree
from phylovec_core.tree import preorder, remove_nodes, restrict

# The tree that the stage has drawn: the taxa of each node, and each taxon's height on the canvas.
DRAWN = """{
  const [{ tree, py }] = view.stage.sides;
  const name = (tip) => view.model.name(tip >> 1);
  const below = new Map(tree.shown.map((node) => [node, []]));
  for (const tip of tree.tips) {
    for (let node = tip; below.has(node); node = tree.parent[node]) below.get(node).push(name(tip));
  }
  return [[...below.values()], Object.fromEntries(tree.tips.map((tip) => [name(tip), py(tip)]))];
}"""


def clades_of(tree):
    below = (preorder(tree.children, x) for x in range(1, len(tree.parents)) if tree.children[x])
    return {frozenset(tree.labels[x] for x in nodes if not tree.children[x]) for nodes in below}


def drawn_at(page, time):
    groups, heights = ask_player(page, f"{{ view.transport.jump({time}); {DRAWN} }}")
    return {frozenset(x) for x in groups if 1 < len(x) < len(heights)}, heights


def test_each_step_ends_in_the_next_tree_without_a_jump(visit, tmp_path):
    rng = Random(3)
    trees = [random_tree(12, rng)]
    for sprs in (2, 0, 3, 1, 0, 2, 3, 2):
        trees.append(apply_random_sprs(trees[-1], sprs, rng))
    for at in (2, 3, 4, 8):
        inner = [x for x in range(1, len(trees[at].parents)) if trees[at].children[x]]
        trees[at] = remove_nodes(trees[at], set(rng.sample(inner, 4)))
    for at in (6, 7):
        trees[at] = restrict(trees[at], rng.sample(trees[at].taxa, 9))
    save_figure(series([tree.declared(rooted=True) for tree in trees]), tmp_path / "film.html")
    page = visit((tmp_path / "film.html").as_uri())
    expect(page.get_by_role("img", name="Tree 1")).to_be_visible()

    for at, tree in enumerate(trees):
        at_rest, heights = drawn_at(page, at)
        assert at_rest == clades_of(tree)
        for time in (at - 1e-5, at + 1e-5):
            near = drawn_at(page, time)[1]
            assert near.keys() == heights.keys() == set(tree.taxa)
            assert all(abs(near[name] - heights[name]) < 0.5 for name in near), time
    # Any error in a frame fails the test.
    ask_player(page, "{ for (let at = 0; at < 160; at++) view.transport.jump(at / 20); }")

    page.keyboard.press("Tab")
    page.keyboard.press("Home")
    page.keyboard.press("ArrowDown")
    expect(page.locator(".caption")).to_contain_text("1 of 2: move")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("slider", name="Timeline")).to_have_attribute("aria-valuenow", "2")


def test_from_the_example_to_a_step_on_compare_and_back(visit):
    page = visit("/tree-sets", viewport={"width": 1280, "height": 720})
    choose(page, "Example", "A chromosome")
    headline = "The largest change is from chr1:23,001–24,000 to chr1:24,001–25,000: 7 moves"
    expect(page.locator("h1")).to_have_text(headline, timeout=90_000)
    settle(page)
    expect(page.locator(".shares-key")).to_contain_text("as in the species tree")
    page.get_by_role("searchbox", name="Follow a taxon or group").fill("highland")
    expect(page.locator(".following")).to_contain_text("Following 4 taxa")
    plot = page.locator(".timeline .plot")
    plot.click(position={"x": plot.bounding_box()["width"] * 23.5 / 59, "y": 20})
    expect(page.locator(".film-panel .step")).to_contain_text("Step 24: 7 moves")

    page.get_by_role("button", name="Open in Compare").click()
    expect(page.locator("h1")).to_contain_text("7 subtrees")
    page.get_by_role("link", name="Tree sets").click()
    expect(page.locator(".film-panel .step")).to_contain_text("Step 24: 7 moves")
    expect(page.locator(".following")).to_contain_text("Following 4 taxa")

    open_export(page, "Data")
    rows = list(csv.DictReader(io.StringIO(download(page, "Steps as CSV").decode())))
    assert (len(rows), rows[23]["hop"], rows[23]["to_start"]) == (59, "7", "24001")
