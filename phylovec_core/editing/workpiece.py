"""A tree while it is being changed, with each node's clade at hand as a set of bits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ..errors import PhylovecError
from ..tree import Tree, add_lengths, build_tree, child_lists

NO_CLADE = "Those taxa are no longer one clade, since the tree has changed. Nothing was moved."


def clade_bits(tree: Tree, bit_of: Mapping[str, int]) -> list[int]:
    """For each node, the bits of the taxa below it."""
    clades = [0] * len(tree.parents)
    for leaf in tree.leaves:
        clades[leaf] = bit_of[tree.labels[leaf]]
    for node in range(len(clades) - 1, 0, -1):
        clades[tree.parents[node]] |= clades[node]
    return clades


def _sum_of(first: float | None, second: float | None) -> float | None:
    """Rounded, so that the Newick says 0.3 where floating point gives 0.30000000000000004."""
    total = add_lengths(first, second)
    return total if first is None or second is None else float(f"{total:.12g}")


class Workpiece:
    """The user's whole `tree`, of which the screen has `shown` a part.

    What is shown may lack taxa, and branches that were collapsed. Groups of taxa are always given
    as they are seen, so a node's clade is compared with them on the `visible` taxa alone.
    """

    def __init__(self, tree: Tree, shown: Tree) -> None:
        self.tree = tree
        self.bit_of = {name: 1 << at for at, name in enumerate(tree.taxa)}
        self.root = 0
        self.parents, self.children = list(tree.parents), child_lists(tree.parents)
        self.labels, self.lengths = list(tree.labels), list(tree.lengths)
        self.supports = list(tree.supports)
        self.clades = clade_bits(tree, self.bit_of)
        self.shown_clades = clade_bits(shown, self.bit_of)
        self.visible = self.shown_clades[0]
        seen = {0, *self.shown_clades}
        self.collapsed = {
            node for node, clade in enumerate(self.clades) if clade & self.visible not in seen
        }
        self.dissolved: set[int] = set()

    def bits(self, names: Iterable[str]) -> int:
        """The bits of these taxa."""
        return sum({self.bit_of[name] for name in names})

    def ancestors(self, node: int) -> Iterator[int]:
        """The node's ancestors, from its parent up to the root."""
        while (node := self.parents[node]) >= 0:
            yield node

    def lowest_over(self, group: int) -> int:
        """The last common ancestor of a group."""
        node = self.tree.leaves[group.bit_length() - 1]
        while group & ~self.clades[node]:
            node = self.parents[node]
        return node

    def new_node(self, label: str = "") -> int:
        """A node that hangs nowhere yet. With a `label`, it is a new taxon."""
        if label:
            self.bit_of[label] = 1 << len(self.bit_of)
        self.parents.append(-1)
        self.children.append([])
        self.labels.append(label)
        self.lengths.append(None)
        self.supports.append(None)
        self.clades.append(self.bit_of[label] if label else 0)
        return len(self.parents) - 1

    def _put_in_place_of(self, old: int, nodes: list[int]) -> None:
        parent = self.parents[old]
        for node in nodes:
            self.parents[node] = parent
        if parent < 0:
            (self.root,) = nodes
            self.lengths[self.root] = None
        else:
            at = self.children[parent].index(old)
            self.children[parent][at : at + 1] = nodes

    def dissolve(self, node: int) -> None:
        """Remove an inner node. Its children take its place, and keep their depth."""
        for child in self.children[node]:
            self.lengths[child] = _sum_of(self.lengths[node], self.lengths[child])
        self._put_in_place_of(node, self.children[node])
        self.dissolved.add(node)

    def wrap(self, nodes: list[int]) -> int:
        """Put a new node, without a length, above one node or above some sisters."""
        wrapper = self.new_node()
        for node in nodes[1:]:
            self.children[self.parents[node]].remove(node)
        self._put_in_place_of(nodes[0], [wrapper])
        self.children[wrapper] = nodes
        for node in nodes:
            self.parents[node] = wrapper
            self.clades[wrapper] |= self.clades[node]
        return wrapper

    def gather(self, group: int) -> int:
        """The node whose clade is this group. Some children of a polytomy are given one."""
        top, others = self.lowest_over(group), self.visible & ~group
        if not self.clades[top] & others:
            return top
        while True:
            inside = [child for child in self.children[top] if self.clades[child] & group]
            mixed = [child for child in inside if self.clades[child] & others]
            if not mixed:
                return self.wrap(inside)
            if not self.collapsed.issuperset(mixed):
                raise PhylovecError(NO_CLADE)
            for node in mixed:
                self.dissolve(node)

    def prune(self, node: int) -> None:
        """Cut a subtree off. If that leaves one child behind, its two branches become one."""
        parent = self.parents[node]
        for ancestor in self.ancestors(node):
            self.clades[ancestor] &= ~self.clades[node]
        self.children[parent].remove(node)
        if len(self.children[parent]) == 1:
            self.dissolve(parent)

    def hang(self, node: int, parent: int) -> None:
        """Make a subtree that hangs nowhere the last child of `parent`."""
        self.parents[node] = parent
        self.children[parent].append(node)
        for ancestor in self.ancestors(node):
            self.clades[ancestor] |= self.clades[node]

    def finished(self) -> Tree:
        """The tree as it now is. It says that it is rooted, so that it is shown with this root."""
        built = build_tree(self.children, self.root, self.labels, self.lengths, self.supports)
        return replace(
            self.tree,
            parents=built.parents,
            labels=built.labels,
            lengths=built.lengths,
            supports=built.supports,
            rooted=True,
        )
