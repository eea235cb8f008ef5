"""From two conflicting trees to the network that holds both, and on to its vector."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ..._support.wording import counted
from ...comparison import Comparison
from ...draw.marks import Mark, Marks
from ...draw.vector import draw_bands, draw_entries, slots_in_a_row
from ..ties import tied_alignments
from .asking import Choice, Question, Wrong, around, branch_choice, glow, number_choices, traced
from .distance import entries_text, filled, for_every_tie
from .drawn import CELL, TYPE_TO_A_CELL, taxon_colour
from .joined_trees import Joined, PlacedNetwork
from .placed import placed_pair
from .sheet import Sheet
from .storyboard import Storyboard, restyled

_PALE = 0.18


def _paled(marks: Marks, keys: Sequence[str]) -> Marks:
    return marks | {key: replace(marks[key], opacity=_PALE) for key in keys}


class _Telling:
    def __init__(self, sheet: Sheet, comparison: Comparison) -> None:
        taxa = comparison.taxa
        self.sheet, self.taxa, self.joined = sheet, taxa, Joined(comparison)
        self.moved, self.kept = comparison.alignment.moved, comparison.alignment.kept
        self.a, self.b = placed_pair(
            sheet.with_tall_pair(free=10), comparison.vector_a, comparison.vector_b, taxa
        )
        self.board = Storyboard.on(sheet, "Two trees joined into a network", "One edge a move")
        self._join()
        self._find_tree_b()
        left, top, *_ = sheet.tree
        box = (left, top, sheet.width - 2 * left + 10, sheet.row_y - top - 40)
        large = PlacedNetwork(self.joined, self.moved, taxa, box, sheet.type_size + 1)
        self._write_vector(large, self._cut(large))

    def _network(self, added: Sequence[int]) -> PlacedNetwork:
        return PlacedNetwork(self.joined, added, self.taxa, self.a.box, self.a.size)

    def _beside_b(self, network: PlacedNetwork, title: str, picked: Sequence[int] = ()) -> Marks:
        a, b = self.a, self.b
        marks = network.marks() | a.title(title) | b.tree | b.title()
        return filled(marks, picked, a, b)

    def _spot(self, network: PlacedNetwork, node: int) -> tuple[int, int]:
        """A node's path, and how many nodes of Tree B lie above it on that path so far."""
        joined, above = self.joined, 0
        path = joined.owner[node]
        while (node := joined.parent[node]) and joined.owner[node] == path:
            is_kept = node not in joined.second and joined.label[node] in self.kept
            above += is_kept or node in network.second.values()
        return path, above

    def _edge_question(self, network: PlacedNetwork, taxon: int, title: str) -> Question:
        joined, b = self.joined, self.b
        path, above = self._spot(network, joined.second[joined.reticulation[taxon]])
        where = "the network" if title == "Network" else title
        evidence = [*b.trace(b.drawn.path(path)), glow(b.node_area(b.drawn.first_copy(taxon)))]

        def why_not(node: int) -> Wrong | None:
            if joined.owner[node] != path:
                reason = (
                    f"That is on path {joined.owner[node]}. In B, node {taxon} is on path {path}."
                )
                return Wrong(reason, f"path {joined.owner[node]}", evidence)
            if self._spot(network, node) != (path, above):
                reason = f"The right path, but see which nodes come before and after {taxon} in B."
                return Wrong(reason, "another place than in B", evidence)
            return None

        choices = [
            branch_choice(
                f"the branch into {joined.called(node)}",
                why_not(node),
                network.branch_point(node),
                network.key("edge", node),
            )
            for node in network.parent
            if node not in network.second
        ]
        prompt = f"See where node {taxon} is in Tree B. Click that place in {where}."
        entering = [
            network.key(part, node) for node in network.second for part in ("edge", "second")
        ]
        return Question(
            prompt,
            choices,
            evidence[-1:],
            elsewhere=f"Click a branch of {where}.",
            asides=dict.fromkeys(entering, "It enters a reticulation, so only one tree uses it."),
        )

    def _join(self) -> None:
        board, moved = self.board, self.moved
        network = self._network([])
        board.add(
            "Both gene trees may be true: when species cross or swap genes, a lineage has two "
            "parents. A network shows that with a reticulation, a node that two edges enter.",
            self._beside_b(network, "Tree A"),
        )
        caption = (
            f"They are {counted(len(moved), 'HOP')} apart, by {entries_text(sorted(moved))}. "
            "Start from Tree A, and add an edge in place of each HOP."
        )
        title = "Tree A"
        for count, taxon in enumerate(moved, 1):
            board.add(caption, self._beside_b(network, title, [taxon]))
            question = self._edge_question(network, taxon, title)
            board.ask(question)
            network, title = self._network(moved[:count]), "Network"
            caption = (
                f"A dashed edge runs from B’s place for node {taxon} to a reticulation (dot). Now "
                f"{self.a.drawn.taxon_name(taxon)} has two parents: A’s and B’s."
            )
            if (places := sum(not choice.wrong for choice in question.choices)) > 1:
                caption += f" Any of {places} branches would do; the lowest is drawn."
        board.add(caption, self._beside_b(network, title))

    def _find_tree_b(self) -> None:
        board, network = self.board, self._network(self.moved)
        board.chapter, marks = "Both trees", self._beside_b(network, "Network")
        dashed = [network.key("second", node) for node in network.second]
        solid = [network.key("edge", node) for node in network.second]
        board.add(
            "A gene follows just one edge into each reticulation. Without the dashed edges, the "
            "network is Tree A.",
            _paled(marks, dashed),
        )
        board.add("Tree B is in the network too.", marks)
        choices = []
        for node, bend in network.bends.items():
            taxon = self.joined.owner[node]
            wrong = Wrong(
                f"That edge puts {self.a.drawn.taxon_name(taxon)} where it is in Tree B. Keep it.",
                "B’s edge",
                traced([marks[network.key("second", node)]]),
            )
            choices += [
                branch_choice(
                    f"the solid edge to path {taxon}",
                    None,
                    network.branch_point(node),
                    network.key("edge", node),
                ),
                branch_choice(
                    f"the dashed edge to path {taxon}", wrong, bend, network.key("second", node)
                ),
            ]
        prompt = "Click the edges to leave out, so that Tree B remains."
        elsewhere = "Only the network’s edges into a reticulation (dot) can be left out."
        board.ask(Question(prompt, choices, needed=len(solid), elsewhere=elsewhere))
        board.add(
            "That leaves Tree B. So the network holds both trees, with one reticulation for each "
            "HOP. In the best taxon order, no network has fewer.",
            _paled(restyled(marks, dashed, "heavy"), solid),
        )

    def _cut(self, network: PlacedNetwork) -> Marks:
        board, joined, count = self.board, self.joined, len(self.moved) + 1
        board.chapter, marks = "Components", network.marks()
        board.add("A network has a vector too. To find it, first cut it into trees.", marks)
        entering = [
            network.key(part, node) for node in network.second for part in ("edge", "second")
        ]
        wrong = Wrong(
            "Each reticulation loses both its edges, and heads a piece. The root heads another.",
            evidence=traced(marks[key] for key in entering),
        )
        prompt = "Cut every edge that enters a reticulation. How many pieces are there?"
        board.ask(Question(prompt, number_choices(range(1, count + 3), count, lambda _: wrong)))
        for nodes in joined.components:
            colour = taxon_colour(joined.owner[nodes[0]])
            for key in (network.key("edge", node) for node in nodes if node in network.parent):
                marks[key] = replace(marks[key], colour=colour, size=6)
        marks = _paled(marks, entering)
        board.add(
            f"{count} tree components. Both parents of a reticulation are labelled with the "
            "smallest taxon of its component.",
            marks,
        )
        return marks

    def _row(self, network: PlacedNetwork) -> list[Marks]:
        """The vector's marks, for each component. The entries fly in from their nodes."""
        joined, sheet = self.joined, self.sheet
        nodes = [node for part in joined.components for node in part]
        slots, cell = slots_in_a_row([1] * len(nodes), 4, sheet.row_y, sheet.width - 8, CELL)
        size = cell * TYPE_TO_A_CELL
        leaves = {at: f"N{node}" for at, node in enumerate(nodes) if node in joined.leaves}
        bands = draw_bands(slots, leaves, 0.85 * size, 0.85 * size, gap=4)
        stretches: list[Marks] = []
        for part, end in zip(
            joined.components, accumulate(map(len, joined.components)), strict=True
        ):
            marks: Marks = {}
            for node, slot in zip(part, slots[end - len(part) :], strict=False):
                chip = network.chip(node, size, "bare")
                (entry,) = draw_entries({joined.name(node): (slot, chip)}).values()
                marks[f"written{node}"] = replace(entry, origin=network.places[node])
                if node in joined.leaves:
                    marks[f"band-N{node}"] = bands[f"band-N{node}"]
            if stretches:
                x = slots[end - len(part)].x - cell / 2
                marks[f"bar{end}"] = Mark(
                    "line", (x, sheet.row_y - 26, x, sheet.row_y + 26), size=2.5
                )
            stretches.append(marks)
        return stretches

    def _next_component(self, network: PlacedNetwork, index: int) -> Question:
        joined = self.joined
        heads = [joined.owner[nodes[0]] for nodes in joined.components]
        labels = [joined.label[node] for nodes in joined.components[:index] for node in nodes]
        written = [node for nodes in joined.components[:index] for node in nodes]
        entries = self.board.frames[-1].marks

        def why_not(head: int) -> Wrong | None:
            if head == heads[index]:
                return None
            reason = f"Its parents are the two {head}s. Another pair is complete before them."
            if labels.count(head) < 2:
                reason = f"Both its parents, the two {head}s, must be written first."
            copies = [node for node in written if joined.label[node] in (head, heads[index])]
            spots = [entries[f"written{node}"] for node in copies]
            return Wrong(
                reason,
                "not yet",
                [glow(around((spot.points[0], spot.points[1]), 16), spot.colour) for spot in spots],
            )

        choices = [
            Choice(
                f"the component of taxon {head}",
                why_not(head),
                around(network.places[joined.reticulation[head]], min(14, 0.7 * network.size)),
                keys=[network.key("node", joined.reticulation[head])],
            )
            for head in sorted(heads[index:])
        ]
        prompt = (
            "Next comes the component whose pair of parents was finished first in the vector. "
            "Click its dot."
        )
        return Question(
            prompt, choices, elsewhere="Click the dot of a component that is not written yet."
        )

    def _write_vector(self, network: PlacedNetwork, marks: Marks) -> None:
        board, components = self.board, self.joined.components
        board.chapter = "The vector"
        for index, stretch in enumerate(self._row(network)):
            if 0 < index < len(components) - 1:
                board.ask(self._next_component(network, index))
            marks = marks | stretch
            caption = "Write the top component as a tree is written: path by path."
            if index:
                head = self.joined.owner[components[index][0]]
                caption = (
                    f"The component of taxon {head} comes next, as its parents, the two {head}s, "
                    f"are written. So it needs no {head} to start with."
                )
            board.add(caption, marks)
        n, k = len(self.joined.leaves), len(self.moved)
        board.add(
            f"{n} taxa twice each, and one more entry for each reticulation: {2 * n + k} entries. "
            "The Network page does this for your own networks.",
            marks | network.marks(),
        )


def network_story(sheet: Sheet, comparison: Comparison) -> Storyboard:
    """The two trees must differ."""
    return for_every_tie(
        tied_alignments(comparison.alignment),
        lambda chosen: _Telling(sheet, replace(comparison, alignment=chosen)).board,
    )
