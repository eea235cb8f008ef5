"""Results kept between reruns. They live in one visitor's session, one value to a slot."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, TypeVar, cast

import streamlit as st

Result = TypeVar("Result")

# Passed as `persist_state`, so that a widget's value survives a change of page.
KEEP: Final = "session"


def remember(slot: str, compute: Callable[..., Result], *inputs: object) -> Result:
    """``compute(*inputs)``, worked out again only when the inputs change."""
    held = st.session_state.get(f"remembered.{slot}")
    if held is None or held[0] != inputs:
        held = st.session_state[f"remembered.{slot}"] = (inputs, compute(*inputs))
    return cast(Result, held[1])
