"""One HTML file with a network and its five steps. It loads nothing, and so opens offline."""

from __future__ import annotations

from collections.abc import Sequence

from ..draw.network.data import network_data
from ..draw.network.scene import Choices, NetworkScene
from ..options.network_view import NetworkView
from .network_results import network_headline
from .offline_page import offline_page


def network_page(
    scene: NetworkScene, view: NetworkView, notices: Sequence[str], choices: Choices | None = None
) -> str:
    headline = network_headline(scene.network, scene.parts, len(scene.tree_names))
    return offline_page(headline, notices, network_data(scene, view, choices))
