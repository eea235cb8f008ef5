"""Every form in which a script may give a tree or a network."""

import gzip
import inspect
import io
import subprocess
import sys
from random import Random

import dendropy
import networkx as nx
import pandas as pd
import pytest
from conftest import ROOT, library
from definitions import clade_set

import phylovec_core as pv
from phylovec_core.network.build import random_network
from phylovec_core.simulate import random_tree

A = "(((a:1,b:0.123456789012)95:1,c:2)40:1,(d:1,e:1,f:1)100:2);"
B = "(((a:1,c:1)80:1,b:2)70:1,(d:1,(e:1,f:1)60:1)100:2);"
NETWORK = "((a,(b)#H1),(#H1,c));"


def by_dendropy(text):
    return dendropy.Tree.get(data=text, schema="newick")


def by_biopython(text):
    return library("Bio.Phylo").read(io.StringIO(text), "newick")


def by_phyloxml(text):
    file = io.StringIO()
    library("Bio.Phylo").write(by_biopython(text), file, "phyloxml")
    return library("Bio.Phylo").read(io.StringIO(file.getvalue()), "phyloxml")


def ete(name):
    # ete3 does not run on Python 3.13, and ete4 needs a compiler, so either may be missing.
    return pytest.importorskip(name).Tree


FORMS = {
    "text": str,
    "bytes": lambda text: gzip.compress(text.encode()),
    "toytree": lambda text: library("toytree").tree(text),
    "toytree node": lambda text: library("toytree").tree(text).treenode,
    "dendropy": by_dendropy,
    "dendropy node": lambda text: by_dendropy(text).seed_node,
    "biopython": by_biopython,
    "biopython clade": lambda text: by_biopython(text).root,
    "biopython phyloxml": by_phyloxml,
    "ete3": lambda text: ete("ete3")(text),
    "ete3 with names": lambda text: ete("ete3")(text, format=1),
    "treeswift": lambda text: pytest.importorskip("treeswift").read_tree_newick(text),
    "scikit-bio": lambda text: pytest.importorskip("skbio").TreeNode.read([text]),
    "ete4": lambda text: ete("ete4")(text, parser=0),
    "ete4 with names": lambda text: ete("ete4")(text, parser=1),
}


def facts(tree):
    return tree.parents, tree.taxa, tree.lengths[1:], tree.supports[1:]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_results(form):
    (a, b), (ours_a, ours_b) = map(FORMS[form], (A, B)), map(pv.read_tree, (A, B))
    assert facts(pv.read_tree(a)) == facts(ours_a) == facts(pv.read_tree(pv.write_newick(a)))
    assert pv.encode(a, "abcdef") == pv.encode(ours_a, "abcdef")
    assert pv.compare(a, b).conflicts == pv.compare(ours_a, ours_b).conflicts
    assert (pv.compare(a, b).hop, pv.compare(a, b, min_support=90).hop) == (1, 0)
    matrix = pv.distance_matrix([a, b], "rf")
    assert (matrix.names, matrix.values[0, 1]) == (("Tree 1", "Tree 2"), 3)
    assert pv.join_trees([a, b]).reticulations == 1
    assert [x.concordant for x in pv.concordance(a, [a, b]).branches] == [2, 1]
    assert [x.concordant for x in pv.concordance(a, b).branches] == [1, 0]


@pytest.mark.parametrize("form", FORMS)
def test_no_supports_are_made_up(form):
    assert set(pv.read_tree(FORMS[form]("((a,b),(c,d));")).supports) == {None}


def test_the_libraries_own_collections():
    collections = [
        dendropy.TreeList.get(data=A + B, schema="newick"),
        library("toytree").mtree([A, B]),
        library("Bio.Phylo").parse(io.StringIO(f"{A}\n{B}"), "newick"),
    ]
    assert [pv.distance_matrix(trees, "rf").values[0, 1] for trees in collections] == [3, 3, 3]


@pytest.mark.parametrize("read", [by_dendropy, by_biopython])
def test_awkward_names_and_annotated_supports_come_through(read):
    tree = pv.read_tree(read("((('red fox','x:1,(2)')[&posterior=0.9]),c);"))
    assert (tree.taxa, tree.supports[1]) == (("red fox", "x:1,(2)", "c"), 0.9)
    assert tree.parents == (-1, 0, 1, 1, 0)


ASTRAL, NHX = "'[pp1=0.4;q1=0.9]':1", ":1[&&NHX:S=x:B=40]"
KEEPERS = {
    "dendropy": (by_dendropy, [ASTRAL, NHX, ":1[40]", '[&label="40/90"]:1']),
    "biopython": (by_biopython, [ASTRAL, NHX, ":1[40]", '[&label="40/90"]:1']),
    "toytree": (FORMS["toytree"], ["[&pp1=0.4]:1", "[&B=40]:1", ":1[40]"]),
    "ete3": (lambda text: ete("ete3")(text, format=1, quoted_node_names=True), [ASTRAL, NHX]),
    "ete4": (FORMS["ete4 with names"], [ASTRAL, NHX]),
    "treeswift": (FORMS["treeswift"], [ASTRAL, NHX]),
}


@pytest.mark.parametrize("name", KEEPERS)
def test_supports_that_a_library_kept_are_those_of_the_text(name):
    read, fields = KEEPERS[name]
    for text in (f"(((a:1,b:1){field},c:1):1,d:1);" for field in fields):
        theirs, ours = pv.read_tree(read(text)), pv.read_tree(text)
        assert (theirs.supports, theirs.labels) == (ours.supports, ours.labels)
        assert ours.supports[2] in (0.4, 40)


def test_ete4s_several_supports():
    def node(name, *children, **props):
        """ete4 needs a compiler, so this stands for what its multisupport parser makes."""
        fields = {"name": name, "dist": None, "children": children, "props": props}
        return type("Tree", (), {"__module__": "ete4.core.tree", **fields})()

    tree = node(None, node(None, node("a"), node("b"), multisupport=[88.1, 41.0]), node("c"))
    assert pv.read_tree(tree).labels == pv.read_tree("((a,b)88.1/41,c);").labels


def test_ete3s_filler_is_no_support():
    a, b = map(ete("ete3"), ("(((Ua,Ub),Uc)95,(Ud,Ue)99,Uf);", "(((Ua,Uc)98,Ub)95,(Ud,Ue)99,Uf);"))
    assert pv.compare(a, b, min_support=70).hop == 1
    b.set_outgroup("Ud")
    assert set(pv.read_tree(b).supports) == {None, 95, 98, 99}
    assert pv.read_tree(ete("ete3")("(((a,b)1,c)0.4,d);")).supports[1:3] == (0.4, 1)


def test_a_tskit_tree_and_a_whole_sequence():
    tree = pytest.importorskip("tskit").Tree.generate_comb(4)
    assert facts(pv.read_tree(tree)) == facts(pv.read_tree(tree.as_newick()))
    assert pv.distance_matrix([tree, tree], "rf").values[0, 1] == 0
    assert [x.concordant for x in pv.concordance(tree, tree.tree_sequence).branches] == [1]


def test_an_unknown_kind_of_tree_is_told_what_to_do():
    foreign = type("Tree", (), {"__module__": "other.trees"})()
    with pytest.raises(TypeError, match=r"not other\.Tree\. Write .* as Newick"):
        pv.compare(foreign, A)


def test_every_form_of_links_gives_the_same(tmp_path):
    pairs = [("h1", "p1"), ("h1", "p2"), ("h2", "p3"), ("h3", "p4")]
    frame = pd.DataFrame(pairs, columns=["host", "louse"])
    frame.to_csv(path := tmp_path / "links.csv")
    forms = [
        {louse: host for host, louse in pairs},
        {"h1": ["p1", "p2"], "h2": {"p3"}, "h3": "p4"},
        *(frame, pd.DataFrame(pairs), frame.set_index("louse"), frame.set_index("host").louse),
        *(pd.crosstab(frame.host, frame.louse), frame.to_numpy(), path, path.read_text()),
    ]
    trees = "((h1,h2),h3);", "((p1,p3),(p2,p4));"
    for links in forms:
        assert sorted(pv.compare(*trees, links=links).pair.links.values()) == pairs
    with pytest.raises(pv.PhylovecError, match="A link is a pair of names"):
        pv.compare(*trees, links=["h1", "p1"])


def test_a_declared_root_comes_through():
    rootings = [pv.read_tree(by_dendropy(start + A)).rooted for start in ("[&R]", "[&U]", "")]
    assert rootings == [True, False, None]
    assert pv.read_tree(by_biopython(A)).rooted is None


@pytest.mark.parametrize(("text", "cause"), [("((a,),c);", "no name"), ("((a,a),c);", "twice")])
def test_another_librarys_bad_tree_is_refused(text, cause):
    with pytest.raises(pv.FormatError, match=cause):
        pv.compare(by_biopython(text), A)


def test_to_toytree_and_back():
    tree = pv.read_tree(A.replace("a:", "'Pel''s owl (1)':"))
    assert tree.to_toytree().get_tip_labels() == list(tree.taxa)
    assert facts(pv.read_tree(tree.to_toytree())) == facts(tree)
    assert tree.to_toytree().distance.get_node_distance("c", "d") == 6
    deep = random_tree(1100, Random(1), "ladder")
    assert pv.read_tree(deep.to_toytree()).parents == deep.parents


def test_a_path_is_opened_and_a_string_never(tmp_path):
    path = tmp_path / "both.nwk"
    path.write_text(A + "((a,),b);" + B)
    assert len(pv.read_trees(path).trees) == 2
    results = pv.compare(path, B), pv.distance_matrix(path, "rf"), pv.join_trees(path)
    for result in (*results, pv.concordance(A, path)):
        assert "both.nwk" in result.notices[0] and "Skipped" in result.notices[0]
    assert "Tree A is the first of 2 trees." in results[0].notices
    for read in (pv.read_tree, pv.read_trees, pv.read_network, pv.distance_matrix):
        with pytest.raises(pv.FormatError, match="never opened as a file"):
            read(str(path))
        with pytest.raises(pv.PhylovecError, match=r"Cannot read .*absent"):
            read(tmp_path / "absent")
        with pytest.raises(TypeError, match="not int"):
            read(3)


def test_files_of_one_tree_name_it(tmp_path):
    for name, text in (("coi.nwk", A), ("28S.nwk", B)):
        (tmp_path / name).write_text(text)
    assert pv.distance_matrix(sorted(tmp_path.iterdir()), "rf").names == ("28S", "coi")
    assert pv.distance_matrix(map(pv.read_tree, (A, B)), "rf").names == ("Tree 1", "Tree 2")


def test_an_error_says_which_tree():
    with pytest.raises(pv.FormatError, match=r"^Tree B, line 1, column 8"):
        pv.compare(A, "((a,b),a);")


def is_the_same_network(one, other):
    return nx.is_isomorphic(one, other, lambda x, y: x.get("label", "") == y.get("label", ""))


@pytest.mark.parametrize("seed", range(5))
def test_a_network_survives_its_vector_and_its_text(seed):
    network = random_network(7, 3, Random(seed))
    vector = pv.encode_network(network, network.taxa)
    for twin in (
        pv.decode_network(vector, network.taxa),
        pv.read_network(pv.write_newick(network)),
    ):
        assert isinstance(twin, pv.Network) and is_the_same_network(twin, network)
        assert (twin.reticulations, twin.is_tree_child) == (3, True)


def test_any_graph_or_tree_is_a_network():
    graph = nx.DiGraph(["rx", "ry", "xa", "xb", "yb", "yc"])
    assert is_the_same_network(pv.read_network(graph), pv.read_network(NETWORK))
    assert len(graph) == 6  # The reticulate leaf was split only in the copy.
    assert pv.encode_network(by_dendropy(A), "fedcba") == pv.encode(A, "fedcba")
    assert clade_set(pv.read_tree(pv.write_newick(pv.read_network(A)))) == clade_set(
        pv.read_tree(A)
    )
    assert pv.decode_network([1, [2, 3], 1, 2, 3]).taxa == ("1", "2", "3")


@pytest.mark.parametrize(
    "graph",
    [
        nx.DiGraph(),
        nx.DiGraph(["ra", "ab", "ba"]),
        nx.DiGraph(["ra", "sa"]),
        nx.DiGraph([("r", 1), ("r", "1")]),
        nx.Graph(["ra"]),
        nx.MultiDiGraph(["ra", "rb"]),
    ],
)
def test_a_graph_that_is_no_network_is_refused(graph):
    with pytest.raises(pv.PhylovecError, match="network must"):
        pv.write_newick(graph)


def test_importing_and_comparing_load_no_other_library():
    script = (
        "import sys; before = set(sys.modules); import phylovec_core as pv;"
        f"pv.compare({A!r}, {B!r}).conflicts; print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {
        "phylovec_core"
    }


@pytest.mark.parametrize("name", pv.__all__)
def test_a_public_function_explains_each_parameter_and_has_an_example(name):
    public = getattr(pv, name)
    words = inspect.getdoc(public)
    assert name in dir(pv) and "\n---" in words
    if inspect.isfunction(public):
        explained = {x.strip(" *") for line in words.splitlines() for x in line.split(",")}
        assert set(inspect.signature(public).parameters) <= explained and ">>>" in words


def test_sets_take_the_support_that_is_asked_for():
    trees = ["(((a,b)99/10,c),d,e);", "(((a,c)99/99,b),d,e);"]
    for support, rf, concordant in (("first", 2, 1), ("second", 1, 0)):
        options = {"min_support": 70, "support": support}
        assert pv.distance_matrix(trees, "rf", **options).values[0, 1] == rf
        assert pv.concordance(trees[0], trees, **options).branches[-1].concordant == concordant
