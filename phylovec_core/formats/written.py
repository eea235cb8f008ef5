"""What every format's parser gives: one tree or network, just as the file has it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from math import isfinite

from .._support.labels import positions_in_use, split_label
from .._support.wording import listed, quoted
from ..errors import FormatError
from ..tree import Tree, leaf_nodes
from .text import MAX_NODES_IN_A_TREE, TOO_MANY_NODES


@dataclass
class Written:
    """Nodes in preorder, not yet checked. In a network, nodes with the same tag are one node.

    `locate` gives a node's line and column, where the format knows them. `notes` has a notice for
    each kind of thing that was done to it; a file shows one of each kind. With a `failure`, this
    stands for a tree that could not be read. `run` names its run, in a file that holds several.
    """

    parents: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    lengths: list[float | None] = field(default_factory=list)
    supports: list[float | None] = field(default_factory=list)
    name: str = ""
    rooted: bool | None = None
    weight: float = 1.0
    full_supports: tuple[float, ...] = ()
    run: str = ""
    tags: dict[int, str] = field(default_factory=dict)
    probabilities: dict[int, float] = field(default_factory=dict)
    locate: Callable[[int], tuple[int, int]] | None = None
    notes: dict[str, str] = field(default_factory=dict)
    failure: FormatError | None = None

    @classmethod
    def of(cls, tree: Tree) -> Written:
        """A tree that a parser built by other means."""
        return cls(list(tree.parents), list(tree.labels), list(tree.lengths), list(tree.supports))

    def add(self, parent: int, label: str = "", length: float | None = None) -> int:
        """Append a node and return its number."""
        if len(self.parents) >= MAX_NODES_IN_A_TREE:
            raise FormatError(TOO_MANY_NODES)
        self.parents.append(parent)
        self.labels.append(label)
        self.lengths.append(length)
        self.supports.append(None)
        return len(self.parents) - 1

    def error(self, node: int, cause: str) -> FormatError:
        """An error located at a node."""
        return FormatError(cause, *self.locate(node)) if self.locate else FormatError(cause)

    def check_names(self, leaves: tuple[int, ...] | None = None) -> None:
        """Every leaf must have a name, and no two the same."""
        leaves = leaf_nodes(self.parents) if leaves is None else leaves
        names = set(map(self.labels.__getitem__, leaves))
        if len(names) == len(leaves) and "" not in names:
            return
        seen = set()
        for leaf in leaves:
            name = self.labels[leaf]
            if not name:
                raise self.error(leaf, "A leaf has no name. Is there a comma too many?")
            if name in seen:
                cause = f"The name {quoted(name)} appears twice. Each taxon may appear only once."
                raise self.error(leaf, cause)
            seen.add(name)

    def number_repeated_names(self) -> None:
        """Call the second leaf named ``Ua`` ``Ua #2``, and so on."""
        leaves = leaf_nodes(self.parents)
        taken = set(map(self.labels.__getitem__, leaves))
        if len(taken) == len(leaves):
            return
        copies: Counter[str] = Counter()
        for leaf in leaves:
            name = self.labels[leaf]
            copies[name] += 1
            if not name or copies[name] == 1:
                continue
            while (numbered := f"{name} #{copies[name]}") in taken:
                copies[name] += 1
            self.labels[leaf] = numbered
            self.notes.setdefault(
                "repeats",
                "Where a name appears several times in a tree, its later copies were numbered, "
                f"as in {quoted(numbered)}.",
            )

    def keep_ancestors(self, names: Mapping[int, str]) -> None:
        """Move each of these inner nodes' names to a new first child of length zero."""
        if not names:
            return
        self.notes["ancestors"] = (
            f"Sampled ancestors became tips of length zero: {listed(names.values())}."
        )
        old = replace(self)
        self.parents, self.labels, self.lengths, self.supports = [], [], [], []
        number, origins = {-1: -1}, []
        for node, parent in enumerate(old.parents):
            label = "" if node in names else old.labels[node]
            number[node] = self.add(number[parent], label, old.lengths[node])
            self.supports[-1] = old.supports[node]
            origins.append(node)
            if node in names:
                self.add(number[node], names[node], 0.0)
                origins.append(node)
        if locate := old.locate:
            self.locate = lambda node: locate(origins[node])

    def _align_supports(self) -> None:
        """Beside ``88/41``, the label ``/35`` lacks the first kind of support: 35 is the second."""
        if "/" not in "".join(self.labels) or self.supports.count(None) == len(self.supports):
            return
        inner = set(self.parents[1:])
        slashed = [x for x in inner if "/" in self.labels[x] and self.supports[x] is not None]
        if all(self.labels[node][0].isdecimal() for node in slashed):
            return  # Every label has its first support.
        if positions := positions_in_use(self.labels[node] for node in slashed):
            for node in slashed:
                if (label := split_label(self.labels[node])).supports:
                    self.supports[node] = label.support(positions[0])

    def to_tree(self) -> Tree:
        """The tree, once its names are checked."""
        if self.failure:
            raise self.failure
        self._align_supports()
        tree = Tree(
            tuple(self.parents),
            tuple(self.labels),
            tuple(self.lengths),
            tuple(self.supports),
            self.name,
            self.rooted,
            self.weight,
            self.full_supports,
        )
        self.check_names(tree.leaves)
        return tree


def to_number(text: str) -> float | None:
    """A finite number, or None where a file leaves it out. Raises ValueError for other text."""
    text = "".join(text.split("\n")).strip().replace("−", "-")
    if text.lower() in ("", "na", "nan"):
        return None
    if "_" in text or not isfinite(number := float(text)):
        raise ValueError(text)
    return number
