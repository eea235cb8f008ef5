"""Why the HOP distance is a count of entries, why fewer will not do, and the common forest."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from ..._support.wording import counted
from ...distance import Alignment
from ...draw.marks import Marks
from ...forest import Forest, common_forest
from ...formats.vector_text import clade_text, spaced_text
from ...hop import after
from ...steps import describe_steps
from ...vector import segments
from ..ties import common_subsequences, tied_alignments
from .aligned import Aligned
from .asking import Choice, Question, Wrong, glow, joined, number_choices
from .drawn import Drawn
from .placed import Placed, placed_pair
from .sheet import Sheet
from .storyboard import Storyboard, Switch, faded, restyled

_MOST_LETTERS_IN_A_FOREST = 30


def entries_text(entries: Collection[int]) -> str:
    return f"{'entry' if len(entries) == 1 else 'entries'} {joined(entries)}"


def filled(marks: Marks, entries: Iterable[int], *sides: Placed) -> Marks:
    """The marks, with these inner entries light on dark, in trees and vectors."""
    keys = [
        placed.key(part, placed.drawn.first_copy(entry))
        for entry in entries
        for placed in sides
        for part in ("node", "entry")
    ]
    return restyled(marks, keys, "filled")


class _Telling:
    """The lesson for one choice among the longest common subsequences."""

    def __init__(
        self, sheet: Sheet, alignment: Alignment, taxa: Sequence[str], tied: Sequence[Alignment]
    ) -> None:
        self.sheet, self.alignment, self.taxa, self.tied = sheet, alignment, taxa, tied
        self.a, self.b = placed_pair(sheet, alignment.source, alignment.target, taxa)
        self.table = Aligned(sheet, [alignment.source, alignment.target])
        self.inner, self.distance = len(self.a.drawn.inner), len(alignment.moved)
        self.board = Storyboard.on(sheet, "Two vectors compared LTS by LTS", "What can stay")
        self._find_what_stays()
        self._count()
        if self.distance:
            self._walk()
            self._rule_out_fewer()
            self._cut()

    def _picture(self, kept: Iterable[int], a: Placed | None = None) -> Marks:
        """Both trees and vectors, with lines between the entries that are kept."""
        a, b, table = a or self.a, self.b, self.table
        marks = a.tree | b.tree | a.title() | b.title() | table.marks(a.drawn, b.drawn)
        return marks | {f"kept{entry}": table.join(a.drawn, b.drawn, entry) for entry in kept}

    def _counted(self, a: Placed | None = None) -> Marks:
        kept = len(self.alignment.kept)
        words = f"{self.inner} inner entries − {kept} kept = {counted(self.distance, 'HOP')}"
        formula = self.sheet.line(self.sheet.height - 18, words, style="bold")
        marks = self._picture(self.alignment.kept, a) | {"formula": formula}
        return filled(marks, self.alignment.moved, a or self.a, self.b)

    def _keep_question(self, taxon: int, in_a: Sequence[int], in_b: Sequence[int]) -> Question:
        a, b, table = self.a.drawn, self.b.drawn, self.table
        staying = [entry for entry in in_a if entry in self.alignment.kept]

        def why_not(entry: int) -> Wrong | None:
            if entry in in_b:
                return None
            other = b.owner[b.first_copy(entry)]
            reason = f"In B, entry {entry} is in LTS({other}). To get there it has to hop."
            return Wrong(reason, "another band in B", [table.join(a, b, entry, "dashed")])

        choices = [
            Choice(
                f"entry {entry}",
                why_not(entry),
                table.area(a, entry),
                [table.join(a, b, entry)],
                [self.a.key("entry", a.first_copy(entry))],
            )
            for entry in in_a
        ]
        shared = [entry for entry in in_a if entry in in_b]
        some_can = Wrong(
            "Both bands hold the marked entries, so at least one can stay.",
            evidence=[glow(table.area(drawn, entry)) for entry in shared for drawn in (a, b)],
        )
        clashes = {
            (in_a.index(first), in_a.index(second)): Wrong(
                f"Entry {first} is before {second} in A but after it in B, so one of them has to "
                "hop. Click a picked entry to let it go.",
                "the lines cross",
                [table.join(a, b, entry, "dashed") for entry in (first, second)],
            )
            for first, second in combinations(shared, 2)
            if in_b.index(first) > in_b.index(second)
        }
        kept_elsewhere = set(self.alignment.kept).difference(in_a)
        variants = {
            tuple(at for at, entry in enumerate(in_a) if entry in other.kept): number
            for number, other in enumerate(self.tied)
            if set(other.kept).difference(in_a) == kept_elsewhere
        }
        not_inner = "Only inner entries can hop, so only they are counted."
        return Question(
            f"In LTS({taxon}) of row A, click as many entries as can stay. If any are shared, at "
            "least one can.",
            [*choices, Choice("None can stay", some_can if shared else None)],
            needed=len(staying) or 1,
            clashes=clashes,
            variants=variants if len(variants) > 1 else {},
            elsewhere=f"Click the outlined entries of row A, above the words LTS({taxon}).",
            asides=self.a.asides("entry", [0, *a.leaves], not_inner),
        )

    def _find_what_stays(self) -> None:
        board, source, target = self.board, self.alignment.source, self.alignment.target
        board.add(
            "The HOP distance is the fewest HOPs that turn Tree A into Tree B.", self._picture([])
        )
        guesses = [Choice(str(number)) for number in range(self.inner)]
        board.ask(Question("How many do you guess?", guesses, is_guess=True))
        caption = (
            "No search is needed. Ask which inner entries can stay: those that are in the same "
            "grey band of both vectors, in the same order."
        )
        kept: list[int] = []
        for taxon, (in_a, in_b) in enumerate(
            zip(segments(source), segments(target), strict=True), 1
        ):
            if not in_a:
                continue
            focus = self.a.nodes(self.a.drawn.path(taxon)) | self.b.nodes(self.b.drawn.path(taxon))
            marks = faded(self._picture(kept), {*focus, f"band-{taxon}"}, 0.45)
            board.add(caption, marks | {"band title": self.table.band_title(taxon)})
            board.ask(self._keep_question(taxon, in_a, in_b))
            staying = [entry for entry in in_a if entry in self.alignment.kept]
            kept += staying
            caption = _verdict(taxon, in_a, in_b, staying)
        board.add(caption, self._picture(kept))

    def _count(self) -> None:
        board, moved = self.board, self.alignment.moved
        board.chapter = "The count"
        marks = board.frames[-1].marks
        wrong = Wrong(
            "Count the inner entries of A that have no line to B. Each needs one HOP.",
            evidence=[glow(self.table.area(self.a.drawn, entry)) for entry in moved],
        )
        choices = number_choices(range(self.inner + 1), self.distance, lambda _: wrong)
        board.ask(Question("All other inner entries must hop. How many HOPs is that?", choices))
        caption = "Every entry stays, so the trees are the same."
        if moved:
            caption = (
                f"That leaves {entries_text(sorted(moved))}. One HOP each is enough: take them "
                "as they come in B, and put each straight in its place."
            )
        board.add(caption, marks | self._counted())

    def _walk(self) -> None:
        source, moves = self.alignment.source, self.alignment.moves
        path = [after(source, moves[:count]) for count in range(len(moves) + 1)]
        usual, self.table = self.table, Aligned(self.sheet, path)
        names = self.taxa or [str(taxon) for taxon in range(1, self.inner + 2)]
        for count, step in enumerate(describe_steps(source, moves), 1):
            now = Placed.on_side(Drawn(path[count], "A", self.taxa), self.sheet, 0)
            done = " That gives Tree B." if count == len(moves) else ""
            self.board.add(
                f"HOP {count}, of entry {step.taxon}: {step.caption(names)}.{done}",
                self._counted(now) | now.title(f"A after {counted(count, 'HOP')}"),
            )
        self.table = usual

    def _rule_out_fewer(self) -> None:
        board, fewer = self.board, self.distance - 1
        board.chapter, unmoved = "No shorter way", self.inner - fewer
        board.add(
            f"Could cleverer moves do it in {counted(fewer, 'HOP')}? Suppose that they could.",
            self._counted(),
        )
        wrong = Wrong(
            f"There are {self.inner} inner entries, and a HOP moves just one. Take {fewer} away.",
            evidence=[glow(self.table.area(self.a.drawn, x)) for x in range(2, self.inner + 2)],
        )
        prompt = f"At least how many of the {self.inner} inner entries would then never move?"
        board.ask(
            Question(prompt, number_choices(range(1, self.inner + 1), unmoved, lambda _: wrong))
        )
        board.add(
            f"Then {counted(unmoved, 'entry', 'entries')} would keep band and order. But we found "
            f"that no more than {unmoved - 1} can. So it takes {counted(self.distance, 'HOP')}.",
            self._counted(),
        )

    def _piece_text(self, piece: Collection[int]) -> str:
        """By name, unless the names would not fit a caption."""
        if not self.taxa or len("".join(self.taxa)) > _MOST_LETTERS_IN_A_FOREST:
            return clade_text(piece)
        return "{" + ", ".join(self.taxa[taxon - 1] for taxon in sorted(piece)) + "}"

    def _cut(self) -> None:
        board, forest, a = self.board, common_forest(self.alignment), self.a
        board.chapter, moved = "The common forest", self.alignment.moved
        board.add(
            "Each entry that hops (filled) carries a subtree: its path, and what hangs from it.",
            self._counted(),
        )

        def why_not(taxon: int) -> Wrong | None:
            if taxon in moved:
                return None
            line = self.table.join(a.drawn, self.b.drawn, taxon)
            reason = f"That is where path {taxon} starts, and entry {taxon} stays."
            return Wrong(
                reason, f"{taxon} stays", [*a.trace(a.drawn.path(taxon)), replace(line, size=7)]
            )

        choices = [
            a.branch_choice(a.drawn.path(taxon)[0], why_not(taxon))
            for taxon in range(2, self.inner + 2)
        ]
        board.ask(
            Question(
                "In Tree A, click the branches to cut, to set those subtrees free.",
                choices,
                needed=len(moved),
                elsewhere="Cut the first branch of a path, just after the node with its number.",
            )
        )
        marks = self._counted()
        for placed in (a, self.b):
            marks |= _pieces(placed, forest)
            for taxon in moved:
                del marks[placed.key("node", placed.drawn.first_copy(taxon))]
        pieces = ", ".join(map(self._piece_text, forest.pieces.values()))
        other = ""
        if len(self.tied) > 1:
            other = " Flip the tie for another forest, with as many pieces."
        board.add(
            f"Both trees fall into the same pieces, their common forest: {pieces}.{other}", marks
        )


def _pieces(placed: Placed, forest: Forest) -> Marks:
    """The branches in the colours of their pieces. Those that lead down to a piece are cut."""
    drawn, marks = placed.drawn, {}
    for at in drawn.parent:
        key, taxon = placed.key("edge", at), drawn.owner[at]
        marks[key] = replace(placed.tree[key], colour=drawn.colour(forest.head_of[taxon]), size=5)
        earlier = [drawn.vector[node] for node in drawn.path(taxon) if node < at]
        is_head = taxon > 1 and forest.head_of[taxon] == taxon
        if is_head and not any(entry in earlier for entry in forest.kept.get(taxon, ())):
            marks[key] = replace(marks[key], style="dashed", size=2, opacity=0.5)
    return marks


def _verdict(taxon: int, in_a: Sequence[int], in_b: Sequence[int], staying: Sequence[int]) -> str:
    both = f"LTS({taxon}) is {spaced_text(in_a)} in A and {spaced_text(in_b) or 'empty'} in B."
    if not staying:
        return f"{both} They share nothing, so nothing can stay."
    others = [one for one in common_subsequences(in_a, in_b, len(staying)) if list(one) != staying]
    if others:
        tie = f"keeping {entries_text(others[0])} would do as well"
        return f"{both} Keep {entries_text(staying)}. It is a tie: {tie}."
    return f"{both} Keep {entries_text(staying)}: their longest common subsequence (LCS)."


def for_every_tie(tied: Sequence[Alignment], tell: Callable[[Alignment], Storyboard]) -> Storyboard:
    """A story told once for each alignment. Stories of the same two trees share the choice."""
    board, *others = map(tell, tied)
    if others:
        trees = f"{spaced_text(tied[0].source)} against {spaced_text(tied[0].target)}"
        board.switch = Switch("Flip the tie", others, shared_as=trees)
    return board


def distance_story(sheet: Sheet, alignment: Alignment, taxa: Sequence[str] = ()) -> Storyboard:
    tied = tied_alignments(alignment)
    return for_every_tie(tied, lambda chosen: _Telling(sheet, chosen, taxa, tied).board)
