"""The browser's player and figures, as one Streamlit component."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from phylovec_core.draw.player.data import picture_data

from .player_code import player_component


def show_player(
    data: Mapping[str, object], key: str, on_message: Callable[[Any], None] | None = None
) -> Any:
    """Show the view that `data` describes. Returns what it has just sent back, if anything."""

    def received() -> None:
        if on_message and (message := st.session_state[key].get("message")) is not None:
            on_message(message)

    return player_component()(data=data, key=key, on_message_change=received).message


def show_figure(svg: str, description: str, key: str) -> None:
    show_player({"kind": "figure", **picture_data(svg, description)}, key)
