"""How each lesson is shown, and the way from each to the next."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from phylovec_core.teaching.lessons import LESSONS
from phylovec_core.teaching.material import Material

from ...widgets.binding import bind
from ...widgets.messages import show_summary
from ...widgets.sections import open_section
from . import by_hand, stories
from .visit import Visit

Show = Callable[[Visit], None]


# What is more than a storyboard, by the lesson's name in `LESSONS`.
_OWN_PAGES: dict[str, Show] = {"puzzle": by_hand.puzzle_lesson, "practice": stories.practice_lesson}
_FREE_PLAY: dict[str, Show] = {
    "decode": stories.decode_your_own,
    "hop": by_hand.hop_freely,
    "order": by_hand.order_freely,
}


def _part_name(key: str) -> str:
    return f"learn.part.{key}"


def _open(key: str, part: int) -> None:
    open_section("lesson", key)
    st.session_state[_part_name(key)] = part


def _what_follows(key: str, part: int) -> tuple[str, Callable[[], None]]:
    if not part and (free_play := LESSONS[key].free_play):
        return free_play, partial(_open, key, 1)
    keys = list(LESSONS)
    if key == keys[-1]:
        return "", lambda: None
    following = keys[keys.index(key) + 1]
    return f"Next lesson: {LESSONS[following].title}", partial(_open, following, 0)


def show_lesson(key: str, material: Material) -> None:
    lesson, part = LESSONS[key], st.session_state.setdefault(_part_name(key), 0)
    header = st.container(horizontal=True, vertical_alignment="center", key="learn-header")
    show = _OWN_PAGES.get(key, stories.story_lesson)
    with header:
        show_summary(lesson.headline)
        if lesson.free_play:
            parts = [("Lesson", show), (lesson.free_play, _FREE_PLAY[key])]
            show = parts[part][1]
            st.segmented_control(
                "Part",
                range(len(parts)),
                default=part,
                format_func=lambda index: parts[index][0],
                required=True,
                label_visibility="collapsed",
                **bind(_part_name(key)),
            )
    show(Visit(key, part, material, header, *_what_follows(key, part)))
