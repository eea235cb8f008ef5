"""The network's picture, with its events and its five steps, and what the viewer asks of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from phylovec_core.draw.network.data import edges_without_root, network_data
from phylovec_core.draw.network.data_types import NetworkData
from phylovec_core.draw.network.scene import MAX_NODES_DRAWN, Choices, NetworkScene
from phylovec_core.formats.saved import options_from_record
from phylovec_core.network.graph import Edge
from phylovec_core.network.wording import offences
from phylovec_core.options.network_view import NetworkView

from ...widgets.messages import show_notices
from ...widgets.player import show_player
from ...widgets.session import remember
from .state import MEMORY

MOST_LINES = 8


def _show_offences(scene: NetworkScene) -> None:
    st.header("Why this network has no vector", anchor=False)
    st.caption(
        "A network is tree-child if every inner node has a child that is not a reticulation. The "
        "vector names each node after a taxon below that child. Many published networks are not "
        "tree-child, and that is no fault in them. These are the nodes marked ✖:"
    )
    lines = offences(scene.network, scene.parts, scene.naming.taxon)
    show_notices(lines[:MOST_LINES])
    if lines[MOST_LINES:]:
        with st.expander(f"{len(lines) - MOST_LINES:,} more"):
            show_notices(lines[MOST_LINES:])


def show_picture(
    scene: NetworkScene, choices: Choices, set_root: Callable[[Edge], None] | None = None
) -> bool:
    """Returns whether the network is small enough to have one."""
    work = MEMORY.work
    if len(scene.network) > MAX_NODES_DRAWN:
        st.info(
            f"Networks of more than {MAX_NODES_DRAWN:,} nodes are not drawn: their labels could "
            "not be read. The numbers and downloads are exact."
        )
        if st.button("Share and export", icon=":material/share:"):
            work.sharing = NetworkView()
        return False

    def receive(message: dict[str, Any]) -> None:
        """Each message has the view on screen, and may ask to `share` it or for a `root`."""
        view = options_from_record(NetworkView, message["view"])
        if message.get("share"):
            MEMORY.work.sharing = view
            return
        MEMORY.work.set(view=view)
        if set_root and "root" in message:
            set_root(tuple(message["root"]))

    view = work.view or scene.opening_view
    data: NetworkData = {
        **remember("network.data", network_data, scene, view, choices),
        "shareable": True,
        "viewKey": f"network.{work.picture}",
        "hasLengths": scene.has_lengths,
    }
    if set_root:
        data["noRoot"] = remember("network.no_root", edges_without_root, scene)
    show_player(data, "network-view", receive)
    if scene.parts.offenders:
        _show_offences(scene)
    return True
