"""A tree as a biologist draws it for a lesson: names at the tips, and supports on the branches."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from ...draw.layout import cladogram
from ...draw.lettering import text_width
from ...draw.marks import Box, Mark, Marks, text
from ...draw.tree import NAME_GAP, BranchStyle, TipStyle, draw_tree
from ...tree import Tree
from .asking import Choice, Wrong, around, glow, joined, traced

Clade = frozenset[str]


def _clades(tree: Tree) -> list[Clade]:
    """The names below each node."""
    below = [Clade([] if tree.children[node] else [name]) for node, name in enumerate(tree.labels)]
    for node in range(len(below) - 1, 0, -1):
        below[tree.parents[node]] |= below[node]
    return below


class SupportedTree:
    """The tree, or only the clade `among`, under its title. `colours` picks out some names.

    Branches with less support than `collapse_below` are collapsed.
    """

    def __init__(
        self,
        tree: Tree,
        box: Box,
        size: float,
        colours: Mapping[str, str],
        among: Clade | None = None,
        collapse_below: int = 0,
    ) -> None:
        self.tree, self.box, self.size, self.colours = tree, box, size, colours
        self.clades = _clades(tree)
        top = self.clades.index(among) if among else 0
        self.parent: dict[int, int] = {}
        self.supports: dict[Clade, int] = {}
        children: list[list[int]] = [[] for _ in self.clades]
        drawn_as = {top: top}
        for node in range(top + 1, len(self.clades)):
            if tree.parents[node] not in drawn_as:
                continue
            parent, support = drawn_as[tree.parents[node]], tree.supports[node]
            if support is not None and support < collapse_below:
                drawn_as[node] = parent
                continue
            drawn_as[node], self.parent[node] = node, parent
            children[parent].append(node)
            if support is not None:
                self.supports[self.clades[node]] = round(support)
        self.polytomies = {node for node, row in enumerate(children) if len(row) > 2}
        self.names = self.in_order(self.clades[top])

        level, row = cladogram(children, top)
        left, y, width, height = box
        self.step = (width - max(map(self._name_width, self.names))) / level[top]
        self.pitch = (height - 1.5 * size) / len(self.names)
        self.places = {
            node: (
                left + self.step * (level[top] - level[node]),
                y + 1.5 * size + self.pitch * (row[node] + 0.5),
            )
            for node in (top, *self.parent)
        }

    def in_order(self, clade: Clade) -> list[str]:
        """The tree's names from top to bottom."""
        return [name for name in self.tree.taxa if name in clade]

    def _name_width(self, name: str) -> float:
        return text_width(name, self.size) + NAME_GAP

    def _called(self, node: int) -> str:
        return f"{self.tree.name[0]}{'inner' if self.tree.children[node] else 'leaf'}{node}"

    def _key(self, part: str, clade: Clade) -> str:
        return f"{part}-{self._called(self.clades.index(clade))}"

    def _support_point(self, clade: Clade) -> tuple[float, float]:
        """Where a support is written: on the branch, just before the clade's fork."""
        x, y = self.places[self.clades.index(clade)]
        return x - max(self.step / 2, self.size), y

    def marks(self, supports: Collection[Clade] = (), bold: Collection[Clade] = ()) -> Marks:
        """The tree with the supports of these clades.

        The branches of the `bold` ones are heavier.
        """
        branches, tips = {}, {}
        for node in self.parent:
            name = "" if self.tree.children[node] else self.tree.labels[node]
            if name:
                tips[node] = TipStyle(name, self.colours.get(name, "ink"), self.size)
            if name in self.colours:
                branches[node] = BranchStyle(self.colours[name], self.size / 5)
            elif self.clades[node] in bold:
                branches[node] = BranchStyle("ink", self.size / 5)
            else:
                branches[node] = BranchStyle("muted", self.size / 9)
        marks = draw_tree(self.places, self.parent, branches, {}, tips, name=self._called)
        for node in self.parent:
            if self.tree.labels[node] in self.colours and self.parent[node] in self.polytomies:
                # A polytomy's upright belongs to no one child, so it stays grey.
                key = self._key("edge", self.clades[node])
                edge = marks[key]
                marks[f"upright-{key}"] = Mark("line", edge.points[:4], "", "muted", self.size / 9)
                marks[key] = replace(edge, points=(*edge.points[2:4], *edge.points[2:]))
        for clade in supports:
            x, y = self._support_point(clade)
            words, style = str(self.supports[clade]), "haloed bold" if clade in bold else "haloed"
            label = text(x, y - 0.65 * self.size, words, 0.9 * self.size, style=style)
            marks[self._key("support", clade)] = label
        left, top, *_ = self.box
        title = text(left, top + 0.7 * self.size, self.tree.name, self.size + 2, style="start bold")
        return marks | {f"title-{self.tree.name}": title}

    def trace(self, clade: Clade) -> list[Mark]:
        """The clade's branches, highlighted."""
        marks = self.marks()
        inside = (self.clades[node] for node in self.parent if self.clades[node] <= clade)
        return traced(marks[self._key("edge", part)] for part in inside)

    def _name_area(self, name: str) -> Box:
        x, y = self.places[self.tree.labels.index(name)]
        half = min(self.size, self.pitch / 2 - 2)
        return x + 1, y - half, self._name_width(name) + 3, 2 * half

    def glow_name(self, name: str) -> Mark:
        return glow(self._name_area(name))

    def name_key(self, name: str) -> str:
        return self._key("name", Clade([name]))

    def name_choice(self, name: str, wrong: Wrong | None) -> Choice:
        return Choice(name, wrong, self._name_area(name), keys=[self.name_key(name)])

    def support_choice(self, clade: Clade, wrong: Wrong | None) -> Choice:
        """A branch together with its number."""
        half_width = min(1.6 * self.size, self.step / 2 - 4)
        area = around(self._support_point(clade), half_width, 1.2 * self.size)
        label = f"the branch to {joined(self.in_order(clade))}"
        return Choice(label, wrong, area, keys=[self._key("edge", clade)])
