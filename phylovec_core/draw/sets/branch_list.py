"""The list of a reference tree's branches. `assets/player/set-table.js` shows and sorts it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, NotRequired, TypedDict

from ...sets.analyses import Stance
from ...sets.findings import Findings, lead_over_rivals
from ...sets.questions import ANALYSES, GENES
from ...sets.verdicts import Branch, Verdict
from ..naming import Naming
from .labels import branch_label, percent
from .reference import COLOURS, RIVALS


class TableCell(TypedDict):
    """A cell is sorted by its `value`, and last if that is None. A `bar` has colours and shares."""

    text: str
    value: float | str | None
    bar: NotRequired[list[tuple[str, float]]]
    isFlagged: NotRequired[bool]


class TableColumn(TypedDict):
    title: str
    help: str
    isLargestFirst: bool


class TableRow(TypedDict):
    spot: int
    cells: list[TableCell]


class Table(TypedDict):
    columns: list[TableColumn]
    rows: list[TableRow]


class _Column(NamedTuple):
    title: str
    help: str
    cell: Callable[[int], TableCell]  # by the branch's index
    is_largest_first: bool = False


_NO_VALUE = TableCell(text="–", value=None)


def p_value(p: float) -> str:
    return "<0.001" if p < 0.001 else f"{p:.2g}"


def _concordance(branch: Branch) -> TableCell:
    if not branch.shares:
        return _NO_VALUE
    return {"text": percent(branch.shares[Verdict.CONCORDANT]), "value": branch.percent}


def _rivals(branch: Branch) -> TableCell:
    if not (branch.shares and branch.has_four_groups):
        return _NO_VALUE
    first, second = (branch.shares[verdict] for verdict in RIVALS)
    return {"text": f"{percent(first)[:-1]} · {percent(second)}", "value": first}


def _quartets(branch: Branch) -> TableCell:
    if not branch.quartets:
        return _NO_VALUE
    colours = (COLOURS[verdict] for verdict in (Verdict.CONCORDANT, *RIVALS))
    return {
        "text": "\N{EN SPACE}".join(f"{share:.2f}".removeprefix("0") for share in branch.quartets),
        "value": lead_over_rivals(branch),
        "bar": list(zip(colours, (round(share, 3) for share in branch.quartets), strict=True)),
    }


def _lopsided(branch: Branch) -> TableCell:
    if branch.p_corrected is None or not branch.decisive:
        return _NO_VALUE
    words = "yes" if branch.is_lopsided else "no"
    return {"text": words, "value": branch.p_lopsided, "isFlagged": branch.is_lopsided}


def _analysis_columns(findings: Findings) -> list[_Column]:
    said = [Counter(cell.stance for cell in row) for row in findings.cells]
    threshold = f"{findings.threshold:g}%"

    def counting(*stances: Stance) -> Callable[[int], TableCell]:
        def cell(at: int) -> TableCell:
            count = sum(said[at][stance] for stance in stances)
            return {"text": str(count), "value": count}

        return cell

    return [
        _Column("Have it", "Analyses that have the branch", counting(Stance.STRONG, Stance.WEAK)),
        _Column("Strongly", f"Those that give it {threshold} or more", counting(Stance.STRONG)),
        _Column(
            "Reject it",
            f"Analyses that have a conflicting branch with {threshold} or more",
            counting(Stance.REJECTS),
            is_largest_first=True,
        ),
    ]


def _columns(findings: Findings) -> list[_Column]:
    if findings.question == ANALYSES:
        return _analysis_columns(findings)
    branches = findings.result.branches
    columns = [
        _Column(
            "Agree" if findings.question == GENES else "Frequency",
            "The share that has the branch, of the trees with the taxa to judge it",
            lambda at: _concordance(branches[at]),
        ),
        _Column(
            "Rivals",
            "The shares that pair the four groups around the branch in the two other ways",
            lambda at: _rivals(branches[at]),
            is_largest_first=True,
        ),
        _Column(
            "Quartets",
            "The shares of the quartets around the branch that are for it, and for each rival",
            lambda at: _quartets(branches[at]),
        ),
        _Column(
            "Lopsided",
            "Whether one rival is commoner than the other by more than chance allows",
            lambda at: _lopsided(branches[at]),
        ),
    ]
    # Samples from one alignment are not independent genes, so neither of the last two applies.
    return columns if findings.question == GENES else columns[:2]


def branch_table(findings: Findings, naming: Naming) -> Table:
    """The most contested branch comes first."""
    rank = {at: number for number, at in enumerate(findings.ranking, 1)}
    names = [branch_label(branch, naming) for branch in findings.result.branches]
    columns = [
        _Column("#", "Most contested first", lambda at: {"text": str(rank[at]), "value": rank[at]}),
        _Column("Branch to", "One side of it", lambda at: {"text": names[at], "value": names[at]}),
        *_columns(findings),
    ]
    return {
        "columns": [
            {"title": x.title, "help": x.help, "isLargestFirst": x.is_largest_first}
            for x in columns
        ],
        "rows": [{"spot": at, "cells": [x.cell(at) for x in columns]} for at in rank],
    }
