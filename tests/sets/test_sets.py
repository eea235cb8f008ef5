import csv
import io
from dataclasses import replace
from itertools import combinations
from math import isnan
from random import Random
from statistics import mean
from xml.etree import ElementTree

import numpy as np
import pytest
from definitions import random_tree

from phylovec_core import PhylovecError, all_vectors, compare, hop_distance, read_trees
from phylovec_core.draw.figures import to_svg
from phylovec_core.draw.sets.distance_charts import heat_map, map_dots, tree_map
from phylovec_core.export.set_tables import tree_rows
from phylovec_core.order import taxon_order
from phylovec_core.sets.matrix import distance_matrix
from phylovec_core.sets.pool import Pool, read_files
from phylovec_core.sets.same_taxa_distances import hop_matrix
from phylovec_core.sets.summary import summarise
from phylovec_core.sets.tree_set import make_set


def test_the_batch_is_the_plain_distance():
    vectors = list(all_vectors(5))
    assert hop_matrix(vectors).tolist() == [[hop_distance(a, b) for b in vectors] for a in vectors]


@pytest.mark.parametrize("seed", range(12))
def test_every_cell_is_what_compare_gives(seed):
    rng = Random(seed)
    given = [
        random_tree(
            30 - (seed % 2) * rng.choice([0, 0, 9]), rng, (seed % 3 == 0) * rng.choice([0, 0.3])
        )
        for _ in range(6)
    ]
    if seed % 4 > 1:
        given = [replace(tree, rooted=seed % 4 == 2 and rng.random() < 0.5) for tree in given]
    trees = make_set(given)
    rooted_on = [
        notice.split("“")[1].split("”")[0]
        for notice in trees.notices
        if "all were rooted" in notice
    ]
    matrices = [distance_matrix(given, metric).values for metric in ("hop", "mean-hop", "rf")]
    random_orders = [taxon_order(trees.taxa, "random", number) for number in range(1, 11)]
    for one, other in combinations(range(6), 2):
        pair = given[one], given[other]
        shared = set(pair[0].taxa) & set(pair[1].taxa)
        first, *rest = (
            compare(
                *pair, order=[name for name in order if name in shared], root=rooted_on or "auto"
            )
            for order in (trees.taxa, *random_orders)
        )
        expected = [first.hop, mean(result.hop for result in rest), first.rf]
        assert [matrix[one, other] for matrix in matrices] == pytest.approx(expected)
    assert all((matrix == matrix.T).all() and not matrix.diagonal().any() for matrix in matrices)


def analysed(text):
    trees = make_set(read_trees(text).trees)
    matrix = distance_matrix(trees.trees)
    return trees, matrix, summarise(trees, matrix.values)


def test_groups_centre_and_outlier():
    usual, turned = "((((a,b),c),(d,e)),(f,x));", "((x,f),((e,d),(c,(b,a))));"
    wandering = [
        "(((((a,x),b),c),(d,e)),f);",
        "((((a,b),c),((d,x),e)),f);",
        "((((a,b),(c,x)),(d,e)),f);",
    ]
    wild = "((((f,c),e),(x,b)),(d,a));"
    trees, _, summary = analysed(
        "\n".join([wild, *[usual, turned] * 2, *wandering]).replace(wild, usual, 1) + wild
    )
    assert trees.topologies[0] == [0, 1, 2, 3, 4] and summary.central == 0
    assert summary.outliers[0] == 8


def test_undeclared_roots_that_differ_are_doubted():
    def is_doubted(text, **options):
        notices = distance_matrix(read_trees(text).trees, **options).notices
        return "take all trees as unrooted" in " ".join(notices)

    one, other = "(a,(b,(c,(d,e))));", "(e,(d,(c,(a,b))));"
    assert is_doubted(one + other)
    assert not is_doubted(one + other, unrooted=True) and not is_doubted(one + other, root="c")
    assert not is_doubted(one + one + other) and not is_doubted(f"[&R] {one}\n[&R] {other}")


def test_unrooted_trees_with_the_same_splits_are_one_topology():
    trees = make_set(read_trees("(a,b,(c,d)); (c,d,(a,b)); (a,c,(b,d)); (w,x,y,z);").trees)
    assert trees.topologies == [[0, 1], [2], [3]]


@pytest.mark.parametrize("root", ["auto", "as-written", "midpoint", "t1"])
def test_the_threshold_and_the_root_act_as_on_compare(root):
    rng = Random(5)
    given = [random_tree(9, rng, rooted=at % 2 == 0) for at in range(6)]
    given = [
        replace(tree, supports=tuple(rng.choice([0.2, 0.9]) for _ in tree.parents))
        for tree in given
    ]
    hop, rf = (distance_matrix(given, x, root=root, min_support=50) for x in ("hop", "rf"))
    for cell in combinations(range(6), 2):
        plain = compare(*(given[at] for at in cell), order=hop.taxa, root=root, min_support=50)
        assert (hop.values[cell], rf.values[cell]) == (plain.hop, plain.rf)


def test_an_outgroup_may_be_missing_from_some_trees():
    trees = read_trees("((o,p),(a,(b,c))); (((p,a),b),c); (c,(a,b));").trees
    result = distance_matrix(trees, root=["o", "p"])
    assert not result.values.any() and "but for 1 tree without it" in result.notices[0]
    with pytest.raises(PhylovecError, match="Cannot root on “x”"):
        distance_matrix(trees, root="x")


def test_scaled_distances_are_shares_of_the_largest_possible():
    trees = read_trees("((a,b),(c,d)); ((a,c),(b,d)); ((a,c),b); (a,b);").trees
    for metric in ("hop", "rf"):
        values = distance_matrix(trees, metric, scaled=True).values
        assert values[:3, :3].tolist() == [[0, 1, 1], [1, 0, 0], [1, 0, 0]]
        assert np.isnan(values[3, :3]).all() and values[3, 3] == 0
        assert not values.flags.writeable
    with pytest.raises(PhylovecError, match="metric"):
        distance_matrix(trees, "spr")


def test_unrooted_trees_allow_fewer_splits_and_every_rf_says_which_it_is(cli):
    unrooted = "(Ua,Ub,(Uc,(Ud,Ue))); (Ua,Ud,(Ub,(Uc,Ue)));"
    for text in (unrooted, f"{unrooted} (Ua,Ub,(Uc,x)); (Ud,Ue,(Uc,y));"):
        matrix = distance_matrix(text, "rf", scaled=True)
        assert (matrix.values[0, 1], matrix.title) == (1, "Unrooted RF distance, scaled")
    as_written = distance_matrix(unrooted, "rf", scaled=True, root="as-written")
    assert as_written.values[0, 1] == pytest.approx(4 / 6) and as_written.is_rf_rooted
    assert "RF distance is unrooted" in cli("matrix", "trees", "--metric", "rf", trees=unrooted)[2]
    assert distance_matrix(f"{unrooted} ((Ua,Ub),Uc);", "rf").is_rf_rooted is None


def test_trees_that_share_no_taxa_get_a_warning_and_no_distance(cli):
    text = "((a,b),c); ((a,c),b); ((a,c),b); ((x,y),z); ((x,y),z); (p,q);"
    trees, matrix, summary = analysed(text)
    assert matrix.notices[0].startswith("Warning: 11 pairs of trees share fewer than two taxa")
    assert matrix.notices[0] in cli("matrix", "trees", trees=text)[2]
    assert summary.overall_mean == 2 / 4 and not len(summary.clustering)
    assert summary.mean_distance[:5].tolist() == [1, 0.5, 0.5, 0, 0]
    assert summary.central == 1
    assert list(map(summary.is_on_the_map, range(6))) == [True] * 3 + [False] * 3
    assert list(tree_rows(trees.names, trees.topologies, summary))[-1][2::3] == (None, None)
    assert isnan(analysed("((a,b),c); ((x,y),z);")[2].overall_mean)


def test_a_pair_without_a_distance_does_not_pull_on_the_map():
    points = np.random.default_rng(0).random((30, 2))
    flat = np.linalg.norm(points[:, None] - points, axis=2).astype(np.float32)
    flat[0, 1:6] = flat[1:6, 0] = np.nan
    assert summarise(make_set(read_trees("(a,b);" * 30).trees), flat).stress < 0.005


def test_every_burn_in_says_what_it_dropped_and_a_fraction_is_questioned(cli):
    run = "((a,b),c);" * 8

    def notices(*flags):
        *about_thinning, _about_the_order = cli("matrix", "run", *flags, run=run)[2].splitlines()
        return about_thinning

    assert notices("--burn-in", "0.25") == [
        "Note: A burn-in of 0.25% dropped 0 of 8 trees. The burn-in is in percent: did you mean 25?"
    ]
    assert notices("--burn-in", "25", "--thin", "2") == [
        "Note: A burn-in of 25% dropped 2 of 8 trees.",
        "Note: Thinning to one in 2 kept 3 of 6 trees.",
    ]
    assert "dropped 4 of 8" in cli("concordance", "run", "run", "--burn-in", "50")[2]


def test_names_that_stand_together_in_a_tree_are_never_matched_as_near():
    text = "((Ulo_albus,b),c); ((Ulo_albsu,c),b);"
    assert distance_matrix(text, match_near=True).taxa == ("Ulo_albus", "b", "c")
    both = distance_matrix(f"{text} ((Ulo_albus,Ulo_albsu),b);", match_near=True)
    assert len(both.taxa) == 4


def test_each_run_has_its_own_burn_in_and_files_of_one_tree_make_one_run():
    files = [("x/chain.run1.t", "(a,b);" * 4), ("x/chain.run2.t", "(a,b);" * 2)]
    pool = read_files(files, []).thinned(50, 1)
    names = ["chain.run1: Tree 3", "chain.run1: Tree 4", "chain.run2: Tree 2"]
    assert [tree.name for tree in pool.trees] == names and pool.run_of == (0, 0, 1)
    assert {dot.run for dot in map_dots(pool, [[0, 1, 2]])} == {0, 1}
    genes = read_files([(f"{gene}/best.tre", "(a,b);") for gene in "pqr"], []).thinned(0, 2)
    assert [tree.name for tree in genes.trees] == ["p", "r"] and not genes.runs


def test_the_map_says_how_faithful_it_is():
    trees = make_set([random_tree(20, Random(seed)) for seed in range(30)])
    points = np.random.default_rng(0).random((30, 2))
    flat = np.linalg.norm(points[:, None] - points, axis=2).astype(np.float32)
    summary = summarise(trees, flat)
    assert (summary.stress, summary.fidelity) == pytest.approx((0, 1), abs=1e-5)
    assert summarise(trees, distance_matrix(trees.trees).values).stress > 0.3


def test_the_map_of_trees_that_lack_taxa_still_follows_their_distances(corpus):
    assert analysed((corpus / "sets/dipsacales_genes.tre").read_bytes())[2].fidelity > 0.5


@pytest.mark.parametrize(
    "text", ["$a$ <b> = (a,b);\n(a,b);", "$a$ <b> = ((a,b),c);\n((a,c),b);\n((x,y),z);"]
)
def test_tiny_and_disjoint_sets_are_drawn_with_names_as_typed(text):
    trees, matrix, summary = analysed(text)
    names = [tree.name for tree in trees.trees]
    assert len(names) == 2 or isnan(matrix.values[0, 2])
    pool = Pool(trees.trees, (), (0,) * len(trees.trees))
    on_map = tree_map(pool, summary, map_dots(pool, trees.topologies))
    for figure in (heat_map(matrix, summary), on_map):
        assert names[0] in "".join(ElementTree.fromstring(to_svg(figure)).itertext())


def test_the_command(cli):
    text = (
        "#NEXUS\nbegin trees; tree '=1+1' = ((a,b),c); tree two = ((a,c),b); tree 3 = (x,y); end;"
    )
    status, output, errors = cli("matrix", "trees", "--metric", "rf", trees=text)
    assert list(csv.reader(io.StringIO(output))) == [
        ["", "'=1+1", "two", "3"],
        ["'=1+1", "0", "2", ""],
        ["two", "2", "0", ""],
        ["3", "", "", "0"],
    ]
    assert status == 0 and "taxa that they share" in errors
    assert cli("matrix", "trees", "--burn-in", "50")[1].startswith(",two,3\n")
    assert cli("matrix", "trees", "--thin", "3")[0] == 2
    files = {"p.nwk": "((((a,b),c),d),e);", "q.nwk": "((((a,c),b),d),e);"}
    assert cli("matrix", *files, "--scaled", **files)[1] == ",p,q\np,0,0.3333\nq,0.3333,0\n"


def test_of_many_files_a_bad_one_is_skipped_and_a_notice_is_given_once(cli):
    files = {"p": "(((a)),(b,c));", "q": "((a,b),c;", "r": "(((b)),(a,c));"}
    status, output, errors = cli("matrix", *files, **files)
    assert status == 0 and output.startswith(",p,r\n")
    skipped, once, _about_the_order = errors.splitlines()
    assert skipped.startswith("Note: Skipped q, line 1") and "p and 1 other file: " in once
    assert cli("matrix", "q")[:2] == (2, "")


def test_the_authors_similarities(cli, corpus):
    rows = list(csv.reader(io.StringIO(cli("matrix", corpus / "cedar/random.trees.5.nwk")[1])))
    for line in (corpus / "cedar/pairwise_similarity.txt").read_text().splitlines()[2:]:
        one, other, similarity = map(int, line.split(","))
        assert int(rows[one][other]) == 100 - similarity
