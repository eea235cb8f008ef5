"""What touches what in a picture, by the boxes of its marks."""

from itertools import combinations, pairwise

from phylovec_core.draw.fonts import printed_width
from phylovec_core.draw.marks import alignment, badge, outline


def text_box(mark):
    """Left, top, right and bottom of the ink. Digits have no descenders."""
    if shape := badge(mark):
        left, top, width, height = shape[0]
        return left, top, left + width, top + height
    (x, y), width = mark.points, printed_width(mark.text, mark.size, "bold" in mark.style)
    left = x - width * {"left": 0, "center": 0.5, "right": 1}[alignment(mark)]
    below = 0.35 if mark.text.isdecimal() else 0.56
    return left, y - 0.38 * mark.size, left + width, y + below * mark.size


def shape_boxes(mark):
    """A box for each stretch of a line, or for the whole of an area."""
    corners, margin = outline(mark), mark.size / 2 if mark.kind == "line" else 0
    for part in pairwise(corners) if mark.kind == "line" else [corners]:
        xs, ys = zip(*part, strict=True)
        yield min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def touch(one, other):
    return all(one[at] < other[at + 2] - 0.01 and other[at] < one[at + 2] - 0.01 for at in (0, 1))


def overlaps(picture):
    """Each text that leaves the paper, or touches another text, a line or an area.

    A disc sits on its own branches, and a vector's entry on its band.
    """
    marks = [mark for layer in picture.layers for mark in layer]
    texts = [(mark, text_box(mark)) for mark in marks if mark.text]
    found = [
        (mark.text, "the edge")
        for mark, (left, top, right, bottom) in texts
        if min(left, top) < 0 or right > picture.width or bottom > picture.height
    ]
    found += [
        (x.text, y.text) for (x, one), (y, other) in combinations(texts, 2) if touch(one, other)
    ]
    in_band = {}
    for shape in (mark for mark in marks if not mark.text and not mark.node.startswith("band")):
        for box in shape_boxes(shape):
            for band in range(int(box[1] // 20), int(box[3] // 20) + 1):
                in_band.setdefault(band, []).append((shape, box))
    for mark, box in (one for one in texts if one[0].kind != "disc"):
        near = [*in_band.get(int(box[1] // 20), ()), *in_band.get(int(box[3] // 20), ())]
        found += [(mark.text, shape.kind) for shape, other in near if touch(box, other)]
    return found
