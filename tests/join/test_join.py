import csv
import json
from collections import deque
from functools import cache
from itertools import permutations, product
from random import Random

import networkx as nx
import pytest
from definitions import clade_set, compatible, ladder, names, random_tree
from phylox.newick_parser import extended_newick_to_dinetwork

from phylovec_core import (
    PhylovecError,
    all_vectors,
    best_order,
    compare,
    decode,
    encode,
    read_tree,
    read_trees,
)
from phylovec_core._support.effort import Effort
from phylovec_core.join.anneal import JoinLandscape
from phylovec_core.join.build import merge, network_in_order
from phylovec_core.join.comparable import make_comparable
from phylovec_core.join.picking import picking_bounds
from phylovec_core.join.result import join_in_order, join_trees, result_so_far
from phylovec_core.join.schedule import JoinSearch
from phylovec_core.join.supersequence import short_supersequence
from phylovec_core.network.graph import reticulation_number
from phylovec_core.options import Preparation
from phylovec_core.simulate import apply_random_sprs
from phylovec_core.vector import segments


@cache
def shortest_length(sequences):
    """Of a common supersequence, by trying every next symbol, breadth first."""
    queue, seen = deque([(sequences, 0)]), set()
    while True:
        rests, length = queue.popleft()
        if not any(rests):
            return length
        for symbol in {rest[0] for rest in rests if rest}:
            after = frozenset(rest[1:] if rest[:1] == (symbol,) else rest for rest in rests)
            if after not in seen:
                seen.add(after)
                queue.append((after, length + 1))


def minimum_over_orders(trees):
    def reticulations(order):
        by_taxon = zip(*(segments(encode(tree, order)) for tree in trees), strict=True)
        return sum(shortest_length(frozenset(some)) for some in by_taxon) - len(order) + 1

    return min(map(reticulations, permutations(trees[0].taxa)))


def is_subsequence(sequence, path):
    rest = iter(path)
    return all(symbol in rest for symbol in sequence)


def clades_below(graph, label):
    taxa = {}
    for node in reversed(list(nx.topological_sort(graph))):
        below = [taxa[child] for child in graph.succ[node]]
        taxa[node] = frozenset().union(*below) if below else frozenset([label(node)])
    return set(taxa.values())


def assert_displays(found, trees):
    """Keep the edges that the network says a tree uses, and read the clades off what is left."""
    network = found.network
    for node, children in network.succ.items():
        assert not children or any(network.in_degree[child] == 1 for child in children), node
    assert found.reticulations == sum(max(0, degree - 1) for _, degree in network.in_degree)
    for number, tree in enumerate(trees):
        kept = nx.DiGraph(
            (parent, child)
            for parent, child, users in network.edges(data="trees")
            if users is None or number in users
        )
        assert nx.is_arborescence(kept)
        shown = clades_below(kept, lambda leaf: network.nodes[leaf]["label"])
        assert len(shown) == 2 * len(found.taxa) - 1
        assert clade_set(tree) <= shown


def displayed_by_any_choice(newick):
    """The clade sets of all displayed trees, from another library's reading of the text."""
    network = nx.DiGraph(extended_newick_to_dinetwork(newick))
    for chosen in product(*(network.in_edges(node) for node in network if network.pred[node])):
        yield clades_below(nx.DiGraph(chosen), lambda leaf: network.nodes[leaf]["label"])


def random_trees(seed, taxa, count, collapse=0.0):
    rng = Random(seed)
    n = rng.randint(*taxa)
    return [random_tree(n, rng, collapse) for _ in range(rng.randint(*count))]


def test_supersequences_are_shortest():
    rng = Random(0)
    for _ in range(300):
        sequences = [
            tuple(rng.sample(range(6), rng.randint(1, 5))) for _ in range(rng.randint(2, 4))
        ]
        shortest = shortest_length(frozenset(sequences))
        assert len(merge(*sequences[:2])) == shortest_length(frozenset(sequences[:2]))
        assert short_supersequence(sequences, 500, shortest - 1) is None
        assert len(short_supersequence(sequences, 500, 20)) == shortest
        for width in (1, 500):
            path = short_supersequence(sequences, width, 20)
            assert all(is_subsequence(sequence, path) for sequence in sequences)


@pytest.mark.parametrize("seed", range(36))
def test_network_and_bound_equal_brute_force_over_all_orders(seed):
    trees = random_trees(seed, (6, 6) if seed % 3 == 0 else (3, 5), (3, 4))
    truth, found = minimum_over_orders(trees), join_trees(trees, 60)
    assert (found.reticulations, found.lower_bound, found.optimal) == (truth, truth, True)
    assert max(picking_bounds(trees, 1), default=0) == truth
    assert_displays(found, trees)
    displayed = list(displayed_by_any_choice(found.newick))
    assert all(any(clade_set(tree) <= clades for clades in displayed) for tree in trees)


@pytest.mark.parametrize("seed", range(12))
def test_polytomies_are_resolved_as_well_as_by_brute_force(seed):
    trees = random_trees(seed, (4, 4), (3, 4), collapse=0.35)
    every = [decode(vector, names(4)) for vector in all_vectors(4)]
    resolutions = [[one for one in every if clade_set(tree) <= clade_set(one)] for tree in trees]
    truth = min(map(minimum_over_orders, {frozenset(c): c for c in product(*resolutions)}.values()))
    search = JoinSearch(make_comparable(trees, Preparation()), Effort.of_work(60))
    for turn, _ in enumerate(search.run()):
        if turn > 25 and search.reticulations <= truth:
            break
    found = result_so_far(search)
    assert found.lower_bound <= truth == found.reticulations
    assert_displays(found, trees)


@pytest.mark.parametrize("seed", range(16))
def test_two_trees_give_their_mhop(seed):
    trees = random_trees(seed, (3, 12), (2, 2), collapse=seed % 2 * 0.3)
    found, best = join_trees(trees, 60), best_order(compare(*trees), 60)
    assert (found.reticulations, found.optimal) == (best.distance, True)
    assert_displays(found, trees)


@pytest.mark.parametrize("collapse", [0, 0.4])
@pytest.mark.parametrize("seed", range(10))
def test_the_annealing_keeps_its_score_right(seed, collapse):
    trees = random_trees(seed, (4, 25), (3, 6), collapse)
    landscape = JoinLandscape(trees)
    *_, lowest = landscape.anneal(3000, [seed])
    best = landscape.best
    assert best.reticulations <= lowest
    assert all(clade_set(a) <= clade_set(b) for a, b in zip(trees, best.trees, strict=True))
    afresh = JoinLandscape([*best.trees]).score(best.order)
    assert afresh == best.reticulations
    assert reticulation_number(network_in_order(best.trees, best.order)) <= afresh


@pytest.mark.parametrize("seed", range(10))
def test_the_network_displays_similar_trees_whenever_the_search_stops(seed):
    rng = Random(seed)
    model = random_tree(60, rng)
    trees = [apply_random_sprs(model, 3, rng) for _ in range(5)]
    options = {"max_length": 0.2} if seed % 2 else {}
    comparable = make_comparable(trees, Preparation(**options))
    first = join_in_order(comparable, comparable.taxa, work=0)
    for found in (first, join_trees(trees, 0, **options), join_trees(trees, 0.1, **options)):
        assert_displays(found, comparable.trees)
        assert found.lower_bound <= found.reticulations
    assert found.lower_bound <= first.reticulations


@pytest.mark.parametrize("seed", range(20))
def test_trees_gain_just_the_clades_that_conflict_with_none(seed):
    trees = random_trees(seed, (4, 9), (3, 4), collapse=0.7)
    every = set().union(*map(clade_set, trees))
    agreed = {clade for clade in every if all(compatible(clade, other) for other in every)}
    refined = make_comparable(trees, Preparation()).refined
    assert list(map(clade_set, refined)) == [clade_set(tree) | agreed for tree in trees]


def test_deep_trees():
    taxa = names(3000)
    orders = taxa, [*taxa[:-2], *taxa[:-3:-1]], [*taxa[2::-1], *taxa[3:]]
    assert join_trees([read_tree(ladder(order)) for order in orders]).reticulations == 2


@pytest.mark.parametrize(
    ("text", "options", "reticulations", "notice"),
    [
        ("((a,b),c); ((a,b),c); (c,(b,a));", {}, 0, "is 0 reticulations: proven"),
        ("(a,b,(c,(d,e))); (d,e,(c,(a,b))); (c,(a,b),(d,e));", {}, 0, "all were rooted on"),
        ("(d,e,(c,(a,b))); ((a,b),(c,(d,e))); (c,(a,b),(d,e));", {}, 0, "the root of “Tree 2”"),
        ("((a,b),(c,d)); (a,c,(b,d)); (a,b,(c,d));", {}, 1, "“Tree 1” does not fit"),
        ("((a_x,b),c); (('a x',B),c); ((a_x,b),(c,z));", {}, 0, "lack them: “z”"),
        ("((a,b)99,c); ((a,c)40,b); ((b,c)50,a);", {"min_support": 70}, 0, "2 branches with"),
        (
            "((a,b)9/9,c); ((a,c)80/4,b); (a,b,c);",
            {"min_support": 7, "support": "second"},
            0,
            "1 other",
        ),
        ("(a,(b,(c,(d,e)))); (e,(d,(c,(a,b)))); (a,(b,(c,(d,e))));", {}, 3, "roots differ"),
        ("(a,(b,(c,d))); (d,(c,(a,b))); ((a,b),(c,d));", {"unrooted": True}, 0, "are unrooted"),
        ("(((a,b),c),d); (((a,b),d),c); (((a,d),b),c);", {"leave_out": ["d"]}, 0, "request: “d”"),
        ("(((a,b),c),d); (a,(b,(c,d))); (b,(a,(c,d)));", {"root": ["c", "d"]}, 0, "on “c”, “d”"),
        ("((a,b),(c,d)); ((a,b),(c,d)); ((a,c),(b,d));", {"root": ["c", "d"]}, 1, "in “Tree 3”"),
        ("(((a,b),c),d); (a,(b,(c,d))); (b,(a,(c,d)));", {"root": "midpoint"}, 0, "were counted"),
        ("(a,b,c); (a,(b,c)); (a,b,c);", {"root": "as-written"}, 0, "2 trees look unrooted"),
    ],
)
def test_trees_are_made_comparable_with_notices(text, options, reticulations, notice):
    found = join_trees(read_trees(text).trees, **options)
    assert (found.reticulations, found.optimal) == (reticulations, True)
    assert notice in " ".join(found.notices)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("((a,b),c);", {}, "there is one"),
        ("(a,b);" * 501, {}, "there are 501"),
        ("(a,b); (a,b); (x,y);", {}, "“Tree 3” has “x”, “y”"),
        ("(a,b); (a,b); (a,b);", {"leave_out": ["a"]}, "Leave out fewer"),
        ("(a,b); (a,b); (a,b);", {"root": "z"}, "Cannot root on “z”"),
        ("(a,b); (a,b);", {"seconds": float("nan")}, "time limit"),
    ],
    ids=range(6),
)
def test_errors(text, options, message):
    with pytest.raises(PhylovecError, match=message):
        join_trees(read_trees(text).trees, **options)


def test_the_command(cli):
    files = {"one": "((a,b),c); ((a,c),b);", "two": "((b,c),(a,z));"}
    status, output, errors = cli("join", "one", "two", **files)
    assert status == 0 and "lack them: “z”" in errors
    assert len({frozenset(clades) for clades in displayed_by_any_choice(output.strip())}) == 3
    record = json.loads(cli("join", "one", "two", "--json", "--seconds", 30)[1])
    assert list(record) == [
        *("taxa", "network", "vector", "reticulations", "lower_bound", "optimal", "notices")
    ]
    assert (record["reticulations"], record["lower_bound"], record["optimal"]) == (2, 2, True)
    assert (record["network"], len(record["vector"])) == (output.strip(), 8)
    assert cli("join", "two")[::2] == (
        2,
        "phylovec: A network joins 2 to 500 trees, and here there is one.\n",
    )


def test_published_optima_are_found_and_proven(corpus):
    with (corpus / "bacteria/published.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    quick = [row for row in rows if int(row["trees"]) > 2 and float(row["seconds"] or 9) < 0.03]
    assert len(quick) > 20
    for row in quick:
        trees = read_trees((corpus / "bacteria" / row["file"]).read_bytes()).trees
        found = join_trees(trees, 60)
        assert found.reticulations == found.lower_bound == int(row["reticulations"]), row["file"]
        assert_displays(found, trees)
