import json
import re
from itertools import combinations
from math import prod
from random import Random

import networkx as nx
import pytest
from definitions import clade_set, is_acyclic_agreement_forest, node_clades, random_tree

from phylovec_core import all_vectors, compare, decode, encode, random_vector, read_tree
from phylovec_core._support.gallery import opening_example
from phylovec_core.distance import align
from phylovec_core.forest import common_forest
from phylovec_core.network.build import join_trees
from phylovec_core.network.encoding import encode_network
from phylovec_core.teaching import examples
from phylovec_core.teaching.storyboards.clades import clade_story
from phylovec_core.teaching.storyboards.counting import counting_story
from phylovec_core.teaching.storyboards.decoding import decoding_story, edge_table
from phylovec_core.teaching.storyboards.distance import distance_story
from phylovec_core.teaching.storyboards.drawn import taxon_colour
from phylovec_core.teaching.storyboards.encoding import encoding_story
from phylovec_core.teaching.storyboards.hopping import hop_story
from phylovec_core.teaching.storyboards.networks import network_story
from phylovec_core.teaching.storyboards.ordering import order_story
from phylovec_core.teaching.storyboards.quiz import practice_story
from phylovec_core.teaching.storyboards.reading import reading_story
from phylovec_core.teaching.storyboards.shapes import shapes_story
from phylovec_core.teaching.storyboards.sheet import NARROW, WIDE
from phylovec_core.teaching.storyboards.validity import MENDED, STUCK
from phylovec_core.teaching.storyboards.why import why_story
from phylovec_core.teaching.ties import tied_alignments
from phylovec_core.vector import entry_text, segments

from .from_scratch import accepted, hops_apart, right_labels, tree_vectors, with_first_copy_at

SPECIES = examples.SPECIES


def asked(board, words=""):
    return [one.question for one in board.frames if one.question and words in one.question.prompt]


def numbers(labels):
    return [int(number) for label in labels for number in re.findall(r"\d+", label)]


def written(marks, prefix):
    entries = [mark for key, mark in marks.items() if key.startswith(prefix)]
    return [mark.text for mark in sorted(entries, key=lambda mark: mark.points)]


def stories(sheet, vector, taxa, pair):
    has_polytomy = len(vector) < 2 * len(taxa)
    yield encoding_story(sheet, vector, taxa)
    yield decoding_story(sheet, vector, taxa)
    yield hop_story(sheet, pair.vector_a, pair.taxa)
    yield distance_story(sheet, pair.alignment, pair.taxa)
    yield shapes_story(sheet, vector if has_polytomy else examples.POLYTOMY, pair.vector_a)
    yield counting_story(sheet, pair.vector_a, pair.taxa)
    yield clade_story(sheet, pair.vector_a, pair.vector_b, pair.taxa)
    if pair.hop:
        yield network_story(sheet, pair)


def check_sound(board):
    json.dumps(board.data())
    assert not board.frames[-1].question and asked(board)
    for frame in board.frames:
        for mark in frame.marks.values():
            assert 0 <= mark.points[0] <= board.width and 0 <= mark.points[1] <= board.height
    for question in asked(board):
        assert accepted(question), question.prompt
        assert len({choice.label for choice in question.choices}) == len(question.choices)
        assert all(choice.wrong.reason for choice in question.choices if choice.wrong)
        areas = [choice.area for choice in question.choices if choice.area]
        assert all(min(area[2:]) >= 6 for area in areas), question.prompt
        for (x, y, w, h), (left, top, width, height) in combinations(areas, 2):
            across = min(x + w, left + width) - max(x, left)
            assert min(across, min(y + h, top + height) - max(y, top)) < 0.01, question.prompt
    for variant in board.switch.variants if board.switch else ():
        assert len(variant.frames) == len(board.frames)
        check_sound(variant)


@pytest.mark.parametrize("seed", range(16))
def test_every_story_fits_both_sheets_and_can_be_answered_on_any_trees(seed):
    rng, n = Random(seed), 3 + seed % 8
    tree = random_tree(n, rng, collapse=0.3 * (seed % 2))
    first = random_tree(n, rng)
    pair = compare(first, random_tree(n, rng) if seed % 5 else first)
    wide, narrow = (
        list(stories(sheet, encode(tree, tree.taxa), tree.taxa, pair)) for sheet in (WIDE, NARROW)
    )
    for board in wide + narrow:
        check_sound(board)
    assert [len(board.frames) for board in wide] == [len(board.frames) for board in narrow]


@pytest.mark.parametrize("sheet", [WIDE, NARROW], ids=["wide", "narrow"])
def test_in_the_examples_no_target_lies_under_another(sheet):
    fixed = [why_story(sheet), order_story(sheet), reading_story(sheet), practice_story(sheet, 1)]
    pair = compare(
        *(decode(v, SPECIES) for v in (examples.GENE_TREE, examples.TWO_MOVED)), order=SPECIES
    )
    for board in [*fixed, *stories(sheet, examples.FIVE_TAXA, SPECIES[:5], pair)]:
        check_sound(board)
    tangled = compare("(((A,(C,(D,F))),B),E);", "(((((A,B),C),F),D),E);", root="as-written")
    check_sound(network_story(sheet, tangled))


def test_the_rf_distance_of_polytomies_is_that_of_the_trees_as_given():
    a, b = (encode(read_tree(text), "abcd") for text in ("(a,b,c,d);", "((a,c),(b,d));"))
    assert "0 in A and 2 in B, so RF = 2." in clade_story(WIDE, a, b).frames[-1].caption


def test_the_first_lesson_shows_a_large_rf_for_one_hop():
    a, b = decode(examples.GENE_TREE, SPECIES), decode(examples.BAT_MOVED, SPECIES)
    board = why_story(WIDE)
    movers = [
        x for x in SPECIES if clade_set(a, {*SPECIES} - {x}) == clade_set(b, {*SPECIES} - {x})
    ]
    assert right_labels(asked(board)[0]) == movers == ["Bat"]
    lines = {mark.text for frame in board.frames for mark in frame.marks.values()}
    assert f"RF distance: {len(clade_set(a) ^ clade_set(b))} of 8 clades differ" in lines
    assert f"HOP distance: {hops_apart(examples.GENE_TREE, examples.BAT_MOVED)}" in lines


@pytest.mark.parametrize("seed", range(8))
def test_right_answers_encode_and_decode_the_tree(seed):
    vector = random_vector(3 + seed, Random(seed))
    tree, board = decode(vector), encoding_story(WIDE, vector)
    least = [min(map(int, clade)) for clade in node_clades(tree)]
    labels = [max(least[child] for child in row) for row in tree.children if row]
    assert sorted(numbers(right_labels(one)[0] for one in asked(board, "Label"))) == sorted(labels)
    spelled = numbers(right_labels(one)[0] for one in asked(board, "written next"))
    assert tuple(spelled) == vector[1:-1]
    assert written(board.frames[-1].marks, "entry-") == list(map(entry_text, vector))

    grown = nx.DiGraph(
        (*right_labels(one), re.search(r"(leaf|node) \d+", one.prompt)[0])
        for one in asked(decoding_story(WIDE, vector), "Draw its edge")
    )
    below = ({node, *nx.descendants(grown, node)} for node in grown)
    clades = {frozenset(x.split()[1] for x in nodes if "leaf" in x) for nodes in below}
    assert clades == clade_set(tree)


def test_the_papers_numbers_are_behind_the_switch():
    edges = [numbered for _, numbered in edge_table(examples.FIVE_TAXA)]
    assert " ".join(edges) == "(6, 8) (8, 7) (7, 1) (7, 2) (8, 10) (10, 9) (9, 3) (9, 4) (10, 5)"
    board = decoding_story(WIDE, examples.FIVE_TAXA, with_rules=False)
    plain, switched = (
        {mark.text for mark in one.frames[-1].marks.values()}
        for one in (board, *board.switch.variants)
    )
    assert switched >= set(edges) and not plain & set(edges)


def test_the_stuck_vector_is_no_tree_and_is_mended_by_just_the_gaps_accepted():
    assert STUCK not in tree_vectors(4) and MENDED in tree_vectors(4)
    (question,) = asked(decoding_story(WIDE, examples.FIVE_TAXA), "Mend it")
    mending = [at + 1 for at in range(1, 8) if with_first_copy_at(STUCK, 3, at) in tree_vectors(4)]
    assert numbers(right_labels(question)) == mending


def test_a_gap_is_accepted_just_when_the_hop_gives_another_tree():
    for vector in Random(0).sample(list(all_vectors(5)), 20):
        (question,) = asked(hop_story(WIDE, vector), "every gap")
        results = [with_first_copy_at(vector, 3, gap) for gap in range(1, 10)]
        assert [not choice.wrong for choice in question.choices] == [
            result in tree_vectors(5) for result in results if result != vector
        ]


@pytest.mark.parametrize("seed", range(12))
def test_every_longest_common_subsequence_is_accepted_and_is_the_one_that_the_story_keeps(seed):
    rng = Random(seed)
    a, b = (
        (random_vector(6, rng) for _ in "ab") if seed else (examples.GENE_TREE, examples.TWO_MOVED)
    )
    alignment = align(a, b)
    board = distance_story(WIDE, alignment)
    pairs = [(in_a, in_b) for in_a, in_b in zip(segments(a), segments(b), strict=True) if in_a]
    for question, (in_a, in_b) in zip(asked(board, "can stay"), pairs, strict=True):
        common = [
            list(chosen)
            for size in range(len(in_a) + 1)
            for chosen in combinations(in_a, size)
            if [entry for entry in in_b if entry in chosen] == list(chosen)
        ]
        answers = [numbers(question.choices[at].label for at in one) for one in accepted(question)]
        assert answers == [chosen for chosen in common if len(chosen) == len(common[-1])]
    assert right_labels(asked(board, "How many HOPs")[0]) == [str(hops_apart(a, b))]
    tied, tellings = tied_alignments(alignment), [board, *(board.switch or ("", ()))[1]]
    assert len(tied) == prod(len(accepted(one)) for one in asked(board, "can stay"))
    assert len({telling.frames[-1].caption for telling in tellings}) == len(tied)
    for number, telling in enumerate(tellings):
        forest = common_forest(tied[number])
        pieces = [forest.tree(head, "123456") for head in forest.heads]
        assert is_acyclic_agreement_forest(pieces, decode(a), decode(b))
        assert len(pieces) == hops_apart(a, b) + 1
        for question, (in_a, _) in zip(asked(telling, "can stay"), pairs, strict=True):
            for answer in accepted(question):
                picked = numbers(question.choices[at].label for at in answer)
                others = set(tied[number].kept) - set(in_a)
                assert set(tied[question.variants.get(answer, number)].kept) == {*others, *picked}


def test_the_example_has_a_longer_lcs_and_a_tie():
    board = distance_story(WIDE, align(examples.GENE_TREE, examples.TWO_MOVED))
    assert [(one.needed, len(accepted(one))) for one in asked(board, "can stay")] == [
        (2, 1),
        (1, 2),
    ]


@pytest.mark.parametrize("seed", range(8))
def test_the_network_drawn_holds_both_trees_and_ends_on_its_vector(seed):
    rng = Random(seed)
    pair = compare(decode(random_vector(7, rng)), decode(random_vector(7, rng)))
    marks = network_story(WIDE, pair).frames[-1].marks
    vector = encode_network(join_trees(pair), pair.taxa)
    assert written(marks, "written") == list(map(str, vector))

    # The graph as the eye reads it: a line joins the two nodes at its ends.
    nodes = {mark.points: mark for key, mark in marks.items() if key.startswith("node-")}
    lines = {key: mark for key, mark in marks.items() if mark.kind == "line" and mark.node}
    solid = {
        mark.node: nodes[mark.points[:2]].node for key, mark in lines.items() if "edge-" in key
    }
    dashed = {mark.node: nodes[mark.points[:2]].node for mark in lines.values() if mark.style}
    assert len(dashed) == pair.hop
    for parents, shown in ((solid, pair.vector_a), (solid | dashed, pair.vector_b)):
        tree = nx.DiGraph((parent, child) for child, parent in parents.items())
        below = ({node, *nx.descendants(tree, node)} for node in tree)
        clades = {frozenset(x.removeprefix("Aleaf") for x in one if "leaf" in x) for one in below}
        assert clades == clade_set(decode(shown))


def test_a_second_edge_on_one_path_must_come_in_tree_bs_order():
    pair = compare("((1,(2,(3,4))),5);", "((((1,4),3),2),5);", order=[*"12345"], root="as-written")
    assert pair.alignment.moved == (3, 4)
    assert right_labels(asked(network_story(WIDE, pair), "node 4 is")[0]) == [
        "the branch into leaf 1"
    ]


def test_the_real_comparison_is_read_as_compare_reads_it():
    example, board = opening_example("pairs"), reading_story(WIDE)
    a, b, whole = read_tree(example.a), read_tree(example.b), compare(example.a, example.b)
    firm, weak = (round(conflict.support) for conflict in whole.conflicts)
    others = {*a.taxa} - {"Horse"}
    movers = [x for x in others if clade_set(a, others - {x}) == clade_set(b, others - {x})]
    assert whole.hop == 2 and right_labels(asked(board, "one other species")[0]) == movers
    assert right_labels(asked(board, "how firm")[0]) == [str(weak)]
    left = compare(a, b, min_support=70).hop
    assert right_labels(asked(board, "moves are left")[0]) == [str(left)]
    assert any(f"firm, at {firm}%" in frame.caption for frame in board.frames)
    for moved in ({"Dog", "Cat"}, {"Cow", "Whale"}):
        staying = {*a.taxa} - {"Golden mole", *moved}
        assert clade_set(a, staying) == clade_set(b, staying)


def test_ten_taxa_get_ten_colours_and_a_renumbered_species_keeps_its_own():
    assert len(set(map(taxon_colour, range(1, 11)))) == 10
    for board in (why_story(WIDE), order_story(WIDE)):
        for mark in (mark for frame in board.frames for mark in frame.marks.values()):
            if mark.text in SPECIES:
                assert mark.colour == taxon_colour(SPECIES.index(mark.text) + 1)
