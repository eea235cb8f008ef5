"""The reference tree as a figure for print: laid out for its width, with a legend and a caption.

The tree is drawn with names of one size, on a sheet that is so wide that they come out at the
wanted size in print. The pies, grids and arrows of the page then serve unchanged.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..._support.wording import counted
from ...errors import PhylovecError
from ...options import FigureOptions
from ...sets.findings import Findings
from ...sets.move_counts import trees_with_clade
from ...sets.moves import RecurrentMoves
from ...sets.questions import ANALYSES, GENES
from ...sets.verdicts import Verdict
from ...tree import Tree
from ..fonts import printed_width
from ..legend import Item, strip_paragraphs, wrapped
from ..lettering import printable
from ..marks import Picture
from ..naming import Naming
from ..printed import Printed
from ..printed_names import Name
from ..tanglegram.fitting import paper_for
from .captions import CAVEAT, clade_caption, move_caption, share_by_weight, trees_need
from .labels import AS_WRITTEN, short_names, taxon_tip
from .plan import MARGIN, Plan, Spacing, levels, make_plan
from .reference import (
    ARROW_ROOM,
    COLOURS,
    MOST_ARROWS,
    MOST_TAXA_DRAWN,
    arrow_colour,
    branches_drawing,
    is_drawable,
    moves_drawing,
    pie_numbers,
)
from .stances import LOOKS, on_white

SWITCHES = ("taxon_names", "italics", "underscores", "legend")
_EM = 12
_LEAST_ROW, _MOST_ROW = 1.15 * _EM, 3 * _EM
_LEAST_STEP, _ROOMY_STEP, _STEP_ON_SCREEN = 8, 18, 48
_LEAST_WIDTH_ON_SCREEN = 520
_TO_SHORTEN = "Leave the names out, or some taxa."
_VERDICTS = {
    Verdict.CONCORDANT: "have the branch",
    Verdict.FIRST_PAIRING: "have its commoner rival",
    Verdict.SECOND_PAIRING: "have the other rival",
    Verdict.OTHER_CONFLICT: "disagree otherwise",
    Verdict.UNRESOLVED: "leave it open",
}

Legend = list[list[Item]]


class _Sheet(NamedTuple):
    """`small` is the size of numbers and of the legend."""

    plan: Plan
    names: dict[int, Name]
    legend: Legend
    small: float


def require_drawable(tree: Tree) -> None:
    if not is_drawable(tree):
        raise PhylovecError(
            f"The reference tree has {len(tree.taxa):,} taxa, and at most {MOST_TAXA_DRAWN:,} are "
            "drawn. The tables have all its branches."
        )


def _lay_out(
    tree: Tree, naming: Naming, options: FigureOptions, legend: Legend, tip_extra: float = 0
) -> _Sheet:
    """Lay the tree out in the largest type that fits a page, or in the smallest if none does."""
    require_drawable(tree)
    paper, rows = paper_for(options.width), len(tree.leaves)
    legend = [*legend, *strip_paragraphs(naming.strips, tree.taxa, options.spelled)]
    legend = legend if options.legend else []
    words = {x: printable(options.spelled(naming.taxon(tree.labels[x]))) for x in tree.leaves}
    names = {leaf: Name(name, [name] if options.italics else ()) for leaf, name in words.items()}
    names = names if options.taxon_names else {}
    around = 2 * MARGIN + tip_extra + taxon_tip(tree.taxa[0], _EM, naming, 0).gap
    around += _EM * max((name.ems for name in names.values()), default=0)
    least_row = _LEAST_ROW if names else 0.0
    for em in paper.sizes:
        scale = _EM / em
        width, small = scale * paper.width, max(0.85 * _EM, scale * min(paper.sizes))
        if paper.can_widen:
            width = max(_LEAST_WIDTH_ON_SCREEN, around + _STEP_ON_SCREEN * levels(tree))
            small = 0.9 * _EM
        below = wrapped(legend, (MARGIN, 0), width - MARGIN, small, printed_width)[1]
        row = min(_MOST_ROW, max(1.6 * _EM, 420 / rows))
        row = min(row, (scale * paper.height - below - 2 * MARGIN) / rows)
        step = (width - around) / levels(tree)
        if step >= _ROOMY_STEP and row >= least_row:
            break
    spacing = Spacing(max(row, least_row, 0.1), max(step, _LEAST_STEP), tip_extra)
    tips = {x: taxon_tip(tree.labels[x], 0, naming, spacing.row) for x in tree.leaves}
    plan = make_plan(tree, tips, spacing)
    width = max(width, around + spacing.step * levels(tree))
    return _Sheet(replace(plan, width=width), names, legend, small)


def _with_names_and_legend(picture: Picture, sheet: _Sheet) -> Picture:
    plan = sheet.plan
    marks, foot = wrapped(
        sheet.legend,
        (MARGIN, picture.height - MARGIN),
        plan.width - MARGIN,
        sheet.small,
        printed_width,
    )
    for leaf, name in sheet.names.items():
        x, y = plan.places[leaf]
        marks += name.marks((x + plan.tips[leaf].gap, y), _EM, "ink")
    return Picture(plan.width, max(picture.height, foot), [*picture.layers, marks])


def _pie_legend(findings: Findings) -> Legend:
    """The legend of the pies, with only the verdicts that the figure shows."""
    branches = findings.result.branches
    seen = {verdict for branch in branches for verdict, share in branch.shares.items() if share}
    keys = [Item(words, [COLOURS[x]], "ink") for x, words in _VERDICTS.items() if x in seen]
    notes = [Item("Numbers: the percentage that have the branch.")]
    if findings.question == GENES and any(branch.is_lopsided for branch in branches):
        notes.append(Item("* Lopsided: one rival is clearly commoner."))
    return [[Item("Trees that", ink="ink"), *keys], notes]


def _grid_legend(findings: Findings, options: FigureOptions) -> Legend:
    seen = {cell.stance for row in findings.cells for cell in row}
    keys = [
        Item(look.words.format(findings.threshold), [on_white(look)], "ink")
        for stance, look in LOOKS.items()
        if stance in seen
    ]
    names = short_names([tree.name for tree in findings.result.genes])
    order = [Item(f"({at}) {options.spelled(name)}") for at, name in enumerate(names, 1)]
    dots = Item("A dot: all have the branch. It is pale if some support it weakly.")
    return [[Item("An analysis", ink="ink"), *keys], [dots], [Item("Cells, row by row:"), *order]]


def _caption(findings: Findings, against: str) -> str:
    count = len(findings.result.genes)
    if findings.question == ANALYSES:
        holding, branches = findings.in_all
        return (
            f"Support for the branches of {against} in {counted(count, 'analysis', 'analyses')}. "
            f"Of {branches:,} inner branches, {holding:,} hold in all. Each disputed branch has a "
            "grid with a cell for each analysis, classed as in DiscoVista at a support of "
            f"{findings.threshold:g}%. Branches are not to scale."
        )
    weighted = ", by their weights" if findings.gene_trees.is_weighted else ""
    caption = (
        f"Concordance of {counted(count, 'tree')} with {against}. A pie divides the trees that are "
        f"decisive for its branch{weighted}, and its number is the percentage of those that have "
        "the branch. The rivals are the two other pairings of the four groups around it."
    )
    if findings.question == GENES and any(x.is_lopsided for x in findings.result.branches):
        caption += (
            " A star marks rivals whose counts differ at p < 0.05, by an exact binomial test with "
            "Holm’s correction."
        )
    return f"{caption} Branches are not to scale."


def printed_branches(
    findings: Findings,
    options: FigureOptions,
    naming: Naming = AS_WRITTEN,
    against: str = "the reference tree",
) -> Printed:
    """The figure with a pie on each branch, or for analyses a grid on each disputed branch."""
    has_grids = findings.question == ANALYSES
    legend = _grid_legend(findings, options) if has_grids else _pie_legend(findings)
    sheet = _lay_out(findings.result.reference, naming, options, legend)
    drawing, remarks = branches_drawing(findings, sheet.plan), []
    if not has_grids:
        numbers, left_out = pie_numbers(findings, drawing, sheet.small)
        drawing.picture.layers.append(numbers)
        if left_out:
            remarks.append(f"There is no room for {counted(left_out, 'number')} beside the pies.")
    picture = _with_names_and_legend(drawing.picture, sheet)
    return Printed(picture, options.width, _caption(findings, against), (*remarks,), _TO_SHORTEN)


def printed_moves(
    findings: Findings,
    found: RecurrentMoves,
    options: FigureOptions,
    naming: Naming = AS_WRITTEN,
    against: str = "the reference tree",
) -> Printed:
    result, moves = findings.result, found.moves[:MOST_ARROWS]
    with_clade: Sequence[Sequence[int]] = trees_with_clade(result, moves)
    legend = [[Item("No tree needs a move.")]] if not moves else []
    for rank, move in enumerate(moves):
        words = f"({rank + 1}) {len(move.genes):,} {trees_need(move)} {move_caption(move, naming)}"
        share = share_by_weight(findings.gene_trees, move.genes)
        words += f" ({share})." if share else "."
        own = Item(options.spelled(words), [arrow_colour(rank)], "ink")
        legend.append([own, Item(clade_caption(move, with_clade[rank]))])
    sheet = _lay_out(result.tip_tree, naming, options, legend, ARROW_ROOM)
    drawing = moves_drawing(sheet.plan, moves, findings.gene_trees.weights, sheet.small)
    caption = (
        f"The commonest subtree moves from {against} to {counted(len(result.genes), 'tree')}. "
        f"With two heads, either end of an arrow may be the one that moves. {CAVEAT}"
    )
    picture = _with_names_and_legend(drawing.picture, sheet)
    return Printed(picture, options.width, caption, (), _TO_SHORTEN)
