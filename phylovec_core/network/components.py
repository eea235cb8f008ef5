"""Tree components: what is left when the edges into the reticulations are cut."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import PhylovecError
from ..vector import Entry, entry_of
from .graph import Network, leaves_of, offenders, root_of, taxa_of, tree_children


@dataclass(frozen=True)
class Component:
    """One tree component. `top` is the root or a reticulation, and `last_parent` its parent that
    is written last. `nodes` come as the vector writes them, without a reticulation on top.
    """

    top: int
    nodes: tuple[int, ...]
    taxa: tuple[int, ...]
    last_parent: int | None


@dataclass(frozen=True)
class Decomposition:
    """The components in the vector's order, and each node's label if the network is tree-child."""

    taxa: tuple[str, ...]
    components: tuple[Component, ...]
    labels: dict[int, Entry]
    offenders: tuple[int, ...]

    @property
    def stretches(self) -> list[tuple[Entry, ...]]:
        """The vector, one stretch for each component."""
        if self.offenders:
            raise PhylovecError("Only a tree-child network has a vector, and this is not one.")
        top, *rest = (tuple(self.labels[node] for node in part.nodes) for part in self.components)
        return [(self.components[0].taxa[0], *top), *rest]

    @property
    def vector(self) -> tuple[Entry, ...]:
        return tuple(entry for stretch in self.stretches for entry in stretch)


def decompose(network: Network, order: Sequence[str] | None = None) -> Decomposition:
    """Cut, label and order a tidy network, in near-linear time.

    A component follows once all parents of its reticulation are written. A network that is not
    tree-child is cut and ordered in the same way, but gets no labels.
    """
    taxa = tuple(taxa_of(network) if order is None else order)
    if sorted(taxa) != sorted(taxa_of(network)):
        raise PhylovecError("The order must list each of the network's taxa once.")
    number = {name: at for at, name in enumerate(taxa, 1)}
    own = {leaf: number[network.nodes[leaf]["label"]] for leaf in leaves_of(network)}
    children = {node: tree_children(network, node) for node in network}
    tops = [node for node, degree in network.in_degree if degree != 1]

    # Where no taxon lies below a node in its component, n + 1 stands in.
    smallest: dict[int, int] = {}
    members: dict[int, list[int]] = {}
    for top in tops:
        nodes = members[top] = [top]
        for node in nodes:
            nodes += children[node]
        for node in reversed(nodes):
            below = (smallest[child] for child in children[node])
            smallest[node] = own.get(node) or min(below, default=len(taxa) + 1)

    components = []
    parents_written: Counter[int] = Counter()
    queue: list[tuple[int, int | None]] = [(root_of(network), None)]
    for top, last_parent in queue:
        written = sorted(members[top], key=smallest.__getitem__)
        for node in written:
            cut = [child for child in network.succ[node] if child in members]
            for child in sorted(cut, key=smallest.__getitem__):
                parents_written[child] += 1
                if parents_written[child] == len(network.pred[child]):
                    queue.append((child, node))
        own_taxa = tuple(own[node] for node in written if node in own)
        inside = tuple(node for node in written if node != top or last_parent is None)
        components.append(Component(top, inside, own_taxa, last_parent))

    at_fault = tuple(offenders(network))
    labels: dict[int, Entry] = {}
    for node in () if at_fault else (node for part in components for node in part.nodes):
        others = {smallest[child] for child in network.succ[node]} - {smallest[node]}
        labels[node] = own.get(node) or entry_of(others)
    return Decomposition(taxa, tuple(components), labels, at_fault)
