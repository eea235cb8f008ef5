import csv
import io
import json
from collections import Counter
from dataclasses import replace
from random import Random

import pytest
from definitions import clade_set, node_clades, random_tree, split_set

from phylovec_core import PhylovecError, compare, read_tree, read_trees
from phylovec_core.prepare.reroot import root_at
from phylovec_core.sets.concordance import concordance
from phylovec_core.sets.consensus import consensus_tree
from phylovec_core.sets.gene_verdicts import genes_by_verdict
from phylovec_core.sets.reference import central_tree
from phylovec_core.sets.tree_set import make_set
from phylovec_core.sets.verdicts import Verdict
from phylovec_core.simulate import apply_random_sprs
from phylovec_core.tree import remove_nodes, restrict


def with_polytomies(tree, rng, chance):
    inner = sorted(set(tree.parents[1:]) - {0})
    return remove_nodes(tree, {node for node in inner if rng.random() < chance})


def gene_of(species, rng):
    gene = with_polytomies(apply_random_sprs(species, rng.randint(0, 2), rng), rng, 0.15)
    gene = restrict(gene, rng.sample(gene.taxa, len(gene.taxa) - rng.choice([0, 1, 3])))
    return replace(gene, rooted=rng.random() < 0.5)


def inner_splits(tree):
    return {split for split in split_set(tree) if min(map(len, split)) > 1}


def verdict_by_definition(reference, branch, gene):
    """A gene is decisive if pruning to its taxa leaves the branch, and merges no other with it."""
    present = frozenset(gene.taxa) & frozenset(reference.taxa)

    def pruned(side):
        return frozenset((present & frozenset(side), present - frozenset(side)))

    own = pruned(branch.taxa)
    merged = [split for split in split_set(reference) if pruned(next(iter(split))) == own]
    if min(map(len, own)) < 2 or len(merged) > 1:
        return Verdict.NOT_DECISIVE
    splits, groups = {pruned(next(iter(split))) for split in split_set(gene)}, branch.groups
    pairings = [groups[0] + groups[2], groups[1] + groups[2]] if len(groups) == 4 else []
    for verdict, side in zip(Verdict, [branch.taxa, *pairings], strict=False):
        if pruned(side) in splits:
            return verdict
    clashes = any(all(x & y for x in own for y in split) for split in splits)
    return Verdict.OTHER_CONFLICT if clashes else Verdict.UNRESOLVED


@pytest.mark.parametrize("seed", range(25))
def test_verdicts_follow_the_definition_on_any_root(seed):
    rng = Random(seed)
    species = random_tree(rng.randint(6, 11), rng)
    genes = [gene_of(species, rng) for _ in range(15)]
    reference = with_polytomies(restrict(species, species.taxa[seed % 2 :]), rng, seed % 3 * 0.15)
    reference = root_at(reference, rng.randrange(1, len(reference.parents)))
    result = concordance(reference, genes, unrooted=seed % 4 == 0)
    everyone = frozenset(reference.taxa)
    found = [frozenset((frozenset(x.taxa), everyone - set(x.taxa))) for x in result.branches]
    assert Counter(found) == Counter(inner_splits(reference))
    for branch in result.branches:
        expected = [verdict_by_definition(reference, branch, gene) for gene in genes]
        assert list(branch.verdicts) == expected
        assert branch.pairings[0] >= branch.pairings[1]
        for agreeing in genes_by_verdict(result, branch):
            for gene in (one_gene.gene for one_gene in agreeing.genes):
                assert expected[gene] == agreeing.verdict
                if agreeing.verdict == Verdict.OTHER_CONFLICT:
                    shared = restrict(genes[gene], everyone)
                    side = {*branch.taxa, *agreeing.gained} - {*agreeing.lost}
                    assert any(side & set(shared.taxa) in split for split in split_set(shared))
    for gene, distances in zip(genes, result.trees, strict=True):
        plain = compare(reference, gene, unrooted=seed % 4 == 0)
        assert distances[1:] == (plain.taxa, plain.hop, plain.rf)


def test_all_branches_that_iqtree_published(cli, corpus):
    files = corpus / "sets/whelan_species.nwk", corpus / "sets/whelan_genes.tre"
    output = json.loads(cli("concordance", *files, "--json")[1])
    numbered = read_tree((corpus / "sets/whelan.cf.branch").read_bytes())
    everyone, branch_id = frozenset(numbered.taxa), {}
    for label, clade in zip(numbered.labels, node_clades(numbered), strict=True):
        branch_id[clade] = branch_id[everyone - clade] = label
    lines = (corpus / "sets/whelan.cf.stat").read_text().splitlines()
    published = {
        row["ID"]: (
            *(int(row[key]) for key in ("gN", "gCF_N", "gDFP_N")),
            sorted([int(row["gDF1_N"]), int(row["gDF2_N"])]),
        )
        for row in csv.DictReader((x for x in lines if not x.startswith("#")), delimiter="\t")
        if row["gN"] != "NA"
    }
    ours = {
        branch_id[frozenset(row["taxa"])]: (
            row["decisive"],
            row["concordant"],
            row["other_conflict"] + row["unresolved"],
            [row["second_pairing"], row["first_pairing"]],
        )
        for row in output["branches"]
    }
    assert len(ours) == 72 and ours == published
    assert len(output["trees"]) == 117 and output["notices"]


def test_the_threshold_silences_weak_genes_and_spares_the_reference():
    reference = read_tree("(((a,b)10,c)10,(d,e)10);")
    genes = read_trees("(((a,c)0.4,b)1,d,e); (((A,c)95,b)99,d,e); (((a,c)80,b)99,d,e);").trees
    result = concordance(reference, genes, min_support=70)
    branch = next(branch for branch in result.branches if branch.taxa == ("a", "b"))
    assert (branch.pairings, branch.unresolved, branch.decisive) == ((2, 0), 1, 3)
    assert genes_by_verdict(result, branch)[0].genes == ((1, 95), (2, 80))
    assert "Collapsed 1 branch with support below 70%." in result.notices


def test_the_command(cli):
    files = {
        "species": "((('=a',b),c),(d,x));",
        "one": "((('=a',c),b),(d,y));",
        "two": "(p,q);",
    }
    status, output, errors = cli("concordance", "species", "one", "two", **files)
    header, *rows = csv.reader(io.StringIO(output))
    assert status == 0 and "“y”" in errors and "“x”" in errors
    assert header[:5] == ["branch", "taxa", "decisive", "concordant", "first_pairing"]
    assert [row[2:5] for row in rows] == [["0", "0", "0"], ["1", "0", "1"]]
    assert not any(cell.startswith("=") for row in rows for cell in row)

    def table(rows):
        return cli("concordance", "species", "one", "two", "--rows", rows)[1].splitlines()[1:]

    assert table("genes") == ["one,4,1,2,True,as in the reference", "two,0,,,,"]
    assert table("verdicts") == ["one,not_decisive,first_pairing", "two,not_decisive,not_decisive"]
    assert [row[:2] + row[-11:] for row in table("moves")] == ["1,,True,one,1"]
    for bad in (["two"], ["one", "--figure", "x.txt"], ["one", "--root", "y"], ["missing"]):
        assert cli("concordance", "species", *bad)[:2] == (2, "")


def test_a_misspelt_name_is_pointed_out_and_can_be_matched(cli):
    species, genes = "(((Ulo_albus,b),c),(d,e));", "(((Ulo_albsu,c),b),(d,e));"
    plain, matched = (concordance(species, genes, match_near=x) for x in (False, True))
    assert plain.near_matches == (("Ulo_albus", "Ulo_albsu"),) and "nearly" in plain.notices[0]
    assert [x.branches[1].pairings for x in (plain, matched)] == [(0, 0), (1, 0)]
    errors = cli("concordance", "species", "genes", "--match-near", species=species, genes=genes)[2]
    assert "Accepted 1 near match" in errors and "Left out" not in errors


def test_bad_input():
    tree = read_tree("((a,b),c);")
    assert concordance(tree, [tree]).branches == ()
    for reference, genes in ((tree, []), (read_tree("(a);"), [tree])):
        with pytest.raises(PhylovecError):
            concordance(reference, genes)


@pytest.mark.parametrize("rooted", [True, False])
def test_the_consensus_has_what_most_trees_have_and_then_the_commonest_that_fit(rooted):
    rng = Random(3)
    species = random_tree(12, rng)
    trees = [apply_random_sprs(species, 3, rng).declared(rooted) for _ in range(10)]
    parts = clade_set if rooted else split_set
    counts = Counter(part for tree in trees for part in parts(tree))
    consensus = consensus_tree(trees)
    kept = parts(consensus)
    assert kept > {part for part, count in counts.items() if count > 5}
    assert consensus.rooted == rooted and min(map(counts.get, kept)) > 1

    def clash(one, other):
        if rooted:
            return one & other not in (set(), one, other)
        return all(x & y for x in one for y in other)

    for part in counts.keys() - kept:
        assert counts[part] == 1 or any(clash(part, x) and counts[x] >= counts[part] for x in kept)


@pytest.mark.parametrize("small", [1, 5])
def test_a_tree_with_few_taxa_is_not_the_centre(small):
    full = "(((a,c),b),(d,e)); (((a,b),c),(d,e)); (((a,b),c),(d,e)); (((a,b),d),(c,e));"
    assert central_tree(make_set(read_trees("(a,b);" * small + full).trees)) == small + 1
