"""The animation as a GIF. Pillow draws the frames, as matplotlib would take minutes."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from math import dist

from PIL import Image, ImageColor, ImageDraw, ImageFont

from ..draw.comparison.alignment import alignment_columns, vectors_picture
from ..draw.comparison.facing import Facing, Flight
from ..draw.comparison.scene import Scene
from ..draw.fonts import runs
from ..draw.lettering import printable, text_width
from ..draw.marks import Mark, Picture, Point, alignment, badge, outline, text, underline
from ..draw.naming import Naming
from ..draw.palette import NAMED, on_paper
from ..errors import PhylovecError
from ..options import FigureOptions, View

MOST_MOVES = 100
MOST_FRAMES = 300
_COLOURS_IN_A_GIF = 256
_MOST_TREE_HEIGHT = 720
_MOST_VECTOR_HEIGHT = 160
MILLISECONDS_A_MOVE, MILLISECONDS_AT_REST = 1300, 900
_FINE = 2  # Pillow does not smooth lines, so they are drawn larger and shrunk
_SLANT = 0.2
_ORDER = {"box": 0, "wedge": 1, "line": 1, "diamond": 2, "disc": 3, "leaf": 3, "text": 3}


@cache
def _shade(colour: str, opacity: float = 1) -> tuple[int, ...]:
    return tuple(
        round(255 + opacity * (value - 255)) for value in ImageColor.getrgb(on_paper(colour))
    )


@lru_cache(maxsize=2_000)
def _lettering(words: str, size: float, is_bold: bool, is_italic: bool) -> Image.Image:
    parts = [
        (ImageFont.truetype(font.path, size * _FINE), part) for font, part in runs(words, is_bold)
    ]
    starts = [0.0, *accumulate(font.getlength(part) for font, part in parts)]
    mask = Image.new("L", (int(starts[-1]) + 2, int(2 * size * _FINE)))
    for (font, part), left in zip(parts, starts, strict=False):
        ImageDraw.Draw(mask).text((left, 1.35 * size * _FINE), part, 255, font, "ls")
    if not is_italic:
        return mask
    # Slanted about the middle of the line, with room for what then leans out.
    lean = _SLANT * mask.height / 2
    wider, shear = (mask.width + round(lean), mask.height), (1, _SLANT, -1.5 * lean, 0, 1, 0)
    return mask.transform(wider, Image.Transform.AFFINE, shear, Image.Resampling.BILINEAR)


def _dashes(points: Sequence[Point], period: float) -> Iterator[list[Point]]:
    for (x0, y0), (x1, y1) in pairwise(points):
        count = max(1, round(dist((x0, y0), (x1, y1)) / period))
        for at in range(count):
            yield [(x0 + (x1 - x0) * t / count, y0 + (y1 - y0) * t / count) for t in (at, at + 0.6)]


def _draw(image: Image.Image, pen: ImageDraw.ImageDraw, mark: Mark, top: float) -> None:
    points = [(_FINE * x, _FINE * (y + top)) for x, y in outline(mark)]
    ink, is_filled = _shade(mark.colour, mark.opacity), "filled" in mark.style
    if mark.kind == "line":
        for part in _dashes(points, 8 * _FINE) if mark.style == "dashed" else [points]:
            pen.line(part, ink, round(_FINE * mark.size))
    elif mark.kind in ("box", "wedge", "diamond"):
        pen.polygon(points, "white" if mark.kind == "diamond" else ink, ink)
    if shape := badge(mark):
        (x, y, width, height), radius = shape
        box = [_FINE * value for value in (x, y + top, x + width, y + top + height)]
        pen.rounded_rectangle(box, _FINE * radius, ink if is_filled else "white", ink, _FINE + 1)
    if mark.text:
        is_bold = "bold" in mark.style or mark.kind == "disc"
        mask = _lettering(mark.text, mark.size, is_bold, "italic" in mark.style)
        share = {"left": 0, "center": 0.5, "right": 1}[alignment(mark)]
        corner = round(points[0][0] - share * mask.width), round(points[0][1] - mask.height / 2)
        image.paste(_shade("paper") if is_filled else ink, corner, mask)
    if mark.kind == "leaf":
        _draw(image, pen, underline(mark), top)


def _tints(name: str, steps: int) -> list[int]:
    """Pillow matches colours roughly, and would take a tint very near white for the paper."""
    tints = (_shade(name, share / steps) for share in range(1, steps + 1))
    return [value for tint in tints if min(tint) < 244 or name == "paper" for value in tint]


def _palette(naming: Naming) -> Image.Image:
    strip = naming.strip
    own = list(dict.fromkeys(one.colour for one in strip.classes)) if strip else []
    names = [*NAMED, *own[: _COLOURS_IN_A_GIF // 4]]
    steps = _COLOURS_IN_A_GIF // len(names)
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for name in names for value in _tints(name, steps)])
    return palette


def _frame(pictures: Sequence[Picture], palette: Image.Image) -> Image.Image:
    width, height = pictures[0].width, sum(picture.height for picture in pictures)
    image = Image.new("RGB", (_FINE * int(width), _FINE * int(height)), "white")
    pen, top = ImageDraw.Draw(image), 0.0
    for picture in pictures:
        for layer in picture.layers:
            for mark in sorted(layer, key=lambda mark: _ORDER[mark.kind]):
                _draw(image, pen, mark, top)
        top += picture.height
    return image.reduce(_FINE).quantize(palette=palette, dither=Image.Dither.NONE)


def _ease(share: float, start: float, end: float) -> float:
    share = min(1.0, max(0.0, (share - start) / (end - start)))
    return share * share * (3 - 2 * share)


def glide_and_lift(share: float) -> tuple[float, float]:
    """How far a subtree has glided, and how high it is lifted, at this share of its move."""
    return _ease(share, 0.1, 0.9), _ease(share, 0, 0.2) - _ease(share, 0.8, 1)


def gif_of(
    frames: Iterable[Sequence[Picture]], milliseconds: Sequence[int], naming: Naming
) -> bytes:
    """Each frame is a stack of pictures. The `naming` brings the colours of its strip."""
    palette, out = _palette(naming), io.BytesIO()
    images = (_frame(pictures, palette) for pictures in frames)
    next(images).save(
        out,
        "GIF",
        save_all=True,
        append_images=images,
        duration=list(milliseconds),
        loop=0,
        optimize=True,
    )
    return out.getvalue()


def animation_gif(scene: Scene, view: View, options: FigureOptions) -> bytes:
    """The whole path, of at most `MOST_MOVES`. The encoding adds the vectors, if they are short."""
    hop = scene.comparison.hop
    facing = Facing(scene, view, _MOST_TREE_HEIGHT, is_played=True, options=options)
    if hop > MOST_MOVES:
        raise PhylovecError(f"A GIF holds at most {MOST_MOVES} moves, and this path has {hop:,}.")
    columns = alignment_columns(scene, facing.folded)
    layouts = [facing.layout_at(step) for step in range(hop + 1)]
    moves = (f"{at} of {hop}: {words}" for at, words in enumerate(scene.captions, 1))
    start = "From {} to {}".format(*scene.comparison.titles)
    captions = [printable(options.spelled(words)) for words in (start, *moves)]
    vectors_height = vectors_picture(scene, columns, facing.width, 0).height
    has_vectors = options.encoding and vectors_height <= _MOST_VECTOR_HEIGHT

    def frame(step: int, share: float = 0) -> list[Picture]:
        glide, lift = glide_and_lift(share)
        caption = captions[step + 1 if share else step]
        size = min(19, int((facing.width - 28) / text_width(caption, 1)))
        pictures = [Picture(facing.width, 40, [[text(14, 22, caption, size, style="start")]])]
        if has_vectors:
            pictures.append(
                vectors_picture(
                    scene, columns, facing.width, step, (glide, lift) if share else None
                )
            )
        flight = Flight(glide, lift) if share else None
        return [*pictures, facing.picture(step, layouts[step], flight)]

    between = max(2, min(20, MOST_FRAMES // (hop or 1) - 1))
    moments = [(step, at / (between + 1)) for step in range(hop) for at in range(between + 1)]
    durations = [
        MILLISECONDS_A_MOVE // between if share else MILLISECONDS_AT_REST for _, share in moments
    ]
    frames = (frame(*moment) for moment in [*moments, (hop, 0)])
    return gif_of(frames, [*durations, 3 * MILLISECONDS_AT_REST], scene.naming)
