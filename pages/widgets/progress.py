"""A progress bar that appears only if the work takes a while."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

import streamlit as st

_SECONDS_BETWEEN_UPDATES = 0.25


@contextmanager
def progress_bar(text: str) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share done. Streamlit can stop the work inside that call."""
    place, shown = st.empty(), monotonic()

    def report(share: float) -> None:
        nonlocal shown
        if monotonic() > shown + _SECONDS_BETWEEN_UPDATES:
            place.progress(min(1.0, share), text)
            shown = monotonic()

    yield report
    place.empty()
