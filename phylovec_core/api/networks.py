"""Reading, encoding and decoding networks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from operator import index
from typing import Any, TypeAlias

import networkx as nx

from ..errors import PhylovecError
from ..export.network_results import EVENT_COLUMNS, event_rows
from ..formats import network_reader
from ..formats.given import Content, as_tree, is_content, opened
from ..formats.newick import write_newick
from ..join.result import JoinResult
from ..network import encoding
from ..network.graph import Network, leaves_of, tidy
from ..network.reroot import outgroup_edge, root_on_edge
from ..vector import Entry, Vector

# Also any `networkx.DiGraph`, and any tree.
NetworkLike: TypeAlias = Network | JoinResult | Content | Any


@dataclass(frozen=True)
class NetworkFile:
    """The networks of one file, and what was done to read them."""

    networks: tuple[Network, ...]
    notices: tuple[str, ...]


def read_networks(data: Content, source: str = "") -> NetworkFile:
    """Read every network in a text or a file.

    The format is told from the content: extended Newick, alone or in NEXUS, a list of edges, DOT,
    TreeMix, qpGraph, or a vector. Trees count as networks only in a file that has no other.

    Parameters
    ----------
    data
        Text, a file's bytes, or a `pathlib.Path`. A string is never opened as a file.
    source
        What messages call the input.

    Returns
    -------
    NetworkFile
        A record of the `networks`, and of `notices`: what was done to read them, in sentences.
        Nodes with one parent and one child are removed, and a reticulation gets just one child.

    Raises
    ------
    FormatError
        If there is no good network. A bad one among good ones is skipped, with a notice.
    PhylovecError
        If a path cannot be opened.

    Notes
    -----
    Takes linear time. Extended Newick is that of Cardona, Rosselló and Valiente (2008).

    Examples
    --------
    >>> file = read_networks("((a,(b)#H1),(#H1,c)); ((a,b#H1),(#H1,c));")
    >>> len(file.networks), len(file.notices)
    (2, 1)
    """
    with opened(data, source) as (content, name):
        records = network_reader.read_networks(content, name)
    notices = (f"{one.network.name}: {notice}" for one in records for notice in one.notices)
    return NetworkFile(tuple(one.network for one in records), tuple(notices))


def _from_graph(graph: nx.DiGraph) -> Network:
    roots = [node for node, degree in graph.in_degree if not degree] if graph.is_directed() else []
    if len(roots) != 1 or graph.is_multigraph() or not nx.is_directed_acyclic_graph(graph):
        raise PhylovecError("A network must be a DiGraph with one root and no cycle.")
    network, number = Network(name=graph.name), {node: at for at, node in enumerate(graph)}
    for node, data in graph.nodes.items():
        label = data.get("label") or ("" if graph.succ[node] else node)
        network.add_nodes_from([(number[node], data | {"label": str(label)})])
    network.add_edges_from((number[x], number[y], data) for x, y, data in graph.edges(data=True))
    if len(set(network.taxa) - {""}) < len(leaves_of(network)):
        raise PhylovecError("The leaves of a network must all have different names.")
    tidy(network)
    return network


def read_network(data: NetworkLike, source: str = "") -> Network:
    """Read the first network in a text or a file, or make one from a graph or a tree.

    Parameters
    ----------
    data
        As for `read_networks`; or a `networkx.DiGraph`, which is copied, and whose leaves are named
        by their ``label`` or else by themselves; or a tree, in any form that `compare` takes.
    source
        What messages call the input.

    Returns
    -------
    Network

    Raises
    ------
    FormatError
        If a text holds no good network.
    PhylovecError
        If a path cannot be opened, or a graph has a cycle, several roots, or two leaves of a name.

    Notes
    -----
    Takes linear time. To learn what was done to read a file, use `read_networks`.

    Examples
    --------
    >>> graph = nx.DiGraph(["rx", "ry", "xa", "xh", "yh", "yc", "hb"])
    >>> read_network(graph).taxa
    ('a', 'c', 'b')
    """
    if isinstance(data, JoinResult):
        data = data.network
    if isinstance(data, nx.Graph):
        return _from_graph(data)
    content = data if is_content(data) else write_newick(as_tree(data))
    return read_networks(content, source).networks[0]


def root_network(network: NetworkLike, outgroup: str | Iterable[str]) -> Network:
    """Root a network on an outgroup, if the directions of its reticulations allow that.

    The edges into reticulations keep their directions, and all others may turn round. So the
    displayed trees, taken as unrooted, stay the same.

    Parameters
    ----------
    network
        The network, in any form that `read_network` takes. It is not changed.
    outgroup
        A taxon, or several. The root goes halfway along the edge that separates them from the
        rest, when each reticulation keeps its major parent.

    Returns
    -------
    Network

    Raises
    ------
    PhylovecError
        If a taxon is unknown, if no edge separates the outgroup, or if that edge lies below a
        reticulation, so that an edge into the reticulation would have to be reversed.

    Notes
    -----
    Takes linear time. The roots allowed are those of PhyloNetworks (Solís-Lemus, Bastide and Ané
    2017).

    Examples
    --------
    >>> from phylovec_core import write_newick
    >>> write_newick(root_network("(o,(a,(b)#H1),(#H1,c));", "o"))
    '(o,((a,(b)#H1),(#H1,c)));'
    """
    given = read_network(network)
    names = [outgroup] if isinstance(outgroup, str) else list(map(str, outgroup))
    return root_on_edge(given, outgroup_edge(given, names))


def network_events(network: NetworkLike) -> list[dict[str, Any]]:
    """Say who received from whom, as a table such as `pandas.DataFrame` takes.

    Parameters
    ----------
    network
        The network, in any form that `read_network` takes. A `JoinResult` adds its trees' names.

    Returns
    -------
    list of dict
        One for each edge into a reticulation, the major edge first, with the columns that
        ``phylovec network --rows events`` writes. `reticulation` is its tag. The `recipient` is
        the taxa below it, and the `donor` those below the edge's other end, less the recipient.
        `probability` is the edge's inheritance probability or None, and `trees` are the joined
        trees that use it. Semicolons separate the names in a list.

    Raises
    ------
    PhylovecError
        If `read_network` does.

    Notes
    -----
    Takes O(n m) time for n taxa and m nodes. A donor is empty where its lineage has no other
    sampled descendant.

    Examples
    --------
    >>> network_events("((a,(b)#H1:::0.7),(#H1,(c,d)));")[1]
    {'reticulation': '#H1', 'recipient': 'b', 'donor': 'c; d', 'probability': 0.3, 'trees': ''}
    """
    names = [tree.name for tree in network.trees] if isinstance(network, JoinResult) else []
    rows = event_rows(read_network(network), names)
    return [dict(zip(EVENT_COLUMNS, row, strict=True)) for row in rows]


def encode_network(network: NetworkLike, order: Sequence[str]) -> Vector:
    """Write a tree-child network as a vector.

    Cutting the edges into the reticulations leaves trees, the components. Each is written much as
    `encode` writes a tree, once all parents of its reticulation are. A taxon's number then appears
    once more for each further parent. For a tree, this is the vector that `encode` gives.

    Parameters
    ----------
    network
        The network, in any form that `read_network` takes.
    order
        The names of its taxa, each once. Taxon i is ``order[i - 1]``.

    Returns
    -------
    tuple
        The entries: integers, and a sorted tuple of integers for a polytomy.

    Raises
    ------
    PhylovecError
        If the network is not tree-child, or `order` does not list each of its taxa once.

    Notes
    -----
    Takes O(m log m) time for m nodes. The encoding is that of Chauve, Colijn and Zhang, "A Vector
    Representation for Phylogenetic Trees". `decode_network` is its inverse.

    Examples
    --------
    >>> encode_network("((a,(b)#H1),(#H1,c));", "abc")
    (1, 3, 2, 1, 2, 3, 2)
    """
    return encoding.encode_network(read_network(network), order)


def decode_network(vector: Sequence[Entry], taxa: Sequence[str] | None = None) -> Network:
    """Build the tree-child network of a vector: the inverse of `encode_network`.

    A number's last copy is its leaf, and the entries since the leaf before form the path to it.
    Each other copy is an edge to the top of that path.

    Parameters
    ----------
    vector
        The vector of a network, which may hold polytomies.
    taxa
        The names of the taxa: taxon i is ``taxa[i - 1]``. By default, their numbers.

    Returns
    -------
    Network
        The network, without lengths or probabilities.

    Raises
    ------
    VectorError
        If no tree-child network has this vector. It names the rule and the position.
    PhylovecError
        If `taxa` is not one distinct name for each taxon.

    Notes
    -----
    Takes O(m log m) time for m entries. See Chauve, Colijn and Zhang, "A Vector Representation for
    Phylogenetic Trees".

    Examples
    --------
    >>> from phylovec_core import write_newick
    >>> write_newick(decode_network((1, 3, 2, 1, 2, 3, 2), "abc"))
    '((a,(b)#H1),(c,#H1));'
    """
    # JSON gives a polytomy as a list, and NumPy has integers of its own.
    entries = [tuple(map(index, x)) if isinstance(x, Iterable) else index(x) for x in vector]
    return encoding.decode_network(entries, taxa)
