"""The options, under the two boxes: the panel that all pages share, and the taxon order."""

from __future__ import annotations

from typing import Any

import streamlit as st

from phylovec_core.formats.vector_text import names_text
from phylovec_core.options import Ordering
from phylovec_core.options.choices import ORDERS
from phylovec_core.prepare.pair import TreePair

from ...widgets.binding import tie
from ...widgets.options import control, select
from ...widgets.options_panel import OptionsPanel
from ...widgets.taxon_table import column_control, show_table
from .inputs import Inputs
from .memory import MEMORY
from .state import HELD_KINDS, State
from .taxa import Taxa

_ORDERING = Ordering.declared()


def _order_control(state: State, taxa: Taxa) -> None:
    def chosen(kind: str) -> None:
        if kind == "typed" and not state.typed_order:
            state.typed_order = names_text(state.order_in_use)
        if kind == "column" and not taxa.table.view.sort_by:
            columns = taxa.table.table.columns
            measured = sorted(columns, key=lambda x: (x.kind != "dates", x.kind != "numbers"))
            taxa.table.change(sort_by=measured[0].name if measured else "")
        state.order(kind=kind)

    # A search can end at any moment. If the list changed then, a choice being made would be lost.
    kind = "auto" if state.ordering.kind == "best" else state.ordering.kind
    unoffered = HELD_KINDS if taxa.table.table.columns else (*HELD_KINDS, "column")
    labels = {one: text for one, text in ORDERS.items() if one not in unoffered or one == kind}
    select(_ORDERING["kind"], "compare.order", kind, chosen, labels)


def _order_details(state: State, taxa: Taxa) -> None:
    def typed(text: Any) -> None:
        state.typed_order = text
        state.order()

    if state.ordering.kind == "random":
        seed = state.ordering.seed
        control(_ORDERING["seed"], "compare.seed", seed, lambda value: state.order(seed=value))
    if state.ordering.kind == "column":
        column_control(taxa.table, "sort_by")
    if state.ordering.kind == "typed":
        text = state.typed_order
        st.text_area(_ORDERING["names"].label, text, **tie("compare.typed", text, typed))


def show_controls(state: State, inputs: Inputs, taxa: Taxa, pair: TreePair | None) -> None:
    panel = OptionsPanel(MEMORY, (inputs.a, inputs.b), taxa.shared, taxa.naming)
    with panel.show_root():
        _order_control(state, taxa)
    _order_details(state, taxa)
    show_table(taxa.table, has_connectors=True)
    with panel.show_more():
        if pair and pair.left_out:
            with st.popover(f"All {len(pair.left_out):,} left out"):
                st.code("\n".join(pair.left_out), language=None, height=240)
