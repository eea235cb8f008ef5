"""What the Compare page holds for a visitor, and how other pages hand it two trees."""

from __future__ import annotations

from collections.abc import Collection

import streamlit as st

from phylovec_core.formats.vector_text import names_text, parse_order
from phylovec_core.gallery import Example
from phylovec_core.options import Ordering, Preparation
from phylovec_core.view import View

from ..widgets.frame import page
from ..widgets.text_box import TextBox

BOX_A = TextBox("compare.a", "Tree A", "File for A")
BOX_B = TextBox("compare.b", "Tree B", "File for B")
EXAMPLE = "compare.example"
LINK = "c"  # the query parameter of a shared link


def set_options(preparation: Preparation, ordering: Ordering, view: View) -> None:
    """Set every control. Call from a callback, or before the controls are drawn."""
    root = preparation.root
    st.session_state.update(
        {
            "compare.root": root if isinstance(root, str) else "outgroup",
            "compare.outgroup": [] if isinstance(root, str) else list(root),
            "compare.match": preparation.match_names,
            "compare.leave_out": list(preparation.leave_out),
            "compare.support": round(preparation.min_support or 0),
            "compare.collapse_short": preparation.max_length is not None,
            "compare.length": preparation.max_length or 0.0,
            "compare.order": ordering.kind,
            "compare.seed": ordering.seed,
            "compare.typed": names_text(ordering.names) if ordering.kind == "typed" else "",
            "compare.best": ordering.names if ordering.kind == "best" else (),
            "compare.view": view,
        }
    )


def preparation(shared: Collection[str]) -> Preparation:
    """The controls' values. Taxa that were chosen for earlier trees are dropped."""
    state = st.session_state
    state["compare.leave_out"] = [name for name in state["compare.leave_out"] if name in shared]
    state["compare.outgroup"] = [
        name
        for name in state["compare.outgroup"]
        if name in shared and name not in state["compare.leave_out"]
    ]
    root = state["compare.root"]
    return Preparation(
        (tuple(state["compare.outgroup"]) or "auto") if root == "outgroup" else root,
        state["compare.match"],
        tuple(state["compare.leave_out"]),
        state["compare.support"] or None,
        state["compare.length"] if state["compare.collapse_short"] else None,
    )


def ordering(taxa: Collection[str]) -> Ordering:
    """The order controls' values. A best order that was found for other taxa is dropped."""
    state = st.session_state
    if state["compare.order"] == "best" and set(state["compare.best"]) != set(taxa):
        state["compare.order"], state["compare.best"] = "auto", ()
    kind = state["compare.order"]
    names = parse_order(state["compare.typed"], taxa) if kind == "typed" else state["compare.best"]
    return Ordering(kind, state["compare.seed"], tuple(names) if kind in ("typed", "best") else ())


def load(
    a: str,
    b: str,
    preparation: Preparation | None = None,
    ordering: Ordering | None = None,
    view: View | None = None,
) -> None:
    """Replace both trees and all options."""
    BOX_A.fill(a)
    BOX_B.fill(b)
    st.session_state[EXAMPLE] = None
    set_options(preparation or Preparation(), ordering or Ordering(), view or View())


def load_example(example: Example) -> None:
    ordering = Ordering("best", names=example.best_order) if example.best_order else None
    load(example.a, example.b, Preparation(example.outgroup or "auto"), ordering)
    st.session_state[EXAMPLE] = example.title


def trees_edited() -> None:
    """An example's options were not the user's choice, so they go when it does."""
    state = st.session_state
    st.query_params.pop(LINK, None)
    if state[EXAMPLE]:
        state[EXAMPLE] = None
        set_options(Preparation(), Ordering(), View())
    if state["compare.order"] == "best":
        state["compare.order"], state["compare.best"] = "auto", ()
    state["compare.view"] = View()


def swap() -> None:
    state = st.session_state
    (text_a, file_a, _), (text_b, file_b, _) = BOX_A.content, BOX_B.content
    pick_a, pick_b = state.get("compare.picks", (None, None))
    BOX_A.fill(text_b or text_a, file_b, pick_b)
    BOX_B.fill(text_a, file_a, pick_a)
    state["compare.view"] = View()


def open_in_compare(
    a: str, b: str, preparation: Preparation | None = None, ordering: Ordering | None = None
) -> None:
    """From another page: go to Compare with these two trees."""
    load(a, b, preparation, ordering)
    st.switch_page(page("compare"))
