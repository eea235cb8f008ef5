"""The frame around every page: navigation, logo and styles."""

from __future__ import annotations

import threading

import streamlit as st
from streamlit import runtime

from phylovec_core._support.paths import APP_FOLDER, ASSETS
from phylovec_core.draw.player.bundle import colour_variables

from .libraries import compile_order_search, load_libraries, warm_up
from .served_files import keep_recent_files
from .transfer_replies import keep_transfer_replies

# By address, which is also the script's name.
TITLES = {
    "compare": "Compare",
    "learn": "Learn",
    "tree-space": "Tree space",
    "network": "Network",
    "tree-sets": "Tree sets",
    "experiments": "Experiments",
}

_run = threading.local()


def page(address: str) -> st.Page:
    """A page, to link or switch to."""
    script = APP_FOLDER / "pages" / f"{address}.py"
    return st.Page(script, title=TITLES[address], url_path=address, default=address == "compare")


def run_app() -> None:
    """Draw the frame, and in it the page that the address names."""
    keep_transfer_replies()
    keep_recent_files(runtime.get_instance().media_file_mgr)
    current = st.navigation([page(address) for address in TITLES], position="top")
    st.set_page_config(
        f"{current.title} · Phylovec", str(ASSETS / "icon.svg"), "wide", initial_sidebar_state=300
    )
    st.logo(str(ASSETS / "logo.svg"), size="large")
    css = (ASSETS / "page.css").read_text("utf-8")
    st.html(f"<style>.stApp{{{colour_variables()}}}{css}</style>")
    if current.url_path:  # Compare shows its picture first.
        load_libraries()
    _run.is_framed = True
    try:
        current.run()
    finally:
        _run.is_framed = False
    warm_up(compile_order_search)  # Last, so that it does not hold up the first picture.


def ensure_frame() -> None:
    """Every page calls this first.

    On a fresh server, Streamlit answers the first visit to a page's address by running that script
    alone, without ``app.py``.
    """
    if not getattr(_run, "is_framed", False):
        run_app()
        st.stop()
