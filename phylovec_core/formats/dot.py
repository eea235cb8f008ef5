"""Graphviz's DOT language, in which qpGraph and admixtools draw admixture graphs.

graph      ["strict"] "digraph" [name] "{" {statement [";"]} "}"
statement  end {"->" end} {"[" {key "=" value} "]"}  |  key "=" value
end        name [":" port]  |  ["subgraph" [name]] "{" {statement} "}"

A node's ``label`` is its name. An edge's is its probability if it is a percentage, and else, if it
is a number, its length. An invisible edge is no edge, and ``dir=back`` turns an edge round.
``edge [...]`` sets defaults until its subgraph ends. Everything else is about the drawing.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from .._support.labels import NUMBER
from .._support.wording import listed, quoted
from ..errors import FormatError
from .graph import Edge, edge_number, from_edges
from .text import MAX_NODES_IN_A_TREE, TOO_MANY_NODES, error_at
from .written import Written

_GAP = r"(?:\s++|//[^\n]*+|(?<![^\n])#[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_HEAD = re.compile(
    rf"{_GAP}(strict\s++)?(di)?graph\b\s*+(?:{_STRING}|[\w.]*+){_GAP}\{{", re.I | re.S
)
_TOKEN = re.compile(
    rf"{_GAP}(?:(->|--|[{{}}\[\];,=:])|({_STRING})|<((?:[^<>]++|<[^<>]*+>)*+)>"
    r"|(-?(?:[\w.%]|-(?![->]))++)|(.|\Z))",
    re.S,
)
_DEEPEST_SUBGRAPH = 100
_NO_COLOUR = ("transparent", "invis", "none")


class _Token(NamedTuple):
    """`kind` is the punctuation itself, ``word``, ``string``, or ``end``."""

    kind: str
    text: str
    line: int


class _Arrow(NamedTuple):
    tail: str
    head: str
    line: int
    attributes: dict[str, str]

    @property
    def is_visible(self) -> bool:
        colour = self.attributes.get("color", "").lower()
        return "invis" not in self.attributes.get("style", "") and colour not in _NO_COLOUR

    def as_drawn(self) -> _Arrow:
        is_back = self.attributes.get("dir") == "back"
        return self._replace(tail=self.head, head=self.tail) if is_back else self


def recognises(start: str) -> bool:
    return _HEAD.match(start) is not None


def _tokens(text: str, at: int) -> Iterator[_Token]:
    line, counted_to = 1, 0
    for match in _TOKEN.finditer(text, at):
        mark, string, html, word, other = match.groups()
        start = match.start(match.lastindex or 0)
        line, counted_to = line + text.count("\n", counted_to, start), start
        if other:
            raise error_at(text, start, f"{quoted(other)} does not belong here in a DOT file.")
        if string is not None:
            name = re.sub(r"\\[nlr]", " ", string[1:-1].replace("\\\n", "").replace('\\"', '"'))
            yield _Token("string", " ".join(name.split()), line)
        elif html is not None:
            yield _Token("string", " ".join(re.sub("<[^<>]*>", " ", html).split()), line)
        else:
            yield _Token(mark or ("word" if word else "end"), mark or word or "", line)


@dataclass
class _Graph:
    """Reads statements. It recurses on subgraphs alone, whose depth is limited."""

    tokens: Iterator[_Token]
    token: _Token = field(default=_Token("{", "{", 1))
    labels: dict[str, str] = field(default_factory=dict)
    arrows: list[_Arrow] = field(default_factory=list)
    edge_defaults: dict[str, str] = field(default_factory=dict)

    def take(self, *kinds: str) -> _Token | None:
        """The next token, if it is of one of these kinds."""
        taken = self.token
        if taken.kind not in kinds:
            return None
        self.token = next(self.tokens)
        return taken

    def need(self, *kinds: str) -> _Token:
        if taken := self.take(*kinds):
            return taken
        cause = f"{quoted(self.token.text)} does not belong here in a DOT file."
        if self.token.kind == "end":
            cause = "This DOT file ends before its graph does. Was it cut off?"
        raise FormatError(cause, self.token.line, 1)

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.need("word", "string").text.lower()
                found[key] = self.need("word", "string").text if self.take("=") else ""
                self.take(",", ";")
        return found

    def block(self, depth: int) -> list[str]:
        """Read up to the closing brace, and return the nodes that were named."""
        if depth > _DEEPEST_SUBGRAPH:
            raise FormatError("These subgraphs are nested too deeply.", self.token.line, 1)
        self.need("{")
        named: list[str] = []
        outer_defaults = self.edge_defaults
        while not self.take("}"):
            if not self.take(";", ","):
                named += self.statement(depth)
        self.edge_defaults = outer_defaults
        return list(dict.fromkeys(named))

    def end(self, depth: int) -> list[str]:
        if self.token.kind == "word" and self.token.text.lower() == "subgraph":
            self.take("word")
            self.take("word", "string")
        if self.token.kind == "{":
            return self.block(depth + 1)
        name = self.need("word", "string").text
        while self.take(":"):
            self.need("word", "string")
        return [name]

    def statement(self, depth: int) -> list[str]:
        first = self.token
        ends = [self.end(depth)]
        if self.take("="):
            self.need("word", "string")
            return []
        while self.take("->"):
            ends.append(self.end(depth))
        attributes = self.attributes()
        if first.kind == "word" and first.text.lower() in ("graph", "node", "edge"):
            if first.text.lower() == "edge":
                self.edge_defaults = self.edge_defaults | attributes
            return []
        in_effect = self.edge_defaults | attributes
        for parents, children in pairwise(ends):
            if len(self.arrows) + len(parents) * len(children) > MAX_NODES_IN_A_TREE:
                raise FormatError(TOO_MANY_NODES)
            self.arrows += [
                _Arrow(*pair, first.line, in_effect) for pair in product(parents, children)
            ]
        if len(ends) == 1:
            label = attributes.get("label", "").replace("\\N", "")
            self.labels |= {name: label or self.labels.get(name, name) for name in ends[0]}
        return [name for end in ends for name in end]


def _edge(parent: str, child: str, line: int, attributes: dict[str, str], is_mixed: bool) -> Edge:
    numbers = {
        key: edge_number(value.replace(" ", ""), line)
        for key, value in attributes.items()
        if re.fullmatch(rf"{NUMBER} ?%?", value)
    }
    length = numbers.get("length")
    probability = numbers.get("probability", numbers.get("gamma"))
    if (label := numbers.get("label")) is not None:
        is_dotted = attributes.get("style") in ("dotted", "dashed")
        if attributes["label"].endswith("%") or (is_mixed and is_dotted and 0 <= label <= 1):
            probability = label if probability is None else probability
        elif length is None:
            length = label
    return Edge(parent, child, line, length, probability)


def _from_arrows(arrows: list[_Arrow], labels: dict[str, str]) -> Written:
    parent_count = Counter(arrow.head for arrow in arrows)
    return from_edges((_edge(*arrow, parent_count[arrow.head] > 1) for arrow in arrows), labels)


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """The one graph in the text."""
    head = _HEAD.match(text)
    if head is None or not head[2]:
        raise FormatError("This DOT graph has no directions. A “digraph”, with “->”, is needed.")
    graph = _Graph(_tokens(text, head.end()))
    graph.block(0)
    if graph.token.kind not in ("end", ";"):
        notices.append(f"Skipped what follows the graph, from line {graph.token.line}.")
    arrows = [arrow for arrow in graph.arrows if arrow.is_visible]
    if head[1]:  # A strict graph has no edge twice.
        arrows = list({arrow[:2]: arrow for arrow in arrows}.values())
    joined = {name for arrow in arrows for name in arrow[:2]}
    if loose := [name for name in graph.labels if name not in joined]:
        notices.append(f"Left out, as no edge reaches them: {listed(loose)}.")
    try:
        written = _from_arrows([arrow.as_drawn() for arrow in arrows], graph.labels)
    except FormatError:
        # Some draw every arrow from the child to its parent, and still write the parent first.
        written = _from_arrows(arrows, graph.labels)
    yield written
