"""What a set of trees shows, as rows for a spreadsheet and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import isnan
from typing import TYPE_CHECKING, Any

from ..formats.newick import write_newick
from ..formats.vector_text import names_text
from ..sets.concordance import Concordance
from ..sets.groups import names_in
from ..sets.tree_set import TreeSet
from ..sets.verdicts import Branch, Verdict
from ..vector import decode

if TYPE_CHECKING:
    from ..sets.analyses import Cell
    from ..sets.consensus import Consensus
    from ..sets.matrix import DistanceMatrix
    from ..sets.moves import RecurrentMoves
    from ..sets.rogues import Rogues
    from ..sets.runs import RunFrequencies
    from ..sets.splits import Splits
    from ..sets.summary import Summary

Rows = Iterator[Sequence[object]]


def matrix_rows(matrix: DistanceMatrix) -> Rows:
    """Names in the first row and column, and an empty cell where a pair has no distance."""
    import numpy as np

    digits = 4 if matrix.scaled else 1
    yield ["", *matrix.names]
    for name, row in zip(matrix.names, matrix.values, strict=True):
        # A row has few different values, so each is put into words once.
        values, which = np.unique(row, return_inverse=True)
        words = ["" if isnan(x) else f"{round(x, digits):.10g}" for x in values.tolist()]
        yield [name, *map(words.__getitem__, which.tolist())]


def tree_rows(names: Sequence[str], topologies: Sequence[Sequence[int]], summary: Summary) -> Rows:
    import numpy as np

    topology = {at: number for number, group in enumerate(topologies, 1) for at in group}
    yield "tree", "topology", "mean_distance", "central", "outlier", "map_x", "map_y"
    for at, name in enumerate(names):
        numbers = np.round([summary.mean_distance[at], *summary.points[at]], 3).tolist()
        mean, x, y = (None if isnan(number) else number for number in numbers)
        yield name, topology[at], mean, at == summary.central, at in summary.outliers, x, y


def _counts(branch: Branch) -> dict[str, int]:
    return {
        "decisive": branch.decisive,
        "concordant": branch.concordant,
        "first_pairing": branch.pairings[0],
        "second_pairing": branch.pairings[1],
        "other_conflict": branch.other_conflict,
        "unresolved": branch.unresolved,
    }


def _pairings(branch: Branch) -> list[list[str]]:
    """One side of the split that each other pairing has instead; empty at a polytomy."""
    groups = branch.groups
    return [[*group, *groups[2]] if len(groups) == 4 else [] for group in groups[:2]]


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.6g}")


def branch_rows(result: Concordance) -> Rows:
    counts = [verdict.name.lower() for verdict in Verdict][:-1]
    yield (
        *("branch", "taxa", "decisive", *counts, "first_pairing_taxa", "second_pairing_taxa"),
        *("percent", "quartets_concordant", "quartets_first_pairing", "quartets_second_pairing"),
        *("p_lopsided", "p_corrected"),
    )
    for number, branch in enumerate(result.branches, 1):
        pairings = map(names_text, _pairings(branch))
        quartets = branch.quartets or (None, None, None)
        values = map(_rounded, (branch.percent, *quartets, branch.p_lopsided, branch.p_corrected))
        yield number, names_text(branch.taxa), *_counts(branch).values(), *pairings, *values


def verdict_rows(result: Concordance) -> Rows:
    """A row for each gene, and a column for each branch, numbered as in `branch_rows`."""
    words = [verdict.name.lower() for verdict in Verdict]
    yield "tree", *(f"branch_{number}" for number in range(1, len(result.branches) + 1))
    for at, gene in enumerate(result.genes):
        yield gene.name, *(words[branch.verdicts[at]] for branch in result.branches)


def gene_rows(result: Concordance) -> Rows:
    """HOP depends on the taxon order, so a row says which it is for."""
    yield "tree", "taxa", "hop", "rf", "rf_rooted", "hop_order"
    for gene, is_rooted in zip(result.trees, result.is_rf_rooted, strict=True):
        order = "natural" if all(map(str.isdecimal, gene.taxa)) else "as in the reference"
        yield (
            gene.name,
            len(gene.taxa),
            gene.hop,
            gene.rf,
            is_rooted,
            None if gene.hop is None else order,
        )


def move_rows(result: Concordance, found: RecurrentMoves) -> Rows:
    from ..sets.move_counts import trees_with_clade

    yield "genes", "moving", "joined", "mutual", "trees", "with_clade"
    for move, with_clade in zip(found.moves, trees_with_clade(result, found.moves), strict=True):
        names = move.moving, move.joined, [result.genes[at].name for at in move.genes]
        moving, joined, trees = map(names_text, names)
        yield len(move.genes), moving, joined, move.is_mutual, trees, len(with_clade)


def stance_rows(result: Concordance, cells: Mapping[str, Sequence[Cell]]) -> Rows:
    """A row for each clade, by its name, and a column for each analysis."""
    yield "clade", *(tree.name for tree in result.genes)
    for name, row in cells.items():
        yield name, *(cell.stance.name.lower() for cell in row)


def split_rows(splits: Splits, runs: RunFrequencies) -> Rows:
    """The splits that count for the ASDSF, each by its smaller side."""
    yield "taxa", "standard_deviation", *runs.runs
    for split, row in runs.frequencies.items():
        taxa = names_in(splits.smaller_side(split), splits.taxa)
        yield names_text(taxa), *map(_rounded, (runs.deviations[split], *row))


def rogue_rows(rogues: Rogues | None, moved: Mapping[str, float]) -> Rows:
    yield "taxon", "gain", "resolution_without", "moves_alone_in"
    if rogues is None:
        return
    resolution = rogues.resolution
    for taxon, gain in rogues.ranked:
        resolution += gain
        yield taxon, *map(_rounded, (gain, resolution, moved.get(taxon, 0)))


def consensus_json(result: Consensus, notices: Sequence[str]) -> dict[str, Any]:
    return {
        "tree": write_newick(result.tree),
        "trees": result.trees,
        "in_all": result.in_all,
        "asdsf": result.asdsf,
        "resolution": result.resolution,
        "rogues": [rogue._asdict() for rogue in result.rogues],
        "notices": list(notices),
    }


def concordance_json(result: Concordance, notices: Sequence[str]) -> dict[str, Any]:
    branches = [
        {
            "taxa": branch.taxa,
            **_counts(branch),
            "pairing_taxa": _pairings(branch),
            "groups": branch.groups,
            "percent": branch.percent,
            "quartets": branch.quartets,
            "p_lopsided": branch.p_lopsided,
            "p_corrected": branch.p_corrected,
        }
        for branch in result.branches
    ]
    trees = [
        gene._asdict() | {"rf_rooted": is_rooted}
        for gene, is_rooted in zip(result.trees, result.is_rf_rooted, strict=True)
    ]
    return {"branches": branches, "trees": trees, "notices": list(notices)}


def topology_rows(trees: TreeSet) -> Rows:
    yield "topology", "count", "newick", "trees"
    for number, group in enumerate(trees.topologies, 1):
        tree = trees.collapsed[group[0]]
        bare = decode(trees.vectors[group[0]], trees.order_of(tree.taxa))
        newick = write_newick(bare.declared(bool(tree.rooted)))
        yield number, len(group), newick, names_text(trees.names[at] for at in group)
