"""Where each tree of a series lies along a genome: from a table, or from the trees' own names.

The Newick reader names a tree after the cells before it in its row, and the reader of ``ms`` after
its segment. So those files need no second reading.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from math import isfinite
from operator import le
from typing import NamedTuple

from .._support.wording import counted, quoted
from ..errors import FormatError
from .sheets import Row, readings, row_error, split_tables

_TITLES = {
    "sequence": r"chr(om(osome)?)?|scaf(fold)?|contig|seq(uence|name|id)?|segment|lg",
    "start": r"(chrom|window|win|bin)?(start|begin|from|left)(pos(ition)?|bp)?",
    "end": r"(chrom|window|win|bin)?(end|stop|to|right)(pos(ition)?|bp)?",
    "middle": r"mid(dle|point|pos)?|cent(er|re)|pos(ition)?|bp|window",
}
_MS_SEGMENT = re.compile(r"(.*Replicate \d+), segment \d+ \((\d[.0-9e+]*) sites\)")
_REGION = re.compile(r"(.+):(\d+)(?:-|\.\.)(\d+)")


class Position(NamedTuple):
    """A stretch of a `sequence`, such as a chromosome, whose name may be empty."""

    sequence: str
    start: float
    end: float

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class _Columns(NamedTuple):
    sequence: int | None
    start: int
    end: int


def _number(cell: str) -> float | None:
    try:
        value = float(cell)
    except ValueError:
        return None
    if not isfinite(value) or abs(value) > 1e15:
        return None
    return int(value) if value.is_integer() else value


def _titled_columns(header: Sequence[str]) -> _Columns | None:
    plain = [re.sub(r"[^a-z]", "", title.lower()) for title in header]
    sequence, start, end, middle = (
        next((at for at, title in enumerate(plain) if re.fullmatch(pattern, title)), None)
        for pattern in _TITLES.values()
    )
    if start is not None and end is not None:
        return _Columns(sequence, start, end)
    only = start if middle is None else middle
    return None if only is None else _Columns(sequence, only, only)


def _guessed_columns(rows: Sequence[Sequence[str]]) -> _Columns | None:
    """Without titles: a start and an end side by side, as in BED, or else one last number."""
    columns = [list(map(_number, cells)) for cells in zip(*rows, strict=False)]
    numbers = {at: [x for x in cells if x is not None] for at, cells in enumerate(columns)}
    numbers = {at: cells for at, cells in numbers.items() if len(cells) == len(rows)}
    # A numbered chromosome also stands before a larger number, but it repeats.
    varied = [at for at, cells in numbers.items() if all(a != b for a, b in pairwise(cells))]
    for at in varied:
        if at + 1 in varied and all(map(le, numbers[at], numbers[at + 1])):
            return _Columns(at - 1 if at else None, at, at + 1)
    if varied and len(columns) <= 2:
        return _Columns(0 if varied[-1] else None, varied[-1], varied[-1])
    return None


def _position(row: Row, columns: _Columns) -> Position:
    sequence, *ends = ("" if at is None else "".join(row.cells[at : at + 1]) for at in columns)
    start, end = map(_number, ends)
    if start is None or end is None:
        cell = ends[0] if start is None else ends[1]
        raise row_error(row.number, f"has {quoted(cell)} where a position should be.")
    if end < start:
        raise row_error(row.number, f"ends at {end:,}, before its start at {start:,}.")
    return Position(sequence, start, end)


def _in_order(rows: Sequence[Row], columns: _Columns) -> tuple[Position, ...]:
    positions = tuple(_position(row, columns) for row in rows)
    for row, (before, after) in zip(rows[1:], pairwise(positions), strict=True):
        if before.sequence == after.sequence and after.middle < before.middle:
            raise row_error(
                row.number,
                "lies before the row above it. Sort the trees and their rows by position.",
            )
    return positions


def read_positions(text: str, trees: int) -> tuple[Position, ...]:
    """Read positions from a table that has a row for each of so many trees, in their order.

    >>> read_positions("scaffold,start,end\\nchr1,1,500\\nchr1,501,900", 2)[1]
    Position(sequence='chr1', start=501, end=900)
    """
    table = next(iter(split_tables(text)), "")
    one_column = [Row(at, [x.strip()]) for at, x in enumerate(table.splitlines(), 1) if x.strip()]
    for rows in (*readings(table), one_column):
        if isinstance(rows, FormatError) or not rows:
            continue
        comments = next((at for at, row in enumerate(rows) if row.cells[0][:1] != "#"), 0)
        titled = ((at, _titled_columns(row.cells)) for at, row in enumerate(rows[: comments + 1]))
        header, columns = next((one for one in titled if one[1]), (-1, None))
        rows = rows[max(header + 1, comments) :]
        if not (columns := columns or _guessed_columns([row.cells for row in rows])):
            continue
        if len(rows) != trees:
            raise FormatError(
                f"The table has {counted(len(rows), 'row')} for {counted(trees, 'tree')}. It needs "
                "one row for each tree, in the trees’ order."
            )
        return _in_order(rows, columns)
    raise FormatError(
        "No positions were found. Give a row for each tree, with columns titled “start” and "
        "“end”, or “position”, and if you like “chromosome”."
    )


def _from_segments(segments: Sequence[re.Match[str]]) -> tuple[Position, ...]:
    positions: list[Position] = []
    for replicate, sites in (one.groups() for one in segments):
        before = positions[-1].end if positions and positions[-1].sequence == replicate else 0
        positions.append(Position(replicate, before + 1, before + (_number(sites) or 1)))
    return tuple(positions)


def positions_in_names(names: Sequence[str]) -> tuple[Position, ...]:
    """The positions, if every tree's name holds one and they are in order. Else none.

    >>> [one.middle for one in positions_in_names(["chr2:1-99", "chr2\\t101\\t199"])]
    [50.0, 150.0]
    """
    segments = [found for name in names if (found := _MS_SEGMENT.fullmatch(name))]
    if len(segments) == len(names):
        return _from_segments(segments)
    cells = [
        list(found.groups()) if (found := _REGION.fullmatch(name)) else re.split(r"[\t,;]", name)
        for name in names
    ]
    if min(map(len, cells)) < 2 or not (columns := _guessed_columns(cells)):
        return ()
    try:
        return _in_order([Row(at, own) for at, own in enumerate(cells, 1)], columns)
    except FormatError:
        return ()
