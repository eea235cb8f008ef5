"""The work that one page has on view in one tab, and the work that it has set aside."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic

from .packing import PageWork

MOST_SET_ASIDE = 6


@dataclass
class Desk(Generic[PageWork]):
    """`aside` has the latest first. `opened_link` is the address's link, once it has been read."""

    work: PageWork
    aside: list[PageWork] = field(default_factory=list)
    opened_link: str | None = None
    has_opened_other_work: bool = False

    def open(self, work: PageWork) -> None:
        """Show this work, and set the present work aside unless it can simply be opened again."""
        leaving = [self.work] if self.work.is_worth_keeping else []
        self.work, self.has_opened_other_work = work, True
        self._set_aside([*leaving, *self.aside])

    def go_back(self, name: str) -> None:
        """Show work that was set aside. A double click's second click no longer finds it there."""
        if work := next((one for one in self.aside if one.name == name), None):
            work.errors = ()
            self.open(work)

    def take_stored(self, works: Sequence[PageWork], is_open_elsewhere: bool) -> None:
        """What the browser had kept, which arrives only after the page has first been drawn.

        It goes back on view, unless another tab shows it or the visitor has since given or opened
        something else. Then it is set aside.
        """
        if not works:
            return
        is_untouched = not (self.has_opened_other_work or self.work.is_worth_keeping)
        is_same_link = bool(self.work.link) and self.work.link == works[0].link
        if (is_untouched or is_same_link) and not is_open_elsewhere:
            works[0].errors = self.work.errors
            self.work = works[0]
        self._set_aside([*self.aside, *(one for one in works if one.is_worth_keeping)])

    def _set_aside(self, works: Sequence[PageWork]) -> None:
        by_name: dict[str, PageWork] = {}
        for work in works:
            if work.name != self.work.name:
                by_name.setdefault(work.name, work)
        self.aside = list(by_name.values())[:MOST_SET_ASIDE]
