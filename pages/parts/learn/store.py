"""Keeping a learner's progress in their own browser. `assets/learn_store.js` is the other side."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from ...memory.work import new_name
from ...widgets.browser_script import run_in_browser

_KEY = "store_learn"


@dataclass
class _Exchange:
    """What this session has asked the browser to store, and whether it has heard back."""

    session: str = field(default_factory=new_name)
    changes: list[dict[str, object]] = field(default_factory=list)
    has_heard: bool = False


def _exchange() -> _Exchange:
    exchange: _Exchange = st.session_state.setdefault("learn.exchange", _Exchange())
    return exchange


def store(**change: object) -> None:
    """Note one change for the browser: ``ticked=lesson``, ``afresh=True`` or ``chosen={...}``."""
    _exchange().changes.append(change)


def keep_in_browser(ticks: dict[str, object], on_found: Callable[[str, bool], None]) -> None:
    """Send the changes. If the browser's record has other `ticks` than these, it comes back.

    `on_found` gets its text, which must be checked like any input, and whether it is the first.
    """
    exchange = _exchange()

    def received() -> None:
        match st.session_state[_KEY].get("found"):
            # A record that lacks the latest change is outdated, and the browser will send another.
            case {"text": str(text), "applied": applied} if applied == len(exchange.changes):
                on_found(text, not exchange.has_heard)
                exchange.has_heard = True

    known = ticks if exchange.has_heard else None
    data = {"session": exchange.session, "changes": exchange.changes, "known": known}
    run_in_browser("learn_store", _KEY, data=data, on_found_change=received)
