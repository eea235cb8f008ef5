"""A network is an acyclic `networkx.DiGraph` with one root, over integer nodes.

A node may have a ``label``, as every leaf does, and a reticulation a ``tag`` such as ``#H1``. An
edge may have a ``length`` and a ``probability`` of inheritance; ``main`` marks the parent under
which a file wrote the reticulation out. In a network joined from trees, an edge into a reticulation
lists the ``trees`` that use it. In a tidy network a reticulation has exactly one child.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

import networkx as nx

from .._support.pictured import Pictured
from .._support.wording import counted
from ..tree import add_lengths

Edge = tuple[int, int]  # from the parent to the child


class Network(nx.DiGraph, Pictured):  # type: ignore[misc]
    """A rooted phylogenetic network: a `networkx.DiGraph` over integer nodes, without a cycle.

    Get one from `read_network`, `decode_network` or `join_trees`. As the result of a notebook's
    cell, it shows its picture.

    A leaf has its taxon as ``label``. A reticulation, which is a node with several parents, may
    have a ``tag`` such as ``#H1``. An edge may have a ``length`` and a ``probability``.

    Examples
    --------
    >>> from phylovec_core import read_network
    >>> network = read_network("((a,(b)#H1),(#H1,c));")
    >>> network.taxa, network.reticulations, network.is_tree_child
    (('a', 'b', 'c'), 1, True)
    >>> nx.dag_longest_path_length(network)
    3
    """

    @property
    def taxa(self) -> tuple[str, ...]:
        """The leaves' names, in the order written."""
        return taxa_of(self)

    @property
    def reticulations(self) -> int:
        """The reticulation number: a node with k parents counts k - 1."""
        return reticulation_number(self)

    @property
    def is_tree_child(self) -> bool:
        """Whether every inner node has a child that is not a reticulation."""
        return not offenders(self)

    def __repr__(self) -> str:
        return f"<Network {self.name!r} with {len(leaves_of(self))} taxa>"


def root_of(network: Network) -> int:
    return int(next(node for node, degree in network.in_degree if not degree))


def leaves_of(network: Network) -> list[int]:
    return [node for node, degree in network.out_degree if not degree]


def taxa_of(network: Network) -> tuple[str, ...]:
    """The leaves' names, in the order written."""
    return tuple(network.nodes[leaf]["label"] for leaf in leaves_of(network))


def reticulations(network: Network) -> list[int]:
    return [node for node, degree in network.in_degree if degree > 1]


def reticulation_number(network: Network) -> int:
    """The sum, over the reticulations, of their parents less one."""
    return int(network.size()) - len(network) + 1


def tree_children(network: Network, node: int) -> list[int]:
    """The children that are not reticulations."""
    return [child for child in network.succ[node] if len(network.pred[child]) == 1]


def offenders(network: Network) -> list[int]:
    """The inner nodes whose children are all reticulations. A tree-child network has none."""
    return [
        node for node, degree in network.out_degree if degree and not tree_children(network, node)
    ]


def ranked_parents(network: Network, node: int) -> list[int]:
    """The parents, the likeliest first."""
    edges = network.pred[node]
    return sorted(
        edges,
        key=lambda parent: (
            -(edges[parent].get("probability") or 0),
            -len(edges[parent].get("trees", ())),
            not edges[parent].get("main"),
        ),
    )


def add_edge(network: Network, parent: int, child: int, spare: Iterator[int], **data: Any) -> None:
    """Add an edge. One that doubles another passes through a new node, so that neither is lost."""
    if network.has_edge(parent, child):
        middle = next(spare)
        network.add_edge(parent, middle)
        parent = middle
    network.add_edge(parent, child, **data)


def tidy(network: Network) -> list[str]:
    """Bring a network into the form that the method assumes, in place, and say what changed."""
    notices = []
    if removed := _suppress_unary(network):
        notices.append(
            f"Left out {counted(removed, 'node')} at which nothing splits or merges, which changes "
            "no relationship."
        )
    leaves, forks = _separate_reticulations(network)
    if leaves:
        notices.append(
            f"The file gives {counted(leaves, 'taxon', 'taxa')} several parents directly. Such a "
            "taxon is drawn on a branch of its own, below its reticulation."
        )
    if forks:
        notices.append(
            f"At {counted(forks, 'node')}, lineages both merge and split. That is drawn as a "
            "reticulation with the split just below it."
        )
    for node in reticulations(network):
        known = [
            edge for edge in network.pred[node].values() if edge.get("probability") is not None
        ]
        if len(known) == 1 and len(network.pred[node]) == 2 and 0 <= known[0]["probability"] <= 1:
            for edge in network.pred[node].values():
                if edge is not known[0]:
                    edge["probability"] = round(1 - known[0]["probability"], 15)
    return notices + doubt_about_root(network)


def doubt_about_root(network: Network) -> list[str]:
    """A notice if the network is written as an unrooted one would be."""
    if (ways := network.out_degree[root_of(network)]) < 3:
        return []
    return [
        f"The root splits {ways} ways, which is how SNaQ and other programs write a network whose "
        "root is unknown. If that is so here, root it on an outgroup."
    ]


def skip_node(network: Network, node: int) -> None:
    """Remove a node with one child and at most one parent, unless that would double an edge."""
    ((child, below),) = network.succ[node].items()
    for parent, above in network.pred[node].items():
        if network.has_edge(parent, child):
            return
        length = add_lengths(above.get("length"), below.get("length"))
        network.add_edge(parent, child, **below | {"length": length})
    network.remove_node(node)


def _suppress_unary(network: Network) -> int:
    before = len(network)
    for node in list(nx.topological_sort(network)):
        if len(network.succ[node]) == 1 and len(network.pred[node]) < 2:
            skip_node(network, node)
    return before - len(network)


def _separate_reticulations(network: Network) -> tuple[int, int]:
    """Returns how many were leaves, and how many had several children."""
    spare = count(max(network) + 1)
    leaves = forks = 0
    for node in reticulations(network):
        if len(network.succ[node]) == 1:
            continue
        leaves += not network.succ[node]
        forks += bool(network.succ[node])
        above = next(spare)
        network.add_node(above, tag=network.nodes[node].pop("tag", ""))
        for parent, data in list(network.pred[node].items()):
            network.remove_edge(parent, node)
            network.add_edge(parent, above, **data)
        network.add_edge(above, node)
    return leaves, forks


def tags_of(network: Network) -> dict[int, str]:
    """A name for each reticulation: its own tag, or if any lacks one, #H1, #H2 and so on."""
    tags = {node: network.nodes[node].get("tag", "") for node in reticulations(network)}
    return tags if all(tags.values()) else {node: f"#H{at}" for at, node in enumerate(tags, 1)}
