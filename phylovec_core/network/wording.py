"""A network's parts in words."""

from __future__ import annotations

from collections.abc import Callable

import networkx as nx

from .._support.wording import counted, quoted
from ..vector import entry_text
from .components import Decomposition
from .graph import (
    Network,
    ranked_parents,
    reticulation_number,
    reticulations,
    tags_of,
    tree_children,
)


def counted_reticulations(network: Network) -> str:
    """The reticulation number, and the number of nodes where that is smaller."""
    number, nodes = reticulation_number(network), len(reticulations(network))
    words = counted(number, "reticulation")
    return words if number == nodes else f"{words} at {counted(nodes, 'node')}"


def nearest_taxa(network: Network, shown: Callable[[str], str]) -> dict[int, str]:
    """For each node, a taxon below it by which to call it: one in its own component if possible."""
    names: dict[int, str] = {}
    for node in reversed(list(nx.topological_sort(network))):
        children = tree_children(network, node) or list(network.succ[node])
        names[node] = names[children[0]] if children else shown(network.nodes[node]["label"])
    return names


def parent_names(network: Network, shown: Callable[[str], str] = str) -> dict[int, dict[int, str]]:
    """For each reticulation, its parents in words, the likeliest first."""
    near = nearest_taxa(network, shown)
    names: dict[int, dict[int, str]] = {}
    for node in tags_of(network):
        names[node] = {}
        for rank, parent in enumerate(ranked_parents(network, node), 1):
            probability = network.edges[parent, node].get("probability")
            share = "" if probability is None else f" ({probability:.2f})"
            names[node][parent] = f"Parent {rank}, above {near[parent]}{share}"
    return names


def reasons_for_order(parts: Decomposition) -> list[str]:
    """Why each component of a tree-child network has its place."""
    place: dict[int, tuple[int, int]] = {}
    for index, component in enumerate(parts.components, 1):
        for node in component.nodes:
            place[node] = (index, len(place) + 2)
    reasons = ["It holds the root, so it comes first."]
    for component in parts.components[1:]:
        assert component.last_parent is not None
        index, position = place[component.last_parent]
        label = entry_text(parts.labels[component.last_parent])
        reasons.append(f"Its last parent is the {label} at position {position}, in C{index}.")
    return reasons


def offences(
    network: Network, parts: Decomposition, shown: Callable[[str], str] = str
) -> list[str]:
    """A sentence for each node that keeps the network from being tree-child."""
    tags, near = tags_of(network), nearest_taxa(network, shown)
    lines = []
    for node in parts.offenders:
        children = [tags[child] for child in network.succ[node]]
        below = " and ".join(children)
        if node in tags:
            lines.append(f"The only child of {tags[node]} is another reticulation, {below}.")
        elif len(children) == 1:
            lines.append(f"Two edges into {below} come from the same node.")
        else:
            every = "Both" if len(children) == 2 else "All"
            lines.append(
                f"{every} children of a node above {quoted(near[node])} are reticulations: {below}."
            )
    return lines
