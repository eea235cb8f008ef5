import json
from random import Random

import pytest
from conftest import library
from definitions import node_clades, random_tree

from phylovec_core import PhylovecError, consensus, read_tree, read_trees, write_newick
from phylovec_core.sets.runs import compare_runs
from phylovec_core.simulate import apply_random_sprs


def frequencies(tree):
    everyone = frozenset(tree.taxa)
    return {
        frozenset((clade, everyone - clade)): support
        for clade, support in zip(node_clades(tree), tree.supports, strict=True)
        if support is not None
    }


def test_the_majority_consensus_and_its_frequencies_are_dendropys():
    rng, dendropy = Random(5), library("dendropy")
    model = random_tree(14, rng)
    trees = [apply_random_sprs(model, 2, rng).declared(False) for _ in range(11)]
    theirs = dendropy.TreeList.get(data="".join(map(write_newick, trees)), schema="newick")
    expected = theirs.consensus(min_freq=0.5)
    sides = {
        frozenset(leaf.taxon.label for leaf in node.leaf_iter()): node.support
        for node in expected.preorder_internal_node_iter(exclude_seed_node=True)
    }
    everyone = frozenset(model.taxa)
    wanted = {frozenset((side, everyone - side)): x for side, x in sides.items()}
    assert frequencies(consensus(trees, rule="majority").tree) == pytest.approx(wanted, abs=1e-6)
    strict = consensus(trees, rule="strict")
    assert len(frequencies(strict.tree)) == strict.in_all == list(wanted.values()).count(1)


def test_mrbayes_asdsf_and_split_frequencies(cli, corpus):
    runs = [corpus / f"runs/primates.run{run}.t" for run in (1, 2)]
    output = json.loads(cli("consensus", *runs, "--burn-in", "25", "--json")[1])
    published = float((corpus / "runs/primates.mcmc").read_text().split()[-1])
    assert (round(output["asdsf"], 6), output["trees"], output["in_all"]) == (published, 1502, 5)

    def rows(ending):
        lines = (corpus / f"runs/primates.{ending}").read_text().splitlines()[2:]
        return [line.split() for line in lines]

    result = consensus(*runs, burn_in=25)
    assert result.asdsf == output["asdsf"]
    by_number = runs[0].read_text().split("translate")[1].split(";")[0].replace(",", "").split()
    place = [result.splits.taxa.index(name) for name in by_number[1::2]]
    found = compare_runs(result.splits, "ab", [0] * 751 + [1] * 751)
    parts = dict(rows("parts"))
    assert len(found.frequencies) == len(rows("tstat")) == 9
    for number, _, mean, deviation, least, most, _ in rows("tstat"):
        side = sum(1 << at for at, sign in zip(place, parts[number], strict=True) if sign == "*")
        split = side if side in found.frequencies else result.splits.everyone ^ side
        ours = result.splits.frequencies[split], found.deviations[split]
        expected = pytest.approx(tuple(map(float, (mean, deviation, least, most))), abs=1e-6)
        assert (*ours, *sorted(found.frequencies[split])) == expected


def test_the_ostrich(cli, corpus):
    output = json.loads(cli("consensus", corpus / "runs/birds_bootstrap.nwk.gz", "--json")[1])
    (rogue,) = output["rogues"]
    assert (rogue["taxon"], output["asdsf"], output["trees"]) == ("Ostrich", None, 200)
    assert output["resolution"] == pytest.approx(0.875238, abs=1e-6)
    assert output["resolution"] + rogue["gain"] == pytest.approx(0.902381, abs=1e-6)


def test_five_analyses_share_99_branches(corpus):
    cds, protein = (
        read_trees(corpus / f"pairs/abce152_iqtree_{kind}_seeds1-20.nwk").trees
        for kind in ("CDS", "protein")
    )
    assert consensus(cds[:3] + protein[:2]).in_all == 99


def test_trees_count_by_their_weights():
    text = "[&W 0.96] ((a,b),c,d); [&W 0.03] ((a,c),b,d); [&W 0.01] ((a,d),b,c);"
    assert frequencies(consensus(text).tree) == {frozenset(map(frozenset, ("ab", "cd"))): 0.96}


def test_trees_with_different_taxa_keep_the_most_branches(cli):
    full, lacking_f = "((a,b),(c,d),(e,f));", "((a,b),(c,d),e);"
    few_lack_it, many_do = consensus(full * 5 + lacking_f), consensus(full * 2 + lacking_f * 4)
    assert (few_lack_it.trees, len(few_lack_it.tree.taxa)) == (5, 6)
    assert (many_do.trees, len(many_do.tree.taxa)) == (6, 5)
    assert "1 tree that lacks" in few_lack_it.notices[-1] and "“f”" in many_do.notices[-1]
    files = {"trees": full * 2, "table": "taxon,kind\na,x\nb,x\nc,y\nd,y\ne,z\nf,z"}
    output = cli("consensus", "trees", "--table", "table", "--leave-out", "z", **files)[1]
    assert sorted(read_tree(output).taxa) == list("abcd")


def test_bad_input(cli):
    for runs in ([], ["((a,b),c,d);"], ["(a,b,c); (d,e,f);"]):
        with pytest.raises(PhylovecError):
            consensus(*runs)
    with pytest.raises(PhylovecError, match="rule"):
        consensus("(a,b,c); (a,b,c);", rule="loose")
    assert cli("consensus", "one", one="((a,b),c,d);")[:2] == (2, "")
    assert cli("consensus", "two", two="(a,b); (a,b);")[1] == "(a,b);\n"
