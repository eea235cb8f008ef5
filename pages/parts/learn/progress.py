"""Which lessons are done, and what the learner has chosen. The browser keeps both."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from phylovec_core.teaching.by_hand import FIRST_LEVEL, LEVELS

from ...widgets.binding import Binding, tie
from .store import keep_in_browser, store

_PROGRESS = "learn.progress"
LAST_PUZZLE = 10**6


@dataclass(frozen=True)
class Progress:
    """`restarts` counts the fresh starts; a place kept in a lesson before the last one is void.

    `vector` is what the learner has typed in place of `vector_replaced`, the lesson's own vector.
    """

    done: tuple[str, ...] = ()
    shows_names: bool = True
    is_lecturer: bool = False
    restarts: int = 0
    first_tree: str = ""
    second_tree: str = ""
    level: str = FIRST_LEVEL
    puzzle: int = 1
    vector: str = ""
    vector_replaced: str = ""


def read_progress(text: str) -> Progress:
    """What is missing from the stored text, or damaged, takes its default."""
    try:
        stored = json.loads(text)
        done = tuple(key for key in stored["done"] if isinstance(key, str))
    except (ValueError, KeyError, TypeError):
        return Progress()
    settings = {
        name: stored[name]
        for name, default in asdict(Progress()).items()
        if type(stored.get(name)) is type(default)
    }
    progress = Progress(done, **settings)
    if progress.level in LEVELS and 1 <= progress.puzzle <= LAST_PUZZLE:
        return progress
    return replace(progress, level=FIRST_LEVEL, puzzle=1)


def current() -> Progress:
    progress: Progress = st.session_state.setdefault(_PROGRESS, Progress())
    return progress


def _change(**changes: Any) -> None:
    st.session_state[_PROGRESS] = replace(current(), **changes)


def mark_done(lesson: str) -> None:
    if lesson not in current().done:
        _change(done=(*current().done, lesson))
        store(ticked=lesson)


def _start_afresh() -> None:
    _change(done=(), restarts=current().restarts + 1)
    store(afresh=True)


def choose(**settings: object) -> None:
    _change(**settings)
    store(chosen=settings)


def bind_setting(setting: str) -> Binding:
    """Arguments that tie a widget to a field of the progress. Give it that value as its default."""
    value = getattr(current(), setting)
    return tie(f"learn.{setting}", value, lambda chosen: choose(**{setting: chosen}))


def _toggle(label: str, setting: str, explanation: str) -> None:
    value = getattr(current(), setting)
    st.sidebar.toggle(label, value, help=explanation, **bind_setting(setting))


def show_settings() -> None:
    _toggle("Species names", "shows_names", "Name the taxa of the examples, beside their numbers.")
    _toggle("Lecturer’s mode", "is_lecturer", "Skip the questions, and step with a clicker.")


def show_progress(lessons: Sequence[str], place: DeltaGenerator) -> None:
    """A bar in `place`, and ticks in the list of lessons. Call it last: it also stores them."""
    progress = current()
    numbers = [number for number, key in enumerate(lessons, 1) if key in progress.done]
    with place.container(horizontal=True, vertical_alignment="center"):
        st.progress(len(numbers) / len(lessons), f"{len(numbers)} of {len(lessons)} lessons done")
        st.button("Start afresh", type="tertiary", on_click=_start_afresh)
    # The ticks are added with CSS. Changing the list's labels would lose a click that is still on
    # its way to the server.
    ticks = "".join(
        f"[data-testid=stSidebar] [role=radiogroup] > :nth-child({number}) p::after{{content:' ✓'}}"
        for number in numbers
    )
    if ticks:
        st.html(f"<style>{ticks}</style>")

    keep_in_browser({"done": progress.done, "restarts": progress.restarts}, _take_stored)


def _take_stored(text: str, is_first: bool) -> None:
    """Later records bring another tab's ticks, but this tab keeps its own trees and settings."""
    stored = read_progress(text)
    if is_first:
        st.session_state[_PROGRESS] = stored
    else:
        _change(done=stored.done, restarts=stored.restarts)
