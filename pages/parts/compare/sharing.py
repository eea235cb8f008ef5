"""The dialog that makes links, saved files and exports."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from phylovec_core.export.methods import methods_sentence
from phylovec_core.export.saved import LONGEST_LINK, to_file, to_link
from phylovec_core.formats import saved
from phylovec_core.formats.newick import write_newick
from phylovec_core.options import View

from ...widgets.address import page_address
from ...widgets.export_dialog import FileOffer, show_export_dialog, show_files
from .exports import figure_offers, file_offers, offline_page
from .memory import LINK, MEMORY
from .study import Study


def _ask() -> None:
    MEMORY.work.sharing = View()


def show_button() -> None:
    """The export button for trees that are too large to draw. Otherwise the player has it."""
    st.button("Share and export", icon=":material/share:", on_click=_ask)


def _close() -> None:
    MEMORY.work.sharing = None


def _link_and_file(comparison: saved.SavedComparison) -> None:
    link = f"{page_address('compare')}?{LINK}={to_link(comparison)}"
    if len(link) <= LONGEST_LINK:
        st.markdown("**A link** to these trees, options and step. Nothing is stored on the server.")
        st.code(link, language=None)
        if "//localhost" in link or "//127." in link:
            st.caption(
                "This address is your own computer: it works for others who run Phylovec too."
            )
    else:
        st.markdown("These trees are too large for a link. **The file** restores the same.")
    about = "The same as a file. To open it, upload it as Tree A."
    file = partial(to_file, comparison)
    show_files([FileOffer("Saved comparison", "comparison.phylovec", file, about)])


def _show_link(study: Study, view: View) -> None:
    a, b = (write_newick(tree, declare_root=True) for tree in (study.inputs.a, study.inputs.b))
    # File names are not saved, so the titles that came from them are.
    options = study.preparation, study.ordering, replace(view, titles=study.comparison.titles)
    _link_and_file(saved.SavedComparison(a, b, *options, *study.taxa.table.saved()))
    if study.bench:
        show_files([offline_page(study, study.bench, view)])


def show_if_asked(study: Study) -> None:
    if view := study.state.sharing:
        show_export_dialog(
            figure_offers(study, view),
            list(file_offers(study)),
            partial(_show_link, study, view),
            methods_sentence(study.comparison, study.best),
            _close,
        )
