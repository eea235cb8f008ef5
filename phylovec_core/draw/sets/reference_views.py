"""What the browser is given to show the reference tree: `assets/player/set-reference.js`."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import groupby
from typing import Literal, NamedTuple, NotRequired, TypedDict

from ...sets.analyses import Stance
from ...sets.findings import Findings, holds_in_all
from ...sets.gene_verdicts import GeneSupport
from ...sets.move_counts import shares_moved, trees_with_clade
from ...sets.moves import RecurrentMoves
from ...sets.questions import ANALYSES
from ...sets.verdicts import Verdict
from ..colour_strip import StripData
from ..figures import to_svg
from ..naming import Naming
from ..player.data import picture_data
from ..player.data_types import PictureData
from ..render import render
from .branch_details import BranchDetails, Details, Row, listing
from .branch_list import Table, branch_table
from .captions import CAVEAT, clade_caption, move_caption, share_by_weight, trees_need
from .labels import AS_WRITTEN, branch_phrase, group_letters, percent, short_names
from .plan import Plan
from .reference import (
    MOST_ARROWS,
    Drawing,
    arrow_colour,
    arrow_strengths,
    moves_drawing,
    page_drawing,
    page_plan,
)
from .sections import (
    GroupsSection,
    RoguesSection,
    RunsSection,
    groups_section,
    rogues_section,
    runs_section,
)
from .stances import LOOKS

# What a screen of 1280 pixels leaves beside the sidebar and the panel.
PAGE_WIDTH = 500
_SMALLEST_TEXT = 8.2  # on a narrow screen; a picture that is still too wide scrolls
# Trees times branches: what an offline page lists by name, at about 25 bytes each.
_MOST_VERDICTS_OFFLINE = 150_000


class Band(NamedTuple):
    """A run of rows that is set off when a spot is picked."""

    letter: str
    colour: str
    top: float
    height: float


class TreeSpot(TypedDict):
    """`heat`, from 0 to 1, is its mark in the overview of a tall tree."""

    x: float
    y: float
    radius: float
    title: str
    heat: float
    bands: list[Band]


class StanceKey(TypedDict):
    colour: str
    opacity: float
    sign: str
    words: str


class ReferenceData(TypedDict):
    """A view of branches has a `table`, and `details` by spot. A view of moves has `rows`."""

    kind: Literal["reference"]
    picture: PictureData
    size: tuple[float, float]
    smallestZoom: float
    flatness: float
    namesFrom: float
    outline: str
    strips: list[StripData]
    spots: list[TreeSpot]
    selected: int
    invitation: str
    note: str
    rogues: RoguesSection
    isOffline: bool
    rows: NotRequired[list[Row]]
    table: NotRequired[Table]
    sort: NotRequired[int]
    details: NotRequired[dict[int, Details]]
    stances: NotRequired[list[StanceKey]]
    analyses: NotRequired[list[str]]
    runs: NotRequired[RunsSection | None]
    groups: NotRequired[GroupsSection | None]


def _bands(plan: Plan, taxa: Collection[str], letter: str = "", colour: str = "ink") -> list[Band]:
    """The runs of rows that these taxa fill."""
    top, wanted, bands = plan.spacing.top, set(taxa), []
    for is_inside, run in groupby(plan.tree.taxa, wanted.__contains__):
        height = plan.spacing.row * len(list(run))
        if is_inside:
            bands.append(Band(letter, colour, round(top, 1), round(height, 1)))
        top += height
    return bands


def _outline(plan: Plan) -> str:
    """The branches as one SVG path."""
    ends = ((plan.places[x], plan.places[node]) for node, x in enumerate(plan.tree.parents))
    return "".join(f"M{x0:.0f} {y0:.0f}V{y1:.0f}H{x1:.0f}" for (x0, y0), (x1, y1) in ends)


def _tree_data(
    drawing: Drawing,
    description: str,
    spots: Sequence[tuple[str, float, list[Band]]],
    naming: Naming,
    rogues: RoguesSection,
) -> ReferenceData:
    picture, plan, radius = drawing.picture, drawing.plan, round(drawing.radius, 1)
    return {
        "kind": "reference",
        "picture": picture_data(to_svg(render(picture)), description),
        "size": (picture.width, picture.height),
        "smallestZoom": _SMALLEST_TEXT / max(tip.size for tip in plan.tips.values()),
        "flatness": drawing.flatness,
        "namesFrom": plan.names_from,
        "outline": _outline(plan),
        "strips": [strip.as_data() for strip in naming.strips],
        "spots": [
            TreeSpot(
                x=round(x, 1), y=round(y, 1), radius=radius, title=title, heat=heat, bands=bands
            )
            for (x, y), (title, heat, bands) in zip(drawing.spots, spots, strict=True)
        ],
        "selected": 0,
        "invitation": "",
        "note": "",
        "rogues": rogues,
        "isOffline": False,
    }


class BranchesView:
    """The tree and its list are made once, and the details for each branch that is picked."""

    def __init__(self, findings: Findings, naming: Naming = AS_WRITTEN) -> None:
        self._findings, self._naming = findings, naming
        self._details = BranchDetails(findings, naming)
        drawing = page_drawing(findings, naming, PAGE_WIDTH)
        mark = "grid" if findings.question == ANALYSES else "pie"
        data = _tree_data(
            drawing,
            f"The reference tree, with a {mark} on a branch for what the trees say",
            [self._spot(at, drawing.plan) for at in range(len(findings.result.branches))],
            naming,
            rogues_section(findings, naming),
        )
        data["table"], data["runs"] = branch_table(findings, naming), runs_section(findings, naming)
        data["invitation"] = "A pie shows what the trees say of its branch: blue agrees."
        texts = (mark.text for mark in drawing.picture.layers[-1])
        data["invitation"] += " A star means lopsided." if any("*" in x for x in texts) else ""
        data["note"] = "Open a row to see its trees. A click on one opens it on Compare."
        if findings.question == ANALYSES:
            data["invitation"] = "A disputed branch has a grid, with a cell for each analysis."
            data["note"] = "A click on a cell or a name opens that analysis on Compare."
            data["analyses"], data["groups"] = self._details.names, groups_section(findings, naming)
            if data["groups"]:
                data["invitation"] += " Named groups are below."
            data["stances"] = [
                {
                    "colour": colour,
                    "opacity": opacity,
                    "sign": sign,
                    "words": words.format(findings.threshold),
                }
                for colour, opacity, sign, words in LOOKS.values()
            ]
        self._data = data

    def _spot(self, index: int, plan: Plan) -> tuple[str, float, list[Band]]:
        findings, branch = self._findings, self._findings.result.branches[index]
        said = f"{branch.concordant:,} of {branch.decisive:,} trees agree"
        if findings.question == ANALYSES:
            cells = findings.cells[index]
            having = sum(cell.stance <= Stance.WEAK for cell in cells)
            said = (
                "holds in all" if holds_in_all(cells) else f"in {having} of {len(cells)} analyses"
            )
        elif findings.gene_trees.is_weighted and branch.shares:
            said = f"{percent(branch.shares[Verdict.CONCORDANT])} agree, by weight"
        groups = zip(group_letters(branch), branch.groups, strict=False)
        lettered = groups if branch.has_four_groups else [("", branch.taxa)]
        bands = [band for letter, taxa in lettered for band in _bands(plan, taxa, letter)]
        title = f"{branch_phrase(branch, self._naming)}: {said}"
        return title, round(findings.contest(index), 2), bands

    def data(self, selected: int, sort: int = 1) -> ReferenceData:
        """The list is sorted by the column `sort`, counted from 1. A negative one reverses it."""
        details = {selected: self._details.of(selected)}
        return {**self._data, "selected": selected, "sort": sort, "details": details}

    def offline_data(self, selected: int, sort: int = 1) -> ReferenceData:
        """The data with every branch's details, or in a large set those of the most contested."""
        findings = self._findings
        details = BranchDetails(findings, self._naming, keeps_supports=True)
        listed = findings.ranking[: _MOST_VERDICTS_OFFLINE // len(findings.result.genes)]
        return {
            **self._data,
            "selected": selected,
            "sort": sort,
            "details": {at: details.of(at) for at in {selected, *listed}},
            "note": "",
            "isOffline": True,
        }


class MovesView:
    """The commonest moves as arrows. Beside them are the rogues, and the trees that need each."""

    def __init__(
        self, findings: Findings, found: RecurrentMoves, naming: Naming = AS_WRITTEN
    ) -> None:
        result, moves = findings.result, found.moves[:MOST_ARROWS]
        plan = page_plan(result.tip_tree, naming, PAGE_WIDTH, has_arrows=True)
        weights = findings.gene_trees.weights
        drawing, strengths = moves_drawing(plan, moves, weights), arrow_strengths(moves, weights)
        names = short_names([gene.name for gene in result.genes])
        spots = [
            (
                move_caption(move, naming),
                strengths[rank],
                _bands(plan, move.moving, colour=arrow_colour(rank)) + _bands(plan, move.joined),
            )
            for rank, move in enumerate(moves)
        ]
        rogues = rogues_section(findings, naming, shares_moved(result, findings.gene_trees, found))
        description = "The reference tree, with arrows for the commonest moves"
        self._data = _tree_data(drawing, description, spots, naming, rogues)
        self._data["invitation"] = "An arrow moves a subtree. With two heads, either end may move."
        self._data["note"] = f"{CAVEAT} A click on a tree opens it on Compare, in that order."
        self._data["rows"] = [
            {
                "colour": arrow_colour(rank),
                "badge": rank + 1,
                "count": len(move.genes),
                "words": f"{trees_need(move)} {move_caption(move, naming)}",
                "detail": clade_caption(move, with_clade),
                "aside": share_by_weight(findings.gene_trees, move.genes),
                "spot": rank,
                "lists": [listing(names, [GeneSupport(gene, None) for gene in move.genes])],
            }
            for rank, (move, with_clade) in enumerate(
                zip(moves, trees_with_clade(result, moves), strict=True)
            )
        ]

    def data(self, selected: int) -> ReferenceData:
        return {**self._data, "selected": selected}
