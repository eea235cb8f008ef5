"""Reading networks from text or bytes: extended Newick in any container, edges, or vectors."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .._support.wording import counted, listed
from ..errors import FormatError, VectorError
from ..network.encoding import decode_network
from ..network.graph import Edge, Network, doubt_about_root, tidy
from ..network.reroot import outgroup_edge, root_on_edge
from . import cedar, dot, edge_list, nexus, qpgraph, treemix
from .detect import Parser, find_parser
from .enewick import to_network
from .reader import Skipped, errors_about, scan
from .text import numbered_lines, on_line, to_text
from .vector_text import parse_vector


@dataclass(frozen=True)
class NetworkRecord:
    """A tidy network, and what was done to read it. A vector comes with its own taxon order."""

    network: Network
    notices: tuple[str, ...]
    order: tuple[str, ...] | None = None

    def rooted_on_edge(self, edge: Edge, where: str = "the edge that you chose") -> NetworkRecord:
        settled = doubt_about_root(self.network)
        notices = (notice for notice in self.notices if notice not in settled)
        network = root_on_edge(self.network, edge)
        return replace(self, network=network, notices=(*notices, f"Rooted on {where}."))

    def rooted_on(self, outgroup: Sequence[str]) -> NetworkRecord:
        return self.rooted_on_edge(outgroup_edge(self.network, outgroup), listed(outgroup))


def _is_vector(text: str) -> bool:
    line = next((line for _, line in numbered_lines(text) if line[0] != "#"), "")
    if not re.fullmatch(r"[0-9\[][0-9\s,|{}\[\]]*+", line):
        return False
    # Two to four numbers, none repeated, are an edge.
    numbers = re.findall("[0-9]+", line)
    return "|" in line or len(numbers) not in (2, 3, 4) or min(Counter(numbers).values()) > 1


def _from_vectors(text: str) -> Iterator[NetworkRecord]:
    for count, (number, line, taxa) in enumerate(cedar.lines_with_taxa(text), 1):
        with on_line(number):
            vector, offsets = parse_vector(line.replace("|", " "))
            try:
                network = decode_network(vector, taxa)
            except VectorError as error:
                raise cedar.at_entry(error, offsets) from None
        network.name = f"Network {count}"
        yield NetworkRecord(network, (), tuple(taxa) if taxa else None)


def _parser(text: str) -> Parser:
    start = text[:100_000]
    if treemix.recognises(start):
        return treemix.parse_networks
    is_other = nexus.SIGNATURE.search(start) or dot.recognises(start) or qpgraph.recognises(start)
    return edge_list.parse if not is_other and edge_list.recognises(text) else find_parser(text)


def read_networks(data: str | bytes, source: str = "") -> tuple[NetworkRecord, ...]:
    """Every network in a text. Its trees count as networks only if it has no other.

    >>> len(read_networks("((a,(b)#H1),(#H1,c));")[0].network)
    7
    """
    notices: list[str] = []
    with errors_about(source):
        text = to_text(data, notices)
        if _is_vector(text):
            return tuple(_from_vectors(text))
        everything = list(scan(text, notices, _parser(text), "Network"))
        has_networks = any(written.tags for written in everything)
        chosen = [x for x in everything if x.tags or x.failure or not has_networks]
        networks, skipped = [], Skipped()
        for written in chosen:
            try:
                networks.append(to_network(written))
            except FormatError as error:
                skipped.add(written.name, error)
        if not networks:
            skipped.raise_first()
    notices = skipped.notices() + notices
    if trees := len(everything) - len(chosen):
        notices.append(f"Left out {counted(trees, 'tree')} that the file also holds.")
    return tuple(NetworkRecord(network, (*notices, *tidy(network))) for network in networks)
