"""Taking hold of clades and entries in the player, as a user would."""

from playwright.sync_api import Locator, Page, expect

from tests.app_driver import LONGEST_WAIT_MS, ask_player

Point = tuple[float, float]

# The smallest clade on view that holds these names: the middle of its branch, or a tip's name.
_POINT = """(() => {{
    const {{ model, stage }} = view;
    stage.model === model && (view.hand ?? view.editor.hand).glide.finish();
    const {{ tree, px, py, tipX, toward }} = stage.sides[{side}];
    const above = (node) => node > 2 ? [node, ...above(tree.parent[node])] : [];
    const tipOf = (name) => tree.tips.find((tip) => model.tipText(tip, toward).startsWith(name));
    const [first, ...others] = {names!r}.map((name) => above(tipOf(name)));
    const node = first.find((one) => others.every((path) => path.includes(one)));
    stage.keepOnView({side}, node);
    const {{ left, top }} = stage.canvas.getBoundingClientRect();
    const isName = !others.length && stage.look.named && {is_name};
    const x = isName ? tipX + 30 * toward : (px(node) + px(tree.parent[node])) / 2;
    return [left + x, top + stage.sides[{side}].py(node)];
}})()"""


def point_of(page: Page, *names: str, side: int = 0, is_name: bool = True) -> Point:
    script = _POINT.format(side=side, names=list(names), is_name=str(is_name).lower())
    x, y = ask_player(page, script)
    return x, y


def entry(page: Page, taxon: int, row: int = 0, is_leaf: bool = False) -> Locator:
    return page.locator(f'.sheet .entry[data-row="{row}"][data-node="{2 * taxon + is_leaf}"]')


def before(page: Page, taxon: int, row: int = 0, is_leaf: bool = False) -> Point:
    """The point on the left edge of an entry."""
    box = entry(page, taxon, row, is_leaf).bounding_box()
    assert box
    return box["x"], box["y"] + box["height"] / 2


def middle(locator: Locator) -> Point:
    box = locator.bounding_box()
    assert box
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def carry(page: Page, start: Point, end: Point) -> None:
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)


def drag(page: Page, start: Point, end: Point) -> None:
    carry(page, start, end)
    page.mouse.up()
    # A drop is drawn only after its request has left, and that builds the entries anew.
    expect(page.locator(".holding")).to_have_count(0)


def caption(page: Page) -> Locator:
    return page.locator(".player .caption")


def answered(page: Page) -> None:
    """Wait until the page has answered every edit."""
    expect(page.locator(".workbench")).to_have_attribute(
        "data-pending", "0", timeout=LONGEST_WAIT_MS
    )
