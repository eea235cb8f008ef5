"""Moving the root of one tree."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from math import isclose

from .._support.labels import split_label
from ..tree import (
    Tree,
    build_tree,
    child_lists,
    clade_sizes,
    larger_support,
    suppress_unary,
    with_nodes_of,
)


def is_unrooted(tree: Tree) -> bool:
    """What the file declares; failing that, whether the root splits three or more ways."""
    return tree.parents.count(0) > 2 if tree.rooted is None else not tree.rooted


def join_root_supports(tree: Tree) -> Tree:
    """Without a root, the two branches beside it are one, and have one support.

    If either leads to a taxon, it is no inner branch at all, and has none.
    """
    if tree.supports.count(None) == len(tree.supports) or tree.parents.count(0) != 2:
        return tree
    top = (1, tree.parents.index(0, 2))
    inner = [node for node in top if tree.parents[node + 1 : node + 2] == (node,)]
    joint = larger_support(*(tree.supports[node] for node in top)) if len(inner) == 2 else None
    labels, supports = list(tree.labels), list(tree.supports)
    for node in inner:
        if supports[node] not in (None, joint):
            labels[node] = split_label(labels[node]).name
        supports[node] = joint
    return replace(tree, labels=tuple(labels), supports=tuple(supports))


def root_at(tree: Tree, node: int, share: float | None = 0.5) -> Tree:
    """Root on the branch above `node`, `share` of the way up it, or with None on `node` itself."""
    tree = join_root_supports(tree)
    children = child_lists(tree.parents)
    parents, labels = list(tree.parents), list(tree.labels)
    lengths, supports = list(tree.lengths), list(tree.supports)
    root = node
    if share is not None and node:
        root, parent, length = len(parents), parents[node], lengths[node]
        siblings = children[parent]
        siblings[siblings.index(node)] = root
        children.append([node])
        parents.append(parent)
        labels.append(labels[node] if supports[node] is not None and children[node] else "")
        supports.append(supports[node])
        lengths.append(None if length is None else length * (1 - share))
        lengths[node] = None if length is None else length * share

    path = [root]
    while parents[path[-1]] >= 0:
        path.append(parents[path[-1]])
    for upper, lower in zip(path[:0:-1], path[-2::-1], strict=True):
        children[upper].remove(lower)
        children[lower].append(upper)
        # Length and support describe the branch, which now hangs the other way up.
        if supports[upper] is not None or (supports[lower] is not None and not labels[upper]):
            labels[upper] = labels[lower] if supports[lower] is not None else ""
        lengths[upper], supports[upper] = lengths[lower], supports[lower]
    if supports[root] is not None:
        labels[root] = ""
    lengths[root] = supports[root] = None
    rerooted = suppress_unary(build_tree(children, root, labels, lengths, supports))
    return with_nodes_of(tree, rerooted).declared(rooted=True)


def find_split(tree: Tree, side: Collection[str]) -> int | None:
    """The node whose branch parts `side` from all other taxa, if there is one."""
    # The two sides of a branch are runs of leaves, which most wrong guesses are not.
    if bytes(map(side.__contains__, tree.taxa)).count(b"\0\1") > 1:
        return None
    inside, sizes = clade_sizes(tree, side), clade_sizes(tree)
    wanted = {(inside[0], inside[0]), (0, sizes[0] - inside[0])}
    return next((n for n in range(1, len(sizes)) if (inside[n], sizes[n]) in wanted), None)


def root_on_taxon(tree: Tree, name: str) -> Tree:
    """Root on the branch that leads to one taxon."""
    return root_at(tree, tree.leaves[tree.taxa.index(name)])


def root_at_midpoint(tree: Tree) -> Tree:
    """Root halfway along the longest path between two taxa.

    A missing or negative length counts as zero; with no positive length, each branch counts one.
    """
    lengths = [max(length or 0.0, 0.0) for length in tree.lengths]
    if not any(lengths[1:]):
        lengths = [1.0] * len(lengths)
    height = [0.0] * len(lengths)
    deepest = [0] * len(lengths)  # the child on the way to the furthest leaf
    longest, apex = 0.0, 0
    for node in range(len(lengths) - 1, 0, -1):
        parent, reach = tree.parents[node], height[node] + lengths[node]
        if deepest[parent] and reach + height[parent] > longest:
            longest, apex = reach + height[parent], parent
        if reach > height[parent] or not deepest[parent]:
            height[parent], deepest[parent] = reach, node
    half, node = longest / 2, apex
    while not isclose(height[node], half):
        node = deepest[node]
        if height[node] < half and not isclose(height[node], half):
            return root_at(tree, node, (half - height[node]) / lengths[node])
    return root_at(tree, node, None)
