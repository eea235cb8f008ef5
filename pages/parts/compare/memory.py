"""Compare's memory and boxes, and how examples, saved comparisons and other pages fill them."""

from __future__ import annotations

from collections.abc import Collection

import streamlit as st

from phylovec_core._support.gallery import Example
from phylovec_core.formats import saved
from phylovec_core.formats.newick import write_newick
from phylovec_core.formats.sheets import tables_text
from phylovec_core.options import Ordering, Preparation, TableView, View
from phylovec_core.tree import Tree

from ...memory.page_memory import PageMemory
from ...memory.work import Work
from ...widgets.frame import page
from ...widgets.text_box import TextBox
from .old_storage import from_old_storage
from .state import State

LINK = "c"  # the query parameter of a shared link


def _from_example(example: Example) -> State:
    ordering = Ordering("best", names=example.best_order) if example.best_order else None
    preparation = Preparation(example.outgroup or "auto", links=example.links)
    view = View(unshared=bool(example.links), titles=example.tree_titles)
    state = State.of(example.a, example.b, preparation, ordering, view)
    state.with_saved_table(example.table, TableView(colour=example.colour))
    return state


def _from_saved(comparison: saved.SavedComparison) -> State:
    options = comparison.preparation, comparison.ordering, comparison.view
    state = State.of(comparison.a, comparison.b, *options)
    state.with_saved_table(comparison.table, comparison.table_view)
    state.is_settled = True
    return state


MEMORY = PageMemory(
    "compare",
    State,
    "pairs",
    _from_example,
    from_file=lambda text: _from_saved(saved.from_file(text)) if saved.is_saved(text) else None,
    link_parameter=LINK,
    from_link=lambda link: _from_saved(saved.from_link(link)),
    from_old_storage=from_old_storage,
)
BOX_A = TextBox(MEMORY, "a", "Tree A", "File for A")
BOX_B = TextBox(MEMORY, "b", "Tree B", "File for B")
BOX_LINKS = TextBox(MEMORY, "links", "Links", "File for the links", read_files=tables_text)


def named_newick(name: str, tree: Tree) -> str:
    """A tree's Newick after its name, so that another page's box shows which tree it is."""
    in_quotes = name.replace("'", "''")
    return f"'{in_quotes}' = {write_newick(tree, declare_root=True)}"


def open_in_compare(
    source: Work,
    a: str,
    b: str,
    preparation: Preparation | None = None,
    ordering: Ordering | None = None,
    about: Collection[str] = (),
) -> None:
    """From another page: go to Compare with two trees of its work `source`, and with its table.

    `about` is one side of a branch of Tree A. The page opens at the conflict over that branch.
    """
    state = State.of(a, b, preparation, ordering)
    state.with_table_of(source)
    state.about, state.is_settled = tuple(about), True
    MEMORY.open(state)
    st.switch_page(page("compare"))
