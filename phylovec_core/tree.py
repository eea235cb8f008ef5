"""The tree: immutable arrays over integer nodes, and the edits that make new trees from old."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from operator import ne
from typing import Any

from ._support.pictured import Pictured


@dataclass(frozen=True)
class Tree(Pictured):
    """A rooted tree whose nodes are numbered in preorder, so node 0 is the root.

    Get one from `read_tree` or `decode`; it never changes. As the result of a notebook's cell, it
    shows its picture.

    Attributes
    ----------
    parents
        Each node's parent, and -1 for the root.
    labels
        Each node's label: a leaf's taxon, and for an inner node whatever its file wrote.
    lengths, supports
        Those of the branch above each node, or None. Supports are on the file's own scale.
    name
        What its file calls it.
    rooted
        What the file declared, or None where it was silent.
    weight
        How much the tree counts among others, as in MrBayes' ``[&W 0.96]``. Without one, 1.
    full_supports
        For each kind of support, the value that stands for 100%. It is empty where the tree's own
        values show that, and is set where only the other trees of its file do.

    Examples
    --------
    >>> from phylovec_core import read_tree
    >>> tree = read_tree("((a:1,b:2)95:1,c:3);")
    >>> tree.parents, tree.leaves, tree.children[0]
    ((-1, 0, 1, 1, 0), (2, 3, 4), (1, 4))
    """

    parents: tuple[int, ...]
    labels: tuple[str, ...]
    lengths: tuple[float | None, ...]
    supports: tuple[float | None, ...]
    name: str = ""
    rooted: bool | None = None
    weight: float = 1.0
    full_supports: tuple[float, ...] = field(default=(), compare=False)

    @cached_property
    def leaves(self) -> tuple[int, ...]:
        """The leaf nodes, in the order written."""
        return leaf_nodes(self.parents)

    @cached_property
    def taxa(self) -> tuple[str, ...]:
        """The leaves' names, in the order written."""
        return tuple(map(self.labels.__getitem__, self.leaves))

    @cached_property
    def children(self) -> tuple[tuple[int, ...], ...]:
        """Each node's children, in the order written."""
        return tuple(map(tuple, child_lists(self.parents)))

    @property
    def is_binary(self) -> bool:
        """Whether no node has more than two children."""
        return len(self.parents) == 2 * len(self.leaves) - 1

    def declared(self, rooted: bool) -> Tree:
        """The same tree, said to be rooted or not. Its leaves need not be found again."""
        twin = copy(self)
        object.__setattr__(twin, "rooted", rooted)
        return twin

    def to_toytree(self) -> Any:
        """The same tree as a `toytree.ToyTree`. There, a branch without a length has length 1.

        >>> from phylovec_core import read_tree
        >>> read_tree("(('red fox',b)95,c);").to_toytree().get_tip_labels()
        ['red fox', 'b', 'c']
        """
        import toytree

        # Node by node, since toytree's reader changes names, and recurses on depth.
        nodes: list[Any] = []
        for parent, label, length, support in zip(
            self.parents, self.labels, self.lengths, self.supports, strict=True
        ):
            if length is None:
                length = 0.0 if parent < 0 else 1.0
            node = toytree.Node(label, length, float("nan") if support is None else support)
            if parent >= 0:
                nodes[parent]._add_child(node)
            nodes.append(node)
        return toytree.ToyTree(nodes[0])

    def __repr__(self) -> str:
        return f"<Tree {self.name!r} with {len(self.leaves)} taxa>"


def leaf_nodes(parents: Sequence[int]) -> tuple[int, ...]:
    """In preorder, a node is a leaf unless the next node is its child."""
    nodes = range(len(parents))
    return tuple(compress(nodes, map(ne, [*parents[1:], -1], nodes)))


def child_lists(parents: Sequence[int]) -> list[list[int]]:
    """Each node's children, in the order of their numbers."""
    children: list[list[int]] = [[] for _ in parents]
    for node, parent in enumerate(parents):
        if parent >= 0:
            children[parent].append(node)
    return children


def preorder(children: Sequence[Sequence[int]], root: int) -> list[int]:
    """The nodes below `root`, each before its children."""
    nodes, stack = [], [root]
    while stack:
        node = stack.pop()
        nodes.append(node)
        stack += children[node][::-1]
    return nodes


def build_tree(
    children: Sequence[Sequence[int]],
    root: int,
    labels: Sequence[str],
    lengths: Sequence[float | None] | None = None,
    supports: Sequence[float | None] | None = None,
) -> Tree:
    """The tree below `root`, from nodes numbered in any way."""
    nodes = preorder(children, root)
    parent_of = {root: -1}
    for number, node in enumerate(nodes):
        for child in children[node]:
            parent_of[child] = number
    unknown = (None,) * len(nodes)
    return Tree(
        tuple(map(parent_of.__getitem__, nodes)),
        tuple(map(labels.__getitem__, nodes)),
        unknown if lengths is None else tuple(map(lengths.__getitem__, nodes)),
        unknown if supports is None else tuple(map(supports.__getitem__, nodes)),
    )


def with_nodes_of(tree: Tree, rebuilt: Tree) -> Tree:
    """The `rebuilt` tree, with the name, rootedness, weight and scale of supports of `tree`."""
    return replace(
        tree,
        parents=rebuilt.parents,
        labels=rebuilt.labels,
        lengths=rebuilt.lengths,
        supports=rebuilt.supports,
    )


def clade_sizes(tree: Tree, among: Collection[str] | None = None) -> list[int]:
    """The number of taxa below each node, counting only those in `among` if it is given."""
    sizes = [0] * len(tree.parents)
    for leaf in tree.leaves:
        sizes[leaf] = among is None or tree.labels[leaf] in among
    parents = tree.parents
    for node in range(len(parents) - 1, 0, -1):
        sizes[parents[node]] += sizes[node]
    return sizes


def add_lengths(first: float | None, second: float | None) -> float | None:
    """The length of two branches in a row; unknown only if both are."""
    return second if first is None else first if second is None else first + second


def larger_support(first: float | None, second: float | None) -> float | None:
    """The support of two branches that become one; unknown only if both are."""
    return second if first is None else first if second is None else max(first, second)


def remove_nodes(tree: Tree, removed: Collection[int]) -> Tree:
    """Drop nodes. Their children go to the nearest ancestor left, and keep their depth."""
    parents: list[int] = []
    lengths: list[float | None] = []
    kept: list[int] = []
    number: dict[int, int] = {-1: -1}
    carried: dict[int, float | None] = {}
    for node, parent in enumerate(tree.parents):
        length = add_lengths(carried.get(parent), tree.lengths[node])
        if node in removed:
            number[node] = number[parent]
            carried[node] = length
        else:
            number[node] = len(kept)
            kept.append(node)
            parents.append(number[parent])
            lengths.append(length)
    return replace(
        tree,
        parents=tuple(parents),
        lengths=tuple(lengths),
        labels=tuple(tree.labels[node] for node in kept),
        supports=tuple(tree.supports[node] for node in kept),
    )


def suppress_unary(tree: Tree) -> Tree:
    """Remove the nodes with one child. Branches that merge add their lengths, and keep the larger
    support: either is evidence for the one split that is left.
    """
    # A later child comes right after a leaf, so these are the nodes with several children.
    forks = {tree.parents[leaf + 1] for leaf in tree.leaves[:-1]}
    if len(forks) + len(tree.leaves) == len(tree.parents):
        return tree
    unary = set(tree.parents[1:]) - forks
    labels, supports = list(tree.labels), list(tree.supports)
    leaves = set(tree.leaves)
    for node in sorted(unary):
        child = node + 1
        if child in leaves:
            continue
        upper, lower = supports[node], supports[child]
        if upper is not None and lower is not None and upper > lower:
            labels[child] = ""  # It may spell out the support that goes.
        # The child has the same clade: it may as well have its name.
        if not labels[child] and (upper is None or lower is None or upper >= lower):
            labels[child] = labels[node]
        supports[child] = larger_support(upper, lower)
    return remove_nodes(replace(tree, labels=tuple(labels), supports=tuple(supports)), unary)


def restrict(tree: Tree, taxa: Collection[str]) -> Tree:
    """The tree on these taxa alone. At least one must be in the tree."""
    sizes = clade_sizes(tree, set(taxa))
    empty = {node for node, size in enumerate(sizes) if not size}
    return suppress_unary(remove_nodes(tree, empty)) if empty else tree
