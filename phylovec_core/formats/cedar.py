"""Files of vectors, one tree a line: bare, or in CEDAR's form with names and lengths.

``#phylovec-vectors 1``    the version of a file of bare vectors; without it, version 1
``#order a,b,c``           the taxa of the lines below; also ``#a,b,c``; without it, 1..n
``1 3 2 1 2 3``            a bare vector (see `vector_text`)
``1::0,2:f:0.5,0.1,0.2;``  CEDAR: ``label:name:length`` for an inner node, a length for a leaf
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile

from .._support.wording import quoted
from ..errors import FormatError, VectorError
from ..tree import Tree, build_tree
from ..vector import Entry, child_positions, encode_nodes, entry_text, leaf_labels, validate
from .newick import label_text
from .newick_field import QUOTED, parse_field
from .text import (
    MAX_NODES_IN_A_FILE,
    MAX_NODES_IN_A_TREE,
    TOO_MANY_NODES,
    check_tree_count,
    numbered_lines,
    on_line,
)
from .vector_text import names_text, parse_names, parse_vector, vector_text
from .written import Written, to_number

VERSION = 1

_HEADER = re.compile(r"#(?:order\s|phylovec-vectors\s)")
_CEDAR_LINE = re.compile(r"1:[^:\n]*+:")
_BARE_LINE = re.compile(
    r"(?![0-9]++;)\[?[0-9][0-9\s,{}\[\]\u0332]*+;?"  # but "12;" is a tree of one leaf
    r"|\(1(?>[0-9\s,{}]*?[\s,]1,)[0-9\s,{}]*+\);?"  # in brackets, the second 1 tells it from Newick
)
_CEDAR_ENTRY = re.compile(
    rf"\s*+(?:([0-9]{{1,9}}|\{{[0-9\s,]*+\}}):((?:{QUOTED})|[^:,]*+):)?([^,]*+)(?:,|\Z)"
)


def _is_vector(line: str) -> bool:
    return bool(_CEDAR_LINE.match(line) or _BARE_LINE.fullmatch(line))


def recognises(text: str) -> bool:
    """Whether the text starts, after a title perhaps, with a header or a vector."""
    for count, (_, line) in enumerate(numbered_lines(text)):
        if _HEADER.match(line) or _CEDAR_LINE.match(line):
            return True
        if _BARE_LINE.fullmatch(line):
            # A line of two numbers also heads PHYLIP alignments and PAML's tree files.
            return len(line.split()) > 2 or not re.search(r"[A-Za-z(]", text[text.find(line) + 1 :])
        if "(" in line or count > 2:
            break
    return False


def at_entry(error: VectorError, offsets: Sequence[int]) -> FormatError:
    """The error, placed at its entry in the line."""
    return FormatError(str(error), 1, offsets[error.position - 1] + 1 if offsets else 1)


def lines_with_taxa(text: str) -> Iterator[tuple[int, str, list[str] | None]]:
    """Each line that is no header, with its number and the names that hold for it."""
    taxa = None
    for number, line in numbered_lines(text):
        if line.startswith("#phylovec-vectors"):
            if line.split()[1:] != [str(VERSION)]:
                raise FormatError("A later Phylovec wrote this file. Please upgrade.", number, 1)
        elif not line.startswith("#"):
            yield number, line, taxa
        elif _HEADER.match(line) or "," in line:
            taxa = parse_names(_HEADER.sub("", line, 1).removeprefix("#"))


def _node_count(line: str) -> int:
    """A vector has an entry for each node, and one for the extra root."""
    plain = re.sub(r"\{[^{}]*+\}", "0", line)
    return plain.count(",") or len(plain.split()) - 1


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree in the text, after a title perhaps."""
    check_tree_count(text.count("\n1"))
    if len(text) > MAX_NODES_IN_A_FILE:
        vectors = (line for _, line in numbered_lines(text) if line[0] != "#")
        check_tree_count(0, sum(map(_node_count, vectors)))
    lines = lines_with_taxa(text)
    for number, line, taxa in dropwhile(lambda row: not (row[2] or _is_vector(row[1])), lines):
        try:
            with on_line(number):
                written = _parse_line(line, taxa)
        except FormatError as error:
            written = Written(failure=error)
        yield written


def _check(vector: Sequence[Entry], offsets: Sequence[int]) -> None:
    try:
        validate(vector)
    except VectorError as error:
        raise at_entry(error, offsets) from None


def _parse_line(line: str, taxa: list[str] | None) -> Written:
    if _CEDAR_LINE.match(line):
        return _parse_cedar_line(line.removesuffix(";"), taxa)
    vector, offsets = parse_vector(line)
    _check(vector, offsets)
    return Written.of(build_tree(child_positions(vector), 1, leaf_labels(vector, taxa)))


def _parse_cedar_line(line: str, taxa: list[str] | None) -> Written:
    vector: list[Entry] = []
    offsets, lengths, fields = [], [], {}
    at = leaves = 0
    while entry := _CEDAR_ENTRY.match(line, at):
        label, name, length = entry.groups()
        try:
            lengths.append(to_number(length))
        except ValueError:
            cause = f"{quoted(length)} is neither a length nor label:name:length."
            raise FormatError(cause, 1, at + 1) from None
        if name:
            fields[len(vector)] = parse_field(name, is_leaf=False)
        leaves += label is None
        vector.append(leaves if label is None else parse_vector(label + " 0")[0][0])
        offsets.append(at)
        if len(vector) > MAX_NODES_IN_A_TREE:
            raise FormatError(TOO_MANY_NODES)
        if not entry[0].endswith(","):
            break
        at = entry.end()
    _check(vector, offsets)
    labels = leaf_labels(vector, taxa)
    supports: list[float | None] = [None] * len(vector)
    for position, field in fields.items():
        labels[position], supports[position] = (
            field.label + (field.suffix or field.tag),
            field.support,
        )
    lengths[1] = lengths[1] or None  # CEDAR writes 0.0 above a root that has no branch
    return Written.of(build_tree(child_positions(vector), 1, labels, lengths, supports))


def _with_orders(rows: Iterable[tuple[str, Sequence[str]]]) -> str:
    lines, current = [], None
    for line, order in rows:
        if order != current:
            lines.append(f"#order {names_text(order)}")
            current = order
        lines.append(line)
    return "\n".join(lines) + "\n"


def _cedar_line(tree: Tree, order: Sequence[str]) -> str:
    vector, nodes = encode_nodes(tree, order)
    leaves = set(tree.leaves)
    parts = ["1::0.0"]
    for entry, node in zip(vector[1:], nodes[1:], strict=True):
        length = tree.lengths[node]
        text = repr(length) if length is not None else "" if node else "0.0"
        parts.append(
            text if node in leaves else f"{entry_text(entry)}:{label_text(tree, node)}:{text}"
        )
    return ",".join(parts) + ";"


def write_cedar(trees: Sequence[tuple[Tree, Sequence[str]]]) -> str:
    """A CEDAR file, from trees with their taxon orders."""
    return _with_orders((_cedar_line(tree, order), order) for tree, order in trees)


def write_vectors(vectors: Sequence[tuple[Sequence[Entry], Sequence[str]]]) -> str:
    """A file of bare vectors with their taxa."""
    return vector_file([(vector_text(vector), order) for vector, order in vectors])


def vector_file(rows: Sequence[tuple[str, Sequence[str]]]) -> str:
    """Lines under their headers. Taxa named 1..n, in that order, need none."""
    if all(name == str(at) for _, order in rows for at, name in enumerate(order, 1)):
        return "".join(line + "\n" for line, _ in rows)
    return f"#phylovec-vectors {VERSION}\n{_with_orders(rows)}"
