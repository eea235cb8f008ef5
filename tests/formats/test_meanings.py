"""Numbers and names that are easily taken for something else: weights, scales, labels, dates."""

from datetime import date
from random import Random

import pytest
from definitions import clade_set

import phylovec_core as pv
from phylovec_core import FormatError, read_network, read_tree, read_trees
from phylovec_core.network.graph import reticulations, taxa_of
from phylovec_core.prepare.supports import in_percent
from phylovec_core.simulate import random_tree
from phylovec_core.table.taxon_table import Column, TaxonTable


def percents(tree, which="first"):
    return [value for value in in_percent(tree, which)[0].supports if value is not None]


@pytest.mark.parametrize(
    "text",
    [
        "[&W 0.75] (a,b,c);\n[&U] [&w 1/4] (a,b,c);",
        "#NEXUS\nbegin trees;\ntree x [p = 0.75] = [&W 3/4] (a,b,c);\ntree y = [&W .25] (a,b,c);",
        "(a,b,c)[0.7500];\n(a,b,c)[0.2500];",
    ],
)
def test_weights_are_read(text, cli):
    file = read_trees(text)
    assert [tree.weight for tree in file.trees] == [0.75, 0.25]
    assert "weights, from 0.25 to 0.75" in " ".join(file.notices)
    converted = cli("convert", "file", "--to", "newick", file=text)[1]
    assert [tree.weight for tree in read_trees(converted).trees] == [0.75, 0.25]


@pytest.mark.parametrize("weight", ["x", "1/0", "-1", "nan", "inf", ""])
def test_a_bad_weight_is_an_error(weight):
    with pytest.raises(FormatError, match=r"column 1: .* is not a tree's weight"):
        read_tree(f"[&W {weight}] (a,b,c);")


@pytest.mark.parametrize(
    ("first", "others", "which", "expected"),
    [
        (("1", "0"), ("95", "90"), "first", [1, 0]),
        (("90", "40"), ("1000", "310"), "first", [9, 4]),
        (("100", "100"), ("1000", "310"), "first", [100, 100]),
        (("1", "0.4"), ("95", "90"), "first", [100, 40]),
        (("1", "1"), ("0.5", "0.9"), "first", [100, 100]),
        (("80/1", "70/0"), ("0/95", "60/90"), "second", [1, 0]),
    ],
)
def test_one_file_has_one_scale(first, others, which, expected):
    text = "".join("(((a,b){1},c){0},d,e);".format(*labels) for labels in (first, others))
    tree = read_trees(text).trees[0]
    assert percents(tree, which) == expected
    assert percents(in_percent(tree, which)[0]) == expected
    assert percents(read_tree(pv.write_newick(tree, declare_root=True)), which) == expected


@pytest.mark.parametrize(
    ("label", "both"),
    [
        ("'[q1=0.4;pp1=0.71]'/66.7", [71, 66.7]),
        ("[q1=0.4;pp1=0.71]/66.7", [71, 66.7]),
        ("'0.71'/66.7", [71, 66.7]),
        ("'Old World'/66.7/30", [66.7, 30]),
    ],
)
def test_concordance_factors_after_a_quoted_label(label, both):
    tree = read_tree(f"(((a,b){label}:0.1,c),d);")
    assert percents(tree, "first") + percents(tree, "second") == both


def test_a_group_that_tnt_brackets_has_no_support():
    file = read_trees("tread (((a b )=[60] c )=80/[3] d );")
    assert file.trees[0].supports[1:3] == (80, 0) and "contradicted" in file.notices[0]


@pytest.mark.parametrize(
    "matrix",
    [
        "\nUlo 01\nTarp 0[0 1]\nVex 11\n",
        " Ulo 01 Tarp 0[0 1] Vex 11 ",
        "\n&[num]\nUlo 0\nTarp 0\nVex 1",
    ],
)
def test_tnts_names_are_found_wherever_the_lines_end(matrix):
    text = f"nstates 8 ; xread 'a title' 2 3{matrix};"
    assert read_tree(text + " tread (0 (1 2 ));").taxa == ("Ulo", "Tarp", "Vex")
    with pytest.raises(FormatError, match="TNT matrix"):
        read_tree(text)


@pytest.mark.parametrize(
    "body",
    [
        "r -> x; r -> c; x -> a; x -> b; edge [style=invis]; a -> b; b -> c",
        "{ edge [style=invis]; a -> c } r -> x; r -> c; x -> {a b}",
        "edge [style=invis]; a -> c; r -> {x c} [style=solid]; x -> {a b} [style=bold]",
        "r -> {x c}; x -> {a b}; a -> b [color=transparent]",
        "edge [dir=back]; x -> r; c -> r; a -> x; b -> x",
        "r -> {x c}; a -> x [dir=back]; x -> b",
        "edge [dir=back]; r -> {x c}; x -> {a b}",
    ],
)
def test_dot_is_read_as_it_is_drawn(body):
    assert clade_set(read_tree(f"digraph {{ {body} }}")) == clade_set(read_tree("((a,b),c);"))


QP_EDGES = "ledge e1 R W 0.1:0.5\nredge e2 R X zero\nedge e3 X D 0.2 lock\nedge e4 X Jackal\n"


@pytest.mark.parametrize(
    "head",
    [
        "root R\nlabel Wolf W\nlabel Dog D\nlabel Jackal Jackal\n",
        "vertex R 0\nlabel W Wolf 12\nlabel D Dog 3\n",
        "root R\nlabel W Wolf\nlabel D Dog\n",
    ],
)
def test_qpgraphs_labels_either_way_round(head):
    tree = read_tree(head + QP_EDGES)
    assert (tree.taxa, tree.lengths) == (("Wolf", "Dog", "Jackal"), (None, 0.1, 0, 0.2, None))


def test_qpgraphs_admixture_of_three():
    edges = "".join(f"edge e{x} R {x}\nedge f{x} {x} {x}1\n" for x in "ABC") + "edge m M M1\n"
    network = read_network(edges + "admix M A B C 50 30 20 lock")
    (node,) = reticulations(network)
    assert sorted(x["probability"] for *_, x in network.in_edges(node, data=True)) == [
        0.2,
        0.3,
        0.5,
    ]
    with pytest.raises(FormatError, match=r"line 8.*3 parents, but 1 weight"):
        read_network(edges + "admix M A B C 50")


def test_real_files(corpus):
    graph = read_network(corpus / "dialects/qpgraph_gr1x.txt")
    assert sorted(taxa_of(graph)) == ["A", "B", "C", "Out", "X"]
    trees = read_trees(corpus / "runs/primates.trprobs").trees
    assert sum(tree.weight for tree in trees) == pytest.approx(1, abs=1e-4)


def column(*cells):
    return Column("When", {f"t{at}": cell for at, cell in enumerate(cells)})


@pytest.mark.parametrize(
    "form",
    [
        *("%Y-%b-%d", "%d %b %Y", "%d-%b-%y", "%B %d, %Y", "%d%b%Y", "%a, %d %B %Y", "%Y.%m.%d"),
        *("%m/%d/%y", "%d/%m/%y", "%d.%m.%y", "%m/%d/%Y %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%b %d %y"),
    ],
)
def test_dates_in_any_form_equal_those_in_the_standard_one(form):
    days = [date(2011, 10, 6), date(1998, 3, 25), date(2020, 2, 29), date(2003, 5, 1)]
    written = column(*(day.strftime(form) for day in days))
    standard = column(*map(str, days))
    assert written.kind == "dates" and not written.dates.guess
    assert [*map(written.quantities.get, written.members)] == [*standard.quantities.values()]


def test_a_guess_at_the_order_is_said():
    mixed = column("2011-Oct-06", "6th Oct. 2011", "10/6/11")
    assert len(set(mixed.quantities.values())) == 1 and len(mixed.quantities) == 3
    assert "the month before the day" in TaxonTable((mixed,)).guesses(["When"])[0]
    assert column("10/06/11", "01/02/12").dates.guess == "the day before the month"


@pytest.mark.parametrize("cells", [("2.3.10", "1.1.12"), ("Marmot 2011", "Junco 2012"), ("1-2",)])
def test_what_only_looks_like_a_date(cells):
    assert column(*cells).kind == "categories"


@pytest.mark.parametrize("end", [";\n", "\n"])
@pytest.mark.parametrize("seed", range(3))
def test_a_tree_cut_off_anywhere_leaves_the_next_whole(seed, end):
    rng = Random(seed)
    first, cut, *rest = (pv.write_newick(random_tree(6, rng))[:-1] for _ in range(4))
    for at in range(cut.index(",") + 1, len(cut)):
        file = read_trees(first + end + cut[:at] + "\n" + end.join(rest) + end)
        assert [pv.write_newick(tree)[:-1] for tree in file.trees] == [first, *rest], cut[:at]
        assert file.notices[0].startswith("Skipped")


@pytest.mark.parametrize(
    "text",
    [
        "((a,b),\n[&R] ((a,\nc),b);",
        "((a,b),((a,c),b);",
        "((a,b),\n((a,\n((a,c),b);",
        "#NEXUS\nbegin trees;\ntree x = ((a,b),\ntree y = ((a,c),b);\nend;",
    ],
)
def test_other_ways_in_which_the_next_tree_follows(text):
    assert [tree.taxa for tree in read_trees(text).trees] == [("a", "c", "b")]


def test_the_end_of_a_wrapped_tree_that_lacks_a_bracket_is_no_tree():
    with pytest.raises(FormatError, match="never closed"):
        read_trees("((a,b),\n((c,d),(e,f));")


@pytest.mark.parametrize(
    ("head", "tree"),
    [
        ("", "((a,b),c);\n"),
        ("", "((a,b),c)\n"),
        ("", "[&R] (('a,(x',b[&h={1,2}]),c);\n"),
        ("#NEXUS\nbegin trees;\ntranslate 1 a, 2 b, 3 c;\n", "tree t = ((1,2),3);\n"),
        ("tread\n", "((a b )=90 c )*\n"),
        ("", "1 3 2 1 2 3\n"),
    ],
)
def test_too_many_nodes_are_refused_before_a_tree_is_built(head, tree, monkeypatch):
    for module in ("text", "newick_size", "tnt", "cedar"):
        monkeypatch.setattr(f"phylovec_core.formats.{module}.MAX_NODES_IN_A_FILE", 100)
    assert len(read_trees(head + tree * 20).trees) == 20
    monkeypatch.setattr("phylovec_core.formats.written.Written.to_tree", None)
    with pytest.raises(FormatError, match="Thin the trees out"):
        read_trees(head + tree * 21)
