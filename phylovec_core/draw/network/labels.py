"""The texts on a network's inner nodes and edges, and the room that they need."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ...network.graph import Edge
from ...vector import entry_text
from ..lettering import text_width
from .layout import Room, lanes_into
from .scene import NetworkScene

NAME_SIZE = 13
LABEL_SIZE = 11.5
_GAP = 4.0


def _generous_width(words: str, size: float, _is_bold: bool = False) -> float:
    return text_width(words, size)


@dataclass(frozen=True)
class Lettering:
    """Which texts a picture has, and how they are measured. The defaults are for the screen.

    `small` is the size of all but the taxa's names. `encoding` adds the node labels and the taxon
    numbers. Without `tree_names`, the edges carry letters for the trees that use them.
    """

    small: float = 11
    measure: Callable[[str, float, bool], float] = _generous_width
    spelled: Callable[[str], str] = str
    encoding: bool = True
    tree_names: bool = True
    tags: bool = True
    ancestors: bool = True
    notes: bool = True

    @property
    def label_size(self) -> float:
        return max(self.small, LABEL_SIZE)


@dataclass(frozen=True)
class Labels:
    """A node's texts end just left of it: its tag below its branch, and the others above.

    A minor edge's note stands above the start of its row.
    """

    scene: NetworkScene
    lettering: Lettering = Lettering()

    def width(self, words: str, is_bold: bool = True) -> float:
        return self.lettering.measure(words, self.lettering.small, is_bold) + _GAP if words else 0.0

    @cached_property
    def notes(self) -> dict[Edge, str]:
        scene, lettering = self.scene, self.lettering
        edges = scene.network.in_edges(scene.tags) if lettering.notes else ()
        notes = {edge: scene.edge_note(edge, lettering.tree_names) for edge in edges}
        return {edge: lettering.spelled(note) for edge, note in notes.items() if note}

    @cached_property
    def ancestors(self) -> dict[int, str]:
        named = self.scene.ancestors if self.lettering.ancestors else {}
        return {node: self.lettering.spelled(name) for node, name in named.items()}

    @property
    def tags(self) -> dict[int, str]:
        return self.scene.tags if self.lettering.tags else {}

    def major_note_width(self, node: int) -> float:
        return self.width(self.notes.get((self.scene.rows.parents.get(node, -1), node), ""))

    @property
    def minor_note_widths(self) -> dict[Edge, float]:
        notes = self.notes.items()
        return {edge: self.width(note) for edge, note in notes if self.scene.rows.is_minor(edge)}

    def lanes_width(self, node: int) -> float:
        """How far to each side of a reticulation the edges into it run."""
        return max(lanes_into(self.scene.rows, self.scene.network, node).values(), default=0)

    def _half_width(self, node: int) -> float:
        scene = self.scene
        if node in scene.tags:
            return self.lanes_width(node) + 7
        if self.lettering.encoding and node in scene.parts.labels:
            return (
                text_width(entry_text(scene.parts.labels[node]), self.lettering.label_size) / 2 + 6
            )
        return Room().half

    @cached_property
    def rooms(self) -> dict[int, Room]:
        return {
            node: Room(
                self._half_width(node),
                self.major_note_width(node) + self.width(self.ancestors.get(node, ""), False),
                self.width(self.tags.get(node, "")),
            )
            for node, children in self.scene.network.succ.items()
            if children
        }
