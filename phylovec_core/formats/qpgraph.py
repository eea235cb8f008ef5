"""The admixture graphs of ADMIXTOOLS' qpGraph, one statement a line.

label population node                              in the input, which starts with ``root``
label node population [size]                       in the output
(edge | ledge | redge) name parent child [length[":" theta] | "zero"] ["lock"]
admix child parent parent ... [weight ...] ["lock"]      weights are shares or percentages
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from .._support.wording import counted, listed
from ..errors import FormatError
from .graph import Edge, edge_number, from_edges
from .text import SkippedLines, numbered_lines
from .written import Written

_EDGE = re.compile(r"^[ \t]*+[lr]?edge(?:[ \t]++[^\s(),]++){3}", re.M)
_TABLE_HEADER = re.compile(r"^[^\n]{0,50}\bfrom\W++to\b", re.M | re.I)
_WORDS_NEEDED = {"label": 3, "edge": 4, "ledge": 4, "redge": 4, "admix": 4}
_ROOT = re.compile(r"^[ \t]*+root\s", re.M)

# The two words after “label”, and their line.
_Label = tuple[str, str, int]


def recognises(start: str) -> bool:
    return len(_EDGE.findall(start)) > 1 and not _TABLE_HEADER.search(start[:1000])


def _admixture(words: list[str], line: int) -> list[Edge]:
    rest = words[4:-1] if words[-1] == "lock" else words[4:]
    # As in qpGraph, a word that starts with a letter is a further parent.
    parents = words[2:4] + list(takewhile(lambda word: word[0].isalpha() and word != "NA", rest))
    weights = [edge_number(word, line) or 0 for word in rest[len(parents) - 2 :]]
    if len(weights) == len(parents) - 1:
        weights.append((1 if sum(weights) <= 1 else 100) - sum(weights))
    if weights and len(weights) != len(parents):
        cause = f"This “admix” has {len(parents)} parents, but {counted(len(weights), 'weight')}."
        raise FormatError(cause, line, 1)
    total = sum(weights)
    return [
        Edge(parent, words[1], line, probability=round(weights[at] / total, 12) if total else None)
        for at, parent in enumerate(parents)
    ]


def _length(words: list[str], line: int) -> float | None:
    word = words[4] if len(words) > 4 else "lock"
    if word == "lock":
        return None
    return 0.0 if word == "zero" else edge_number(word.partition(":")[0], line)


def _populations(
    label_lines: list[_Label], edges: list[Edge], is_input: bool
) -> dict[str, tuple[str, int]]:
    """Each labelled node's population and line. The node is the word that the edges use."""
    inner = {edge.parent for edge in edges}
    leaves = {edge.child for edge in edges} - inner

    def fit(labels: list[_Label]) -> tuple[int, int]:
        nodes = {node for node, _, _ in labels}
        return len(nodes & leaves), len(nodes & inner)

    swapped = [(second, first, line) for first, second, line in label_lines]
    readings = (swapped, label_lines) if is_input else (label_lines, swapped)
    return {node: (name, line) for node, name, line in max(readings, key=fit)}


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """The one graph in the text."""
    edges: list[Edge] = []
    label_lines: list[_Label] = []
    skipped = SkippedLines()
    for number, line in numbered_lines(text):
        words = re.split(r"(?:^|\s)#", line)[0].split()
        if not words or words[0] in ("root", "vertex", "lock"):
            continue
        if words[0] not in _WORDS_NEEDED:
            skipped.add(line)
        elif len(words) < (needed := _WORDS_NEEDED[words[0]]):
            raise FormatError(f"In qpGraph, “{words[0]}” needs {needed - 1} names.", number, 1)
        elif words[0] == "label":
            label_lines.append((words[1], words[2], number))
        elif words[0] == "admix":
            edges += _admixture(words, number)
        else:
            edges.append(Edge(words[2], words[3], number, _length(words, number)))
    populations = _populations(label_lines, edges, is_input=bool(_ROOT.search(text)))
    labels = {node: name for node, (name, _) in populations.items()}
    inner = {edge.parent for edge in edges}
    joined = inner.union(edge.child for edge in edges)
    if loose := [name for node, name in labels.items() if node not in joined]:
        notices.append(f"Left out, as no edge reaches them: {listed(loose)}.")
    if ancestors := [node for node in populations if node in inner]:
        names = listed(labels[node] for node in ancestors)
        notices.append(f"Populations that are ancestors became tips of length zero: {names}.")
    for node in ancestors:
        tip = f"{node} sampled"  # No name in the file holds a space.
        edges.append(Edge(node, tip, populations[node][1], 0.0))
        labels[tip], labels[node] = labels[node], ""
    notices += skipped.notices()
    yield from_edges(edges, labels)
