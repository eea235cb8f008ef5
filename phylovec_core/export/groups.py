"""What becomes of each group of taxa, as a table."""

from __future__ import annotations

from collections.abc import Sequence

from .._support.titles import Titles
from ..draw.comparison.by_group import Fate
from .spreadsheet import write_csv


def headings(titles: Titles) -> tuple[str, ...]:
    """The fields of a `Fate`, in words."""
    clades = (f"Clades in {title}" for title in titles)
    moves = "Moves of all of it", "Moves of a part to elsewhere", "Moves within it"
    return "Group", "Taxa", *clades, *moves


def groups_csv(fates: Sequence[Fate]) -> str:
    return write_csv([Fate._fields, *fates])
