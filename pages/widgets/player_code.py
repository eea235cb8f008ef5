"""The player's code, served as one file so that no rerun has to send it."""

from __future__ import annotations

from functools import cache
from typing import Any

import streamlit as st
from streamlit import runtime

from phylovec_core._support.paths import ASSETS
from phylovec_core.draw.player.bundle import player_css, player_script, script_json


@cache
def _module() -> bytes:
    exports = f"export {{ mount }}; export const css = {script_json(player_css())};"
    return (player_script() + exports).encode()


@cache
def _component(path: str) -> Any:
    loader = (ASSETS / "player-loader.js").read_text("utf-8")
    entry = f"export default await playerComponent({script_json(path)});"
    return st.components.v2.component("phylovec", js=loader + entry)


def player_component() -> Any:
    """Call it in every run: Streamlit serves a file only for as long as some page asks for it."""
    files = runtime.get_instance().media_file_mgr
    return _component(files.add(_module(), "text/javascript", "phylovec.player"))
