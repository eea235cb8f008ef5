"""Tree sets: many trees against a reference tree, and against each other."""

from __future__ import annotations

import streamlit as st

from pages.parts.tree_sets import (
    branches,
    controls,
    distances,
    film,
    inputs,
    moves,
    reference,
    saving,
)
from pages.parts.tree_sets.state import FILM, MEMORY
from pages.parts.tree_sets.study import Study
from pages.widgets.binding import tie
from pages.widgets.frame import ensure_frame
from pages.widgets.messages import show_error
from pages.widgets.work_controls import keep_work
from phylovec_core import PhylovecError

AGAINST_A_REFERENCE = {"Agreement": branches.show_agreement, "Rogues and moves": moves.show_moves}
AGAINST_EACH_OTHER = {
    "Distances": distances.show_distances,
    "Topologies": distances.show_topologies,
}
VIEWS = [*AGAINST_A_REFERENCE, *AGAINST_EACH_OTHER, FILM]


def read_the_sidebar() -> Study:
    """Raises a `PhylovecError` if the trees cannot be read. The input is kept all the same."""
    with st.sidebar:
        inputs.draw_inputs()
        options_area = st.container()
        keep_work(MEMORY)
    given = inputs.given_trees()
    with options_area:
        return controls.draw_options(given)


def choose_view() -> str:
    work = MEMORY.work
    view = work.view if work.view in VIEWS else VIEWS[0]
    tied = tie("sets.view", view, lambda new: work.set(view=new))
    st.segmented_control(
        "View", VIEWS, default=view, required=True, label_visibility="collapsed", **tied
    )
    return view


def show_study(study: Study) -> None:
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="set_views"):
        view = choose_view()
        st.space("stretch")
        choices = reference.choose(study) if view in AGAINST_A_REFERENCE else None
        toolbar = st.container(horizontal=True, width="content") if view == FILM else None
        saving.show_button()
    if toolbar is not None:
        film.show_film(study, toolbar)
    elif choices:
        AGAINST_A_REFERENCE[view](reference.judged(study, *choices))
    else:
        AGAINST_EACH_OTHER[view](study)


ensure_frame()
try:
    show_study(read_the_sidebar())
except PhylovecError as error:
    show_error(error, inputs.text_with(error))
