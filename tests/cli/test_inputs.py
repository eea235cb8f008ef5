"""Outgroups, tables, links and folders, on the commands that take them."""

import json

import pytest

TREES = {"a": "(((Ua,Ub),Uc),('Ud,x',Ue));", "b": "((Ua,Ub),(Uc,('Ud,x',Ue)));"}
TABLE = "id,Family,Common\nUa,Uidae,ant\nUb,Uidae,bee\nUc,Vidae,cow\n"


@pytest.mark.parametrize("command", ["compare", "join", "matrix"])
@pytest.mark.parametrize(
    ("flags", "outgroup"),
    [
        (["--root", "Ua,Ub"], "“Ua”, “Ub”"),
        (["--root", "Ua", "--root", "Ub"], "“Ua”, “Ub”"),
        (["--root", "Ud,x"], "“Ud,x”"),
        (["--root", "'Ud,x',Ue"], "“Ud,x”, “Ue”"),
        (["--root", "Uidae", "--table", "table"], "“Ua”, “Ub”"),
    ],
)
def test_an_outgroup_of_several_taxa(cli, command, flags, outgroup):
    status, _, errors = cli(command, "a", "b", *flags, **TREES, table=TABLE)
    assert status == 0 and f"rooted on {outgroup}" in errors


def test_a_table_names_a_networks_taxa(cli, tmp_path):
    flags = "--table", "table", "--label", "Common", "--figure", "out.svg"
    assert cli("network", "net", *flags, net="((Ua,(Ub)#H1),(#H1,Uc));", table=TABLE)[0] == 0
    assert ">bee<" in (tmp_path / "out.svg").read_text()


def test_two_linked_trees_are_joined(cli):
    files = {"a": "((h1,h2),h3);", "b": "((p1,p3),p2);", "map": "h1 p1\nh2 p2\nh3 p3"}
    status, output, _ = cli("join", "a", "b", "--links", "map", "--json", **files)
    assert (status, json.loads(output)["reticulations"]) == (0, 1)
    assert "two trees" in cli("join", "a", "b", "a", "--links", "map", **files)[2]


def test_janes_trees_are_rooted(cli, corpus):
    assert "unrooted" not in cli("compare", corpus / "links/warbler_mite_jane.nex")[2]


def test_a_folder_of_genes(cli, tmp_path):
    (tmp_path / "genes").mkdir()
    for name, text in TREES.items():
        (tmp_path / "genes" / f"{name}.nwk").write_text(text)
    assert cli("matrix", "genes")[1].splitlines()[0].endswith("a,b")
    assert len(cli("convert", "genes", "--to", "newick")[1].splitlines()) == 2
    assert cli("join", "genes")[0] == cli("concordance", "genes/a.nwk", "genes")[0] == 0
