"""The axis along which a series lies: the trees' positions, or else their numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import floor, isnan, log10
from operator import attrgetter
from typing import NamedTuple

from ...formats.positions import Position
from ...sets.verdicts import Branch, Verdict
from ..naming import Naming
from ..sets.labels import group_label, short_names, shortened
from ..sets.reference import COLOURS, RIVALS

_MOST_TICKS = 8
_LONGEST_LABEL = 40
SHARE_COLOURS = tuple(COLOURS[verdict] for verdict in (Verdict.CONCORDANT, *RIVALS))


class Shares(NamedTuple):
    """One branch of a species tree: its three `pairings` in words, and each tree's quartet shares.

    A tree that cannot judge the branch has None.
    """

    pairings: tuple[str, ...]
    by_tree: tuple[tuple[float, ...] | None, ...]


def shares_of(branch: Branch, naming: Naming) -> Shares:
    """The branch must have four groups around it."""
    a, b, c, _ = (group_label(group, naming) for group in branch.groups)
    rows = branch.quartet_shares().tolist()
    return Shares(
        (f"{a} with {b}, as in the species tree", f"{a} with {c}", f"{b} with {c}"),
        tuple(None if isnan(row[0]) else tuple(round(x, 4) for x in row) for row in rows),
    )


def round_numbers(low: float, high: float, most: int, least_gap: float = 0) -> list[float]:
    """Round numbers for an axis, evenly spaced by 1, 2 or 5 times a power of ten.

    >>> round_numbers(1, 17, 8), round_numbers(0, 2, 8, least_gap=1)
    ([2, 4, 6, 8, 10, 12, 14, 16], [0, 1, 2])
    """
    wanted = max((high - low) / most, least_gap) or 1
    gap = next(x for d in (1, 2, 5, 10) if (x := d * 10 ** floor(log10(wanted))) >= wanted)
    return [at * gap for at in range(-floor(-low / gap), floor(high / gap) + 1)]


def _written(number: float) -> str:
    return f"{number:,.10g}" if abs(number) < 1e10 else f"{number:,.0f}"


def _region(position: Position) -> str:
    sequence, start, end = position
    stretch = _written(start) if start == end else f"{_written(start)}–{_written(end)}"
    return f"{shortened(sequence, _LONGEST_LABEL)}:{stretch}" if sequence else stretch


@dataclass(frozen=True)
class Timeline:
    """Several sequences lie end to end, in the order in which they come."""

    names: Sequence[str]
    positions: Sequence[Position] = ()

    @cached_property
    def labels(self) -> list[str]:
        """What each tree is called."""
        if self.positions:
            return list(map(_region, self.positions))
        return [shortened(name, _LONGEST_LABEL) for name in short_names(self.names)]

    @cached_property
    def _sequences(self) -> list[list[Position]]:
        return [list(own) for _, own in groupby(self.positions, attrgetter("sequence"))]

    @cached_property
    def places(self) -> list[float]:
        """Each tree's place on the axis. A step reaches from one to the next."""
        places: list[float] = []
        offset = 0.0
        for own in self._sequences:
            offset -= own[0].start if places else 0
            places += [offset + position.middle for position in own]
            offset += own[-1].end + 1
        has_room = bool(places) and places[0] < places[-1]
        return places if has_room else list(map(float, range(1, len(self.names) + 1)))

    @property
    def _is_by_number(self) -> bool:
        return not self.positions or len(set(self.positions)) == 1

    @property
    def title(self) -> str:
        if self._is_by_number:
            return "Tree"
        first, *others = self._sequences
        name = "" if others else shortened(first[0].sequence, _LONGEST_LABEL)
        return f"Position on {name}" if name else "Position"

    @cached_property
    def ticks(self) -> list[tuple[float, str]]:
        """Round numbers, or where the sequences start, as far as their names have room."""
        first, last = self.places[0], self.places[-1]
        if len(self._sequences) < 2:
            numbers = round_numbers(first, last, _MOST_TICKS, least_gap=self._is_by_number)
            return [(number, _written(number)) for number in numbers]
        ticks: list[tuple[float, str]] = []
        tree = 0
        for own in self._sequences:
            if not ticks or self.places[tree] - ticks[-1][0] > (last - first) / (2 * _MOST_TICKS):
                ticks.append((self.places[tree], shortened(own[0].sequence, 12)))
            tree += len(own)
        return ticks
