"""Undo and redo. The texts that the user gave are never changed: a version holds the Newick that
stands in for each, so undoing gives them back to the letter.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..formats.newick import write_newick
from ..options import Preparation
from .edits import Draft

# The history is kept in the browser too, which stores about five million characters.
MOST_CHARACTERS = 1_000_000


class Version(NamedTuple):
    """All that an edit can change. A tree that is still as it was given has an empty Newick."""

    newicks: tuple[str, str]
    preparation: Preparation
    order: tuple[str, ...]

    def after(self, before: Draft, edited: Draft) -> Version:
        """This version, which `before` was read from, with the trees that an edit changed."""
        a, b = (
            newick if new is old else write_newick(new, declare_root=True)
            for newick, old, new in zip(self.newicks, before.trees, edited.trees, strict=True)
        )
        return Version((a, b), edited.preparation, edited.order)

    def options_over(self, present: Preparation) -> Preparation:
        """The options to go back to. A threshold that was chosen since is no part of an edit."""
        own = self.preparation
        return replace(present, root=own.root, unrooted=own.unrooted, leave_out=own.leave_out)

    @property
    def characters(self) -> int:
        return sum(map(len, (*self.newicks, *self.order)))


@dataclass(frozen=True)
class History:
    """The versions before and after the present one. In each list, the last is the nearest."""

    past: tuple[Version, ...] = ()
    future: tuple[Version, ...] = ()

    def edited(self, present: Version) -> History:
        """The history once an edit has replaced `present`. If it grows too long, the oldest steps
        become one: the first version, and the last, are never dropped.
        """
        past = [*self.past, present]
        while len(past) > 2 and sum(one.characters for one in past[1:]) > MOST_CHARACTERS:
            del past[1]
        return History(tuple(past))

    def swapped(self) -> History:
        """The same steps, for trees that have changed places."""
        past, future = (
            tuple(one._replace(newicks=(one.newicks[1], one.newicks[0])) for one in versions)
            for versions in (self.past, self.future)
        )
        return History(past, future)

    def undo(self, present: Version) -> tuple[History, Version]:
        """The history and the version one step back. With nothing to undo, nothing changes."""
        if not self.past:
            return self, present
        return History(self.past[:-1], (*self.future, present)), self.past[-1]

    def redo(self, present: Version) -> tuple[History, Version]:
        """The history and the version one step on. With nothing to redo, nothing changes."""
        if not self.future:
            return self, present
        return History((*self.past, present), self.future[:-1]), self.future[-1]
