"""A page made of sections, one on view at a time, each with an address of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import streamlit as st

from .binding import bind
from .browser_script import run_in_browser


class AddressPart(NamedTuple):
    """More that a page keeps in its address: how to take it from there, and what to put there."""

    read: Callable[[Mapping[str, str]], None] = lambda _: None
    write: Callable[[str], Mapping[str, str]] = lambda _: {}


_NOTHING_MORE = AddressPart()


def choose_section(
    label: str, parameter: str, titles: Mapping[str, str], more: AddressPart = _NOTHING_MORE
) -> str:
    """A list in the sidebar. The choice is kept in the address, as ``?parameter=key``.

    Each choice is one step in the browser's history. The browser reports Back and Forward itself,
    because a request that was already on its way carries the old address too.
    """
    state, first = st.session_state, next(iter(titles))
    key, history = f"section.{parameter}", f"history_{parameter}"
    written = f"{key}.written"

    def address() -> dict[str, str]:
        return {parameter: state[key], **more.write(state[key])}

    def follow(asked: Mapping[str, str]) -> None:
        state[key] = asked[parameter] if asked.get(parameter) in titles else first
        more.read(asked)
        state[written] = address()

    def went() -> None:
        if isinstance(url := state[history].get("went"), str):
            follow(dict(parse_qsl(urlsplit(url).query)))

    # Streamlit forgets a widget, such as the history's, while another page is on view.
    has_arrived = history not in state
    if key not in state or (has_arrived and parameter in st.query_params):
        follow(st.query_params.to_dict())
    elif address() != state[written] or (has_arrived and state[key] != first):
        state[written] = address()
        st.query_params.update(address())
    chosen: str = state[key]
    st.sidebar.radio(label, titles, list(titles).index(chosen), titles.__getitem__, **bind(key))
    with st.sidebar:
        run_in_browser("section_list", history, on_went_change=went)
    return chosen


def open_section(parameter: str, key: str) -> None:
    """From a callback: make this the section on view."""
    st.session_state[f"section.{parameter}"] = key
