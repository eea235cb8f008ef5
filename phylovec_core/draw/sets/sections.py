"""What the page shows around the reference tree: the runs, named groups, and rogues."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypedDict

from ...sets.findings import Findings
from ...sets.groups import Group, names_in
from ...sets.runs import RunFrequencies
from ..figures import POINT, to_svg
from ..naming import Naming
from ..paper import DPI
from ..player.data import picture_data
from ..player.data_types import PictureData
from .answers import what_the_rogues_cost
from .branch_details import cell_data
from .labels import group_label, percent, short_names, shortened
from .run_plot import DOT_AREA, pairs_shown, run_plot

MOST_GROUPS = 40
_SPLITS_LISTED = 6
_RUNS_LISTED = 4
_LETTERS_ON_AN_AXIS = 18


class Spot(TypedDict):
    """A place in a picture that can be pointed at."""

    x: float
    y: float
    radius: float
    title: str


class RunsSection(TypedDict):
    """The plot, and a table of the splits on which the runs differ most."""

    picture: PictureData
    size: tuple[float, float]
    spots: list[Spot]
    invitation: str
    header: list[str]
    rows: list[list[str]]


class GroupsSection(TypedDict):
    """For each named group, a cell for each analysis."""

    title: str
    names: list[str]
    cells: list[list[tuple[int, int | None]]]


class RogueRow(TypedDict):
    taxon: str
    name: str
    gain: str
    moves: str


class RoguesSection(TypedDict):
    """`verdict` is about the first of the `rows`."""

    verdict: str
    meaning: str
    rows: list[RogueRow]


def run_names(runs: RunFrequencies) -> list[str]:
    return [shortened(name, _LETTERS_ON_AN_AXIS) for name in short_names(runs.runs)]


def runs_section(findings: Findings, naming: Naming) -> RunsSection | None:
    runs, splits = findings.run_frequencies, findings.splits
    if not (runs and runs.frequencies):
        return None

    def label(split: Group) -> str:
        return group_label(names_in(splits.smaller_side(split), splits.taxa), naming)

    names = run_names(runs)
    figure = run_plot(runs, names)
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # or saving it could shift the dots
    width, height = (DPI * inches for inches in figure.get_size_inches().tolist())
    spots: list[Spot] = []
    for axes, (one, other) in zip(figure.axes, pairs_shown(runs), strict=True):
        at_point: dict[tuple[float, float], list[Group]] = {}
        for split, row in runs.frequencies.items():
            at_point.setdefault((row[one], row[other]), []).append(split)
        for point, (first, *others) in at_point.items():
            x, y = axes.transData.transform(point).tolist()
            what = f"{len(others) + 1:,} splits" if others else label(first)
            title = f"{what}: {point[0]:.1%} in {names[one]}, {point[1]:.1%} in {names[other]}"
            radius = round(DOT_AREA**0.5 / 2 / POINT, 1)
            spots.append(
                {"x": round(x, 1), "y": round(height - y, 1), "radius": radius, "title": title}
            )
    differing = sorted(runs.deviations, key=runs.deviations.__getitem__, reverse=True)
    is_few = len(names) <= _RUNS_LISTED

    def values(row: Sequence[float]) -> list[str]:
        return [f"{value:.1%}" for value in (row if is_few else (min(row), max(row)))]

    return {
        "picture": picture_data(to_svg(figure), "Split frequencies, run against run"),
        "size": (width, height),
        "spots": spots,
        "invitation": "A dot is a split. Where runs agree, it lies on the diagonal.",
        "header": ["Where the runs differ most", *(names if is_few else ["Lowest", "Highest"])],
        "rows": [
            [label(split), *values(runs.frequencies[split])]
            for split in differing[:_SPLITS_LISTED]
            if runs.deviations[split]
        ],
    }


def named_groups(findings: Findings, naming: Naming) -> dict[str, list[str]]:
    """The table's groups that could be clades, in the order of the reference tree."""
    taxa, groups = findings.result.reference.taxa, dict[str, list[str]]()
    for column in reversed(naming.groupings):
        members = column.among(taxa).members
        groups |= {name: own for name, own in members.items() if 1 < len(own) < len(taxa) - 1}
    largest = sorted(groups, key=lambda name: -len(groups[name]))[:MOST_GROUPS]
    return {name: own for name, own in groups.items() if name in largest}


def groups_section(findings: Findings, naming: Naming) -> GroupsSection | None:
    if not (groups := named_groups(findings, naming)):
        return None
    which = f"the {MOST_GROUPS} largest" if len(groups) == MOST_GROUPS else "the table’s"
    return {
        "title": f"Which analyses have {which} groups as branches",
        "names": [f"{shortened(name, 28)} ({len(taxa):,})" for name, taxa in groups.items()],
        "cells": list(map(cell_data, findings.cells_for(list(groups.values())))),
    }


def rogues_section(
    findings: Findings, naming: Naming, moves: Mapping[str, float] | None = None
) -> RoguesSection:
    """`moves` has, for each taxon, the share of the trees in which it moves by itself."""
    rogues = findings.rogues
    meaning = (
        "Resolution is the sum of the frequencies of the branches that most trees have"
        if findings.has_same_taxa
        else "Resolution is the sum of the frequencies of the reference’s branches, each among the "
        "trees that have two taxa on either side"
    )
    meaning += ", as a share of the most possible. A taxon’s gain is what leaving it out adds, "
    meaning += "once those above it are gone."
    if moves is not None:
        meaning += " “Moves” is the share of its trees in which it moves by itself."
    if findings.every_for_rogues > 1:
        meaning += f" One tree in {findings.every_for_rogues:,} was used."
    if not (rogues and rogues.ranked):
        return {"verdict": "", "meaning": meaning, "rows": []}
    first = group_label([rogues.ranked[0].taxon], naming)
    verdict = f"Most to blame: {first}. {what_the_rogues_cost(findings)}"
    rows: list[RogueRow] = [
        {
            "taxon": taxon,
            "name": group_label([taxon], naming),
            "gain": f"+{100 * gain:.2f}" if gain >= 0.00005 else "<0.01",
            "moves": "" if moves is None else percent(moves.get(taxon, 0)),
        }
        for taxon, gain in rogues.ranked
    ]
    return {"verdict": verdict, "meaning": meaning, "rows": rows}
