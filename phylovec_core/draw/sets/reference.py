"""The reference tree, with a pie or a grid of verdicts on each branch, or arrows for moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from math import atan2, ceil, copysign, cos, dist, sin, tau

from ...sets.analyses import Stance
from ...sets.findings import Findings, holds_in_all
from ...sets.moves import RecurrentMove
from ...sets.questions import ANALYSES, GENES
from ...sets.verdicts import Branch, Verdict
from ...tree import Tree
from ..marks import Chip, Mark, Picture, Point
from ..naming import Naming
from ..palette import cycled
from ..tree import BranchStyle
from .labels import percent, taxon_tip
from .numbers import number_marks
from .plan import MARGIN, Plan, Spacing, levels, make_plan, names_width
from .stances import LOOKS, grid_marks, grid_shape

MOST_TAXA_DRAWN = 2_000
MOST_ARROWS = 7
ARROW_ROOM = 45  # by which the tips are longer, for arrows between them
GUTTER = 22  # right of the names, where the page puts a group's letter
_SHORTEST_STEP, _SHORTEST_STEP_FOR_ARROWS = 9, 17
_RANKS_SHOWN = 9
_LEAST_CONTEST_RANKED = 0.025  # one analysis in forty
_STEP_FOR_NUMBERS = 44
_BRANCH = BranchStyle("muted", 1.5)

# Clockwise from the top of a pie, which has the decisive genes.
COLOURS = {
    Verdict.CONCORDANT: "c1",
    Verdict.FIRST_PAIRING: "c2",
    Verdict.SECOND_PAIRING: "c3",
    Verdict.OTHER_CONFLICT: "c7",
    Verdict.UNRESOLVED: "faint",
}
RIVALS = Verdict.FIRST_PAIRING, Verdict.SECOND_PAIRING


@dataclass(frozen=True, eq=False)
class Drawing:
    """`spots` has the middle of each pie, grid or arrow's number, and `radius` their size."""

    picture: Picture
    plan: Plan
    spots: list[Point]
    radius: float
    flatness: float = 1  # a spot's height, as a share of its width


def is_drawable(tree: Tree) -> bool:
    return len(tree.taxa) <= MOST_TAXA_DRAWN


def page_plan(
    tree: Tree, naming: Naming, width: float, has_arrows: bool = False, has_grids: bool = False
) -> Plan:
    """The tree laid out as near to `width` as still leaves it readable."""
    row = min(52.0, max(23.0 if has_arrows or has_grids else 18.0, 400 / len(tree.leaves)))
    tip_extra = ARROW_ROOM if has_arrows else 0
    size = min(15.0, max(11.5, 0.5 * row))
    tips = {leaf: taxon_tip(tree.labels[leaf], size, naming, row) for leaf in tree.leaves}
    room = width - MARGIN - names_width(tips) - GUTTER - tip_extra
    shortest = _SHORTEST_STEP_FOR_ARROWS if has_arrows else _SHORTEST_STEP
    step = min(90.0, max(shortest, room / levels(tree)))
    return make_plan(tree, tips, Spacing(row, step, tip_extra))


def _sector(middle: Point, radius: float, start: float, end: float, colour: str) -> Mark:
    """From and to a share of the full turn, clockwise from the top."""
    count = ceil(28 * (end - start))
    angles = (tau * (start + (end - start) * at / count) for at in range(count + 1))
    rim = ((middle[0] + radius * sin(x), middle[1] - radius * cos(x)) for x in angles)
    return Mark("wedge", (*middle, *chain.from_iterable(rim)), "", colour)


def _pie(middle: Point, radius: float, branch: Branch) -> Iterator[Mark]:
    """A branch that no gene can judge gets a small dot."""
    if not branch.shares:
        yield _sector(middle, radius / 3, 0, 1, "muted")
    before = 0.0
    for verdict, share in branch.shares.items():
        if share:
            yield _sector(middle, radius, before, before + share, COLOURS[verdict])
            before += share


def _middles(plan: Plan, branches: Sequence[Branch], radius: float) -> list[Point]:
    """The branch on which the root lies has its spot on the root."""
    middles = []
    for branch in branches:
        is_root_branch = branch.node == 1 and len(plan.tree.children[0]) == 2
        x, y = plan.places[0 if is_root_branch else branch.node]
        middles.append((x if is_root_branch else x - plan.spacing.step / 2, y))
    return [(max(x, radius + 1), y) for x, y in middles]


def _grids(findings: Findings, plan: Plan) -> tuple[list[Point], float, list[Mark]]:
    """A branch that all analyses have gets a dot, which is pale if some support it weakly."""
    columns, rows = grid_shape(len(findings.result.genes))
    row, step = plan.spacing.row, plan.spacing.step
    # Grids do not meet if each fits on its branch. Otherwise they must be flat, since a node may
    # be only three quarters of a row from its parent.
    on_its_branch = min(1.3 * row / rows, 0.92 * step / columns)
    side = min(11.0, max(on_its_branch, min(0.72 * row / rows, 26 / columns)))
    radius = side * columns / 2
    spots, marks = _middles(plan, findings.result.branches, radius), list[Mark]()
    for spot, cells in zip(spots, findings.cells, strict=True):
        if holds_in_all(cells):
            is_weak = any(cell.stance == Stance.WEAK for cell in cells)
            look = LOOKS[Stance.WEAK if is_weak else Stance.STRONG]
            dot = _sector(spot, min(5, max(3, 0.16 * row)), 0, 1, "paper")
            marks += dot, replace(dot, colour=look.colour, opacity=look.opacity)
        else:
            marks += grid_marks(spot, side, cells)
    return spots, radius, marks


def branches_drawing(findings: Findings, plan: Plan) -> Drawing:
    """The tree with a pie on each branch, or for analyses a grid on each disputed branch."""
    row, step, branches = plan.spacing.row, plan.spacing.step, findings.result.branches
    columns = rows = 1
    if findings.question == ANALYSES:
        spots, radius, marks = _grids(findings, plan)
        columns, rows = grid_shape(len(findings.result.genes))
    else:
        radius = min(max(0.45 * step, 6.5), max(0.49 * row, 3), 17)
        spots = _middles(plan, branches, radius)
        marks = [x for at, one in enumerate(branches) for x in _pie(spots[at], radius, one)]
    picture = Picture(plan.width + GUTTER, plan.height, [plan.marks(_BRANCH, {}), marks])
    return Drawing(picture, plan, spots, radius, rows / columns)


def pie_numbers(
    findings: Findings, drawing: Drawing, size: float, as_counts: bool = False
) -> tuple[list[Mark], int]:
    """Each has its pie's denominator. Also returns how many found no room.

    A star marks a lopsided branch. The most contested branches get room first.
    """
    words = {}
    for at in findings.ranking:
        if (branch := findings.result.branches[at]).shares:
            share = percent(branch.shares[Verdict.CONCORDANT]).removesuffix("%")
            words[at] = f"{branch.concordant}/{branch.decisive}" if as_counts else share
            words[at] += "*" if findings.question == GENES and branch.is_lopsided else ""
    marks = number_marks(drawing.plan, drawing.spots, drawing.radius, words, size)
    return marks, len(words) - len(marks)


def _ranks(findings: Findings, drawing: Drawing) -> Iterator[Mark]:
    for rank, at in enumerate(findings.ranking[:_RANKS_SHOWN], 1):
        if findings.contest(at) >= _LEAST_CONTEST_RANKED:
            (x, y), radius = drawing.spots[at], drawing.radius
            place = (x - radius - 6, y) if x > radius + 12 else (x, y - 16)
            yield Chip(str(rank), "ink", 8.5, "filled").at(place)


def page_drawing(findings: Findings, naming: Naming, width: float) -> Drawing:
    """Pies have their numbers where there is room. Otherwise the contested have their ranks."""
    has_grids = findings.question == ANALYSES
    plan = page_plan(findings.result.reference, naming, width, has_grids=has_grids)
    drawing = branches_drawing(findings, plan)
    if not has_grids and plan.spacing.step >= _STEP_FOR_NUMBERS:
        as_counts = findings.question == GENES and not findings.gene_trees.is_weighted
        marks = pie_numbers(findings, drawing, 11.5, as_counts)[0]
    else:
        marks = list(_ranks(findings, drawing))
    drawing.picture.layers.append(marks)
    return drawing


def arrow_colour(rank: int) -> str:
    return f"c{cycled(rank)}"


def _head(tip: Point, back: Point, width: float, colour: str) -> Mark:
    angle, length = atan2(back[1] - tip[1], back[0] - tip[0]), 5 + 1.6 * width
    wings = [
        (tip[0] + length * cos(angle + turn), tip[1] + length * sin(angle + turn))
        for turn in (-0.45, 0.45)
    ]
    return Mark("wedge", (*tip, *chain.from_iterable(wings)), "", colour)


def _curve(start: Point, end: Point) -> list[Point]:
    """It bows to the left, away from the names; or, where it would run along a branch, aside."""
    across, down = abs(end[0] - start[0]), abs(end[1] - start[1])
    if across > down:
        bend = (start[0] + end[0]) / 2
        level = start[1] + copysign(min(44.0, 22 + 0.2 * across), start[1] - end[1])
    else:
        bend = max(MARGIN - 20, min(start[0], end[0]) - min(80.0, 42 + 0.15 * down))
        level = (start[1] + end[1]) / 2
    return [
        (
            (1 - share) ** 2 * start[0] + 2 * share * (1 - share) * bend + share**2 * end[0],
            (1 - share) ** 2 * start[1] + 2 * share * (1 - share) * level + share**2 * end[1],
        )
        for share in (at / 40 for at in range(41))
    ]


def _arrow(curve: Sequence[Point], width: float, colour: str, is_mutual: bool) -> list[Mark]:
    # The line stops inside its head, or its blunt end would hide the point.
    line = [point for point in curve if dist(point, curve[-1]) > 4 + width]
    if is_mutual:
        line = [point for point in line if dist(point, curve[0]) > 4 + width]
        tail = _head(curve[0], line[0], width, colour)
    else:
        tail = _sector(curve[0], 2 + width / 2, 0, 1, colour)
    shaft = Mark("line", tuple(chain.from_iterable(line)), "", colour, width)
    return [shaft, tail, _head(curve[-1], line[-1], width, colour)]


def arrow_strengths(moves: Sequence[RecurrentMove], weights: Sequence[float]) -> list[float]:
    """The weight of the genes that need each move, as a share of the largest."""
    totals = [sum(weights[gene] for gene in move.genes) for move in moves]
    return [total / (max(totals) or 1) for total in totals]


def moves_drawing(
    plan: Plan, moves: Sequence[RecurrentMove], weights: Sequence[float], size: float = 10.5
) -> Drawing:
    """The arrows are numbered in type of this `size`, and the thicker the more genes need them."""
    tree, strengths = plan.tree, arrow_strengths(moves, weights)
    used: dict[int, list[float]] = {}

    def end_on(node: int, other: int) -> Point:
        """Level with the arrow's other end if it can be, and clear of earlier arrows."""
        (start, _), (end, y) = plan.places[tree.parents[node]], plan.places[node]
        wanted, taken = min(end, plan.places[other][0]) - 14, used.setdefault(node, [])
        choices = sorted(range(ceil(start + 7), ceil(end - 5)), key=lambda x: abs(x - wanted))
        choices = choices or [ceil((start + end) / 2)]
        taken.append(max(choices, key=lambda x: min([28, *(abs(x - one) for one in taken)])))
        return taken[-1], y

    spots: list[Point] = []
    arrows, numbers, radius = [], [], 8
    for rank, move in enumerate(moves):
        curve = _curve(end_on(move.source, move.target), end_on(move.target, move.source))
        colour = arrow_colour(rank)
        arrows += _arrow(curve, 1 + 3 * strengths[rank], colour, move.is_mutual)
        from_the_middle = sorted(range(8, 33), key=lambda at: abs(at - 20))
        # The number would hide a short arrow, so it stands beside it.
        aside = radius - 1 if dist(curve[0], curve[-1]) < 50 else 0
        places = [(curve[at][0] - aside, curve[at][1]) for at in from_the_middle]
        spots.append(next((x for x in places if all(dist(x, y) > 17 for y in spots)), places[0]))
        numbers.append(Chip(str(rank + 1), colour, size, "filled").at(spots[-1]))
    layers = [plan.marks(_BRANCH, {}), arrows, numbers]
    return Drawing(Picture(plan.width + GUTTER, plan.height, layers), plan, spots, radius)
