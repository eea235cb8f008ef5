"""The answer: one sentence, and a line that opens to how it was reached."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from phylovec_core._support.paths import ASSETS
from phylovec_core._support.wording import counted, listed
from phylovec_core.export.answer import details, headline, opening_line, paragraphs

from ...widgets.browser_script import run_in_browser
from ...widgets.jobs import SECONDS_BETWEEN_LOOKS, follow, show_failure
from ...widgets.messages import as_markdown, show_summary
from .best_order import offer_a_better_order, offer_the_files_order
from .study import Study

_SECONDS_WHILE_AWAITED = 0.2
_FEWEST_TAXA_TO_JUDGE = 8
_ABOUT_DOUBTFUL_ROOTS = (
    "Neither file declares its root, and the two roots differ. ASTRAL and other programs write an "
    "unrooted tree as if it had a root."
)


def _about_chance(study: Study) -> list[str]:
    """Polytomies bring even unrelated trees close, so only resolved trees are like random ones."""
    comparison, chance = study.comparison, study.by_chance
    is_alike = comparison.pair.is_binary and len(comparison.taxa) >= _FEWEST_TAXA_TO_JUDGE
    if not (chance and comparison.hop and is_alike):
        return []
    return [f"Two random trees of as many taxa need about {chance:,.0f} moves."]


def _show_how(study: Study) -> None:
    comparison, line = study.comparison, opening_line(study.comparison)
    if read := study.inputs.notices:
        line += f" · {counted(len(read), 'note')} on the files"
    with st.expander(line, key="how_it_was_found", type="compact"):
        st.html(paragraphs([*details(comparison, study.best), *_about_chance(study)]))
        if notices := study.notices:
            show_summary("", notices=notices)
        offer_the_files_order(study)


def _offers(study: Study) -> None:
    """The warnings and buttons that need the user's decision, and so are never folded away."""
    pair, prepare = study.comparison.pair, study.state.prepare
    if reminder := study.inputs.reminder:
        st.markdown(f":material/warning: {reminder}", width="content")
    if pair.has_doubtful_roots:
        label, why = "Take both as unrooted", _ABOUT_DOUBTFUL_ROOTS
        st.button(label, on_click=prepare, kwargs={"unrooted": True}, help=why)
    if pair.near_matches and not study.preparation.match_near:
        label = f"Match {counted(len(pair.near_matches), 'similar name')}"
        why = as_markdown(listed(" = ".join(names) for names in pair.near_matches))
        st.button(label, on_click=prepare, kwargs={"match_near": True}, type="primary", help=why)
    offer_a_better_order(study)


def _tell_the_bench(study: Study) -> None:
    state = study.state

    def begun() -> None:
        state.is_settled |= st.session_state["compare-relay"].get("begun") == study.token

    awaits_order = study.is_searching and state.wants_best_order(study.comparison.taxa)
    data = study.findings() | {"awaitsOrder": awaits_order, "isDone": not study.is_busy}
    run_in_browser("relay", "compare-relay", data=data, on_begun_change=begun)


def _said(study: Study) -> tuple[object, ...]:
    """The jobs' results that the answer uses. The page is drawn again when they change."""
    best = study.best
    return headline(study.comparison, best), best and best.distance, _about_chance(study)


def _follow_the_jobs(study: Study, said: tuple[object, ...]) -> None:
    """The part that refreshes itself for as long as there is work in the background."""
    state, comparison = study.state, study.comparison

    def stage() -> tuple[bool, bool, bool]:
        """What the rest of the page depends on. It is read before that is drawn."""
        return study.is_busy, study.is_searching, study.awaits_first_order

    at_first = stage()
    was_busy, _, is_awaited = at_first

    def look() -> None:
        best = study.best
        if best and best.distance < comparison.hop and state.wants_best_order(comparison.taxa):
            state.hold_order("best", best.order)
            st.rerun()
        if study.bench:
            _tell_the_bench(study)
        if study.is_searching and comparison.hop > len(comparison.conflicts):
            st.caption("Searching for fewer moves…", width="content")

    # A job may have ended between the drawing of the answer and now.
    is_unsettled = was_busy or _said(study) != said
    seconds = _SECONDS_WHILE_AWAITED if is_awaited or not was_busy else SECONDS_BETWEEN_LOOKS
    follow(look, is_unsettled, lambda: stage() != at_first or _said(study) != said, seconds)


def show_answer(study: Study) -> Callable[[], None]:
    """Returns what to call once the jobs have been started, to show what they find."""
    said = _said(study)
    st.html(ASSETS / "answer.css")
    with st.container(gap=None, key="the_answer"):
        show_summary(headline(study.comparison, study.best))
        with st.container(horizontal=True, gap="xsmall", key="under_the_answer"):
            _show_how(study)
            _offers(study)
            news = st.container(width="content", key="news")
        failures = st.container()

    def follow_them() -> None:
        with news:
            _follow_the_jobs(study, said)
        with failures:
            if search := study.search:
                show_failure(search, "The search for the best order")
            if survey := study.survey:
                show_failure(survey, "The chart of thresholds")

    return follow_them
