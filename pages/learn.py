"""Learn: why trees are written as vectors, and how, with a question before every answer."""

from __future__ import annotations

import streamlit as st

from pages.parts.learn import progress
from pages.parts.learn.course import show_lesson
from pages.parts.learn.material import read_material
from pages.parts.learn.publishing import show_publishing_button
from pages.parts.learn.stories import SEED_IN_ADDRESS
from pages.widgets.frame import ensure_frame
from pages.widgets.sections import choose_section
from phylovec_core._support.paths import ASSETS
from phylovec_core.teaching.lessons import LESSONS

ensure_frame()
st.html(ASSETS / "learn.css")
progress_place = st.sidebar.container()
titles = {key: f"{at} · {lesson.title}" for at, (key, lesson) in enumerate(LESSONS.items(), 1)}
chosen = choose_section("Lesson", "lesson", titles, SEED_IN_ADDRESS)
progress.show_settings()
if progress.current().is_lecturer:
    show_publishing_button()
show_lesson(chosen, read_material(progress.current().shows_names))
progress.show_progress(list(LESSONS), progress_place)
