"""The sidebar: examples, the two boxes, and the choice of a tree from a file of many."""

from __future__ import annotations

from dataclasses import dataclass, replace

import streamlit as st

from phylovec_core._support.gallery import examples
from phylovec_core.errors import FormatError, NetworkInputError
from phylovec_core.formats.reader import TreeFile, read_tree, read_trees
from phylovec_core.tree import Tree

from ...widgets.frame import page
from ...widgets.messages import show_error
from ...widgets.session import remember
from ...widgets.text_box import TextBox
from ...widgets.work_controls import gallery_picker, memory_buttons
from .memory import BOX_A, BOX_B, MEMORY
from .names_list import offer_a_tree_of_names
from .state import State

PLACEHOLDER = "Paste Newick, NEXUS, PhyloXML, Auspice JSON, a vector, or just names"
BOX_HEIGHT = 68


@dataclass(frozen=True)
class Inputs:
    """The trees in use, and the `originals` that they were before any edit by hand.

    `notices` say what was done to read them. A `reminder` says that one box is not the user's yet.
    """

    a: Tree
    b: Tree
    notices: tuple[str, ...]
    reminder: str
    originals: tuple[Tree, Tree]


def _read(box: TextBox) -> TreeFile | FormatError:
    try:
        return remember(f"{box.key}.trees", read_trees, box.content.text, box.label)
    except FormatError as error:
        return error


def _as_edited(newick: str, label: str, original: Tree) -> Tree:
    return replace(read_tree(newick, label), name=original.name)


def tree_in(box: TextBox, original: Tree) -> Tree:
    """The tree that was edited by hand, if there is one. Its Newick may since have a typo."""
    if not (newick := box.content.edited):
        return original
    return remember(f"{box.key}.edited", _as_edited, newick, box.label, original)


def _pick(box: TextBox, file: TreeFile | FormatError, default: int = 0) -> int:
    if isinstance(file, FormatError):
        return 0
    if box.content.edited:
        return box.content.pick or 0
    return box.pick(f"Use as {box.label[-1]}", [tree.name for tree in file.trees], default)


def _report(box: TextBox, error: FormatError) -> None:
    if offer_a_tree_of_names(box):
        return
    show_error(error, box.content.edited or box.content.text)
    if isinstance(error, NetworkInputError):
        st.page_link(
            page("network"),
            label="Open it on the Network page",
            icon=":material/hub:",
            query_params={"from": box.key},
        )


def _has_many(file: TreeFile | FormatError) -> bool:
    return isinstance(file, TreeFile) and len(file.trees) > 1


def _fill_both(now: State) -> None:
    """A file of several trees also takes the place of what the app had put in the other box."""
    for box, other in ((BOX_A, BOX_B), (BOX_B, BOX_A)):
        is_new = not box.content.is_spare and box.content.text != other.content.text
        if is_new and other.content.is_spare and _has_many(_read(box)):
            setattr(now, other.name, replace(box.content, pick=None, notices=(), is_spare=True))


def spare_box(now: State) -> TextBox | None:
    """The one box that holds no tree of the user's, while the other does."""
    spare = [box for box in (BOX_A, BOX_B) if box.content.is_spare]
    return spare[0] if len(spare) == 1 and now.a.text != now.b.text else None


def _reminder(now: State) -> str:
    """Someone who has replaced one tree may not have seen that the other is not theirs."""
    box = spare_box(now)
    if box is None:
        return ""
    is_example = any(box.content.text in (one.a, one.b) for one in examples("pairs").values())
    return f"{box.label} is still {'the example’s' if is_example else 'the one from before'}."


def _buttons(now: State, tree_a: Tree | None) -> None:
    with st.container(horizontal=True, gap="xsmall", key="tree_buttons"):
        st.button("Swap A and B", icon=":material/swap_vert:", on_click=now.swap)
        has_no_own_b = now.b.is_empty or (now.b.is_spare and not now.a.is_spare)
        if tree_a and (has_no_own_b or now.a.edited) and not now.preparation.links:
            words = "Start from two equal trees, and drag one of them apart."
            st.button("Copy A to B", on_click=now.copy_a_to_b, args=(tree_a,), help=words)
        memory_buttons(MEMORY)


def read_inputs(now: State) -> Inputs | None:
    """Draw the sidebar and read both trees. On failure, say why and return None."""
    _fill_both(now)
    with st.sidebar, st.container(key="two_trees"):
        gallery_picker(MEMORY)
        with st.container(key="box_a"):
            BOX_A.draw(PLACEHOLDER, BOX_HEIGHT)
            file_a = _read(BOX_A)
            pick_a = _pick(BOX_A, file_a)
        with st.container(key="box_b"):
            BOX_B.draw(PLACEHOLDER, BOX_HEIGHT)
            borrows = _has_many(file_a) and now.b.is_empty
            file_b = file_a if borrows else _read(BOX_B)
            pick_b = _pick(BOX_B, file_b, int(borrows or now.a.text == now.b.text))
        _buttons(now, file_a.trees[pick_a] if isinstance(file_a, TreeFile) else None)
    now.picks = pick_a, pick_b

    for box, file in ((BOX_A, file_a), (BOX_B, file_b)):
        if isinstance(file, FormatError):
            _report(box, file)
    if isinstance(file_a, FormatError) or isinstance(file_b, FormatError):
        return None
    from_b = ("Box B is empty, so both trees come from box A.",) if borrows else file_b.notices
    notices = (*file_a.notices, *from_b)
    originals, trees = (file_a.trees[pick_a], file_b.trees[pick_b]), []
    for box, original in zip((BOX_A, BOX_B), originals, strict=True):
        try:
            trees.append(tree_in(box, original))
        except FormatError as error:
            _report(box, error)
            st.button("Back to the original", on_click=now.back_to_the_original)
            return None
    return Inputs(trees[0], trees[1], notices, _reminder(now), originals)
