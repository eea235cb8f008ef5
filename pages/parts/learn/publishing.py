"""The lecturer's button that gives the lessons as static pages."""

from __future__ import annotations

import streamlit as st

from phylovec_core._support.progress import Progress
from phylovec_core.api.website import USUAL_SEEDS, checked_seeds, site_files
from phylovec_core.errors import PhylovecError

from ...widgets.downloads import download
from ...widgets.jobs import wait_for
from ...widgets.libraries import load_libraries
from ...widgets.messages import show_error


def _archive(seeds: tuple[int, ...], progress: Progress) -> bytes:
    load_libraries("toytree")
    from phylovec_core.export.website.folder import zipped

    return zipped(site_files(seeds, progress))


@st.dialog("The lessons as a website")
def _show_dialog() -> None:
    st.markdown(
        "Students need not install anything. Unpack the file and open `index.html`, or put its "
        "pages on your course site or on GitHub Pages. They hold the lessons, the puzzle, "
        "Practice and Compare’s examples, and no answer key."
    )
    typed = st.text_input(
        "Question sets for Practice",
        USUAL_SEEDS,
        key="learn.site.seeds",
        help="Numbers and ranges, such as 3,7,20-25",
    )
    try:
        archive = wait_for("learn.site", "Writing the pages", _archive, checked_seeds(typed))
    except PhylovecError as error:
        show_error(error)
        return
    download("Website as ZIP", "phylovec-lessons.zip", lambda: archive)


def show_publishing_button() -> None:
    if st.sidebar.button("Publish as a website", icon=":material/public:"):
        _show_dialog()
