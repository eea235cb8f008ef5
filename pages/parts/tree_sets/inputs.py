"""The Tree sets page's sidebar: the trees, from one file or several, and a species tree."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import streamlit as st

from phylovec_core.errors import FormatError, PhylovecError
from phylovec_core.formats.reader import read_trees
from phylovec_core.formats.saved_set import is_saved_set, set_from_file
from phylovec_core.prepare.taxa import all_taxa
from phylovec_core.sets.pool import Pool, read_files
from phylovec_core.tree import Tree

from ...widgets.session import remember
from ...widgets.text_box import Files
from ...widgets.work_controls import gallery_picker, memory_buttons
from .state import BOX, MEMORY, SPECIES_BOX

_SPECIES_TREE = "Species tree"


class SpeciesTree(NamedTuple):
    tree: Tree
    notices: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Given:
    """The trees as they were read, and what was done to read them.

    `tips` are the names in any tree of the pool, and `taxa` those and the species tree's.
    """

    pool: Pool
    notices: tuple[str, ...]
    species: SpeciesTree | None
    tips: tuple[str, ...]
    taxa: tuple[str, ...]
    lacks_taxa: bool


def draw_inputs() -> None:
    gallery_picker(MEMORY)
    with st.container(key="box_trees"):
        BOX.draw("Paste many trees, or\nupload several files.", 90)
    with st.container(key="box_species"):
        SPECIES_BOX.draw("Else the consensus or\ncentral tree is used.", 70)
    with st.container(horizontal=True, gap="xsmall", key="tree_buttons"):
        memory_buttons(MEMORY)


def _read_files(files: Files, has_species_tree: bool) -> tuple[Pool, tuple[str, ...]]:
    """A name that a tree repeats makes sense only as several tips of a species."""
    if isinstance(text := files[0][1], str) and is_saved_set(text):
        set_from_file(text)  # A sound one would have been opened, so this says what is wrong.
    notices: list[str] = []
    return read_files(files, notices, repeated_names=has_species_tree), tuple(notices)


def _read_species(text: str) -> SpeciesTree:
    file = read_trees(text, _SPECIES_TREE, needed=1)
    several = (
        [f"Of {len(file.trees):,} species trees, the first is used."] if file.trees[1:] else []
    )
    return SpeciesTree(file.trees[0], (*file.notices, *several))


def _given(pool: Pool, notices: tuple[str, ...], species_text: str) -> Given:
    species = _read_species(species_text) if species_text else None
    trees_with = all_taxa(pool.trees)
    taxa = tuple(dict.fromkeys([*(species.tree.taxa if species else ()), *trees_with]))
    lacks_taxa = min(trees_with.values()) < len(pool.trees)
    return Given(pool, notices, species, tuple(trees_with), taxa, lacks_taxa)


def given_trees() -> Given:
    species = "" if SPECIES_BOX.content.is_empty else SPECIES_BOX.content.text
    pool, notices = remember("sets.pool", _read_files, BOX.files(), bool(species))
    return remember("sets.given", _given, pool, notices, species)


def text_with(error: PhylovecError) -> str:
    """The text in which an error has its place."""
    source = error.source if isinstance(error, FormatError) else ""
    trees, species = BOX.content, SPECIES_BOX.content
    return {_SPECIES_TREE: species.text, trees.file_name or BOX.label: trees.text}.get(source, "")
