"""A network's events: at each reticulation, who received from whom."""

from __future__ import annotations

from dataclasses import dataclass

import networkx as nx

from .graph import Network, leaves_of, ranked_parents, tags_of


@dataclass(frozen=True)
class Donor:
    """One edge into a reticulation, from the node `parent`.

    Its `taxa` are those below that node, less the recipient's. There are none if the lineage has
    no other sampled descendant. `trees` are the indices of the joined trees that use the edge.
    """

    parent: int
    taxa: tuple[str, ...]
    probability: float | None
    trees: tuple[int, ...]


@dataclass(frozen=True)
class Event:
    """A reticulation, the taxa below it, and its donors with the major one first."""

    node: int
    tag: str
    recipient: tuple[str, ...]
    donors: tuple[Donor, ...]


def events_of(network: Network) -> list[Event]:
    """One for each reticulation, in the order written. Taxa come in the order written too."""
    leaves, tags = leaves_of(network), tags_of(network)
    names = [network.nodes[leaf]["label"] for leaf in leaves]
    # The taxa below each node, as the bits of a number.
    below = dict.fromkeys(network, 0) | {leaf: 1 << at for at, leaf in enumerate(leaves)}
    for node in reversed(list(nx.topological_sort(network))):
        for child in network.succ[node]:
            below[node] |= below[child]

    def taxa(bits: int) -> tuple[str, ...]:
        return tuple(names[at] for at, bit in enumerate(f"{bits:b}"[::-1]) if bit == "1")

    def donor(parent: int, node: int) -> Donor:
        edge, others = network.edges[parent, node], taxa(below[parent] & ~below[node])
        return Donor(parent, others, edge.get("probability"), tuple(edge.get("trees", ())))

    return [
        Event(
            node,
            tag,
            taxa(below[node]),
            tuple(donor(parent, node) for parent in ranked_parents(network, node)),
        )
        for node, tag in tags.items()
    ]
