"""A page's memory: its desk in this session, and the examples, links and files it opens."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

import streamlit as st

from phylovec_core._support.gallery import Example, examples, opening_example
from phylovec_core.errors import FormatError

from .desk import Desk
from .packing import PageWork

_DESKS = "desks"


def desks() -> dict[str, Desk[Any]]:
    """The desk of each page that this tab has used, by the page's address."""
    by_page: dict[str, Desk[Any]] = st.session_state.setdefault(_DESKS, {})
    return by_page


def _nothing(_text: str) -> None:
    return None


@dataclass(frozen=True)
class PageMemory(Generic[PageWork]):
    """`page` is its address, and `gallery` its section of the examples.

    `from_file` gives the work in a saved file, or None if the text is something else. `from_link`
    does so for the value of the address's `link_parameter`, and `from_old_storage` for what an
    earlier release kept in the browser. The first two raise a `FormatError` if it is damaged.
    """

    page: str
    kind: type[PageWork]
    gallery: str
    from_example: Callable[[Example], PageWork]
    from_file: Callable[[str], PageWork | None] = _nothing
    link_parameter: str = ""
    from_link: Callable[[str], PageWork | None] = _nothing
    from_old_storage: Callable[[str], PageWork | None] = _nothing

    @property
    def desk(self) -> Desk[PageWork]:
        if self.page not in desks():
            self.forget(st.query_params.get("example", ""))
        return desks()[self.page]

    @property
    def work(self) -> PageWork:
        return self.desk.work

    def _example(self, title: str) -> PageWork:
        work = self.from_example(examples(self.gallery)[title])
        work.example = title
        return work

    def open(self, work: PageWork) -> None:
        """Call from a callback, or before the page is drawn."""
        self.desk.open(work)

    def open_example(self, title: str) -> None:
        self.open(self._example(title))

    def open_saved(self, text: str) -> bool:
        """Whether the text was a saved file. A damaged one is left for the reader to explain."""
        try:
            work = self.from_file(text)
        except FormatError:
            return False
        if work:
            work.adopt()
            self.open(work)
        return work is not None

    def forget(self, asked_for: str = "") -> None:
        """Go back to the opening example, or the one `asked_for`, with nothing set aside."""
        old = desks().get(self.page)
        opening = self._example(opening_example(self.gallery, asked_for).title)
        desks()[self.page] = Desk(opening, opened_link=old.opened_link if old else None)

    def follow_the_address(self) -> None:
        """Open a shared link once. Remove it from the address when the work has changed."""
        desk, link = self.desk, st.query_params.get(self.link_parameter)
        if link is not None and link != desk.opened_link:
            try:
                if work := self.from_link(link):
                    work.link = link
                    self.open(work)
            except FormatError as error:
                refusal = FormatError(f"{error} What follows is not what the link holds.")
                desk.work.errors = (("link", refusal),)
        elif link is not None and link != desk.work.link and not desk.work.errors:
            del st.query_params[self.link_parameter]
            link = None
        desk.opened_link = link
