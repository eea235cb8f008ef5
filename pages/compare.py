"""Compare: two trees, their vectors, the path between them and their common forest."""

from __future__ import annotations

import time

import streamlit as st

from pages.parts.compare import links, sharing
from pages.parts.compare.bench import bench_data, show_bench
from pages.parts.compare.best_order import show_order_section
from pages.parts.compare.controls import show_controls
from pages.parts.compare.forest import show_forest, show_network_button
from pages.parts.compare.groups import show_groups
from pages.parts.compare.inputs import Inputs, read_inputs, spare_box
from pages.parts.compare.memory import MEMORY
from pages.parts.compare.state import State
from pages.parts.compare.study import Study, interrupt_all_jobs, make_study
from pages.parts.compare.summary import show_answer
from pages.parts.compare.taxa import Taxa, find_taxa
from pages.widgets.frame import ensure_frame
from pages.widgets.libraries import load_libraries
from pages.widgets.messages import show_error
from pages.widgets.work_controls import keep_work, open_what_was_shared
from phylovec_core.errors import PhylovecError

# Searching and drawing the forest would hog the interpreter, which the thread that sends messages
# needs, and a core, which a browser on the same machine needs to draw a new picture.
SECONDS_TO_SEND, SECONDS_TO_DRAW = 0.05, 0.2


def try_to_compare(state: State, inputs: Inputs) -> tuple[Study | None, Taxa | None]:
    """The study and its taxa. If the trees cannot be compared, the page says why."""
    links.take_links(state, inputs)
    taxa = None
    try:
        taxa = find_taxa(inputs, state.preparation)
        shared = len(taxa.shared)
        if shared < 2 and (box := spare_box(state)):
            st.info(
                f"Now paste or upload **{box.label}**. Its box still holds a tree of other taxa.",
                icon=":material/arrow_back:",
            )
            return None, taxa
        is_wanted = needs_links(state, inputs, taxa)
        if is_wanted and links.offer_the_rule(state, inputs, shared) and shared < 2:
            return None, taxa
        return make_study(state, inputs, taxa), taxa
    except PhylovecError as error:
        show_error(error)
        if needs_links(state, inputs, taxa):
            st.info(
                "Hosts and parasites, or species and genes? Say which tips belong together, "
                "under **Links between tips** in the sidebar.",
                icon=":material/arrow_back:",
            )
        return None, taxa


def needs_links(state: State, inputs: Inputs, taxa: Taxa | None) -> bool:
    if taxa is None:
        return True
    return not (taxa.ends or spare_box(state)) and links.few_names_match(inputs, len(taxa.shared))


def show_the_rest(study: Study) -> None:
    """What lies under the first screen. The forest waits if the order is about to change."""
    forest_area = st.container()
    with st.container(horizontal=True):
        show_network_button(study.comparison)
        if study.bench is None:
            sharing.show_button()
    is_provisional = study.awaits_first_order and study.state.wants_best_order(
        study.comparison.taxa
    )
    if study.bench and not is_provisional:
        with forest_area:
            show_forest(study.bench.scene)
        show_groups(study.bench)
    if study.comparison.hop:
        show_order_section(study)


def show_page(state: State) -> None:
    inputs = read_inputs(state)
    study, taxa = try_to_compare(state, inputs) if inputs else (None, None)
    state.link_ends = taxa.ends if taxa else None
    if study:
        state.order_in_use = study.comparison.taxa
        # With no work between the answer and the picture, the browser lays both out in one go.
        picture = bench_data(study)
        follow_the_jobs = show_answer(study)
        show_bench(study, picture)
    with st.sidebar:
        if inputs:
            links.show_links_box(state, needs_links(state, inputs, taxa))
        if inputs and taxa:
            show_controls(state, inputs, taxa, study.comparison.pair if study else None)
        keep_work(MEMORY)
    if study is None:
        state.order_in_use = ()
        interrupt_all_jobs()
        return
    sharing.show_if_asked(study)

    # All that is slow comes last, when the picture is already on its way to the browser.
    is_new_picture = st.session_state.get("compare.last_token") != study.token
    st.session_state["compare.last_token"] = study.token
    time.sleep(SECONDS_TO_DRAW if is_new_picture else SECONDS_TO_SEND)
    load_libraries()
    study.start_jobs()
    follow_the_jobs()
    show_the_rest(study)


ensure_frame()
open_what_was_shared(MEMORY)
show_page(MEMORY.work)
