"""The same two trees under two numberings of the taxa."""

from __future__ import annotations

from collections.abc import Sequence

from ..._support.wording import counted
from ...distance import Alignment, align
from ...draw.marks import Marks
from ...vector import BinaryVector, as_binary, decode, encode
from ..examples import BAT, BAT_MOVED, GENE_TREE, SPECIES
from .aligned import Aligned
from .asking import Choice, Question, Wrong, glow
from .distance import entries_text, filled
from .drawn import Drawn
from .placed import Placed
from .sheet import Sheet
from .storyboard import Storyboard


class Renumbered:
    """Two trees with their taxa renumbered. `order` lists the usual numbers, in the new order."""

    def __init__(
        self,
        sheet: Sheet,
        vectors: Sequence[BinaryVector],
        taxa: Sequence[str],
        order: Sequence[int],
    ) -> None:
        names = [taxa[usual - 1] for usual in order]
        first, second = (as_binary(encode(decode(vector, taxa), names)) for vector in vectors)
        self.sheet = sheet
        self.alignment: Alignment = align(first, second)
        self.distance = len(self.alignment.moved)
        self.a = Placed.on_side(Drawn(first, "A", names, order), sheet, 0)
        self.b = Placed.on_side(Drawn(second, "B", names, order), sheet, 1)
        self.table = Aligned(sheet, [first, second])

    def marks(self) -> Marks:
        a, b, table = self.a, self.b, self.table
        marks = a.tree | b.tree | a.title() | b.title() | table.marks(a.drawn, b.drawn)
        marks |= {f"kept{x}": table.join(a.drawn, b.drawn, x) for x in self.alignment.kept}
        words = f"HOP distance in this order: {self.distance}"
        marks["formula"] = self.sheet.line(self.sheet.height - 18, words, style="bold")
        return filled(marks, self.alignment.moved, a, b)


def order_story(sheet: Sheet) -> Storyboard:
    def renumbered(order: Sequence[int]) -> Renumbered:
        return Renumbered(sheet, (GENE_TREE, BAT_MOVED), SPECIES, order)

    usual = list(range(1, len(SPECIES) + 1))
    bat_first = [BAT, *(taxon for taxon in usual if taxon != BAT)]
    good, bad = renumbered(usual), renumbered(bat_first)
    board = Storyboard.on(sheet, "Two trees whose taxa are numbered in two ways", "Bat first")
    board.add(
        f"The gene trees of the first lesson. Bat is number {BAT}, and one HOP moves it.",
        good.marks(),
    )
    wrong = Wrong(
        "Bat’s entry would be the leading 1, which never hops. Can one HOP still move Bat?",
        evidence=[glow(good.table.area(good.a.drawn, 1))],
    )
    prompt = "Suppose that Bat were number 1. How many HOPs then?"
    board.ask(Question(prompt, [Choice("Still 1", wrong), Choice("More than 1")]))
    board.add(
        "Taxon 1 never hops, so the others must move around Bat: "
        f"{entries_text(sorted(bad.alignment.moved))}. The same trees are now "
        f"{counted(bad.distance, 'HOP')} apart.",
        bad.marks(),
    )

    def why_not(last: int) -> Wrong | None:
        distance = renumbered([*(taxon for taxon in bat_first if taxon != last), last]).distance
        if distance == good.distance:
            return None
        return Wrong(
            f"With {SPECIES[last - 1]} last, they are {counted(distance, 'HOP')} apart. Which "
            "species has really moved?",
            counted(distance, "HOP"),
            [*bad.a.glow_names([1]), *bad.b.glow_names([1])],
        )

    board.chapter = "The best order"
    choices = [bad.a.name_choice(bat_first.index(taxon) + 1, why_not(taxon)) for taxon in usual]
    prompt = "The last number may hop anywhere. In Tree A, click the species that should get it."
    board.ask(Question(prompt, choices, elsewhere="Click the name of a species in Tree A."))
    return board.add(
        "A taxon that has moved is best numbered last. The least distance over all orders is "
        "called mHOP, and the Compare page can search for it.",
        good.marks(),
    )


def order_picture(
    sheet: Sheet, vectors: Sequence[BinaryVector], taxa: Sequence[str], order: Sequence[int]
) -> Storyboard:
    board = Storyboard.on(sheet, "Both trees and their vectors in the chosen order")
    return board.add("", Renumbered(sheet, vectors, taxa, order).marks())
