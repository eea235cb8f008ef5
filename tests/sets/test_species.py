"""Several tips per species, and the tree with its values."""

import json
import re

import pytest
from conftest import library

from phylovec_core import PhylovecError, compare, concordance, read_tree, write_annotated
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.move_counts import shares_moved
from phylovec_core.sets.moves import recurrent_moves

SPECIES = "(((Ua,Ub),Uc),Ud);"
GENES = "((((Ua_1,Ua_2),Ub_1),Uc_1),Ud_1); (((Ua_1,Ub_1),(Ua_2,Uc_1)),Ud_1);"
MAP = "Ua:Ua_1,Ua_2\nUb:Ub_1\nUc:Uc_1\nUd:Ud_1\n"
COLUMNS = "Ua_1\tUa\nUa_2\tUa\nUb_1\tUb\nUc_1\tUc\nUd_1\tUd\n"


@pytest.mark.parametrize(
    ("flags", "files"),
    [
        ("--links map", {"map": MAP}),
        ("--links map", {"map": "Ua 2 Ua_1 Ua_2\nUb 1 Ub_1\nUc 1 Uc_1\nUd 1 Ud_1\n"}),
        ("--links map", {"map": COLUMNS}),
        ("--table table", {"table": f"tip\tspecies\n{COLUMNS}"}),
        ("--links prefix", {}),
        ("", {"genes": re.sub("_.", "", GENES)}),
    ],
)
def test_every_way_to_give_several_tips(cli, flags, files):
    files = {"species": SPECIES, "genes": GENES} | files
    output = json.loads(
        cli("concordance", "species", "genes", "--json", *flags.split(), **files)[1]
    )
    (branch,) = output["branches"]
    assert branch["groups"] == [["Ua"], ["Ub"], ["Uc"], ["Ud"]]
    assert (branch["percent"], branch["quartets"]) == (50, [0.75, 0.25, 0])
    assert [gene["hop"] for gene in output["trees"]] == [0, 2]
    assert any("no reconciliation" in notice for notice in output["notices"])


def test_options_name_species_or_tips_and_distances_are_those_of_compare():
    def judged(**options):
        return concordance(SPECIES, GENES, links=MAP, **options)

    assert judged(leave_out=["Ua_2"]).branches[0].percent == 100
    assert judged(leave_out=["Ua"]).reference.taxa == ("Ub", "Uc", "Ud")
    assert judged(root="Ua").reference == judged(root="Ua_2").reference != judged().reference
    assert concordance(SPECIES, re.sub("_.", "", GENES)).tips["Ua"] == ("Ua", "Ua #2")
    second = GENES.split()[1]
    assert judged().trees[1].hop == compare(SPECIES, second, links=MAP).hop
    result = judged()
    found = recurrent_moves(result)
    assert [move.genes for move in found.moves] == [(1,)]
    assert shares_moved(result, Findings(result).gene_trees, found)["Ua"] == 0.5
    with pytest.raises(PhylovecError, match="only one species"):
        concordance(SPECIES, GENES, links=[("Ua", "Ua_1"), ("Ub", "Ua_1")])
    with pytest.raises(PhylovecError, match="link them"):
        concordance(SPECIES, GENES)


def test_twissts_means_through_the_command(cli, corpus):
    windows, groups = (corpus / f"series/twisst_{x}" for x in ("windows.trees", "groups.tsv"))
    arguments = "concordance", "species", windows, "--links", groups
    row = cli(*arguments, species="(((A,B),C),D);")[1].splitlines()[1].split(",")
    assert sorted(map(float, row[-5:-2])) == pytest.approx([0.1040, 0.1367, 0.7592], abs=6e-5)


@pytest.mark.parametrize("file_format", ["newick", "nexus"])
def test_dendropy_reads_the_annotated_tree(cli, file_format):
    files = {
        "species": "((('a b':1,'c,]':1)90:1,d:1):1,(e:1,f:1):1);",
        "genes": "((('a b','c,]'),d),e,f);" * 3 + "((('a b',d),'c,]'),e,f);",
    }
    text = cli("concordance", "species", "genes", "--annotated", file_format, **files)[1]
    assert text == write_annotated(concordance(*files.values()), file_format)
    tree = library("dendropy").Tree.get(
        data=text, schema=file_format, extract_comment_metadata=True
    )
    node = tree.find_node_with_taxon_label("c,]").parent_node
    values = {key: float(value) for key, value in node.annotations.values_as_dict().items()}
    expected = {"support": 90, "gCF": 75, "gN": 4, "gDF1": 25, "q1": 0.75, "q2": 0.25}
    assert expected.items() <= values.items() and node.edge_length == 1
    assert read_tree(text).taxa == read_tree(files["species"]).taxa
