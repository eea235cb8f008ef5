"""A film as an offline page and as a GIF, and its chart as a figure."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._support.wording import counted
from ..draw.comparison.arrangement import Arrangement
from ..draw.comparison.scene import Scene
from ..draw.layout import ROOT, Layout, is_leaf, taxon_of
from ..draw.legend import Item, strip_paragraphs, wrapped
from ..draw.lettering import printable, text_width
from ..draw.marks import Mark, Picture, text
from ..draw.series.chart import printed_chart
from ..draw.series.data import film_data
from ..draw.series.film import AS_WRITTEN, Film, require_playable
from ..draw.series.words import largest_change, moves_in_words
from ..draw.sets.labels import shortened
from ..draw.tree import AlignedTips, BranchStyle, TipStyle, draw_tree
from ..options import FigureOptions
from .gif import MILLISECONDS_A_MOVE, MILLISECONDS_AT_REST, MOST_FRAMES, gif_of, glide_and_lift
from .offline_page import offline_page

_WIDTH, _MARGIN = 760, 14
_TALLEST_TREE, _TALLEST_ROW, _THINNEST_NAMED_ROW = 620, 28, 9
_LONGEST_NAME = 36
_MOST_FRAMES_A_MOVE = 12
_MOVING = "c2"


def film_page(film: Film) -> str:
    """One HTML file, which opens offline."""
    require_playable(film.series.trees)
    headline, lead = largest_change(film)
    return offline_page(headline, [" ".join([lead, *film.series.notices])], film_data(film))


class _Moment(NamedTuple):
    """A frame of the GIF: after so many `moves` of a `scene`, and a `share` of the next."""

    time: float
    scene: Scene
    caption: str
    milliseconds: int
    moves: int = 0
    share: float = 0


def _moments(film: Film) -> Iterator[_Moment]:
    """The frames are shared out among the moves. If they are too few, only the trees are shown."""
    steps, labels = film.series.steps, film.timeline.labels
    moves = sum(step.hop or 0 for step in steps)
    a_move = min(_MOST_FRAMES_A_MOVE, MOST_FRAMES // (moves or 1))
    for at, scene in enumerate([*film.scenes.steps, None]):
        after = f": {moves_in_words(steps[at - 1])} from the last" if at else ""
        rest = MILLISECONDS_AT_REST if a_move > 1 else MILLISECONDS_AT_REST // 2
        yield _Moment(at, film.scenes.at_rest(at), f"{labels[at]}{after}", rest)
        for move, words in enumerate(scene.captions if scene else ()):
            assert scene is not None
            caption = f"To {labels[at + 1]}, {move + 1} of {len(scene.captions)}: {words}"
            lasts = min(MILLISECONDS_A_MOVE // (a_move or 1), 250)
            for share in ((frame + 1) / (a_move + 1) for frame in range(a_move)):
                time = at + (move + share) / len(scene.captions)
                yield _Moment(time, scene, caption, lasts, move, share)


def _timeline_picture(film: Film, time: float) -> Picture:
    places, steps, height = film.timeline.places, film.series.steps, 44
    scale = (_WIDTH - 2 * _MARGIN) / (places[-1] - places[0])
    xs = [_MARGIN + scale * (place - places[0]) for place in places]
    most, marks = max(1, *(step.hop or 0 for step in steps)), []
    for at, (step, (left, right)) in enumerate(zip(steps, pairwise(xs), strict=False)):
        top, right = height * (1 - (step.hop or 0) / most), max(left, right - 1)
        corners = left, top, right, top, right, height, left, height
        marks.append(Mark("wedge", corners, "", "c0" if at < time else "faint"))
    at = min(int(time), len(steps) - 1)
    x = xs[at] + (time - at) * (xs[at + 1] - xs[at])
    about = f"Bars: the moves from each tree to the next, up to {counted(most, 'move')}"
    now = [
        Mark("line", (x, 0, x, height), "", "ink", 2),
        text(_MARGIN, 56, about, 12, "muted", "start"),
    ]
    return Picture(_WIDTH, 68, [marks, now])


def _colours(layout: Layout, of_taxon: Sequence[int]) -> dict[int, str]:
    """A branch has a colour if all the taxa below it have that one."""
    below: dict[int, set[int]] = {}
    for tip in filter(is_leaf, layout.tips):
        node, colour = tip, of_taxon[taxon_of(tip) - 1]
        while node in layout.parent and colour not in below.setdefault(node, set()):
            below[node].add(colour)
            node = layout.parent[node]
    return {node: f"c{min(own) if len(own) == 1 else 0}" for node, own in below.items()}


class _TreeDrawer:
    """Draws every tree of a film in the same columns and rows."""

    def __init__(self, film: Film, options: FigureOptions) -> None:
        self._film, trees = film, film.series.trees
        rows = max(len(tree.taxa) for tree in trees.trees)
        self._height = min(_TALLEST_TREE, _TALLEST_ROW * rows)
        is_named = options.taxon_names and self._height / rows >= _THINNEST_NAMED_ROW
        self._type = min(15, int(0.9 * self._height / rows)) if is_named else 0
        self._names = {
            name: shortened(options.spelled(film.naming.taxon(name)), _LONGEST_NAME)
            for name in trees.taxa
        }
        names = max(text_width(name, self._type) for name in self._names.values()) + 12
        end = _WIDTH - _MARGIN - film.naming.strips_width
        self._column = AlignedTips(end - names, end)

    def picture(self, scene: Scene, layout: Layout, flying: Collection[int]) -> Picture:
        film, taxa, row = self._film, scene.comparison.taxa, self._height / len(layout.tips)
        width = self._column.start - _MARGIN
        colours = _colours(layout, [film.colours[name] for name in taxa])
        colours |= dict.fromkeys(flying, _MOVING)
        places = {
            node: (_MARGIN + width * layout.x[node], 6 + row * (layout.y[node] + 0.5))
            for node in {ROOT, *layout.parent, *flying}
        }
        line = min(2.0, max(1.0, row / 8))
        branches = {x: BranchStyle(colours.get(x, "c0"), line) for x in layout.parent}
        tips = {
            tip: TipStyle(
                self._names[name],
                colours[tip],
                self._type,
                strip=film.naming.bands([name]),
                strip_height=row,
            )
            for tip, name in ((tip, taxa[taxon_of(tip) - 1]) for tip in layout.tips)
        }
        marks = draw_tree(places, layout.parent, branches, {}, tips, column=self._column)
        kept = (mark for key, mark in marks.items() if not key.startswith("trailer"))
        return Picture(_WIDTH, self._height + 12, [list(kept)])


def _legend(film: Film, options: FigureOptions) -> Picture:
    clades = [
        Item(options.spelled(film.naming.label(names)), [f"c{colour}"], "ink")
        for colour, names in film.clades.items()
    ]
    paragraphs = [
        *strip_paragraphs(film.naming.strips, spelled=options.spelled),
        [Item("Clades of the first tree:"), *clades] if clades else [],
        [Item("The subtree that moves", [_MOVING], sample="line")],
    ]
    marks, bottom = wrapped(paragraphs, (_MARGIN, 0), _WIDTH - _MARGIN)
    return Picture(_WIDTH, bottom + 4, [marks])


def film_gif(film: Film, options: FigureOptions) -> bytes:
    """The tree, under its caption and the timeline."""
    require_playable(film.series.trees)
    drawer, moments = _TreeDrawer(film, options), list(_moments(film))
    legend = _legend(film, options)

    def frames() -> Iterator[list[Picture]]:
        arrangement = None
        for time, scene, words, _, moves, share in moments:
            if arrangement is None or arrangement.scene is not scene:
                arrangement = Arrangement(scene, AS_WRITTEN)
            layout, flying = (
                arrangement.in_flight(moves, *glide_and_lift(share))
                if share
                else (arrangement.layout_at(0), set())
            )
            caption = printable(options.spelled(words))
            size = max(8, min(18, int((_WIDTH - 2 * _MARGIN) / text_width(caption, 1))))
            yield [
                Picture(_WIDTH, 40, [[text(_MARGIN, 22, caption, size, style="start")]]),
                _timeline_picture(film, time),
                drawer.picture(scene, layout, flying),
                legend,
            ]

    return gif_of(frames(), [moment.milliseconds for moment in moments], film.naming)


def figure_file(
    film: Film, file_format: str, options: FigureOptions, notices: list[str]
) -> tuple[bytes, str]:
    """The film as gif or html, or its chart as svg, pdf or png. And a caption, for the chart."""
    if file_format == "gif":
        return film_gif(film, options), ""
    if file_format == "html":
        return film_page(film).encode(), ""
    printed = printed_chart(film, options)
    notices += printed.notices(file_format)
    return printed.as_bytes(file_format), printed.caption
