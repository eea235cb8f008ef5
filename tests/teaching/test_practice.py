from itertools import permutations

import pytest

from phylovec_core.teaching.practice import IsItValid, questions
from phylovec_core.teaching.storyboards.quiz import practice_story
from phylovec_core.teaching.storyboards.sheet import WIDE

from .from_scratch import hops_apart, right_labels, tree_vectors


def digits(vectors):
    return " ".join("".join(map(str, vector)) for vector in vectors)


# The first four questions of seeds that classes have been given: trees drawn, vectors written.
HANDED_OUT = {
    0: [
        ("13241234", "132"),
        ("13421234 13214234 12314234 14321234", "13214234"),
        ("", "12321434"),
        ("13241234 13212434", "13241234 13212434"),
    ],
    1: [
        ("12413234", "124"),
        ("12431234 14231234 14321234 13421234", "14321234"),
        ("", "14321234"),
        ("13421234 12341234", "13421234 12341234"),
    ],
    31: [
        ("13241234", "132"),
        ("13241234 12413234 14213234 12143234", "12413234"),
        ("", "12413234"),
        ("12143234 13214234", "12143234 13214234"),
    ],
}


@pytest.mark.parametrize("seed", HANDED_OUT)
def test_a_seed_keeps_its_questions(seed):
    asked = [(digits(one.trees), digits(one.vectors)) for one in questions(seed)[:4]]
    assert asked == HANDED_OUT[seed]


@pytest.mark.parametrize("seed", [5, 7, 23, 27])
def test_in_the_sets_that_the_manual_recommends_no_question_answers_another(seed):
    shown = [vector for one in questions(seed) for vector in {*one.trees, *one.vectors}]
    assert len(shown) == len(set(shown))


def test_a_list_is_called_valid_just_when_some_tree_has_it_as_its_vector():
    for entries in set(permutations((1, 1, 2, 2, 3, 3, 4, 4))):
        answer = IsItValid("", (), (entries,)).answer
        assert (answer == "Yes") == (entries in tree_vectors(4))


@pytest.mark.parametrize("seed", range(20))
def test_each_question_accepts_just_its_right_answer(seed):
    every, expected = questions(seed), []
    assert every == questions(seed) != questions(seed + 1)
    for finish, which, valid, far in (every[:4], every[4:]):
        (whole,), (given,), (entries,) = finish.trees, finish.vectors, valid.vectors
        assert whole in tree_vectors(len(whole) // 2) and whole[: len(given)] == given
        expected += [[str(entry)] for entry in whole[len(given) :]]
        letters = zip("ABCD", which.trees, strict=True)
        expected.append([f"Tree {letter}" for letter, tree in letters if tree == which.vectors[0]])
        expected.append(["Yes" if entries in tree_vectors(len(entries) // 2) else "No"])
        expected.append([str(hops_apart(*far.vectors))])
    frames = practice_story(WIDE, seed).frames
    assert [right_labels(frame.question) for frame in frames if frame.question] == expected
