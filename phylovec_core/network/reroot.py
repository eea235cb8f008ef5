"""Moving a network's root.

Only the edges into reticulations have a direction of their own, as in the semi-directed networks
that SNaQ infers. A new root reverses the path that leads to it from the old one. So the root may
go on any edge that starts in the top component, and on no other: the path to any other edge enters
a reticulation. These are the roots that PhyloNetworks allows.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx

from .._support.wording import listed
from ..errors import PhylovecError
from ..prepare.taxa import respellings
from .displayed import displayed_edges, nth_parents
from .graph import Edge, Network, leaves_of, root_of, skip_node, tags_of, taxa_of


def reticulations_above(network: Network) -> dict[int, int]:
    """For each node outside the top component, the reticulation at the top of its own."""
    above: dict[int, int] = {}
    for node in nx.topological_sort(network):
        parents = list(network.pred[node])
        if len(parents) > 1:
            above[node] = node
        elif parents and parents[0] in above:
            above[node] = above[parents[0]]
    return above


def why_not_below(tag: str) -> str:
    return (
        f"lies below the reticulation {tag}. A root there would reverse an edge into {tag}, and "
        "make the hybrid an ancestor of its own parent."
    )


def root_on_edge(network: Network, edge: Edge) -> Network:
    """A copy with its root halfway along this edge. The other nodes keep their numbers.

    An old root with two children is removed, and its two edges become one.
    """
    if not network.has_edge(*edge):
        raise PhylovecError("The network has no such edge.")
    upper, lower = edge
    if (hybrid := reticulations_above(network).get(upper)) is not None:
        raise PhylovecError(f"This edge {why_not_below(tags_of(network)[hybrid])}")
    old_root = root_of(network)
    rooted: Network = network.copy()
    if upper == old_root and network.out_degree[upper] == 2:
        return rooted
    path = [upper]
    while path[-1] != old_root:
        path += network.pred[path[-1]]
    for child, parent in pairwise(path):
        rooted.remove_edge(parent, child)
        rooted.add_edge(child, parent, **network.edges[parent, child])
    root, length = max(network) + 1, network.edges[edge].get("length")
    half = None if length is None else length / 2
    rooted.remove_edge(upper, lower)
    rooted.add_edge(root, lower, **network.edges[edge] | {"length": half})
    rooted.add_edge(root, upper, length=half)
    if rooted.out_degree[old_root] == 1:
        skip_node(rooted, old_root)
    return rooted


def edge_before_rooting(network: Network, edge: Edge) -> Edge | None:
    """The edge of `network` that an edge of a rerooted copy was. None for the new root's two."""
    upper, lower = edge
    both_ways = (upper, lower), (lower, upper)
    # Failing those, it is the edge that the old root's two have become.
    candidates = (*both_ways, (root_of(network), lower)) if upper in network else ()
    return next((one for one in candidates if network.has_edge(*one)), None)


def _edges_that_separate(network: Network, outgroup: set[str]) -> list[Edge]:
    """The major edges that separate the outgroup from the other taxa, those nearest to it first."""
    parent_of = {
        child: parent for parent, child in displayed_edges(network, nth_parents(network, 0))
    }
    leaves = leaves_of(network)
    inside, outside = dict.fromkeys(network, 0), dict.fromkeys(network, 0)
    for leaf in leaves:
        (inside if network.nodes[leaf]["label"] in outgroup else outside)[leaf] = 1
    above_it: list[Edge] = []
    above_the_rest: list[Edge] = []
    for node in reversed(list(nx.topological_sort(network))):
        if (parent := parent_of.get(node)) is None:
            continue
        inside[parent] += inside[node]
        outside[parent] += outside[node]
        if (inside[node], outside[node]) == (len(outgroup), 0):
            above_it.append((parent, node))
        elif (inside[node], outside[node]) == (0, len(leaves) - len(outgroup)):
            above_the_rest.append((parent, node))
    return above_it + above_the_rest[::-1]


def outgroup_edge(network: Network, outgroup: Sequence[str]) -> Edge:
    """The edge between these taxa and the rest, if the root may go there."""
    taxa = taxa_of(network)
    spelled = respellings(taxa, outgroup)
    names = [spelled.get(name, name) for name in outgroup]
    if unknown := [name for name in names if name not in taxa]:
        raise PhylovecError(f"The network has no taxon named {listed(unknown)}.")
    if not 0 < len(set(names)) < len(taxa):
        raise PhylovecError("The outgroup must hold at least one taxon, and not all of them.")
    edges = _edges_that_separate(network, set(names))
    if not edges:
        raise PhylovecError(
            f"The network cannot be rooted on {listed(names)}: no edge separates these taxa from "
            "the rest, when each reticulation keeps its major parent."
        )
    # An edge that no reticulation bypasses separates the outgroup in every displayed tree.
    bridges = set(map(frozenset, nx.bridges(nx.Graph(network.edges))))
    edge = next((one for one in edges if frozenset(one) in bridges), edges[0])
    if (hybrid := reticulations_above(network).get(edge[0])) is not None:
        raise PhylovecError(
            f"The network cannot be rooted on {listed(names)}: that edge "
            f"{why_not_below(tags_of(network)[hybrid])}"
        )
    return edge
