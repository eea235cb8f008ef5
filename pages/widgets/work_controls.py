"""The controls of a page's memory: the examples, the way back from them, and Forget."""

from __future__ import annotations

from typing import Any

import streamlit as st

from phylovec_core._support.gallery import examples

from ..memory import browser
from ..memory.page_memory import PageMemory
from .binding import tie
from .messages import code, show_error


def open_what_was_shared(memory: PageMemory[Any]) -> None:
    """Call this before anything else on the page."""
    memory.follow_the_address()
    if error := dict(memory.work.errors).get("link"):
        show_error(error)


def gallery_picker(memory: PageMemory[Any]) -> None:
    gallery = examples(memory.gallery)
    example = gallery.get(memory.work.example)
    title = example.title if example else None

    def chosen(new_title: str | None) -> None:
        if new_title:
            memory.open_example(new_title)

    st.selectbox(
        "Example",
        list(gallery),
        list(gallery).index(title) if title else None,
        placeholder="Choose an example",
        **tie(f"{memory.page}.example", title, chosen),
    )
    if example:
        st.caption(f"{example.look_for} {f'*{example.credit}*' if example.credit else ''}")


def _way_back(memory: PageMemory[Any], label: str) -> None:
    desk, icon = memory.desk, ":material/undo:"
    # A key of its own for each destination, so that a double click does not go there and back.
    key = f"back.{desk.aside[0].name}"
    if len(desk.aside) == 1:
        name, words = desk.aside[0].name, code(desk.aside[0].description)
        st.button(label, key, words, desk.go_back, (name,), icon=icon)
        return
    described = {work.name: code(work.description) for work in desk.aside}
    st.menu_button(
        label,
        list(described),
        key=key,
        on_click=lambda: desk.go_back(st.session_state[key]),
        icon=icon,
        format_func=described.__getitem__,
    )


def memory_buttons(memory: PageMemory[Any], what: str = "trees") -> None:
    """Each appears when it has something to do. Draw them in a horizontal container."""
    desk = memory.desk
    if desk.aside:
        _way_back(memory, f"Back to your own {what}")
    if desk.work.is_worth_keeping:
        words = (
            f"This browser keeps your {what} and options. Clear all that it keeps for this page."
        )
        st.button(
            "Forget", help=words, on_click=browser.forget, args=(memory,), icon=":material/delete:"
        )


def keep_work(memory: PageMemory[Any]) -> None:
    """Store the page's work in the browser. Call this once its controls are drawn."""
    if not browser.keep_in_browser(memory) and memory.work.is_worth_keeping:
        st.caption("This browser has no room for your input, so a reload will lose it.")
