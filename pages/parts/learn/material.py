"""The trees that the lessons use: the examples, or the learner's own."""

from __future__ import annotations

from random import Random

import streamlit as st

from phylovec_core import PhylovecError, Tree, compare, encode, read_tree
from phylovec_core.order import taxon_order
from phylovec_core.teaching.material import Material, compare_vectors, example_material
from phylovec_core.teaching.puzzle import vector_at_distance
from phylovec_core.vector import Vector

from ...widgets.messages import show_error, show_notices
from ...widgets.own_tree import own_tree
from . import progress

FIRST, SECOND = "((1,2),((3,4),5));", "(((1,(3,5)),2),4);"
MOST_TAXA = 10
OWN_TREES = "Why, the puzzle, Reading a real comparison and Practice keep their own trees."


def _typed_tree(label: str, setting: str, default: str) -> Tree | None:
    kept = getattr(progress.current(), setting), progress.bind_setting(setting)
    return own_tree(label, f"learn.{setting}", default, MOST_TAXA, kept)


def read_material(shows_names: bool) -> Material:
    own = _typed_tree("Your own tree", "first_tree", FIRST)
    other = _typed_tree("A second tree to compare", "second_tree", SECOND)
    if not own and not other:
        return example_material(shows_names)
    tree = own or read_tree(FIRST)
    taxa = taxon_order(tree.taxa)
    binary = compare(tree, tree, root="as-written").vector_a
    comparison = compare_vectors(binary, vector_at_distance(binary, 2, Random(0)), taxa)
    unresolved: tuple[Vector, Vector] | None = None
    with st.sidebar:
        if not tree.is_binary:
            unresolved = encode(tree, taxa), comparison.vector_b
            show_notices(["Lessons that need a binary tree use one resolution of your polytomy."])
        if other:
            try:
                given = compare(tree, other, root="as-written")
                if len(given.taxa) < 3:
                    raise PhylovecError("The two trees must share at least 3 taxa.")
                show_notices(given.notices)
                comparison = compare_vectors(given.vector_a, given.vector_b, given.taxa)
                unresolved = encode(given.pair.a, given.taxa), encode(given.pair.b, given.taxa)
            except PhylovecError as error:
                show_error(error)
                other = None
        made_up = [] if other else ["Without a second tree, a nearby one is made up as Tree B."]
        show_notices([*made_up, OWN_TREES])
    return Material(taxa, encode(tree, taxa), binary, comparison, True, shows_names, unresolved)
