"""The trees that the lessons use: the examples, unless a learner brings others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..comparison import Comparison, compare_pair
from ..options import Preparation
from ..prepare.pair import make_pair
from ..vector import BinaryVector, Vector, decode
from .examples import FIVE_TAXA, GENE_TREE, SPECIES, TWO_MOVED


@dataclass(frozen=True)
class Material:
    """One tree as typed and made binary, and a pair of trees.

    A lesson that cannot use these takes an example, which has species' names if `shows_names`.
    If the pair had polytomies, `unresolved` has its two vectors from before they were resolved.
    """

    taxa: tuple[str, ...]
    vector: Vector
    binary: BinaryVector
    comparison: Comparison
    is_own: bool = False
    shows_names: bool = True
    unresolved: tuple[Vector, Vector] | None = None


def compare_vectors(first: BinaryVector, second: BinaryVector, taxa: Sequence[str]) -> Comparison:
    pair = make_pair(decode(first, taxa), decode(second, taxa), Preparation())
    return compare_pair(pair, taxa)


def numbers(count: int) -> tuple[str, ...]:
    return tuple(str(taxon) for taxon in range(1, count + 1))


def example_material(shows_names: bool = True) -> Material:
    names = SPECIES if shows_names else numbers(len(SPECIES))
    pair = compare_vectors(GENE_TREE, TWO_MOVED, names)
    five = names[: len(FIVE_TAXA) // 2]
    return Material(five, FIVE_TAXA, FIVE_TAXA, pair, shows_names=shows_names)
