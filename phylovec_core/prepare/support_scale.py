"""The value that stands for 100% support. One file has one scale, which a tree alone may not show.

A gene whose bootstraps are 1 and 0 looks like a tree with probabilities, until it is seen among
genes with 95 and 90. The reader then writes the file's scale into its `Tree.full_supports`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._support.labels import positions_in_use, split_label
from ..tree import Tree

# Apart from powers of ten, the numbers of bootstrap replicates that people choose.
_USUAL_REPLICATES = (200, 250, 500, 2000, 5000)


def labels_with_several(tree: Tree) -> list[str]:
    """The inner labels that have slashes and supports."""
    if "/" not in "".join(map(tree.labels.__getitem__, tree.parents[1:])):
        return []
    inner = (tree.labels[node] for node in sorted(set(tree.parents[1:])))
    return [label for label in inner if "/" in label and split_label(label).supports]


def are_node_numbers(values: Sequence[float], taxa: int) -> bool:
    """ape, PAML and others label the inner nodes by counting, from the start or after the taxa."""
    if len(values) <= 3 or max(values) - (first := min(values)) != len(values) - 1:
        return False
    is_counted = sorted(values) == [first + step for step in range(len(values))]
    return is_counted and (first <= 2 or taxa <= first <= taxa + 2)


def full_support(values: Sequence[float]) -> float:
    """The value that stands for 100%.

    >>> full_support([0.4, 1]), full_support([40, 3]), full_support([310, 987])
    (1, 100, 1000)
    """
    largest = max(values)
    if largest in _USUAL_REPLICATES and values.count(largest) > 1:
        return largest
    # Rounding takes some programs' probabilities just past 1.
    return 1 if largest < 1.001 else next((x for x in (100, 1000) if largest <= x), 10_000)


def _values_by_kind(tree: Tree) -> list[list[float]]:
    """The values of each kind of support that the tree has."""
    first = [value for value in tree.supports[1:] if value is not None]
    if not first or are_node_numbers(first, len(tree.leaves)):
        return []
    labels = labels_with_several(tree)
    others = (
        [value for label in labels if (value := split_label(label).support(position)) is not None]
        for position in positions_in_use(labels)[1:]
    )
    return [first, *others]


def own_full_supports(tree: Tree) -> tuple[float, ...]:
    """For each kind of support, what stands for 100%, judging by this tree alone."""
    return tuple(map(full_support, _values_by_kind(tree)))


def _shared_scales(trees: Sequence[list[float]]) -> list[float]:
    """Each tree's scale, given its values of one kind. It keeps its own if it is sure of it."""
    own = list(map(full_support, trees))
    if len(set(own)) == 1:
        return own
    are_probabilities = [
        full == 1 and not all(value in (0, 1) for value in values)
        for values, full in zip(trees, own, strict=True)
    ]
    counts = [values for values, full in zip(trees, own, strict=True) if full > 1]
    shared = full_support([value for values in counts for value in values])
    has_mostly_probabilities = sum(are_probabilities) > len(counts)
    return [
        full
        if is_probability or values.count(100) > 1 or (full == 1 and has_mostly_probabilities)
        else shared
        for values, full, is_probability in zip(trees, own, are_probabilities, strict=True)
    ]


def _largest_values(tree: Tree) -> list[float]:
    """The largest support of each kind. Raises ValueError unless labels are numbers and slashes."""
    if tree.supports.count(None) == len(tree.supports):
        return []
    first = max(filter(None, tree.supports), default=0)
    if "/" not in "".join(tree.labels):
        return [first]
    rows = [label.split("/") for label in map(tree.labels.__getitem__, set(tree.parents[1:]))]
    others = zip(*(row[1:] for row in rows if len(row) > 1), strict=True)
    return [first, *(max(map(float, kind)) for kind in others)]


def _plainly_agree(trees: Sequence[Tree]) -> bool:
    """A quick test that most files pass: all trees have probabilities, or all percentages."""
    try:
        scales = {tuple(full_support([x]) for x in _largest_values(tree)) for tree in trees} - {()}
    except ValueError:
        return False
    return len(scales) <= 1 and all(full <= 100 for scale in scales for full in scale)


def with_shared_scale(trees: Sequence[Tree]) -> list[Tree]:
    """The trees of one file, each knowing its scale where it would guess another by itself."""
    scaled = list(trees)
    if len(trees) == 1 or _plainly_agree(trees):
        return scaled
    by_kinds: dict[int, dict[int, list[list[float]]]] = {}
    for at, tree in enumerate(trees):
        if not tree.full_supports and (kinds := _values_by_kind(tree)):
            by_kinds.setdefault(len(kinds), {})[at] = kinds
    for alike in by_kinds.values():
        scales = map(_shared_scales, zip(*alike.values(), strict=True))
        for (at, kinds), fulls in zip(alike.items(), zip(*scales, strict=True), strict=True):
            if fulls != tuple(map(full_support, kinds)):
                scaled[at] = replace(trees[at], full_supports=fulls)
    return scaled


def with_scale_of_other_files(files: Sequence[Sequence[Tree]]) -> Sequence[Sequence[Tree]]:
    """Files may come from different programs, so only a tree whose supports are 0 and 1 takes the
    others' scale. No program keeps a clade whose probability is 0.
    """
    alone = {at: trees[0] for at, trees in enumerate(files) if len(trees) == 1}
    if len(alone) < 2:
        return files
    doubtful = {at for at, tree in alone.items() if set(tree.supports[1:]) - {None} == {0, 1}}
    if not doubtful:
        return files
    scaled = dict(zip(alone, with_shared_scale(list(alone.values())), strict=True))
    return [[scaled[at]] if at in doubtful else trees for at, trees in enumerate(files)]
