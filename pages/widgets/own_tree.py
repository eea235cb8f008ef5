"""A small box for the visitor's own tree, on pages that start from a default one."""

from __future__ import annotations

import streamlit as st

from phylovec_core.errors import PhylovecError
from phylovec_core.formats.reader import read_trees
from phylovec_core.tree import Tree

from .binding import Binding, bind
from .messages import show_error, show_notices
from .session import remember


def own_tree(
    label: str, key: str, default: str, most_taxa: int, kept: tuple[str, Binding] | None = None
) -> Tree | None:
    """The tree typed in the sidebar. None if the box is empty, or after saying what is wrong.

    The session keeps the text under `key`, unless the page has `kept` it, and gives its binding.
    """
    text, binding = kept or (st.session_state.setdefault(key, ""), bind(key))
    explanation = "In Newick, like the example. Press Enter to use it."
    st.sidebar.text_input(label, text, placeholder=default, help=explanation, **binding)
    if not text.strip():
        return None
    with st.sidebar:
        try:
            file = remember(key, read_trees, text, label)
            if not 3 <= len(file.trees[0].taxa) <= most_taxa:
                raise PhylovecError(
                    f"{label}: this page takes 3 to {most_taxa} taxa. Compare takes any number."
                )
        except PhylovecError as error:
            show_error(error, text)
            return None
        show_notices(file.notices)
    return file.trees[0]
