"""What has been released must keep working. Add to these lists; never change or remove an entry."""

import csv
import hashlib
import inspect
import json

import networkx as nx
import pytest

import phylovec_core as pv
from phylovec_core.cli import build_parser
from phylovec_core.teaching.practice import questions


def released_compare(
    a,
    b,
    *,
    order=None,
    seed=0,
    root="auto",
    match_names=True,
    leave_out=(),
    min_support=None,
    max_length=None,
    # From 1.1
    unrooted=False,
    support="first",
    match_near=False,
    links=(),
): ...


def released_concordance(
    reference,
    genes,
    *,
    root="auto",
    unrooted=False,
    min_support=None,
    max_length=None,
    support="first",
    match_near=False,
): ...


def released_distance_matrix(
    trees,
    metric="hop",
    *,
    scaled=False,
    common_taxa=False,
    root="auto",
    unrooted=False,
    min_support=None,
    max_length=None,
    support="first",
): ...


SIGNATURES = {
    "Comparison": lambda taxa, notices, pair, alignment: ...,
    "FormatError": lambda cause, line=None, column=None: ...,
    "SearchResult": lambda order, distance, lower_bound, has_polytomies: ...,
    "Tree": lambda parents, labels, lengths, supports, name="", rooted=None: ...,
    "VectorError": lambda message, rule, position: ...,
    "all_vectors": lambda n: ...,
    "apply_hop": lambda vector, move: ...,
    "best_order": lambda comparison, seconds=10.0, *, seed=0, progress=None: ...,
    "clades": lambda vector: ...,
    "compare": released_compare,
    "count_trees": lambda n: ...,
    "decode": lambda vector, taxa=None: ...,
    "encode": lambda tree, order: ...,
    "hop_distance": lambda source, target: ...,
    "hop_similarity": lambda source, target: ...,
    "neighbourhood": lambda vector: ...,
    "neighbourhood_size": lambda vector: ...,
    "random_hop": lambda vector, rng: ...,
    "random_vector": lambda n, rng: ...,
    "read_tree": lambda data, source="": ...,
    "read_trees": lambda data, source="", *, titles=(), needed=0: ...,
    "rf_distance": lambda first, second: ...,
    "shortest_path": lambda source, target: ...,
    "validate": lambda vector: ...,
    "write_newick": lambda tree, *, declare_root=False: ...,
    # From 1.1
    "concordance": released_concordance,
    "decode_network": lambda vector, taxa=None: ...,
    "distance_matrix": released_distance_matrix,
    "encode_network": lambda network, order: ...,
    "join_trees": lambda trees, seconds=10.0, *, seed=0, progress=None, **options: ...,
    "methods_sentence": lambda comparison, found=None: ...,
    "read_network": lambda data, source="": ...,
    "read_networks": lambda data, source="": ...,
    "save_figure": lambda subject, path, *, width=None: ...,
}
PAIR = "((a,b),(c,d)); ((a,c),(b,d));"
FLAGS = {
    "": "--port 8600 --host localhost --no-browser",
    "compare A B": "--order best --seconds 2 --root midpoint --min-support 70 --max-length 0.1 "
    "--exact-names --json --html out.html",
    "convert FILE --to newick": "--order natural",
    "convert FILE --to vector": "",
    "convert FILE --to cedar": "",
    "convert FILE --to json": "",
    "network FILE": "--json",
    "matrix FILE": "--metric hop --metric mean-hop --metric rf --root as-written --min-support 70 "
    "--max-length 0.1 --burn-in 10 --thin 2 --common-taxa",
    # From 1.1
    "compare A": "--seed 1 --leave-out a,b --unrooted --support second --match-near --methods "
    "--figure out.pdf --width 85",
    "compare HOSTS PARASITES": "--links prefix --table t.csv --label a --colour b --groups c "
    "--sort-by d --colour-connectors",
    "network NETWORKS": "--figure out.svg --width 85 --html out.html",
    "join A B": "--seconds 2 --seed 1 --json --figure out.png --html out.html",
    "matrix A B": "--scaled --unrooted --support second",
    "concordance REFERENCE GENES": "--json --figure out.pdf --burn-in 10 --thin 2",
    "concordance REFERENCE A B": "--rows genes",
    "compare - B": "--order first --order natural --order random --order names.txt --root auto "
    "--root as-written --root a --leave-out a --leave-out b --table a.csv --table b.csv "
    "--links links.csv --support first --support third --support fourth --support fifth",
    "convert - --to vector": "--order first --order names.txt",
    "join A B C": "--root midpoint --unrooted --min-support 70 --max-length 0.1 --support second "
    "--leave-out a,b --leave-out c --exact-names --match-near --figure out.pdf --width 85",
    "concordance - GENES": "--root midpoint --unrooted --min-support 70 --max-length 0.1 "
    "--support second --match-near --figure out.svg --width 85 --rows branches --rows verdicts "
    "--rows moves",
}
PRACTICE = {
    1: "fdb76b0c68e6afe7",
    2: "3b903d3f423ece6a",
    7: "038470fdc34b0182",
    2026: "f4b10c3dcba12067",
    999999: "125e5c25d805fdce",
}


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_call_still_fits(name):
    def plain(function):
        parameters = inspect.signature(function).parameters.values()
        return [one.replace(annotation=one.empty) for one in parameters]

    def positional(parameters):
        return [one for one in parameters if one.kind != one.KEYWORD_ONLY]

    released, now = plain(SIGNATURES[name]), plain(getattr(pv, name))
    assert name in pv.__all__
    assert [one for one in released if one not in now] == []
    assert positional(now)[: len(positional(released))] == positional(released)
    assert [one for one in now if one not in released and one.default is one.empty] == []


def test_results_keep_their_attributes():
    file = pv.read_trees(PAIR)
    comparison = pv.compare(*file.trees)
    genes, joined = pv.concordance(file.trees[0], PAIR), pv.join_trees(PAIR)
    released = [
        (file, "trees notices"),
        (file.trees[0], "name rooted taxa leaves is_binary parents children labels lengths"),
        (file.trees[0], "supports"),
        (comparison, "taxa vector_a vector_b hop rf moves forest notices path"),
        (pv.best_order(comparison), "order distance lower_bound optimal notices"),
        (pv.FormatError("cause"), "line column"),
        (pv.VectorError("message", "rule", 1), "rule position"),
        # From 1.1
        (comparison.conflicts[0], "size units moves support unit_taxa steps"),
        (pv.distance_matrix(PAIR), "names values taxa notices"),
        (genes, "reference genes notices"),
        (genes.branches[0], "taxa groups decisive concordant pairings"),
        (genes.trees[0], "name taxa hop rf"),
        (joined, "network newick vector taxa trees reticulations lower_bound optimal notices"),
        (joined.network, "taxa reticulations is_tree_child"),
        (pv.read_networks(joined.newick), "networks notices"),
        (file.trees[0], "to_toytree"),
        (pv.distance_matrix(PAIR), "metric scaled"),
        (genes, "branches trees near_matches"),
    ]
    assert [x for result, names in released for x in names.split() if not hasattr(result, x)] == []
    assert "PhylovecError" in pv.__all__ and issubclass(pv.PhylovecError, ValueError)
    assert all(issubclass(error, pv.PhylovecError) for error in (pv.FormatError, pv.VectorError))


@pytest.mark.parametrize("command", FLAGS)
def test_released_flags_are_accepted(command):
    _, unknown = build_parser().parse_known_args(f"{command} {FLAGS[command]}".split())
    assert unknown == []


@pytest.mark.parametrize(
    ("command", "defaults"),
    [
        ("compare trees", "--order first --root auto"),
        ("convert trees --to vector", "--order first"),
        ("matrix trees", "--metric hop --root auto --burn-in 0 --thin 1"),
        # From 1.1
        ("compare trees --order random", "--seed 0 --support first"),
        ("join trees", "--seconds 10 --seed 0 --root auto --support first"),
        ("concordance trees trees", "--rows branches --root auto --burn-in 0 --thin 1"),
    ],
)
def test_released_defaults(cli, command, defaults):
    trees = "(((z,b)10,c),d); (((b,c)10,d),z); (z,b,(c,d));"
    plain = cli(*command.split(), trees=trees)
    assert plain[0] == 0 and plain == cli(*command.split(), *defaults.split())


def test_the_default_time_limit_and_host():
    assert build_parser().parse_args(["compare", "A"]).seconds == 10
    assert build_parser().parse_args(["join", "A"]).seconds == 10
    assert build_parser().parse_args([]).host == "localhost"


@pytest.mark.parametrize(
    ("command", "text", "keys"),
    [
        ("compare file --json", PAIR, "taxa vector_a vector_b hop rf moves forest notices"),
        ("compare file --json --order best", PAIR, "lower_bound optimal"),
        ("convert file --to json", PAIR, "name taxa vector"),
        (
            "network file --json",
            "((a,(b)#H1),(#H1,c));",
            "taxa reticulations tree_child vector components",
        ),
        # From 1.1
        ("compare file --json --methods", PAIR, "conflicts methods"),
        ("join file --json", PAIR, "taxa network vector reticulations lower_bound optimal notices"),
        ("concordance file file --json", PAIR, "branches trees notices"),
    ],
)
def test_released_json_keys(cli, command, text, keys):
    printed = json.loads(cli(*command.split(), file=text)[1])
    record = printed[0] if isinstance(printed, list) else printed
    assert record.keys() >= set(keys.split())


@pytest.mark.parametrize(
    ("command", "key", "keys"),
    [
        ("compare file", "conflicts", "size units moves support"),
        ("concordance file file", "trees", "name taxa hop rf"),
        (
            "concordance file file",
            "branches",
            "taxa decisive concordant first_pairing second_pairing other_conflict unresolved "
            "pairing_taxa",
        ),
    ],
)
def test_released_keys_inside_json_lists(cli, command, key, keys):
    printed = json.loads(cli(*command.split(), "--json", file=PAIR)[1])
    assert printed[key][0].keys() >= set(keys.split())


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        (
            "branches",
            "branch taxa decisive concordant first_pairing second_pairing other_conflict "
            "unresolved first_pairing_taxa second_pairing_taxa",
        ),
        ("genes", "tree taxa hop rf"),
        ("verdicts", "tree branch_1"),
        ("moves", "genes moving joined mutual trees"),
    ],
)
def test_released_csv_columns_come_first(cli, rows, columns):
    printed = cli("concordance", "file", "file", "--rows", rows, file=PAIR)[1]
    header = next(csv.reader(printed.splitlines()))
    assert header[: len(columns.split())] == columns.split()


def test_a_matrix_has_names_on_both_edges_and_an_empty_cell_without_shared_taxa(cli):
    printed = cli("matrix", "file", file=f"{PAIR} ((a,x),y);")[1]
    assert list(csv.reader(printed.splitlines())) == [
        ["", "Tree 1", "Tree 2", "Tree 3"],
        ["Tree 1", "0", "2", ""],
        ["Tree 2", "2", "0", ""],
        ["Tree 3", "", "", "0"],
    ]


def test_the_version_and_the_status_of_bad_input(cli, capsys):
    assert cli("compare", "file", file="((a,b),c;")[:2] == (2, "")
    with pytest.raises(SystemExit) as ended:
        cli("--version")
    assert ended.value.code == 0 and capsys.readouterr().out.startswith("phylovec ")


def test_results_keep_their_classes():
    joined, network = pv.join_trees(PAIR), pv.read_network("((a,(b)#H1:2::0.6),(#H1:1::0.4,c));")
    comparison, shares = pv.compare(*pv.read_trees(PAIR).trees), []
    results = {
        "Comparison": comparison,
        "Concordance": pv.concordance(PAIR, PAIR),
        "Conflict": comparison.conflicts[0],
        "DistanceMatrix": pv.distance_matrix(PAIR, "mean-hop", progress=shares.append),
        "JoinResult": joined,
        "Network": network,
    }
    assert all(name in pv.__all__ for name in results)
    assert all(isinstance(result, getattr(pv, name)) for name, result in results.items())
    assert shares and results["DistanceMatrix"].values.shape == (2, 2)
    assert isinstance(network, nx.DiGraph)
    assert {label for _, label in network.nodes(data="label")} >= {"a", "b", "c"}
    edges = {(x.get("length"), x.get("probability")) for _, _, x in network.edges(data=True)}
    assert edges >= {(2, 0.6), (1, 0.4)}


def test_joining_takes_the_options_that_prepare_two_trees():
    options = {"root": ["a"], "unrooted": True, "min_support": 70, "max_length": 0}
    options |= {"support": "second", "leave_out": ["d"], "match_names": False, "match_near": True}
    assert set(pv.join_trees(PAIR, **options).taxa) == set("abc")


@pytest.mark.parametrize("seed", PRACTICE)
def test_a_practice_seed_keeps_its_questions(seed):
    asked = [(one.prompt, one.trees, one.vectors, one.options) for one in questions(seed)]
    assert hashlib.sha256(repr(asked).encode()).hexdigest()[:16] == PRACTICE[seed]
