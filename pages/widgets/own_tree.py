"""A small box for the visitor's own tree, on pages that start from a default one."""

from __future__ import annotations

import streamlit as st

from phylovec_core.errors import PhylovecError
from phylovec_core.formats.reader import read_trees
from phylovec_core.tree import Tree

from .messages import show_error, show_notices
from .session import KEEP, remember


def own_tree(label: str, key: str, default: str, most_taxa: int) -> Tree | None:
    """The tree typed in the sidebar. None if the box is empty, or after saying what is wrong."""
    text = st.sidebar.text_input(
        label,
        key=key,
        placeholder=default,
        help="In Newick, like the example. Press Enter to use it.",
        persist_state=KEEP,
    )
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
