"""Scripts of `assets/` that run in the visitor's browser and show nothing."""

from __future__ import annotations

from functools import cache
from typing import Any

import streamlit as st

from phylovec_core._support.paths import ASSETS


@cache
def _component(name: str) -> Any:
    script = (ASSETS / f"{name}.js").read_text("utf-8")
    return st.components.v2.component(f"phylovec_{name}", js=script)


def run_in_browser(name: str, key: str, **arguments: Any) -> None:
    """The `arguments` are those of a Streamlit component: its `data`, and its callbacks."""
    # The style sheet hides containers with such keys, which would otherwise leave a gap.
    with st.container(key=f"unseen_{key}"):
        _component(name)(key=key, **arguments)
