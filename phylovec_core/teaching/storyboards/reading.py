"""Reading a real comparison: support, weak and firm conflicts, and what a move can mean.

It explains the example that Compare opens on, and reads its trees and supports from the gallery.
"""

from __future__ import annotations

from collections.abc import Collection

from ..._support.gallery import opening_example
from ...draw.marks import Marks
from ...formats.reader import read_trees
from .asking import Choice, Question, Wrong, joined, number_choices
from .sheet import Sheet
from .storyboard import Storyboard
from .supported import Clade, SupportedTree

WEAK_BELOW = 70
HORSE, GOLDEN_MOLE = "Horse", "Golden mole"
# The firmest two clades that contradict each other in each conflict: Anatomy's, then DNA's.
AROUND_HORSE = Clade({"Cow", "Whale", HORSE}), Clade({"Dog", "Cat", HORSE})
AROUND_GOLDEN_MOLE = Clade({"Mole", GOLDEN_MOLE}), Clade({"Elephant", "Manatee", GOLDEN_MOLE})
_COLOURS = {GOLDEN_MOLE: "c1", HORSE: "c2"}


class _Telling:
    def __init__(self, sheet: Sheet) -> None:
        example = opening_example("pairs")
        self.sheet = sheet
        self.trees = [read_trees(text).trees[0] for text in (example.a, example.b)]
        self.board = Storyboard.on(sheet, "Two trees of mammals, with supports", "Two trees")
        self._find_the_moves()
        self._read_supports()
        self._weigh_the_horse()
        self._weigh_the_golden_mole()
        self._interpret()

    def _whole(self, collapse_below: int = 0, is_coloured: bool = True) -> list[SupportedTree]:
        """Both trees side by side, on a phone too, since each has fifteen rows."""
        half, gap = self.sheet.width / 2, 0.02 * self.sheet.width
        return [
            SupportedTree(
                tree,
                (side * half + gap / 2, 0, half - gap, self.sheet.height),
                13 if self.sheet.is_narrow else 19,
                _COLOURS if is_coloured else {HORSE: _COLOURS[HORSE]},
                collapse_below=collapse_below,
            )
            for side, tree in enumerate(self.trees)
        ]

    def _close_up(self, collapse_below: int = 0) -> list[SupportedTree]:
        """The five species among which the horse moves."""
        boxes = self.sheet.with_tall_pair(free=10 if self.sheet.is_narrow else 70).pair
        among = AROUND_HORSE[0] | AROUND_HORSE[1]
        return [
            SupportedTree(tree, box, self.sheet.type_size, _COLOURS, among, collapse_below)
            for tree, box in zip(self.trees, boxes, strict=True)
        ]

    def _find_the_moves(self) -> None:
        a, b = self._whole(is_coloured=False)
        self.board.add(
            "The Compare page opens on these two trees of mammals, one from anatomy and one from "
            "DNA. They are made up, but they are read just as real ones are.",
            a.marks() | b.marks(),
        )

        def why_not(name: str) -> Wrong | None:
            if name == GOLDEN_MOLE:
                return None
            reason = f"Cover Horse and {name}, and the trees still differ. Look for a longer move."
            if name == HORSE:
                reason = "Horse is the first of the two. Look for the other."
            return Wrong(reason, "not it", [a.glow_name(name), b.glow_name(name)])

        self.board.ask(
            Question(
                "Horse has moved, and so has one other species. Click it in the DNA tree.",
                [b.name_choice(name, why_not(name)) for name in b.names],
                elsewhere="Click the name of a species in the DNA tree.",
            )
        )
        self.board.add(
            "So the trees disagree in two places, which Compare calls conflicts. The HOP distance "
            "counts one move for each. But do both deserve to be taken seriously?",
            _both(self._whole()),
        )

    def _read_supports(self) -> None:
        board, sheet = self.board, self.sheet
        board.chapter, margin = "Support", 6 if sheet.is_narrow else 150
        box = (margin, 0, sheet.width - 2 * margin, sheet.height)
        dna = SupportedTree(self.trees[1], box, sheet.type_size - 2, _COLOURS)
        board.add(
            "Sample the DNA’s columns at random and rebuild the tree, many times: the bootstrap. A "
            "branch’s support is the percentage of those trees that have its clade.",
            dna.marks(dna.supports),
        )
        weakest = min(dna.supports, key=dna.supports.__getitem__)

        def why_not(clade: Clade) -> Wrong | None:
            if clade == weakest:
                return None
            reason = f"That clade is in {dna.supports[clade]}% of the trees. Another is in fewer."
            return Wrong(reason, "firmer", dna.trace(clade))

        board.ask(
            Question(
                "Click the branch that the DNA is least sure of.",
                [dna.support_choice(clade, why_not(clade)) for clade in dna.supports],
                elsewhere="Click a branch that has a number.",
            )
        )
        board.add(
            f"Only {dna.supports[weakest]}% of the trees put Horse with Dog and Cat. By a common "
            f"rule of thumb, support below {WEAK_BELOW}% is weak, and 95% or more is firm.",
            dna.marks(dna.supports, bold=[weakest]),
        )
        proof = Wrong(
            "Support shows that these data keep giving the clade. Misleading data can do that too.",
            evidence=dna.trace(AROUND_GOLDEN_MOLE[1]),
        )
        choices = [Choice("Yes", proof), Choice("No")]
        board.ask(Question("Does 100% prove that a clade is true?", choices))
        board.add(
            "Support measures how consistent the data are, not whether they mislead. That is why "
            "it is worth comparing trees from different data.",
            dna.marks(dna.supports),
        )

    def _weigh_the_horse(self) -> None:
        board, (a, b), (in_a, in_b) = self.board, self._close_up(), AROUND_HORSE
        board.chapter = "The horse"
        board.add(
            "Here is the horse’s conflict, close up. Two clades contradict each other if they "
            "overlap and neither holds the other, since no tree can have both.",
            a.marks(a.supports) | b.marks(b.supports, bold=[in_b]),
        )

        def why_not(clade: Clade) -> Wrong | None:
            if clade == in_a:
                return None
            reason = f"The DNA tree has the clade of {joined(a.in_order(clade))} too."
            return Wrong(reason, "in both", b.trace(clade))

        board.ask(
            Question(
                "In Anatomy, click the branch that contradicts the clade of Dog, Cat and Horse.",
                [a.support_choice(clade, why_not(clade)) for clade in a.supports],
                b.trace(in_b),
                elsewhere="Click a branch that has a number, in the Anatomy tree.",
            )
        )
        weaker, firmer = sorted((a.supports[in_a], b.supports[in_b]))
        board.add(
            f"Anatomy puts Horse with Cow and Whale at {a.supports[in_a]}%, and DNA puts it with "
            f"Dog and Cat at {b.supports[in_b]}%. A conflict needs both of its branches.",
            a.marks(a.supports, bold=[in_a]) | b.marks(b.supports, bold=[in_b]),
        )
        wrong = Wrong(
            "Doubt either of the two bold branches, and the conflict is gone. Which goes first?",
            evidence=[*a.trace(in_a), *b.trace(in_b)],
        )
        choices = number_choices((weaker, firmer, 100), weaker, lambda _: wrong)
        board.ask(Question("So how firm is the conflict, in percent?", choices))
        a, b = self._close_up(WEAK_BELOW)
        board.add(
            f"It is as firm as its weaker branch, so it is weak. Collapse the branches below "
            f"{WEAK_BELOW}%, and each tree has a polytomy: it leaves the horse’s place open.",
            a.marks(a.supports) | b.marks(b.supports),
        )
        board.add(
            "Nor can we be sure that it is Horse that moves. Moving Dog and Cat together, or Cow "
            "and Whale, explains this conflict in one move too.",
            _both(self._close_up(), AROUND_HORSE),
        )

    def _weigh_the_golden_mole(self) -> None:
        board, (a, b), (in_a, in_b) = self.board, self._whole(), AROUND_GOLDEN_MOLE
        board.chapter = "The golden mole"
        board.add(
            f"Anatomy puts Golden mole with Mole at {a.supports[in_a]}%. DNA puts it with Elephant "
            f"and Manatee at {b.supports[in_b]}%.",
            _both([a, b], AROUND_GOLDEN_MOLE),
        )
        reasons = {
            0: f"Both of the golden mole’s branches are above {WEAK_BELOW}%, so they remain.",
            2: f"Both of the horse’s branches are below {WEAK_BELOW}%, so its conflict is gone.",
        }
        clades = {0: AROUND_GOLDEN_MOLE, 2: AROUND_HORSE}

        def why_not(moves: int) -> Wrong:
            evidence = [*a.trace(clades[moves][0]), *b.trace(clades[moves][1])]
            return Wrong(reasons[moves], evidence=evidence)

        prompt = f"Collapse all branches below {WEAK_BELOW}%. How many moves are left?"
        board.ask(Question(prompt, number_choices(range(3), 1, why_not)))
        board.add(
            f"One is left. This conflict is firm, at {min(a.supports[in_a], b.supports[in_b])}%. "
            "On Compare, the bars beside the trees count the moves left at each threshold.",
            _both(self._whole(WEAK_BELOW), AROUND_GOLDEN_MOLE),
        )

    def _interpret(self) -> None:
        board, (a, b) = self.board, self._whole()
        board.chapter, marks = "What it means", _both([a, b], AROUND_GOLDEN_MOLE)
        board.add(
            "A move says where the trees differ, but not why. Moles and golden moles are both "
            "nearly blind diggers, yet many genes place golden moles near the elephants.",
            marks,
        )
        moles = [tree.glow_name(name) for tree in (a, b) for name in AROUND_GOLDEN_MOLE[0]]
        chance = Wrong("Chance gives weak conflicts. Both of these branches are firm.", "", moles)
        cross = Wrong(
            "Then some genes would side with the moles, and these lineages are too distant to "
            "interbreed.",
            evidence=moles,
        )
        choices = [Choice("Chance", chance), Choice("Similar lives"), Choice("Hybrids", cross)]
        board.ask(Question("What best explains it?", choices))
        board.add(
            "This is convergence: digging shaped two distant lineages alike, and misled the "
            "anatomy. Here the move is no event in evolution, but an error in one tree.",
            marks,
        )
        board.add(
            "Between two genes, both trees may be right. Genes cross between species by "
            "hybridization or transfer, and old variants can outlast a split (lineage sorting).",
            marks,
        )
        supports = _both([a, b], AROUND_GOLDEN_MOLE, AROUND_HORSE)
        board.add("You are writing up this comparison.", supports)
        weak = Wrong(
            "Neither tree is sure of the horse’s place, so that conflict may be chance.",
            evidence=[*a.trace(AROUND_HORSE[0]), *b.trace(AROUND_HORSE[1])],
        )
        choices = [
            Choice(name, wrong, keys=[a.name_key(name), b.name_key(name)])
            for name, wrong in ((HORSE, weak), (GOLDEN_MOLE, None))
        ]
        prompt = "Whose conflict would you report as a finding?"
        board.ask(Question(prompt, [*choices, Choice("Both", weak)]))
        board.add(
            "Report the firm conflict, and call the weak one unresolved. Now open Compare: its "
            "list has these two conflicts with their supports, the firmest first.",
            supports,
        )


def _both(trees: Collection[SupportedTree], *conflicts: tuple[Clade, Clade]) -> Marks:
    """Two trees, with the supports of only these pairs of clades."""
    marks: Marks = {}
    for side, tree in enumerate(trees):
        clades = [conflict[side] for conflict in conflicts]
        marks |= tree.marks(clades, bold=clades)
    return marks


def reading_story(sheet: Sheet) -> Storyboard:
    return _Telling(sheet).board
