"""A table of taxa, with a column's cells by the names that the trees use."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Literal

from .._support.wording import listed, quoted
from ..errors import PhylovecError
from ..order import loose_name, natural_key
from .dates import Dates, dates_of
from .values import missing_among, numbers_of

Kind = Literal["categories", "numbers", "dates"]

# A column of numbers may hold a few remarks.
_LEAST_SHARE_READ = 0.9
_COLOUR = re.compile("#[0-9a-fA-F]{6}")


@dataclass(frozen=True)
class Column:
    """`cells` has the taxa that have a value."""

    name: str
    cells: Mapping[str, str]

    @staticmethod
    def of(name: str, cells: Mapping[str, str]) -> Column:
        """Without the cells that say NA or the like."""
        missing = missing_among(set(cells.values()))
        return Column(name, {taxon: cell for taxon, cell in cells.items() if cell not in missing})

    @cached_property
    def members(self) -> dict[str, list[str]]:
        """The taxa that have each value."""
        members: dict[str, list[str]] = {}
        for taxon, cell in self.cells.items():
            members.setdefault(cell, []).append(taxon)
        return members

    @cached_property
    def dates(self) -> Dates:
        return dates_of(self.members)

    @cached_property
    def _reading(self) -> tuple[Kind, dict[str, float]]:
        values = self.members.keys()
        numbers = numbers_of(values)
        dates = self.dates.years if len(numbers) < len(values) else {}
        read = dates if len(dates) > len(numbers) else numbers
        if not read or len(read) < _LEAST_SHARE_READ * len(values):
            return "categories", {}
        return "dates" if read is dates else "numbers", read

    @property
    def kind(self) -> Kind:
        return self._reading[0]

    @property
    def quantities(self) -> dict[str, float]:
        """For each value that is a number or a date, that number, or that date in years."""
        return self._reading[1]

    @property
    def holds_colours(self) -> bool:
        return bool(self.cells) and all(map(_COLOUR.fullmatch, self.members))

    def among(self, taxa: Sequence[str]) -> Column:
        return Column(self.name, {name: self.cells[name] for name in taxa if name in self.cells})

    def sort(self, taxa: Sequence[str]) -> list[str]:
        """By rising value. Taxa without one come last, and equals keep their order."""
        rank = self.quantities or {
            value: at for at, value in enumerate(sorted(self.members, key=natural_key))
        }
        return sorted(taxa, key=lambda name: rank.get(self.cells.get(name, ""), inf))


@dataclass(frozen=True)
class TaxonTable:
    """`notices` say how it was read, and how many taxa it covers."""

    columns: tuple[Column, ...] = ()
    notices: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def find(self, name: str) -> Column | None:
        """By its name, or else by that in another case."""
        exact = (column for column in self.columns if column.name == name)
        loose = (column for column in self.columns if loose_name(column.name) == loose_name(name))
        return next(exact, None) or next(loose, None)

    def require(self, name: str) -> Column:
        if column := self.find(name):
            return column
        there = f"It has {listed(self.names, 20)}." if self.columns else "Give one with --table."
        raise PhylovecError(f"No table has a column {quoted(name)}. {there}")

    def colours_for(self, column: Column) -> Column | None:
        """The table's own colours for a column, as in ``Host`` and ``Host__colour``."""
        wanted = {loose_name(column.name + end) for end in (" colour", " color", "colour", "color")}
        own = (one for one in self.columns if loose_name(one.name) in wanted)
        return next((one for one in own if one.holds_colours), None)

    def only(self, names: Collection[str]) -> TaxonTable:
        """These columns, and their colours."""
        chosen = [column for column in self.columns if column.name in names]
        chosen += filter(None, map(self.colours_for, tuple(chosen)))
        return TaxonTable(tuple({column.name: column for column in chosen}.values()))

    def guesses(self, names: Collection[str]) -> list[str]:
        """What had to be guessed in reading these columns."""
        return [
            f"The dates in {quoted(column.name)} were read with {column.dates.guess}. Write them "
            "as 2014-01-31 if that is wrong."
            for column in filter(None, map(self.find, dict.fromkeys(names)))
            if column.kind == "dates" and column.dates.guess
        ]

    def with_links(self, ends: Mapping[str, tuple[str, str]]) -> TaxonTable:
        """A link has the cells of its tip in Tree A, or else of its tip in Tree B."""

        def extended(column: Column) -> Column:
            cells = column.cells
            found = ((link, cells.get(a) or cells.get(b)) for link, (a, b) in ends.items())
            return Column(column.name, {**cells, **{link: cell for link, cell in found if cell}})

        return TaxonTable(tuple(map(extended, self.columns)), self.notices) if ends else self
