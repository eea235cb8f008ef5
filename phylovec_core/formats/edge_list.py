"""A network as one edge a line: ``parent child [length [probability]]``.

Fields are separated by ``->``, tabs, semicolons, commas or spaces, alike throughout. A header may
name the columns, in any order and among others; what stands above it is skipped, as are lines that
start with ``#``. In admixtools' ``from to type weight``, the weight of an ``admix`` edge is its
probability. Leaves are named as written.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from ..errors import FormatError
from .graph import Edge, edge_number, from_edges
from .written import Written

_HEADINGS = {
    "parent": {"parent", "source", "from", "tail", "ancestor"},
    "child": {"child", "target", "to", "head", "descendant"},
    "length": {"length", "branch length", "edge length"},
    "probability": {"probability", "gamma", "inheritance"},
    "weight": {"weight"},
    "type": {"type"},
}
_TYPES = {"edge", "admix", "normal"}
_LINES_SAMPLED = 200

Columns = dict[str, int]


def _cells(line: str, delimiter: str) -> list[str]:
    line = re.sub("->|→", delimiter, line.strip() if delimiter == " " else line).rstrip("; ")
    try:
        reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return [cell.strip() for cell in next(reader, [])]
    except csv.Error:
        return []


def _named_columns(cells: list[str]) -> Columns:
    """Where the columns are, if these cells name at least the parent's and the child's."""
    headings = [re.sub("[_. ]+", " ", cell.lower()) for cell in cells]
    columns = {
        column: at
        for at, heading in reversed(list(enumerate(headings)))
        for column, names in _HEADINGS.items()
        if heading in names
    }
    return columns if {"parent", "child"} <= columns.keys() else {}


def _guessed_columns(rows: list[list[str]]) -> Columns:
    """Without a header, columns go by their order. One that is empty throughout is a margin."""
    used = sorted({at for row in rows for at, cell in enumerate(row) if cell})
    order = ["parent", "child", "length", "probability"]
    if len(used) > 2:
        third = {row[used[2]] if used[2] < len(row) else "" for row in rows}
        if third <= _TYPES:
            order[2:] = ["type", "weight"]
        elif len(used) == 3 and used[2] > used[1] + 1 and "" in third:
            del order[2]  # No lengths, and a probability for some edges.
    columns = dict(zip(order, used, strict=False))
    return columns | {"extra": used[4]} if len(used) > 4 else columns


def _is_title(line: str, cells: list[str]) -> bool:
    """One cell at most, or the line by which Excel is told the separator."""
    return len(list(filter(None, cells))) < 2 or line.startswith("sep=")


def _rows(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each edge's line number and its fields."""
    numbered = enumerate((line[0] for line in re.finditer(r"(?m)^.*$", text)), 1)
    lines = (row for row in numbered if row[1].strip() and row[1].lstrip()[0] != "#")
    sample = list(islice(lines, _LINES_SAMPLED))
    marks = [re.sub("->|→", "\t", line.strip()).rstrip(";") for _, line in sample]
    delimiter = next(
        (one for one in "\t;," if 2 * sum(one in line for line in marks) > len(marks)), " "
    )
    if delimiter == " ":
        sample = [(number, line.replace("\t", " ")) for number, line in sample]
    table = [_cells(line, delimiter) for _, line in sample]
    columns: Columns = {}
    for index, header in enumerate(table[:10]):
        if columns := _named_columns(header):
            sample, table = sample[index + 1 :], table[index + 1 :]
            # R numbers its rows, and gives the numbers no heading.
            if table and all(len(row) == len(header) + 1 and row[0].isdecimal() for row in table):
                columns = {column: at + 1 for column, at in columns.items()}
            break
    has_header = bool(columns)
    while not has_header and len(table) > 2 and _is_title(sample[0][1], table[0]):
        sample, table = sample[1:], table[1:]
    # Without a header, runs of tabs may just line the names up.
    is_ragged = not has_header and delimiter == "\t" and any("" in row[:2] for row in table)
    if is_ragged:
        table = [list(filter(None, row)) for row in table]
    columns = columns or _guessed_columns([row for row in table if any(row)])
    for number, line in chain(sample, lines):
        cells = _cells(line, delimiter)
        cells = list(filter(None, cells)) if is_ragged else cells
        if any(cells):
            filled = dict(enumerate(cells))
            yield number, {column: filled.get(at, "") for column, at in columns.items()}


def recognises(text: str) -> bool:
    """Whether the first lines are pairs of names, of which some recur."""
    start = text[:100_000]
    if re.search(r"(?m)^[ \t]*+[({\[<]|\([^()\n]*+\(|\)[^()\n]*+;[ \t]*+$", start):
        return False
    rows = [row for _, row in islice(_rows(start), _LINES_SAMPLED)]
    names = [row.get(column, "") for row in rows for column in ("parent", "child")]
    return (
        len(rows) > 1
        and sum(bool(row.get("child")) and not row.get("extra") for row in rows[:3]) > 1
        and len(set(names)) < len(names)
    )


def _edges(text: str) -> Iterator[Edge]:
    is_root_listed = False
    for line, row in _rows(text):
        parent, child = row.get("parent", ""), row.get("child", "")
        if child and parent in ("", "NA") and not is_root_listed:
            is_root_listed = True  # A table of nodes gives the root a row, with no parent.
            continue
        if not (parent and child) or row.get("extra"):
            cause = "An edge is a parent and a child, then perhaps a length and a probability."
            raise FormatError(cause, line, 1)
        length, probability, weight = (
            edge_number(row.get(column, ""), line) for column in ("length", "probability", "weight")
        )
        if row.get("type", "").lower().startswith(("admix", "mig")):
            probability = weight if probability is None else probability
        elif length is None:
            length = weight
        yield Edge(parent, child, line, length, probability)


def _move_shares(written: Written) -> bool:
    """Without types, weights are probabilities if they add up to 1 at each reticulation."""
    totals: dict[str, float] = {}
    for node, tag in written.tags.items():
        totals[tag] = totals.get(tag, 0) + (written.lengths[node] or 0)
    if written.probabilities or not totals or any(abs(x - 1) > 0.011 for x in totals.values()):
        return False
    for node in written.tags:
        written.probabilities[node], written.lengths[node] = written.lengths[node] or 0, None
    return True


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """The one network in the text."""
    written = from_edges(_edges(text))
    heading = next(_rows(text))[1].keys()
    if "weight" in heading and "length" not in heading and _move_shares(written):
        notices.append("Weights that add up to 1 at a reticulation were taken as probabilities.")
    yield written
