"""How firmly two trees disagree at a region.

Two clades clash when they overlap and neither holds the other. A clash is as strong as the weaker
of its two branches, and a region as its strongest clash. A branch without a value leaves it to the
other, since no threshold collapses it.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import chain
from math import inf

from ..prepare.refine import refine
from ..tree import Tree, remove_nodes
from ..vector import encode_all
from .regions import Region

Values = Sequence[float | None]

# Taking branches one by one is given up after so many steps for each taxon.
_MOST_STEPS_A_TAXON = 30


def _inner_values(tree: Tree, values: Values) -> dict[int, float | None]:
    # In preorder, an inner node is the parent of the next.
    parents = tree.parents
    return {node: values[node] for node in range(1, len(parents) - 1) if parents[node + 1] == node}


def _firm(tree: Tree, values: dict[int, float | None], least: float, unknown_too: bool) -> Tree:
    """The tree with only the branches whose value is at least `least`."""
    weak = {
        node
        for node, value in values.items()
        if (not unknown_too if value is None else value < least)
    }
    return remove_nodes(tree, weak)


def _clash(a: Tree, b: Tree) -> bool:
    """Whether some clade of one tree contradicts a clade of the other.

    If none does, each tree can take all the other's clades, and the two become the same.
    """
    first, second = encode_all((refine(a, b), refine(b, a)), a.taxa)
    return first != second


def _as_bits(tree: Tree, bit: dict[str, int]) -> list[int]:
    clades = [0] * len(tree.parents)
    for leaf, name in zip(tree.leaves, tree.taxa, strict=True):
        clades[leaf] = bit[name]
    for node in range(len(clades) - 1, 0, -1):
        clades[tree.parents[node]] |= clades[node]
    return clades


def _taxa_below(tree: Tree, node: int) -> tuple[str, ...]:
    """The taxa below a node, found in time proportional to their number."""
    first = last = bisect_left(tree.leaves, node)
    after = tree.leaves[last] + 1
    while after < len(tree.parents) and tree.parents[after] >= node:
        last += 1
        after = tree.leaves[last] + 1
    return tree.taxa[first : last + 1]


def _strongest_first(
    values: dict[int, float | None], side: int
) -> Iterator[tuple[float, int, int, int]]:
    """Sorting keys, each ending in the side and the node. Among equals, the trees take turns."""
    known = {node: value for node, value in values.items() if value is not None}
    in_turn = sorted(known, key=known.__getitem__, reverse=True)
    return ((-known[node], turn, side, node) for turn, node in enumerate(in_turn))


def _first_clash(
    trees: Sequence[Tree], values: Sequence[dict[int, float | None]], taxa: int
) -> float | None:
    """Take branches from the strongest down until one clashes with an earlier one.

    That is nearly always soon. If it is not, for a region of so many `taxa`, the result is None.
    """
    # For each tree, the clades taken so far that hold each taxon, and the size of each.
    holding: list[dict[str, list[int]]] = [defaultdict(list), defaultdict(list)]
    sizes: list[dict[int, int]] = [{}, {}]
    steps_left = _MOST_STEPS_A_TAXON * taxa
    unknown = ((side, x) for side in (0, 1) for x, value in values[side].items() if value is None)
    known = (key[2:] for key in merge(*map(_strongest_first, values, (0, 1))))
    for side, node in chain(unknown, known):
        clade, theirs = _taxa_below(trees[side], node), holding[1 - side]
        if (value := values[side][node]) is not None:
            overlaps = Counter(chain.from_iterable(filter(None, map(theirs.get, clade))))
            if any(n < min(len(clade), sizes[1 - side][other]) for other, n in overlaps.items()):
                return value
            steps_left -= overlaps.total()
        sizes[side][node] = len(clade)
        for name in clade:
            holding[side][name].append(node)
        if (steps_left := steps_left - len(clade)) < 0:
            break
    return None


def strongest_clash(a: Tree, b: Tree, in_a: Values, in_b: Values) -> float | None:
    """The strength of a region's two trees, whose branches have these supports or lengths."""
    values_a, values_b = _inner_values(a, in_a), _inner_values(b, in_b)
    known_a, known_b = (
        {value for value in values.values() if value is not None} for values in (values_a, values_b)
    )
    if not known_a or not known_b:
        # Every branch of a region clashes with one of the other tree. If that has no value, this
        # branch's value counts.
        return max(known_a | known_b, default=None)
    if (found := _first_clash((a, b), (values_a, values_b), len(a.taxa))) is not None:
        return found
    levels = sorted(known_a | known_b)
    if None in values_a.values() or None in values_b.values():
        # A clash of two unknowns has no strength, so the unknowns of only one tree at a time are
        # kept.
        turns = [(True, False), (False, True)]
    else:
        turns = [(False, False)]
        levels = [level for level in levels if level <= min(max(known_a), max(known_b))]

    def is_settled_at(level: float) -> bool:
        return not any(
            _clash(_firm(a, values_a, level, unknown_a), _firm(b, values_b, level, unknown_b))
            for unknown_a, unknown_b in turns
        )

    # Every branch of a region clashes with some other, so the lowest level needs no test. The
    # highest is tried first, since a large region, where tests are slow, seldom lacks one there.
    if len(levels) == 1 or not is_settled_at(levels[-1]):
        return levels[-1]
    return levels[bisect_left(levels, True, lo=1, hi=len(levels) - 1, key=is_settled_at) - 1]


def support_of(region: Region) -> float | None:
    """`strongest_clash` for a region's supports."""
    whole = region.overlay.a, region.overlay.b
    # Where most units are single taxa, the whole trees serve as well, and need not be cut down.
    if 2 * len(region.units) > region.size:
        values = [
            {node: tree.supports[node] for node in nodes}
            for tree, nodes in zip(whole, region.branches(), strict=True)
        ]
        are_all_known = not any(None in some.values() for some in values)
        if are_all_known and (found := _first_clash(whole, values, region.size)) is not None:
            return found
    a, b = region.trees
    return strongest_clash(a, b, a.supports, b.supports)


def sides_of_the_clash(
    a: Tree, b: Tree, in_a: Values, in_b: Values, strength: float
) -> tuple[float | None, float | None]:
    """The values, in `a` and in `b`, of two clashing branches that give a region its `strength`.

    One has just that value. The other is the highest that clashes with such a branch, or None.
    """
    bit = {name: 1 << at for at, name in enumerate(a.taxa)}
    clades = _as_bits(a, bit), _as_bits(b, bit)
    values = _inner_values(a, in_a), _inner_values(b, in_b)
    weaker = [[clades[at][x] for x in values[at] if values[at][x] == strength] for at in (0, 1)]
    rivals = [
        (value, side, clades[side][node])
        for side in (0, 1)
        for node, value in values[side].items()
        if value is None or value >= strength
    ]
    rivals.sort(key=lambda rival: -inf if rival[0] is None else rival[0], reverse=True)
    value, side = next(
        (value, side)
        for value, side, own in rivals
        if any(own & other not in (0, own, other) for other in weaker[1 - side])
    )
    return (strength, value) if side else (value, strength)
