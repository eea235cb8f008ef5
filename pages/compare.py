"""Compare: two trees, their vectors, the path between them and their common forest."""

from __future__ import annotations

import streamlit as st

from pages.compare_parts import state
from pages.compare_parts.controls import show_controls
from pages.compare_parts.forest import show_downloads, show_forest, show_network_button
from pages.compare_parts.inputs import Inputs, read_inputs
from pages.compare_parts.summary import show_answer
from pages.widgets.frame import ensure_frame
from pages.widgets.messages import show_error
from pages.widgets.player import show_player
from pages.widgets.session import remember
from phylovec_core.comparison import compare_pair
from phylovec_core.draw.player_data import comparison_data
from phylovec_core.draw.scene import MAX_TAXA_DRAWN, Scene
from phylovec_core.errors import PhylovecError
from phylovec_core.gallery import examples
from phylovec_core.options import Preparation
from phylovec_core.prepare.taxa import shared_taxa


def show_comparison(inputs: Inputs) -> None:
    match = st.session_state["compare.match"]
    shared = remember("compare.shared", shared_taxa, inputs.a, inputs.b, match)
    preparation = state.preparation(set(shared))
    try:
        pair = remember("compare.pair", Preparation.apply, preparation, inputs.a, inputs.b)
        ordering = state.ordering(pair.written)
        comparison = remember("compare.result", compare_pair, pair, ordering.order, ordering.seed)
    except PhylovecError as error:
        show_error(error)
        show_controls(shared, shared, ())
        return

    show_answer(comparison, ordering, inputs.notices)
    scene = None
    if len(comparison.taxa) <= MAX_TAXA_DRAWN:
        scene = remember("compare.scene", Scene, comparison)
        show_player(comparison_data(scene, st.session_state["compare.view"]), "compare-player")
    else:
        st.info(
            f"Trees of more than {MAX_TAXA_DRAWN:,} taxa are not drawn: no screen can tell their "
            "branches apart, and the animation would stutter. The numbers and downloads are exact."
        )
    forest_area = st.container()
    show_downloads(comparison, scene)
    show_network_button(comparison)
    show_controls(shared, comparison.taxa, pair.left_out)
    if scene:
        with forest_area:
            show_forest(scene)


ensure_frame()
if not state.BOX_A.is_set:
    state.load_example(next(iter(examples("pairs").values())))
if trees := read_inputs():
    show_comparison(trees)
