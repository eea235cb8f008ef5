"""A tree and its vector at their places on a sheet, and the spots on them that can be clicked."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...draw.lettering import text_width
from ...draw.marks import Box, Mark, Marks, Point, text
from ...vector import Entry
from .asking import Choice, Wrong, around, branch_choice, glow, joined, traced
from .drawn import CELL, NAME_SIZE, Drawn
from .sheet import Sheet

WHERE_GAPS_ARE = "A gap lies between two entries. Click one of the circles above the vector."


class Placed:
    """`row` is the left end, the height and the width of the vector's place."""

    def __init__(
        self,
        drawn: Drawn,
        box: Box,
        row: tuple[float, float, float],
        size: float,
        cell: float = CELL,
    ) -> None:
        self.drawn, self.box, self.size = drawn, box, drawn.label_size(box, size)
        self.places = drawn.places(box)
        self.slots, self.entry_size = drawn.slots(*row, cell)
        self.tree, self.row = drawn.tree(box, size), drawn.row(*row, cell)

    @classmethod
    def alone(cls, drawn: Drawn, sheet: Sheet) -> Placed:
        return cls(drawn, sheet.tree, (4, sheet.row_y, sheet.width - 8), sheet.type_size + 1)

    @classmethod
    def on_side(cls, drawn: Drawn, sheet: Sheet, side: int) -> Placed:
        """One of a pair. Its vector goes under it, or on a narrow sheet, under both."""
        box, (left, top, width, _) = sheet.pair[side], sheet.below
        if sheet.is_narrow:
            row = left + 24, top + 24 + 46 * side, width - 24
        else:
            row = box[0] - 14, top + 30, box[2] + 14
        return cls(drawn, box, row, sheet.type_size - 1)

    def key(self, part: str, at: int) -> str:
        return f"{part}-{self.drawn.nodes[at]}"

    def parts(self, at: int) -> Marks:
        """A node's label, name and branch."""
        return {key: mark for key, mark in self.tree.items() if mark.node == self.drawn.nodes[at]}

    def nodes(self, positions: Iterable[int]) -> set[str]:
        return {self.drawn.nodes[at] for at in positions}

    def title(self, words: str = "") -> Marks:
        (left, top, *_), name = self.box, self.drawn.name
        words = words or f"Tree {name}"
        return {f"title{name}": text(left - 14, top + 6, words, 18, style="start bold")}

    def titled_row(self) -> Marks:
        x, y, width = self.slots[0]
        letter = text(x - width / 2 - 10, y, self.drawn.name, 16, "muted", "bold")
        return self.row | {f"row{self.drawn.name}": letter}

    def unlabelled(self) -> Marks:
        """Plain branches, and the leaves in their colours."""
        inner = {self.key("node", at) for at in (0, *self.drawn.inner)}
        return {
            key: replace(mark, colour="muted") if mark.kind == "line" else mark
            for key, mark in self.tree.items()
            if key not in inner
        }

    def unnumbered(self) -> Marks:
        """Plain branches and names, as a biologist draws a tree."""
        return {
            key: replace(
                mark, points=(mark.points[0] - 1.2 * self.size, mark.points[1]), style="start bold"
            )
            if mark.kind == "text"
            else mark
            for key, mark in self.unlabelled().items()
            if mark.kind != "leaf"
        }

    def node_area(self, at: int) -> Box:
        words = self.tree[self.key("node", at)].text
        half = 0.72 * self.size + min(5, 0.2 * self.size)
        return around(self.places[at], half + 0.22 * self.size * (len(words) - 1), half)

    def name_area(self, taxon: int) -> Box:
        """A leaf and its name."""
        left, top, width, height = self.node_area(self.drawn.leaves[taxon - 1])
        name = self.drawn.taxa[taxon - 1] if self.drawn.taxa else ""
        return (
            left,
            top + 2,
            width + min(text_width(name, NAME_SIZE), 0.4 * self.box[2]),
            height - 4,
        )

    def entry_area(self, at: int) -> Box:
        slot = self.slots[at]
        return around(slot.centre, slot.width / 2 - 2, 0.85 * self.entry_size)

    def branch_point(self, at: int) -> Point:
        (x, y), (parent_x, _) = self.places[at], self.places[self.drawn.parent[at]]
        return (x + parent_x) / 2, y

    def gap_point(self, at: int) -> Point:
        """Above the gap before an entry."""
        x, y, width = self.slots[at]
        return x - width / 2, y - 1.35 * self.entry_size

    def label_keys(self, at: int) -> tuple[str, str]:
        """The keys of a node's number in the tree, and of its name if it has one."""
        return self.key("node", at), self.key("name", at)

    def node_choice(self, at: int, wrong: Wrong | None) -> Choice:
        return Choice(self.drawn.called(at), wrong, self.node_area(at), keys=self.label_keys(at))

    def name_choice(self, taxon: int, wrong: Wrong | None) -> Choice:
        keys = self.label_keys(self.drawn.leaves[taxon - 1])
        return Choice(self.drawn.taxon_name(taxon), wrong, self.name_area(taxon), keys=keys)

    def entry_choice(self, at: int, wrong: Wrong | None, label: str) -> Choice:
        return Choice(label, wrong, self.entry_area(at), keys=[self.key("entry", at)])

    def branch_choice(
        self, at: int, wrong: Wrong | None, label: str = "", more_keys: Sequence[str] = ()
    ) -> Choice:
        label = label or f"the branch into {self.drawn.called(at)}"
        return branch_choice(label, wrong, self.branch_point(at), self.key("edge", at), more_keys)

    def asides(self, part: str, positions: Iterable[int], reason: str) -> dict[str, str]:
        """The same reason for a click on this part of any of these nodes."""
        return {self.key(part, at): reason for at in positions}

    def gap_choice(self, at: int, wrong: Wrong | None) -> Choice:
        half = min(13, self.slots[at].width / 2 - 1)
        label = f"the gap before {self.drawn.called(at)}"
        return Choice(label, wrong, around(self.gap_point(at), half))

    def gap_pointer(self, at: int) -> Mark:
        return Mark("disc", self.gap_point(at), "▼", size=19, style="filled")

    def trace(self, positions: Iterable[int]) -> list[Mark]:
        """The branches into these positions, highlighted."""
        return traced(self.tree[self.key("edge", at)] for at in positions)

    def glow_names(self, taxa: Iterable[int]) -> list[Mark]:
        return [glow(self.name_area(taxon), self.drawn.colour(taxon)) for taxon in taxa]

    def names(self, taxa: Sequence[int]) -> str:
        """For a sentence."""
        if not any(self.drawn.taxa):
            return f"{'taxon' if len(taxa) == 1 else 'taxa'} {joined(taxa)}"
        return joined(map(self.drawn.taxon_name, taxa))


def placed_pair(
    sheet: Sheet, first: Sequence[Entry], second: Sequence[Entry], taxa: Sequence[str]
) -> tuple[Placed, Placed]:
    return (
        Placed.on_side(Drawn(first, "A", taxa), sheet, 0),
        Placed.on_side(Drawn(second, "B", taxa), sheet, 1),
    )
