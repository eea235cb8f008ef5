"""The taxa that only one tree has, as grey twigs. `assets/player/unshared.js` is its twin.

A twig stands for a whole clade of them. It takes a row above the node from whose branch it hangs,
and in a layout twig i is known as node -1 - i.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...tree import Tree, restrict
from ...vector import BinaryVector
from ..layout import ROOT, Layout, forks, node_ids, nodes_by_clade


class Twig(NamedTuple):
    """Unshared taxa, which hang from the branch above `host` or above its polytomy."""

    host: int
    taxa: tuple[str, ...]


def find_twigs(whole: Tree, other: Tree, vector: BinaryVector, taxa: Sequence[str]) -> list[Twig]:
    """Where the taxa of `whole` that `other` lacks belong in `vector`, which may be rerooted."""
    bit, in_other = {name: 1 << at for at, name in enumerate(taxa, 1)}, set(other.taxa)
    tree = restrict(whole, [name for name in whole.taxa if name in bit or name not in in_other])
    parents, below = tree.parents, [0] * len(tree.parents)
    for leaf in tree.leaves:
        below[leaf] = bit.get(tree.labels[leaf], 0)
    for node in range(len(parents) - 1, 0, -1):
        below[parents[node]] |= below[node]
    top_of: dict[int, int] = {}
    members: dict[int, list[str]] = {}
    for node in range(1, len(parents)):
        if not below[node]:
            top_of[node] = top_of.get(parents[node], node)
            if not tree.children[node]:
                members.setdefault(top_of[node], []).append(tree.labels[node])

    node_with, everyone = nodes_by_clade(vector), below[0]
    # What hangs above all shared taxa is on the branch between the first two clades of them.
    first_side = next(clade for clade in below if clade not in (0, everyone))
    is_same_root = node_with.get(first_side) in forks(vector)[0][1:]

    def place(top: int) -> tuple[int, int]:
        """The host, and a number by which its twigs go from the root outwards."""
        clade = below[parents[top]]
        if clade == everyone and is_same_root:
            return node_ids(vector)[1], parents[top]
        clade = first_side if clade == everyone else clade
        if clade in node_with:
            return node_with[clade], parents[top]
        if everyone ^ clade in node_with:
            return node_with[everyone ^ clade], -parents[top]
        # Its branch was collapsed, so take the smallest clade around it.
        side = min(clade, everyone ^ clade, key=int.bit_count)
        around = (one for one in node_with if one & side == side)
        return node_with[min(around, key=int.bit_count)], parents[top]

    placed = sorted((place(top), tuple(names)) for top, names in members.items())
    return [Twig(host, names) for (host, _), names in placed]


def with_twigs(layout: Layout, twigs: Sequence[Twig]) -> Layout:
    """The layout with a row for each twig whose host is on view."""
    on_host: dict[int, list[int]] = {}
    for index, twig in enumerate(twigs):
        on_host.setdefault(layout.merged.get(twig.host, twig.host), []).append(-1 - index)
    children: dict[int, list[int]] = {}
    for node in sorted(layout.parent, key=layout.y.__getitem__):
        children.setdefault(layout.parent[node], []).append(node)
    x, y, rows = dict(layout.x), dict(layout.y), count()
    shown, waiting = [], list(children[ROOT])
    while waiting:
        shown.append(node := waiting.pop())
        start, own = x[layout.parent[node]], on_host.get(node, [])
        for at, twig_node in enumerate(own, 1):
            x[twig_node] = start + (x[node] - start) * at / (len(own) + 1)
            y[twig_node] = next(rows)
        if node in children:
            waiting += children[node][::-1]
        else:
            y[node] = next(rows)
    for node in (*reversed(shown), ROOT):
        if node in children:
            y[node] = sum(y[child] for child in children[node]) / len(children[node])
    return replace(layout, x=x, y=y)
