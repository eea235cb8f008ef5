"""Which of a conflict's moves matter most, and the conflict in a line of words."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ...conflicts.regions import Region
from ...conflicts.strength import sides_of_the_clash, strongest_clash
from ..layout import taxon_of
from .scene import Scene
from .side import Side

Measure = Literal["support", "length"]
Sides = tuple[float | None, float | None]  # a support or a length in each tree

_MOST_MOVES_NAMED = 4


class Strength(NamedTuple):
    """How firmly the trees disagree at a region. Without supports, long branches count as firm."""

    measure: Measure | None
    value: float | None


class Rank(NamedTuple):
    """A move, counting from 1, with the measures that `docs/method.md` defines."""

    step: int
    taxa: int
    distance: int
    crossed: float | None
    sides: Sides


def measure_of(scene: Scene) -> Measure | None:
    if scene.a.supports or scene.b.supports:
        return "support"
    sides = (side for side in (scene.a, scene.b) if side.lengths)
    return "length" if any(any(_clashing_values(x, "length").values()) for x in sides) else None


def length_strength(region: Region) -> Strength:
    a, b = region.trees
    return Strength("length", strongest_clash(a, b, a.lengths, b.lengths))


def sides_of(region: Region, strength: Strength) -> Sides:
    """The two clashing branches that give the region its strength."""
    if strength.value is None:
        return None, None
    a, b = region.trees
    values = (a.lengths, b.lengths) if strength.measure == "length" else (a.supports, b.supports)
    return sides_of_the_clash(a, b, *values, strength.value)


def _clashing_values(side: Side, measure: Measure | None) -> dict[int, float]:
    """The support or length of each contradicted branch, by its inner node's label."""
    if measure == "length" and side.lengths:
        return {taxon_of(node): side.lengths[node] for node in side.clashing}
    return {taxon_of(n): side.supports[n] for n in side.clashing if n in side.supports}


def _best(values: dict[int, float], labels: Iterable[int]) -> float | None:
    return max(map(values.__getitem__, values.keys() & labels), default=None) if values else None


def rank_moves(scene: Scene, strength: Strength) -> list[Rank]:
    """The moves of a scene with one conflict: the firmest first, then the farthest and largest."""
    in_a, in_b = (_clashing_values(side, strength.measure) for side in (scene.a, scene.b))
    # A node that moves has Tree A's value until it leaves, and Tree B's once it has arrived.
    arrived = {label: value for label, value in in_b.items() if label not in scene.moved}
    ranks = []
    for step, regraft in enumerate(scene.regrafts, 1):
        mover = regraft.moving[0]
        if mover in in_b:
            arrived[mover] = in_b[mover]
        both = _best(in_a, regraft.broken), _best(arrived, regraft.made)
        in_a.pop(mover, None)
        known = [value for value in both if value is not None]
        crossed = min(*known, strength.value) if known and strength.value is not None else None
        taxa = len(scene.members(regraft.moving))
        ranks.append(Rank(step, taxa, len(regraft.broken), crossed, both))
    return sorted(ranks, key=lambda one: (one.crossed or 0, one.distance, one.taxa), reverse=True)


def in_words(close_up: Scene, ranks: list[Rank]) -> tuple[str, str]:
    """The subject of a sentence that says what a conflict is about, and the rest of it."""
    first, *others = (close_up.regrafts[rank.step - 1] for rank in ranks)
    naming, (a, b) = close_up.naming, close_up.comparison.titles
    if not others:
        clades = map(close_up.members, (first.moving, first.left, first.joined))
        what, left, joined = naming.told_apart(naming.label, *clades)
        return what, f"is next to {left} in {a}, but next to {joined} in {b}"
    if len(ranks) > _MOST_MOVES_NAMED:
        taxa = close_up.members(range(1, len(close_up.comparison.taxa) + 1))
        what = naming.label(taxa) if naming.group(taxa) else f"A clade of {len(taxa):,} taxa"
        if close_up.whole and len(taxa) == len(close_up.whole.comparison.taxa):
            what = "The whole tree"
        if close_up.whole and len(close_up.whole.comparison.conflicts) == 1:
            return what, "is rearranged"  # A lone conflict has its moves listed right under it.
        largest = sorted(ranks, key=lambda rank: rank.taxa, reverse=True)[:2]
        one, two = (close_up.label(close_up.regrafts[rank.step - 1].moving) for rank in largest)
        return what, f"is rearranged. The largest subtrees that move are {one} and {two}"
    one, two = close_up.label(first.moving), close_up.label(others[0].moving)
    if len(others) == 1:
        return f"{one} and {two}", "move"
    if len(others) == 2:
        return f"{one}, {two} and {close_up.label(others[1].moving)}", "move"
    return f"{one}, {two}", f"and {len(others) - 1} more subtrees move"
