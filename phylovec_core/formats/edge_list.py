"""A network as one edge a line: ``parent child [length [probability]]``.

Fields are parted by ``->``, tabs, commas, semicolons or spaces. A first line that names the columns
and lines that start with ``#`` are skipped. Leaves are named as written.
"""

from __future__ import annotations

import csv
import re
from itertools import count, islice

import networkx as nx

from ..errors import FormatError, listed, quoted
from ..network.graph import Network, add_edge, leaves_of
from .text import MAX_NODES_IN_A_TREE, TOO_MANY_NODES, numbered_lines
from .written import to_number

_COLUMN_NAMES = {"parent", "source", "from", "tail"}


def _fields(line: str) -> list[str]:
    line = re.sub("->|→", "\t", line.rstrip(";"))
    delimiter = next((mark for mark in "\t,;" if mark in line), " ")
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [cell.strip() for cell in cells if cell.strip()]


def recognises(text: str) -> bool:
    """Whether the first lines are pairs of names, of which some recur."""
    lines = list(islice((line for _, line in numbered_lines(text) if line[0] != "#"), 200))
    rows = [_fields(line[:500]) for line in lines]
    names = [name for row in rows for name in row[:2]]
    if len(rows) < 2 or any(re.search(r"^[({\[<]|\([^()]*+\(|\)[^()]*+;", line) for line in lines):
        return False
    return all(2 <= len(row) <= 4 for row in rows[:2]) and len(set(names)) < len(names)


def parse(text: str) -> Network:
    """The one network in the text."""
    network = nx.DiGraph(name="Network 1")
    spare = count()
    nodes: dict[str, int] = {}
    lines = {}
    for number, line in numbered_lines(text):
        fields = _fields(line)
        if line[0] == "#" or (not nodes and fields and fields[0].lower() in _COLUMN_NAMES):
            continue
        try:
            parent, child, *rest = fields
            length, probability = map(to_number, rest + [""] * (2 - len(rest)))
        except ValueError:
            cause = "An edge is a parent and a child, then perhaps a length and a probability."
            raise FormatError(cause, number, 1) from None
        for name in (parent, child):
            if name not in nodes:
                nodes[name] = next(spare)
                network.add_node(nodes[name], label=name)
        add_edge(
            network, nodes[parent], nodes[child], spare, length=length, probability=probability
        )
        lines[nodes[child]] = number
        if len(lines) > MAX_NODES_IN_A_TREE:
            raise FormatError(TOO_MANY_NODES)

    if not nx.is_directed_acyclic_graph(network):
        node = next(child for _, child in nx.find_cycle(network) if child in lines)
        name = quoted(network.nodes[node]["label"])
        raise FormatError(
            f"{name} is its own ancestor. A network may have no cycle.", lines[node], 1
        )
    roots = [name for name, node in nodes.items() if node not in lines]
    if len(roots) != 1 or not leaves_of(network):
        raise FormatError(
            f"A network needs one root, but {listed(roots)} have no parent. Does each line give "
            "the parent first?"
        )
    return network
