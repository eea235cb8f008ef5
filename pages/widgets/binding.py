"""Widgets whose value the app sets too, as when it loads an example.

The browser sends every widget's value with every request. A request that leaves before the app's
new value has arrived carries the old one, which Streamlit takes for the visitor's edit. So the
value is kept apart from the widget, and a widget that the app changes is replaced by a new one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypedDict

import streamlit as st


class Binding(TypedDict):
    key: str
    on_change: Callable[[], None]


def bind(name: str, on_edit: Callable[[], None] | None = None) -> Binding:
    """Arguments that tie a widget to the session's `name`. Give it that value as its default."""
    state, slot = st.session_state, f"{name}.shown"
    edition, shown = state.get(slot, (0, state[name]))
    edition += shown != state[name]
    state[slot] = edition, state[name]
    key = f"{name}.{edition}"

    def edited() -> None:
        current, shown = state[slot]
        if current == edition and state.get(key, shown) != shown:
            state[name], state[slot] = state[key], (edition, state[key])
            if on_edit:
                on_edit()

    return {"key": key, "on_change": edited}


def bound_select(
    label: str,
    options: Sequence[Any],
    name: str,
    on_edit: Callable[[], None] | None = None,
    **appearance: Any,
) -> None:
    """A list tied to the session's `name`, which is one of the options or None."""
    value = st.session_state[name]
    index = None if value is None else options.index(value)
    st.selectbox(label, options, index, **bind(name, on_edit), **appearance)
