"""Several tips per species: the box for links, and what stands in for them when it is empty."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from phylovec_core.errors import FormatError
from phylovec_core.formats.link_reader import read_links
from phylovec_core.formats.reader import errors_about
from phylovec_core.options.choices import PREFIX
from phylovec_core.prepare.links import Link
from phylovec_core.sets.species import few_names_match, links_in_table, names_start_with_species
from phylovec_core.table.taxon_table import TaxonTable

from ...memory.work import Content
from ...widgets.messages import show_error
from ...widgets.session import remember
from .state import LINKS_BOX, MEMORY


class Links(NamedTuple):
    """`given` is as `Preparation.links` takes it. `are_needed` if few names match without."""

    given: str | tuple[Link, ...] = ()
    notices: tuple[str, ...] = ()
    are_needed: bool = False
    error: FormatError | None = None


def _find(text: str, table: TaxonTable, species: Sequence[str], tips: Sequence[str]) -> Links:
    are_needed = few_names_match(species, tips)
    if text.strip():
        try:
            with errors_about(LINKS_BOX.label):
                return Links(read_links(text, species, tips), (), are_needed)
        except FormatError as error:
            return Links((), (), are_needed, error)
    links, notices = links_in_table(table, species, tips)
    by_prefix = are_needed and not links and names_start_with_species(species, tips)
    return Links(PREFIX if by_prefix else links, tuple(notices), are_needed)


def links_in_use(table: TaxonTable, species: Sequence[str], tips: Sequence[str]) -> Links:
    """The links in the box, or else in a column of the table, or else by names' prefixes."""
    return remember("sets.links", _find, MEMORY.work.links.text, table, species, tips)


def show_links_box(links: Links) -> None:
    """Draw the box, which is open while the names need links and none are given."""
    work = MEMORY.work
    is_wanted = bool(links.error) or (links.are_needed and not links.given)
    icon = ":material/check:" if links.given else None
    with st.expander("Several tips per species", is_wanted, icon=icon):
        with st.container(key="box_links"):
            LINKS_BOX.draw("Homo:Homo_1,Homo_2\nPan:Pan_1", 68)
        if links.error:
            show_error(links.error)
        st.caption(
            "Give ASTRAL’s map, or two columns of names. A column of the table of taxa also does, "
            "and so do tips that start with their species’ name, or repeat it."
        )
        if not work.links.is_empty:
            remove, nothing = work.take_other, ("links", Content())
            st.button("Remove the links", icon=":material/close:", on_click=remove, args=nothing)
