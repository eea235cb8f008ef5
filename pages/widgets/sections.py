"""A page made of sections, one on view at a time, each with an address of its own."""

from __future__ import annotations

from collections.abc import Mapping

import streamlit as st

from .binding import bind


def choose_section(label: str, parameter: str, titles: Mapping[str, str]) -> str:
    """A list in the sidebar. The choice is kept in the address, as ``?parameter=key``."""
    key = f"section.{parameter}"
    if key not in st.session_state:
        wanted = st.query_params.get(parameter)
        st.session_state[key] = wanted if wanted in titles else next(iter(titles))
    chosen: str = st.session_state[key]
    st.sidebar.radio(label, titles, list(titles).index(chosen), titles.__getitem__, **bind(key))
    if st.query_params.get(parameter, next(iter(titles))) != chosen:
        st.query_params[parameter] = chosen
    return chosen


def next_section_button(parameter: str, titles: Mapping[str, str]) -> None:
    key, order = f"section.{parameter}", list(titles)
    for following in order[order.index(st.session_state[key]) + 1 :][:1]:
        st.button(
            f"Go on to {titles[following]}",
            on_click=st.session_state.update,
            args=({key: following},),
            icon=":material/arrow_forward:",
            icon_position="right",
        )
