"""Practice questions. A seed gives the same set everywhere; feedback explains the mistake."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from ..counting import random_vector
from ..distance import align, hop_distance, owners
from ..errors import FormatError, VectorError
from ..formats.vector_text import clade_text, parse_vector, spaced_text
from ..hop import apply_hop, neighbourhood
from ..robinson_foulds import clades
from ..vector import BinaryVector, Entry, leaf_positions, segments, validate
from .puzzle import vector_at_distance

RULES = {
    "start": "It starts with 1.",
    "twice": "Each number appears exactly twice.",
    "leaf-order": "The second copies (the leaves) come in increasing order.",
    "first-copy": "The first copy of each number i comes before the second copy of i − 1.",
}
LETTERS = "ABCD"


class Feedback(NamedTuple):
    is_right: bool
    text: str


@dataclass(frozen=True)
class Question:
    """`trees` are drawn and `vectors` written out. Without `options`, the answer is typed."""

    prompt: str
    trees: tuple[BinaryVector, ...]
    vectors: tuple[BinaryVector, ...]
    options: tuple[str, ...] = ()

    def check(self, answer: str) -> Feedback:
        raise NotImplementedError


def _lts(vector: Sequence[Entry], taxon: int) -> str:
    return spaced_text(segments(vector)[taxon - 1]) or "empty"


class FinishTheVector(Question):
    def check(self, answer: str) -> Feedback:
        (whole,), (given,) = self.trees, self.vectors
        try:
            typed = tuple(parse_vector(answer)[0])
        except FormatError as error:
            return Feedback(False, error.cause)
        attempt = typed if len(typed) >= len(whole) else given + typed
        if attempt == whole:
            return Feedback(True, f"The vector is {spaced_text(whole)}.")
        if len(attempt) != len(whole):
            return Feedback(
                False,
                f"Every number appears twice, so {len(whole) - len(given)} entries are missing.",
            )
        try:
            validate(attempt)
        except VectorError as error:
            return Feedback(False, f"{spaced_text(attempt)} is no tree’s vector. {error}")
        taxon = next(x for x in range(1, len(whole)) if _lts(attempt, x) != _lts(whole, x))
        return Feedback(
            False,
            f"That is another tree. In yours, LTS({taxon}) is {_lts(attempt, taxon)}. Label the "
            f"inner nodes, then read the labels between the node labelled {taxon} and "
            f"leaf {taxon}.",
        )


class WhichTree(Question):
    def check(self, answer: str) -> Feedback:
        (vector,), chosen = self.vectors, self.trees[LETTERS.index(answer)]
        if chosen == vector:
            return Feedback(True, f"Tree {answer} has this vector.")
        theirs = clades(chosen).values()
        position, clade = next(item for item in clades(vector).items() if item[1] not in theirs)
        return Feedback(
            False,
            f"Tree {answer}’s vector is {spaced_text(chosen)}. In the given one, inner node "
            f"{vector[position - 1]} holds the taxa {clade_text(clade)}, a clade that tree "
            f"{answer} lacks.",
        )


class IsItValid(Question):
    def check(self, answer: str) -> Feedback:
        try:
            validate(self.vectors[0])
        except VectorError as error:
            return Feedback(answer == "No", f"It is not valid. {error}")
        return Feedback(answer == "Yes", f"It keeps all four rules. {' '.join(RULES.values())}")


class HowFarApart(Question):
    def check(self, answer: str) -> Feedback:
        a, b = self.vectors
        moved, n = align(a, b).moved, len(a) // 2
        in_a, in_b = owners(a), owners(b)
        reasons = [
            f"{x} is in LTS({in_a[x]}) of A but LTS({in_b[x]}) of B"
            if in_a[x] != in_b[x]
            else f"{x} is out of order within LTS({in_a[x]})"
            for x in moved
        ]
        if int(answer) == len(moved):
            verdict = f"Of the {n - 1} inner entries, {n - 1 - len(moved)} can stay"
        elif int(answer) < len(moved):
            verdict = "Too few, since a HOP moves only one entry"
        else:
            verdict = "Too many. An entry can stay if it keeps its LTS and its order there"
        return Feedback(
            int(answer) == len(moved), f"{verdict}. What must move: {'; '.join(reasons)}."
        )


def _finish(vector: BinaryVector, rng: Random) -> Question:
    cut = min(leaf_positions(vector)[0] + 1, rng.randint(2, 4))
    return FinishTheVector("Finish this tree’s vector.", (vector,), (vector[:cut],))


def _which(vector: BinaryVector, rng: Random) -> Question:
    trees = [
        vector,
        *(apply_hop(vector, move) for move in rng.sample(list(neighbourhood(vector)), 3)),
    ]
    rng.shuffle(trees)
    return WhichTree("Which tree has this vector?", tuple(trees), (vector,), tuple(LETTERS))


def _valid(vector: BinaryVector, rng: Random) -> Question:
    entries = list(vector)
    if rng.random() < 0.8:  # Some of these swaps give another tree, and so stay valid.
        one, other = rng.sample(range(1, len(entries)), 2)
        entries[one], entries[other] = entries[other], entries[one]
    return IsItValid("Is this the vector of a tree?", (), (tuple(entries),), ("Yes", "No"))


def _far(vector: BinaryVector, rng: Random) -> Question:
    n = len(vector) // 2
    pair = vector, vector_at_distance(vector, rng.randint(1, n - 2), rng)
    assert hop_distance(*pair) > 0
    return HowFarApart("How many HOPs apart are A and B?", pair, pair, tuple(map(str, range(n))))


def questions(seed: int) -> list[Question]:
    """One of each kind on four taxa, then one of each on five."""
    rng = Random(seed)
    return [
        make(random_vector(n, rng), rng) for n in (4, 5) for make in (_finish, _which, _valid, _far)
    ]
