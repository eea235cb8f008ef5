"""Keeping a page's desk in the visitor's own browser. `assets/work_store.js` is the other side."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ..widgets.browser_script import run_in_browser
from .packing import Packer, PageWork, unpack
from .page_memory import PageMemory
from .work import new_name


@dataclass
class _Exchange:
    """What this session and the browser have told each other."""

    session: str = field(default_factory=new_name)
    packer: Packer = field(default_factory=Packer)
    parts_sent: set[str] = field(default_factory=set)
    has_stored_work: bool = False
    is_refused: bool = False
    times_forgotten: int = 0


def _exchange(memory: PageMemory[Any]) -> _Exchange:
    exchange: _Exchange = st.session_state.setdefault(f"{memory.page}.exchange", _Exchange())
    return exchange


def stored_works(memory: PageMemory[PageWork], stored: dict[str, Any]) -> list[PageWork]:
    """The pieces of work that the browser had stored, checked like any other input."""
    if isinstance(text := stored.get("old"), str):
        return [work] if (work := memory.from_old_storage(text)) else []
    return unpack(memory.kind, stored.get("index", ""), stored.get("parts", {}))


def _received(memory: PageMemory[Any], message: object) -> None:
    exchange = _exchange(memory)
    match message:
        case {"stored": dict(stored)} if not exchange.has_stored_work:
            exchange.has_stored_work = True
            works = stored_works(memory, stored)
            memory.desk.take_stored(works, bool(stored.get("isOpenElsewhere")))
        case {"lacksParts": _}:
            exchange.parts_sent.clear()
        case {"isRefused": bool(is_refused)}:
            exchange.is_refused = is_refused


def forget(memory: PageMemory[Any]) -> None:
    """Clear the page, here and in the browser."""
    memory.forget()
    exchange = _exchange(memory)
    exchange.times_forgotten += 1
    exchange.has_stored_work = True


def keep_in_browser(memory: PageMemory[Any]) -> bool:
    """Returns whether the work on view will survive a reload."""
    desk, exchange, key = memory.desk, _exchange(memory), f"work_store_{memory.page}"
    packed = exchange.packer.pack([desk.work, *desk.aside])
    data = {
        "page": memory.page,
        "session": exchange.session,
        "hasStoredWork": exchange.has_stored_work,
        "index": packed.index,
        "partNames": list(packed.parts),
        "newParts": {x: part for x, part in packed.parts.items() if x not in exchange.parts_sent},
        "isWorthKeeping": desk.work.is_worth_keeping,
        "isRefused": exchange.is_refused,
        "timesForgotten": exchange.times_forgotten,
    }
    exchange.parts_sent = set(packed.parts)

    def received() -> None:
        _received(memory, st.session_state[key].get("message"))

    run_in_browser("work_store", key, data=data, on_message_change=received)
    return packed.is_whole and not exchange.is_refused
