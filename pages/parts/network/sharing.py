"""What the Network page offers in the export dialog: figures, data, and a link to itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st

from phylovec_core.draw.network.scene import MAX_NODES_DRAWN, Choices, NetworkScene
from phylovec_core.export.network_page import network_page
from phylovec_core.export.network_results import events_csv, write_network_vector
from phylovec_core.export.saved import LONGEST_LINK, to_file, to_link
from phylovec_core.formats.enewick import write_enewick
from phylovec_core.formats.saved_network import Held, SavedNetwork
from phylovec_core.options import Preparation
from phylovec_core.options.network_view import NetworkView

from ...widgets import taxon_table
from ...widgets.address import page_address
from ...widgets.export_dialog import FigureOffer, FileOffer, show_export_dialog, show_files
from ...widgets.libraries import load_libraries
from .inputs import given_text
from .state import LINK, MEMORY


def _close() -> None:
    MEMORY.work.sharing = None


def _figures(scene: NetworkScene, view: NetworkView, choices: Choices) -> Iterator[FigureOffer]:
    load_libraries()
    from phylovec_core.draw.network.figure import NetworkFigures

    figures = NetworkFigures(scene, view, choices)
    names = (*map(scene.naming.taxon, scene.parts.taxa), *scene.ancestors.values())
    switches = ["italics", *(["underscores"] * any("_" in name for name in names)), "encoding"]
    yield FigureOffer("Network", "network", figures.network, [*switches, "legend"])
    if scene.tags:
        yield FigureOffer("Components", "components", figures.components, switches)


def _files(scene: NetworkScene) -> Iterator[FileOffer]:
    about = "The network with its present root, for other programs."
    yield FileOffer(
        "Extended Newick", "network.nwk", lambda: write_enewick(scene.network) + "\n", about
    )
    if scene.tags:
        events = partial(events_csv, [scene.network], scene.tree_names)
        about = "Who received from whom: a row for each edge into a reticulation."
        yield FileOffer("Events as CSV", "events.csv", events, about)
    if not scene.parts.offenders:
        vector = partial(write_network_vector, scene.parts)
        yield FileOffer("Vector", "network-vector.txt", vector, "The taxon order and the vector.")


def _show_link(saved: SavedNetwork, more: Sequence[FileOffer]) -> None:
    link = f"{page_address('network')}?{LINK}={to_link(saved)}"
    if len(link) > LONGEST_LINK:
        st.markdown("This input is too large for a link. **The file** restores the same.")
    else:
        st.markdown("**A link** to this network, as it is on screen. The server stores nothing.")
        st.code(link, language=None)
    about = "The same as a file. To open it, upload it on this page."
    file = FileOffer("Saved network", "network.phylovec", partial(to_file, saved), about)
    show_files([file, *more])


def is_asked() -> bool:
    return MEMORY.work.sharing is not None


def show_dialog(
    scene: NetworkScene,
    choices: Choices,
    preparation: Preparation,
    held: Held,
    notices: Sequence[str],
    table: taxon_table.InUse,
) -> None:
    view = MEMORY.work.sharing or NetworkView()
    saved = SavedNetwork(given_text().text, preparation, held, view, *table.saved())
    figures, pages = [], []
    if len(scene.network) <= MAX_NODES_DRAWN:
        figures = list(_figures(scene, view, choices))
        about = "One page with the picture, its events and its steps, which opens offline."
        page = partial(network_page, scene, view, notices, choices)
        pages = [FileOffer("Page as HTML", "network.html", page, about)]
    show_link = partial(_show_link, saved, pages)
    show_export_dialog(figures, list(_files(scene)), show_link, on_close=_close)
