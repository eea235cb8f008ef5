"""Starting without Newick: a list of names becomes a tree that is then arranged by hand."""

from __future__ import annotations

import streamlit as st

from phylovec_core._support.wording import listed
from phylovec_core.editing.first_tree import names_in, star_tree
from phylovec_core.formats.newick import write_newick

from ...memory.work import Content
from ...widgets.messages import as_markdown
from ...widgets.text_box import TextBox
from .memory import BOX_A, BOX_B, MEMORY


def _start_from(box: TextBox, names: list[str]) -> None:
    """The other box gets the same tree, unless it holds one that the user gave."""
    state, content = MEMORY.work, Content(write_newick(star_tree(names), declare_root=True))
    other = BOX_B if box is BOX_A else BOX_A
    if other.content.is_spare or other.content.is_empty or names_in(other.content.text):
        state.take(other.name, content, is_same_data=True)
    state.take(box.name, content, is_same_data=True)


def offer_a_tree_of_names(box: TextBox) -> bool:
    """Returns whether the box holds a list of names."""
    names = [] if box.content.edited else names_in(box.content.text)
    if names:
        st.info(
            f"**{box.label}** is a list of {len(names):,} names: {as_markdown(listed(names, 3))}. "
            "Start with all of them on one root, and then drag each next to its sister.",
            icon=":material/drag_pan:",
        )
        label, key = "Make a tree of these names", f"{box.key}.names"
        st.button(label, key, on_click=_start_from, args=(box, names), type="primary")
    return bool(names)
