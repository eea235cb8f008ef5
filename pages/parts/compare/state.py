"""Compare's piece of work: two trees, their links, the options and the view."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from phylovec_core.editing.history import History, Version
from phylovec_core.formats.link_reader import has_janes_links
from phylovec_core.formats.newick import write_newick
from phylovec_core.formats.sheets import write_rows
from phylovec_core.formats.vector_text import names_text, parse_order
from phylovec_core.options import Ordering, Preparation, View
from phylovec_core.prepare.links import Link
from phylovec_core.table.taxon_table import Column
from phylovec_core.tree import Tree

from ...memory.work import Content, Work, chosen, is_correction, passing, spare, viewed

# These orders fit one pair of trees, and are dropped when the trees are replaced.
HELD_KINDS = ("best", "kept")
# The parts of a view that point into one picture, and mean nothing in another.
OF_ONE_PICTURE = ("step", "folded", "opened", "turned_a", "turned_b", "conflict", "explanation")


@dataclass(frozen=True)
class Answer:
    """The answer to the edit that has this `number`: how it was made, or why it was refused.

    The picture stays still through an edit. So its `pieces` from before keep their colours, and
    the `units` of the close-up in which it was made stay on view.
    """

    number: int = 0
    notes: str = ""
    refusal: str = ""
    pieces: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    units: tuple[tuple[str, ...], ...] = ()


@dataclass(kw_only=True)
class State(Work):
    """`typed_order` is the text of an order, which may not be valid yet.

    A picture that was shared, or that the user has begun to play, `is_settled`: it keeps its order.
    `about` is one side of a branch of Tree A, at whose conflict the page is to open.
    """

    TREE_BOXES = ("a", "b")

    a: Content = field(default_factory=Content)
    b: Content = field(default_factory=Content)
    links: Content = chosen(Content(), "Links between tips")
    ordering: Ordering = chosen(Ordering(), "Taxon order")
    typed_order: str = chosen("")
    view: View = viewed(View())
    is_settled: bool = viewed(False)
    history: History = viewed(History())
    answer: Answer = passing(Answer())

    # What the last run found, for the callbacks that come before the next.
    picks: tuple[int, int] | None = passing(None)
    order_in_use: tuple[str, ...] = passing(())
    link_ends: Mapping[str, Link] | None = passing(None)
    about: tuple[str, ...] = passing(())
    sharing: View | None = passing(None)

    @classmethod
    def of(
        cls,
        a: str,
        b: str,
        preparation: Preparation | None = None,
        ordering: Ordering | None = None,
        view: View | None = None,
    ) -> State:
        """Two trees that the app puts in the boxes."""
        state = cls(a=spare(a), b=spare(b), preparation=preparation or Preparation())
        state.ordering, state.view = ordering or Ordering(), view or View()
        if (links := state.preparation.links) and not isinstance(links, str):
            state.links = spare(write_rows(links))
        if state.ordering.kind == "typed":
            state.typed_order = names_text(state.ordering.names)
        return state

    def new_picture(self) -> None:
        defaults = {name: getattr(View(), name) for name in OF_ONE_PICTURE}
        self.view, self.is_settled = replace(self.view, **defaults), False
        self.answer = Answer(self.answer.number)
        super().new_picture()

    def reusable_options(self) -> Iterator[tuple[str, Any, str]]:
        """The user did not choose a held order, and it fits only the trees it was found for."""
        for option in super().reusable_options():
            if option[0] != "ordering" or self.ordering.kind not in HELD_KINDS:
                yield option

    def _other_tree_in(self, box: str) -> None:
        first, second = self.view.titles
        self.view = replace(self.view, titles=("", second) if box == "a" else (first, ""))

    def take(self, box: str, content: Content, is_same_data: bool = False) -> None:
        old: Content = getattr(self, box)
        if old.edited and is_correction(Content(old.edited), content):
            a, b = (content.text if one == box else getattr(self, one).edited for one in "ab")
            self.step_to(self.version._replace(newicks=(a, b)))
            return
        if content.file_name:
            self._other_tree_in(box)
        self.history = History()
        super().take(box, content, is_same_data)
        if has_janes_links(content.text):
            # Such a file is a whole comparison, so no older tree or links belong beside it.
            other = "b" if box == "a" else "a"
            self._other_tree_in(other)
            setattr(self, other, replace(content, pick=None, notices=(), is_spare=True))
            self.links = Content()
        self.forget_held_order()

    def pick(self, box: str, index: int) -> None:
        super().pick(box, index)
        self.history = History()
        self._other_tree_in(box)
        self.forget_held_order()

    def take_other(self, box: str, content: Content) -> None:
        super().take_other(box, content)
        if box == "links":
            self.is_own = True
            self.prepare(links=())
            self.forget_held_order()

    def order(self, **changes: Any) -> None:
        self.ordering = replace(self.ordering, **changes)
        self.new_picture()

    def hold_order(self, kind: str, names: Sequence[str]) -> None:
        self.order(kind=kind, names=tuple(names))

    def forget_held_order(self) -> None:
        kind = self.ordering.kind
        self.order(kind="auto" if kind in HELD_KINDS else kind, names=())

    def ordering_for(self, taxa: Sequence[str], column: Column | None) -> Ordering:
        """A held order is fitted to the taxa that are now compared. A `column` may give one."""
        names: Sequence[str] = ()
        if self.ordering.kind == "typed":
            names = parse_order(self.typed_order, taxa)
        elif self.ordering.kind == "column" and column:
            names = column.sort(taxa)
        elif self.ordering.kind in HELD_KINDS:
            rank = {name: at for at, name in enumerate(self.ordering.names)}
            names = sorted(taxa, key=lambda name: rank.get(name, len(rank)))
        return replace(self.ordering, names=tuple(names))

    def wants_best_order(self, taxa: Sequence[str]) -> bool:
        """Whether a better order is taken without asking."""
        if self.is_settled or self.ordering.kind not in ("auto", "best"):
            return False
        are_numbers = all(name.isdecimal() for name in taxa)
        return self.ordering.kind == "best" or (self.is_own and not are_numbers)

    @property
    def version(self) -> Version:
        return Version((self.a.edited, self.b.edited), self.preparation, self.order_in_use)

    def _show(self, version: Version) -> None:
        """The order is held, so that nothing is renumbered. A better one is only offered."""
        self.adopt()
        # An empty box B takes its tree from box A, but each tree has its own edits.
        if self.picks:
            own_b = self.a if self.b.is_empty else self.b
            self.a, self.b = replace(self.a, pick=self.picks[0]), replace(own_b, pick=self.picks[1])
        self.a = replace(self.a, edited=version.newicks[0])
        self.b = replace(self.b, edited=version.newicks[1])
        self.preparation, self.order_in_use = version.options_over(self.preparation), version.order
        self.hold_order("kept", version.order)
        self.is_settled = True

    def step_to(self, version: Version) -> None:
        """Make an edit that can be undone."""
        self.history = self.history.edited(self.version)
        self._show(version)

    def undo(self) -> None:
        self.history, version = self.history.undo(self.version)
        self._show(version)

    def redo(self) -> None:
        self.history, version = self.history.redo(self.version)
        self._show(version)

    def back_to_the_original(self) -> None:
        first = self.history.past[0] if self.history.past else self.version
        self.step_to(first._replace(newicks=("", "")))

    def copy_a_to_b(self, original_a: Tree) -> None:
        """A tree of the user's in box B is kept, as the original of an edit."""
        if self.b.is_empty or (self.b.is_spare and not self.a.is_spare):
            self.a = replace(self.a, pick=self.picks[0] if self.picks else None)
            self.take("b", self.a, is_same_data=True)
            self._other_tree_in("b")
        elif self.b.edited != (
            newick := self.a.edited or write_newick(original_a, declare_root=True)
        ):
            self.step_to(self.version._replace(newicks=(self.a.edited, newick)))

    def swap(self) -> None:
        """An order that followed Tree A is kept, so that the distance stays the same."""
        pick_a, pick_b = self.picks or (self.a.pick, self.b.pick)
        old_b = self.a if self.b.is_empty else self.b  # An empty box B borrows from box A.
        self.a, self.b = replace(old_b, pick=pick_b), replace(self.a, pick=pick_a)
        # Swapping renames the taxa that are links, so the steps would name taxa that are gone.
        self.history = History() if self.link_ends else self.history.swapped()
        first, second = self.view.titles
        self.view, self.picks = replace(self.view, titles=(second, first)), None
        if self.ordering.kind in ("auto", "first") and self.order_in_use:
            self.ordering = replace(self.ordering, kind="kept", names=self.order_in_use)
        if self.link_ends:
            self._turn_links_round(self.link_ends)
        self.new_picture()

    def _turn_links_round(self, ends: Mapping[str, Link]) -> None:
        """A linked taxon is named after its tip in Tree A and then its tip in Tree B."""
        turned = {
            name: name.replace(" ~ ".join(link), " ~ ".join(link[::-1]), 1)
            for name, link in ends.items()
        }

        def renamed(names: Sequence[str]) -> tuple[str, ...]:
            return tuple(turned.get(name, name) for name in names)

        root, leave_out = self.preparation.root, renamed(self.preparation.leave_out)
        root = turned.get(root, root) if isinstance(root, str) else renamed(root)
        self.preparation = replace(self.preparation, root=root, leave_out=leave_out)
        self.ordering = replace(self.ordering, names=renamed(self.ordering.names))
        if self.ordering.kind == "typed" and self.order_in_use:
            self.typed_order = names_text(renamed(self.order_in_use))
        self.order_in_use = renamed(self.order_in_use)
        self.link_ends = {turned[name]: (in_b, in_a) for name, (in_a, in_b) in ends.items()}
