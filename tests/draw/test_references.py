"""Pictures held to reference SVGs. After a change that is meant, run this file to write them anew.

Text is placed by our own estimate of its width, so the pictures depend on no installed font.
"""

from html import escape
from pathlib import Path

import pytest

from phylovec_core import compare, read_tree
from phylovec_core.draw.comparison.alignment import alignment_columns, vectors_picture
from phylovec_core.draw.comparison.facing import Facing, Flight
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.marks import alignment, badge, outline, underline
from phylovec_core.draw.palette import NAMED
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.options import FigureOptions, View

FOLDER = Path(__file__).parent / "references"
A = "((((Cow:2,Whale:3)91:1,(Cat:1,Dog:1)100:2)72:1,Bat:4)100:1,(Rat:2,Mouse:2,Vole:1)88:3);"
B = "((((Cow:2,Bat:5)64:1,Whale:3)55:1,(Cat:1,Dog:2)99:2)100:1,((Rat:1,Mouse:1)97:1,Vole:2)90:3);"


def at_rest(facing):
    return facing.picture(0, facing.layout_at(0))


def pictures():
    scene = Scene(compare(read_tree(A), read_tree(B)))
    plain = Facing(scene, View(), options=FigureOptions(encoding=True))
    flight = Flight(0.5, 1)
    return {
        "trees": at_rest(plain),
        "trees_in_mid_move": plain.picture(0, plain.layout_at(0), flight),
        "trees_folded_to_scale": at_rest(Facing(scene, View(lengths=True, folded=True))),
        "close_up": at_rest(Facing(Workbench(scene).on_view(View(conflict=1)), View())),
        "vectors": vectors_picture(scene, alignment_columns(scene, ()), 700, 0),
    }


def elements(mark):
    ink, (x, y) = NAMED[mark.colour].light, mark.points[:2]
    is_filled = "filled" in mark.style
    if mark.kind in ("line", "box", "wedge", "diamond"):
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in outline(mark))
        dashes = ' stroke-dasharray="5"' if mark.style == "dashed" else ""
        paint = f'fill="none" stroke="{ink}" stroke-width="{mark.size:.1f}"{dashes}'
        paint = paint if mark.kind == "line" else f'fill="{ink}"'
        yield f'<polyline points="{points}" {paint} opacity="{mark.opacity}"/>'
    if shape := badge(mark):
        box = 'x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"'.format(*shape[0])
        fill = ink if is_filled else "white"
        yield f'<rect {box} rx="{shape[1]:.1f}" fill="{fill}" stroke="{ink}"/>'
    if mark.text:
        anchor = {"left": "start", "center": "middle", "right": "end"}[alignment(mark)]
        place = f'x="{x:.1f}" y="{y + 0.35 * mark.size:.1f}" text-anchor="{anchor}"'
        look = f'font-size="{mark.size:.1f}" fill="{"white" if is_filled else ink}"'
        yield f"<text {place} {look}>{escape(mark.text)}</text>"
    if mark.kind == "leaf":
        yield from elements(underline(mark))


def as_svg(picture):
    """One element a line, so that a change can be read in a diff."""
    size = f'width="{picture.width:.0f}" height="{picture.height:.0f}"'
    layers = (sorted(layer, key=lambda mark: mark.kind == "disc") for layer in picture.layers)
    lines = [line for layer in layers for mark in layer for line in elements(mark)]
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">'
    return "\n".join([head, *lines, "</svg>\n"])


@pytest.mark.parametrize(("name", "picture"), pictures().items(), ids=pictures())
def test_a_picture_is_as_its_reference(name, picture):
    assert as_svg(picture) == (FOLDER / f"{name}.svg").read_text("utf-8")


if __name__ == "__main__":
    for name, picture in pictures().items():
        (FOLDER / f"{name}.svg").write_text(as_svg(picture), "utf-8")
