"""The lessons that are storyboards."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from phylovec_core import FormatError, PhylovecError, VectorError, validate
from phylovec_core.formats.vector_text import parse_vector, vector_text
from phylovec_core.teaching.hand_in import practice_settings
from phylovec_core.teaching.lessons import LARGEST_SEED, LESSONS
from phylovec_core.teaching.practice import fault_text
from phylovec_core.teaching.storyboards.decoding import decoding_story
from phylovec_core.teaching.storyboards.quiz import practice_story
from phylovec_core.teaching.storyboards.validity import broken_vector

from ...widgets.binding import bind, tie
from ...widgets.downloads import download
from ...widgets.messages import show_error, show_notices
from ...widgets.sections import AddressPart
from . import progress
from .material import MOST_TAXA
from .visit import Visit

SEED = "learn.seed"


_decoding_alone = partial(decoding_story, with_rules=False)


def story_lesson(visit: Visit) -> None:
    write_script = LESSONS[visit.lesson].script
    assert write_script is not None
    script = write_script(visit.material)
    if script.notice:
        show_notices([script.notice])
    visit.tell(script.story, *script.inputs)


def decode_your_own(visit: Visit) -> None:
    given, kept = vector_text(visit.material.vector), progress.current()
    text = kept.vector if kept.vector_replaced == given else given
    tied = tie("learn.vector", text, lambda x: progress.choose(vector=x, vector_replaced=given))
    label = "A vector. Edit it and press Enter."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(label, width="content")
        st.text_input(label, text, width=460, label_visibility="collapsed", **tied)
    try:
        entries = parse_vector(text)[0]
        if len(entries) > 2 * MOST_TAXA:
            raise FormatError(
                f"This lesson takes up to {MOST_TAXA} taxa. Compare takes any number."
            )
        count = validate(entries)
    except FormatError as error:
        show_error(error, text)
    except VectorError as error:
        show_error(PhylovecError(fault_text(error)))
        visit.show_still(broken_vector, entries, error)
    else:
        taxa = visit.material.taxa if count == len(visit.material.taxa) else ()
        visit.tell(_decoding_alone, entries, taxa, opensAtEnd=True)


def _worksheet(seed: int, with_answers: bool) -> bytes:
    from phylovec_core.export.worksheet import worksheet_pdf

    return worksheet_pdf(seed, with_answers)


def _next_question_set() -> None:
    st.session_state[SEED] = (st.session_state[SEED] + 1) % (LARGEST_SEED + 1)


def _read_seed(address: Mapping[str, str]) -> None:
    wanted = address.get("seed", "")
    is_usable = wanted.isdecimal() and len(wanted) <= len(str(LARGEST_SEED))
    st.session_state[SEED] = int(wanted) if is_usable else 1


def _write_seed(lesson: str) -> dict[str, str]:
    """Another set stays in the address during other lessons, so that a reload keeps it."""
    seed = st.session_state[SEED]
    return {"seed": str(seed)} if lesson == "practice" or seed != 1 else {}


SEED_IN_ADDRESS = AddressPart(_read_seed, _write_seed)


def practice_lesson(visit: Visit) -> None:
    seed = st.session_state[SEED]
    with visit.header:
        visit.number_input("Question set", seed, 0, LARGEST_SEED, bind(SEED))
        with st.popover("Print", icon=":material/print:"):
            st.caption("The same set gives a whole class the same questions, here and on paper.")
            download("Worksheet", f"worksheet-{seed}.pdf", partial(_worksheet, seed, False))
            if progress.current().is_lecturer:
                download("Answer key", f"answers-{seed}.pdf", partial(_worksheet, seed, True))
    visit = replace(visit, onward="Another set", go_on=_next_question_set)
    visit.tell(practice_story, seed, **practice_settings(seed))
