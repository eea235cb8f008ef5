"""`compare`, `matrix`, `concordance` and `join` prepare trees alike, under every option."""

import csv
import re
from dataclasses import replace
from itertools import combinations
from math import isnan
from random import Random

import pytest
from definitions import clade_set, random_tree, shuffled, split_set

import phylovec_core as pv
from phylovec_core.join.comparable import make_comparable
from phylovec_core.options import Preparation
from phylovec_core.prepare.reroot import root_at
from phylovec_core.prepare.taxa import rename
from phylovec_core.tree import remove_nodes, restrict

NAMES = "Ulo_albus Tarp_niger Vex_minor Wim_major Yar_ruber Zed_viridis Kor_longus Pim_brevis"
NAMES = NAMES.split()
# Every tree has these, as they are spelt here, so that `compare` can root any pair on them.
IN_EVERY_TREE = NAMES[:4]


def messy_tree(base, rng, is_complete, misspelling):
    """With polytomies, missing taxa, ties in length, two supports a branch, and any root."""
    tree = base if rng.random() < 0.5 else random_tree(len(NAMES), rng)
    tree = root_at(tree, rng.randrange(1, len(tree.parents)))
    inner = sorted(set(tree.parents[1:]) - {0})
    tree = remove_nodes(tree, {node for node in inner if rng.random() < 0.15})
    tree = rename(tree, dict(zip(sorted(base.taxa), NAMES, strict=True)))
    if not is_complete:
        tree = restrict(tree, IN_EVERY_TREE + rng.sample(NAMES[4:], rng.randint(1, 4)))
    tree = shuffled(rename(tree, misspelling), rng)
    labels = [
        label if node in tree.leaves else rng.choice(["", "30/95", "95/30", "95/95", "30/30"])
        for node, label in enumerate(tree.labels)
    ]
    lengths = tuple(rng.choice([0.0, 0.5, 1.0, 1.0, 4 * rng.random()]) for _ in labels)
    text = pv.write_newick(replace(tree, labels=tuple(labels), lengths=lengths))
    return pv.read_tree(rng.choice(["", "", "[&R] ", "[&U] "]) + re.sub(r"\[&.\] ?", "", text))


def random_options(rng):
    roots = ["auto", "auto", "as-written", "midpoint", NAMES[0], NAMES[:2], NAMES[2::-1]]
    return {
        "root": rng.choice(roots),
        "unrooted": rng.random() < 0.25,
        "min_support": rng.choice([None, 70]),
        "max_length": rng.choice([None, None, 0, 0.5]),
        "support": rng.choice(["first", "second"]),
        "leave_out": rng.choice([(), (), (NAMES[7],)]),
        "match_names": rng.random() < 0.7,
        "match_near": rng.random() < 0.5,
    }


def case(seed, count):
    rng = Random(seed)
    base, is_complete = random_tree(len(NAMES), rng), rng.random() < 0.3
    misspellings = [{}, {}, {NAMES[4]: "yar ruber"}, {NAMES[5]: "Zed_virdis"}]
    trees = [
        messy_tree(base, rng, is_complete, rng.choice(misspellings) if at else {})
        for at in range(count)
    ]
    return trees, random_options(rng)


def root_that_was_announced(notices, options):
    """The one way in which a set departs from a pair: one root for all its unrooted trees."""
    found = re.search("so all (?:trees )?were rooted on “(.*?)”", " ".join(notices))
    return options | {"root": found[1]} if found else options


def test_the_random_options_are_all_that_there_are():
    assert {*random_options(Random(0)), "links"} == set(Preparation.declared())


@pytest.mark.parametrize("first_seed", [0, 100])
def test_two_trees_give_the_same_everywhere(first_seed):
    for seed in range(first_seed, first_seed + 100):
        (a, b), options = case(seed, 2)
        expected = pv.compare(a, b, **options)
        hop, rf = (pv.distance_matrix([a, b], metric, **options) for metric in ("hop", "rf"))
        assert (hop.values[0, 1], rf.values[0, 1]) == (expected.hop, expected.rf), seed
        (gene,) = pv.concordance(a, [b], **options).trees
        assert gene[1:] == (expected.taxa, expected.hop, expected.rf), seed
        joined = make_comparable([a, b], as_record(options))
        pair = expected.pair.a, expected.pair.b
        assert list(map(clade_set, joined.trees)) == list(map(clade_set, pair)), seed


def as_record(options):
    root = options["root"]
    return Preparation(**options | {"root": root if isinstance(root, str) else tuple(root)})


@pytest.mark.parametrize("first_seed", [0, 100])
def test_every_gene_has_the_distances_that_compare_gives(first_seed):
    for seed in range(first_seed, first_seed + 100):
        (reference, *genes), options = case(seed, 4)
        result = pv.concordance(reference, genes, **options)
        for gene, row, is_rooted in zip(genes, result.trees, result.is_rf_rooted, strict=True):
            expected = pv.compare(reference, gene, **options)
            assert row[1:] == (expected.taxa, expected.hop, expected.rf), seed
            assert is_rooted == expected.pair.is_rf_rooted, seed


def spelt_alike(trees):
    spelling = {"yar ruber": NAMES[4], "Zed_virdis": NAMES[5]}
    return [rename(tree, spelling) for tree in trees]


def test_every_cell_is_what_compare_gives_on_the_announced_root():
    for seed in range(100):
        trees, options = case(seed, 4)
        trees = spelt_alike(trees)
        hop, rf = (pv.distance_matrix(trees, metric, **options) for metric in ("hop", "rf"))
        scaled = pv.distance_matrix(trees, "rf", scaled=True, **options).values
        options = root_that_was_announced(hop.notices, options)
        for cell in combinations(range(4), 2):
            a, b = (trees[at] for at in cell)
            order = [name for name in hop.taxa if name in a.taxa and name in b.taxa]
            expected = pv.compare(a, b, order=order, **options)
            assert (hop.values[cell], rf.values[cell]) == (expected.hop, expected.rf), seed
            if largest := 2 * (len(order) - (2 if expected.pair.is_rf_rooted else 3)):
                assert scaled[cell] == pytest.approx(expected.rf / largest), seed
            else:
                assert isnan(scaled[cell]), seed


def test_many_joined_trees_are_those_that_compare_has_on_the_common_taxa():
    for seed in range(150):
        trees, options = case(seed, 3)
        trees = spelt_alike(trees)
        joined = make_comparable(trees, as_record(options))
        options = root_that_was_announced(joined.notices, options)
        options["leave_out"] = set(NAMES).difference(joined.taxa)
        # With the automatic root, unrooted trees take that of the first rooted one.
        said = re.search(r"root of “Tree 1 \((\d)\)”\.", " ".join(joined.notices))
        model = int(said[1]) - 1 if said else 0
        for at in {0, 1, 2} - {model}:
            pair = pv.compare(trees[model], trees[at], **options).pair
            assert clade_set(joined.trees[model]) == clade_set(pair.a), seed
            assert clade_set(joined.trees[at]) == clade_set(pair.b), seed


def test_an_rf_that_is_called_unrooted_counts_splits_and_a_rooted_one_clades():
    kinds = set()
    for seed in range(200):
        trees, options = case(seed, 2)
        result = pv.compare(*trees, **options)
        parts = clade_set if result.pair.is_rf_rooted else split_set
        assert result.rf == len(parts(result.pair.a) ^ parts(result.pair.b)), seed
        kinds.add(parts)
    assert len(kinds) == 2


def hop_everywhere(a, b, **options):
    return (
        pv.compare(a, b, **options).hop,
        pv.distance_matrix([a, b], **options).values[0, 1],
        pv.distance_matrix([a, b, b], **options).values[0, 1],
        pv.concordance(a, [b], **options).trees[0].hop,
        pv.join_trees([a, b, b], **options).reticulations,
    )


def test_the_midpoint_is_found_after_pruning():
    a, b = "(a:1,b:1,(c:1,(d:1,e:2):1):1);", "(a:1,(b:1,x:9):0.5,(c:1,(d:1,e:2):1):1);"
    assert hop_everywhere(a, b, root="midpoint") == (0,) * 5


def test_an_outgroup_that_one_tree_splits_gives_way_in_both():
    a, b = "(((x,y),a),(b,(c,d)));", "(((x,a),y),(b,(c,d)));"
    assert hop_everywhere(a, b, root=["x", "y"]) == (1,) * 5


def test_real_genes_at_the_midpoint_without_their_weak_branches(cli, corpus):
    species = corpus / "sets/dipsacales_species.nwk"
    genes = pv.read_trees(corpus / "sets/dipsacales_genes.tre").trees[:100]
    flags = ["--rows", "genes", "--root", "midpoint", "--min-support", "70"]
    text = "\n".join(map(pv.write_newick, genes))
    rows = csv.DictReader(cli("concordance", species, "genes", *flags, genes=text)[1].splitlines())
    reference = pv.read_tree(species)
    for gene, row in zip(genes, rows, strict=True):
        expected = pv.compare(reference, gene, root="midpoint", min_support=70)
        assert (int(row["hop"]), int(row["rf"])) == (expected.hop, expected.rf)
