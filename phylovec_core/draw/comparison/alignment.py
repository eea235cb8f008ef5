"""The two aligned vectors as marks, as the player shows them."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from math import ceil, inf, pi, sin

from ..layout import forks, inner_node, is_leaf, node_ids, taxon_of
from ..legend import Item, wrapped
from ..marks import Chip, Mark, Picture, Point, text
from ..vector import Slot, draw_bands, draw_entries
from .scene import Scene

_GUTTER = 34
_PITCH = 72
_DROP = 32  # from the upper vector to the lower


@dataclass(frozen=True)
class AlignedEntry:
    """A node's entry is here from step `arrives` until step `leaves`. `hidden` counts a fold's."""

    node: int
    arrives: int = 0
    leaves: float = inf
    hidden: int = 0


def alignment_columns(scene: Scene, folded: Collection[int]) -> list[AlignedEntry]:
    step_of = {
        inner_node(taxon): step for step, taxon in enumerate(scene.comparison.alignment.moved, 1)
    }
    inside: set[int] = set()
    for node, along, branch in forks(scene.a.vector):
        if node in folded or node in inside:
            inside |= {along, branch}
    columns: list[AlignedEntry] = []
    rest_of_a = iter(node_ids(scene.a.vector))
    for node in node_ids(scene.b.vector):
        if node in step_of:
            columns.append(AlignedEntry(node, arrives=step_of[node]))
            continue
        while (other := next(rest_of_a)) != node:
            columns.append(AlignedEntry(other, leaves=step_of[other]))
        run = columns.pop().hidden if node in inside and columns[-1].hidden else 0
        columns.append(AlignedEntry(node, hidden=run + 1 if node in inside else 0))
    return columns


def _chip(scene: Scene, node: int, size: float) -> Chip:
    taxon = taxon_of(node)
    style = "bare filled" if taxon in scene.moved and not is_leaf(node) else "bare"
    return Chip(str(taxon), scene.colour_name(taxon), size, style, is_leaf(node))


def _in_flight(start: Slot, end: Slot, glide: float, lift: float) -> Point:
    rise = lift * (10 + 6 * sin(pi * glide))
    return start.x + glide * (end.x - start.x), start.y + glide * (end.y - start.y) - rise


def vectors_picture(
    scene: Scene, columns: list[AlignedEntry], width: float, step: int, flight: Point | None = None
) -> Picture:
    """After `step` moves. A `flight` is how far the next has glided, and how high it is lifted."""
    digits = max(2, len(str(len(scene.names))))
    cell = min(40.0, max(10.0 + 8 * digits, (width - _GUTTER - 12) / len(columns)))
    per_line, size = int((width - _GUTTER - 11) // cell), min(17.0, (cell - 6) / (0.66 * digits))
    slots = [
        Slot(_GUTTER + cell * (at % per_line + 0.5), 30 + _PITCH * (at // per_line), cell)
        for at in range(len(columns))
    ]
    leaves = {at: str(at) for at, one in enumerate(columns) if is_leaf(one.node) and not one.hidden}
    marks = list(draw_bands(slots, leaves, 13, 13 + _DROP, gap=3).values())
    for _, y, _ in slots[::per_line]:
        marks.append(text(16, y, "A′" if step else "A", 14, "muted", "bold"))
        marks.append(text(16, y + _DROP, "B", 14, "muted", "bold"))

    flying = inner_node(scene.comparison.alignment.moved[step]) if flight else None
    entries = {}
    for slot, column in zip(slots, columns, strict=True):
        (x, y), node = slot.centre, column.node
        if column.hidden:
            marks.append(text(x, y + 6, "…", size, "muted"))
            marks.append(text(x, y + 26, str(column.hidden), 0.8 * size, "muted"))
            continue
        chip = _chip(scene, node, size)
        is_in_a = column.arrives <= step < column.leaves and node != flying
        is_in_b = column.leaves == inf
        if is_in_a:
            entries[f"A{node}"] = slot, chip
        if is_in_b:
            entries[f"B{node}"] = slot._replace(y=y + _DROP), chip
        if is_in_a and is_in_b:
            marks.append(Mark("line", (x, y + 12, x, y + 20), "", chip.colour, 1.5))
    layers = [[*marks, *draw_entries(entries).values()]]
    if flight and flying:
        start = slots[[column.leaves for column in columns].index(step + 1)]
        end = slots[[column.arrives for column in columns].index(step + 1)]
        layers.append([_chip(scene, flying, size).at(_in_flight(start, end, *flight))])
    return Picture(width, 12 + _PITCH * ceil(len(columns) / per_line), layers)


def with_key(
    vectors: Picture, scene: Scene, columns: list[AlignedEntry], spelled: Callable[[str], str]
) -> Picture:
    """The vectors, and under them which tree each row is and which taxon each number."""
    titles = zip("AB", scene.comparison.titles, strict=True)
    rows = [Item(f"{letter}: {spelled(title)}", ink="ink") for letter, title in titles]
    taxa = sorted({taxon_of(column.node) for column in columns if not column.hidden})
    names = [Item(f"{x} {spelled(scene.names[x - 1])}", ink=scene.colour_name(x)) for x in taxa]
    key, height = wrapped([rows, names], (10, vectors.height - 6), vectors.width - 10, 13)
    return Picture(vectors.width, height, [*vectors.layers, key])
