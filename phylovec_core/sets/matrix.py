"""The distances between all pairs of trees, for scripts. NumPy and Numba load on the first call."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .._support.progress import Progress, ignore
from .._support.wording import counted, listed, quoted
from ..formats.given import TreeLike, as_trees
from ..options import Preparation
from ..prepare.rooting import outgroup_in
from .metrics import Metric, metric_named
from .tree_set import TreeSet, make_set

if TYPE_CHECKING:
    from .same_taxa_distances import Matrix

WARNING = "Warning: "  # starts a notice that a page must show more plainly than the others


@dataclass(frozen=True, eq=False, repr=False)
class DistanceMatrix:
    """The distances between all pairs of some trees. Get one from `distance_matrix`.

    Attributes
    ----------
    names
        The trees' names, in the order of the rows and columns.
    values
        A square, symmetric, read-only NumPy array. NaN marks a pair that has no distance.
    metric, scaled
        As they were asked for.
    taxa
        Every taxon, in the order that ``hop`` uses.
    notices
        What was done to the trees to compare them, in sentences.
    is_rf_rooted
        Whether RF counts the clades of rooted trees, or else the splits of unrooted ones. None if
        that can differ from pair to pair.
    """

    names: tuple[str, ...]
    values: Matrix
    metric: str
    scaled: bool
    taxa: tuple[str, ...]
    notices: tuple[str, ...]
    is_rf_rooted: bool | None = None

    @property
    def title(self) -> str:
        """The distance's name, as for an axis."""
        metric = metric_named(self.metric)
        name = metric.label
        if not metric.counts_moves and self.is_rf_rooted is not None:
            name = f"{'Rooted' if self.is_rf_rooted else 'Unrooted'} {name}"
        return f"{name} distance{', scaled' if self.scaled else ''}"

    def __repr__(self) -> str:
        return f"<DistanceMatrix of {len(self.names)} trees: {self.title}>"


def _about_cells(trees: TreeSet) -> Iterator[str]:
    if unrooted := sum(not tree.rooted for tree in trees.collapsed):
        is_all = unrooted == len(trees.trees)
        why = "No taxon is in every tree" if is_all else "Some trees are unrooted"
        yield f"{why}, so each pair is rooted as on Compare."
    if any(len(tree.taxa) < len(trees.taxa) for tree in trees.trees):
        yield (
            "Some trees lack taxa. A cell compares its two trees on the taxa that they share, so "
            "unless it is scaled, a small value may just mean few taxa."
        )
        if trees.for_a_pair.root == "midpoint":
            yield "Each pair’s midpoints are found once it is pruned to those taxa."
    if unresolved := sum(
        len(tree.parents) + (not tree.rooted) < 2 * len(tree.taxa) - 1 for tree in trees.collapsed
    ):
        yield (
            f"{counted(unresolved, 'tree has', 'trees have')} polytomies. A HOP cell is the "
            "distance once its two trees are resolved to agree; an RF cell is that of the trees "
            "as they are."
        )


_ABOUT_RF = {
    True: "The RF distance is rooted: it counts the clades that are in only one of two trees.",
    False: "The RF distance is unrooted: it counts the splits that are in only one of two trees.",
    None: "The RF distance is unrooted for two trees that were given their root on the same "
    "branch, and rooted for any other pair.",
}


def _is_rf_rooted(trees: TreeSet) -> bool | None:
    """`TreePair.is_rf_rooted`, if it is sure to be the same for all pairs."""
    root, are_rooted = trees.for_a_pair.root, {bool(tree.rooted) for tree in trees.collapsed}
    if not (outgroup := outgroup_in(root)):
        return True if are_rooted == {True} else False if are_rooted == {False} else None
    has_outgroup = all(name in tree.taxa for tree in trees.trees for name in outgroup)
    # With several taxa, the branch that holds the root may be weak, and collapse.
    is_root_firm = len(outgroup) == 1 or not trees.for_a_pair.min_support
    return False if has_outgroup and is_root_firm else None


def _about_empty_cells(trees: TreeSet, values: Matrix, scaled: bool) -> Iterator[str]:
    import numpy as np

    empty_by_row = [int(np.isnan(row).sum()) for row in values]
    if not (empty := sum(empty_by_row) // 2):
        return
    one = next(at for at, count in enumerate(empty_by_row) if count)
    a, b = trees.trees[one], trees.trees[int(np.isnan(values[one]).argmax())]
    few = "too few taxa to be scaled" if scaled else "fewer than two taxa"
    yield (
        f"{WARNING}{counted(empty, 'pair of trees shares', 'pairs of trees share')} {few}, and so "
        f"{'has' if empty == 1 else 'have'} no distance. {quoted(a.name)} has {listed(a.taxa, 3)}; "
        f"{quoted(b.name)} has {listed(b.taxa, 3)}. Are the taxa named in the same way?"
    )


def measure(trees: TreeSet, metric: Metric, scaled: bool, progress: Progress) -> DistanceMatrix:
    """The matrix of trees that are already a set."""
    from .matrix_filling import all_pairs

    values, is_rf_rooted = all_pairs(trees, metric, scaled, progress), _is_rf_rooted(trees)
    values.flags.writeable = False
    notices = (*_about_empty_cells(trees, values, scaled), *trees.notices, *_about_cells(trees))
    if not metric.counts_moves:
        notices += (_ABOUT_RF[is_rf_rooted],)
    return DistanceMatrix(
        trees.names, values, metric.key, scaled, trees.taxa, notices, is_rf_rooted
    )


def distance_matrix(
    trees: TreeLike | Iterable[TreeLike],
    metric: str = "hop",
    *,
    scaled: bool = False,
    common_taxa: bool = False,
    root: str | Sequence[str] = Preparation.root,
    unrooted: bool = Preparation.unrooted,
    min_support: float | None = Preparation.min_support,
    max_length: float | None = Preparation.max_length,
    support: str = Preparation.support,
    progress: Progress = ignore,
    leave_out: Collection[str] = Preparation.leave_out,
    match_names: bool = Preparation.match_names,
    match_near: bool = Preparation.match_near,
) -> DistanceMatrix:
    """The distance between every two trees, each pair made comparable as `compare` would.

    A pair is compared on the taxa that it shares, and has no distance if those are fewer than two.
    All pairs use one taxon order: natural if all names are integers, else as first written. If all
    trees are unrooted and have a taxon in common, all are rooted on the same one.

    Parameters
    ----------
    trees
        From 2 to 20,000 trees, in any form that `compare` takes. A text or a path gives all it has.
    metric
        ``"hop"``; ``"mean-hop"``, the mean over the random orders with seeds 1 to 10; or ``"rf"``.
    scaled
        Divide by the largest distance possible on the k taxa that a pair shares: k - 2 for HOP,
        2(k - 2) for a rooted RF, and 2(k - 3) for an unrooted one. A pair for which that is 0 has
        no distance.
    common_taxa
        Use only the taxa that are in every tree.
    root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
        As for `compare`. A tree that has no taxon of the outgroup is taken as unrooted.
    progress
        Is given the share of the work that is done, now and then.

    Returns
    -------
    DistanceMatrix

    Raises
    ------
    PhylovecError
        If there are too few or too many trees, or an option does not fit them.

    Notes
    -----
    Takes about O(m² n) time for m trees of n taxa, and O(m²) memory. The loops are compiled, which
    adds some seconds to the first call ever.

    Examples
    --------
    >>> distance_matrix("((a,b),(c,d)); ((a,c),(b,d)); ((a,b),c);", "rf").values.tolist()
    [[0.0, 4.0, 0.0], [4.0, 0.0, 2.0], [0.0, 2.0, 0.0]]
    """
    preparation = Preparation.from_arguments(
        root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
    )
    notices: list[str] = []
    tree_set = make_set(as_trees(trees, notices), preparation, common_taxa)
    matrix = measure(tree_set, metric_named(metric), bool(scaled), progress)
    return replace(matrix, notices=(*notices, *matrix.notices))
