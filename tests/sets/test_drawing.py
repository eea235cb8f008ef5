from math import dist
from xml.etree import ElementTree

import pytest
from draw.overlaps import overlaps

from phylovec_core import distance_matrix, read_tree, read_trees
from phylovec_core.draw.marks import outline
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.sets.distance_charts import map_dots
from phylovec_core.draw.sets.labels import AS_WRITTEN, short_names
from phylovec_core.draw.sets.reference import moves_drawing, page_drawing, page_plan
from phylovec_core.draw.sets.reference_views import BranchesView, MovesView
from phylovec_core.draw.sets.sheets import printed_branches, printed_moves
from phylovec_core.draw.sets.small_trees import DIFFERENT, topology_picture
from phylovec_core.draw.sets.views import dots_by_place, map_data
from phylovec_core.options import FigureOptions
from phylovec_core.sets.concordance import concordance
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.moves import broken_clade, recurrent_moves
from phylovec_core.sets.pool import read_files
from phylovec_core.sets.summary import summarise
from phylovec_core.sets.tree_set import make_set

SPECIES = "((((a,'<b>$x$'),c),d),(e,f));"
GENES = "((((a,c),'<b>$x$'),d),(e,f));" * 2 + SPECIES + "((('<b>$x$',c),d),((a,e),f));"


@pytest.fixture(scope="module")
def result():
    return concordance(read_tree(SPECIES), read_trees(GENES).trees)


def area(mark):
    corners = outline(mark)
    edges = zip(corners, corners[1:] + corners[:1], strict=True)
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges)) / 2


def test_the_slices_of_a_pie_are_as_large_as_their_counts(result):
    drawing = page_drawing(Findings(result), AS_WRITTEN, 600)
    spot = drawing.spots[[x.pairings[0] for x in result.branches].index(2)]
    slices = {x.colour: area(x) for x in drawing.picture.layers[1] if x.points[:2] == spot}
    shares = {colour: size / sum(slices.values()) for colour, size in slices.items()}
    assert shares == pytest.approx({"c1": 0.25, "c2": 0.5, "c3": 0.25}, abs=0.01)


def test_an_arrow_ends_on_the_branch_that_is_joined(result):
    move = recurrent_moves(result).moves[1]
    assert (move.moving, move.joined) == (("a",), ("e",))
    assert broken_clade(result.reference, move, result.genes[move.genes[0]]) == ("a", "<b>$x$")
    drawing = moves_drawing(page_plan(result.reference, AS_WRITTEN, 600, True), [move], [1] * 4)
    _, tail, head = drawing.picture.layers[1]
    for mark, node in ((tail, move.source), (head, move.target)):
        place = drawing.plan.places[node]
        assert mark.points[1] == place[1] and dist(mark.points[:2], place) < 30


def test_a_small_tree_sets_off_the_branches_that_the_first_lacks(result):
    for gene, different in zip(result.genes[1:], (1, 0, 4), strict=True):
        (marks,) = topology_picture(gene, result.reference, gene.taxa, AS_WRITTEN).layers
        assert sum(mark.colour == DIFFERENT.colour for mark in marks) == different


def test_every_name_on_the_page_passes_through_the_labels(result):
    class Disguise(Naming):
        def taxon(self, taxon):
            return "masked"

    agreement = BranchesView(Findings(result), Disguise())
    moves = MovesView(Findings(result), recurrent_moves(result), Disguise())
    shown = str([moves.data(0), *map(agreement.data, range(len(result.branches)))])
    assert "masked" in shown and "$x$" not in shown


@pytest.mark.parametrize(("rows", "words"), [("branches", "25"), ("moves", "2 trees need a move")])
def test_the_command_draws_names_as_typed(cli, tmp_path, rows, words):
    arguments = "concordance", "species", "genes", "--rows", rows, "--figure", "tree.svg"
    assert cli(*arguments, species=SPECIES, genes=GENES)[0] == 0
    texts = list(ElementTree.parse(tmp_path / "tree.svg").getroot().itertext())
    assert "<b>$x$" in texts and words in " ".join(" ".join(texts).split())


def test_a_pie_and_its_number_leave_out_the_trees_that_cannot_judge():
    genes = "((a,b),c,d); ((a,b),c,d); ((a,c),b,d);" + "(a,b,c);" * 20
    findings = Findings(concordance("(((a,b),c),d);", genes))
    _, pie, (number,) = page_drawing(findings, AS_WRITTEN, 500).picture.layers
    assert number.text == "2/3"
    assert area(pie[0]) / sum(map(area, pie)) == pytest.approx(2 / 3, abs=0.01)


@pytest.mark.parametrize("width", [85, 180])
def test_whelans_figure_is_laid_out_for_its_width(corpus, width):
    result = concordance(corpus / "sets/whelan_species.nwk", corpus / "sets/whelan_genes.tre")
    printed = printed_branches(Findings(result), FigureOptions(width, italics=True))
    assert overlaps(printed.drawing) == []
    assert printed.smallest_points >= 5 and printed.millimetres[1] <= 247
    assert width == 85 or printed.notices() == []


def test_arrows_find_room_on_a_narrow_figure(result):
    printed = printed_moves(Findings(result), recurrent_moves(result), FigureOptions(25))
    assert "Lineage sorting" in printed.caption and printed.millimetres[0] == pytest.approx(25)


def test_short_names_keep_what_tells_files_apart():
    assert short_names(["alignment_gene_1", "alignment_gene_12"]) == ["gene_1", "gene_12"]
    assert short_names(["plastid_tree_ml", "plastid_tree_ml_gamma"]) == ["ml", "ml_gamma"]
    assert short_names(["a_rather_long_name"] * 2) == ["a_rather_long_name"] * 2


def test_a_dot_that_two_runs_share_is_one_spot_that_names_both():
    same, other = "(((a,b),c),d);", "(((a,c),b),d);"
    pool = read_files([("east", same * 6 + other), ("west", same)], [])
    trees = make_set(pool.trees)
    summary = summarise(trees, distance_matrix(pool.trees).values)
    spots = dots_by_place(summary, map_dots(pool, trees.topologies))
    assert [[dot.run for dot in spot] for spot in spots] == [[0, 1], [0]]
    assert "west" in map_data(pool, summary, spots)["spots"][0]["title"]


def test_moves_are_ranked_and_drawn_by_weight():
    genes = "[&W 0.9] (((a,c),b),(d,e));" + "[&W 0.05] (((a,b),d),(c,e));" * 2
    findings = Findings(concordance("(((a,b),c),(d,e));", genes))
    data = MovesView(findings, recurrent_moves(findings.result)).data(0)
    assert [(row["count"], row["aside"]) for row in data["rows"][:2]] == [
        (1, "90% by weight"),
        (2, "10% by weight"),
    ]
    assert data["spots"][1]["heat"] == pytest.approx(1 / 9)


def test_the_groups_letters_are_not_those_of_taxa():
    findings = Findings(concordance("(((A,B),C),D);", "(((B,C),A),D);"))
    details = BranchesView(findings).data(0)["details"][0]
    assert details["groups"] == [("X", "B"), ("Y", "A"), ("Z", "C")]
    assert [row["words"] for row in details["rows"] if row["count"]] == ["put X with Z"]
