"""The fewest moves at each threshold below which branches are collapsed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import floor, log10

from .._support.effort import Effort
from .._support.progress import Progress, ignore, part_of
from ..comparison import compare_pair
from ..options import Preparation
from ..prepare.pair import TreePair
from ..tree import Tree
from .result import SearchResult, search_with

SUPPORT_LEVELS = (50.0, 60.0, 70.0, 80.0, 90.0, 95.0, 100.0)
WORK_A_LEVEL = 1.5
_MOST_LENGTH_LEVELS = 6


@dataclass(frozen=True)
class Scale:
    """The `levels` of the option of `Preparation` that is named `option`. None is for off."""

    option: str
    levels: tuple[float | None, ...]


def _inner_lengths(tree: Tree) -> list[float]:
    """None if most branches lack one, or if all are the same, as some programs write them."""
    lengths = [tree.lengths[node] for node in set(tree.parents[1:]) - {0}]
    says_something = 2 * lengths.count(None) < len(lengths) and len(set(lengths) - {None}) > 1
    return [length for length in lengths if length and length > 0] if says_something else []


def _length_levels(lengths: list[float]) -> list[float]:
    """Round numbers, up to the length that three quarters of the branches are within."""
    most = sorted(lengths)[3 * len(lengths) // 4]
    power = floor(log10(most))
    steps = [float(f"{digit}e{at}") for at in range(power - 2, power + 1) for digit in (1, 2, 5)]
    return [step for step in steps if step <= most][-_MOST_LENGTH_LEVELS:]


def threshold_scale(pair: TreePair) -> Scale | None:
    """Supports if a tree has any, else lengths. Nothing in the pair should be collapsed yet."""
    if any(support is not None for tree in (pair.a, pair.b) for support in tree.supports):
        return Scale("min_support", (None, *SUPPORT_LEVELS))
    if lengths := _inner_lengths(pair.a) + _inner_lengths(pair.b):
        return Scale("max_length", (None, *_length_levels(lengths)))
    return None


def at_level(preparation: Preparation, scale: Scale, level: float | None) -> Preparation:
    if scale.option == "min_support":
        return replace(preparation, min_support=level)
    return replace(preparation, max_length=level)


def fewest_by_level(
    pair_at: Callable[[float | None], TreePair],
    scale: Scale,
    order: tuple[str, ...],
    progress: Progress = ignore,
) -> Iterator[tuple[float | None, SearchResult]]:
    """Each search starts from the last one's order, so the moves never rise with the level."""
    for at, level in enumerate(scale.levels):
        share = 1 / len(scale.levels)
        effort = Effort.of_work(WORK_A_LEVEL, part_of(progress, at * share, share))
        found = search_with(compare_pair(pair_at(level), order), effort)
        order = found.order
        yield level, found
