import json
from collections import Counter
from itertools import count, pairwise, product
from random import Random

import networkx as nx
import pytest
from definitions import clade_set, mutations, random_tree
from phylox.newick_parser import extended_newick_to_dinetwork

from phylovec_core import FormatError, all_vectors, compare
from phylovec_core._support.gallery import examples
from phylovec_core.draw.network.labels import Labels
from phylovec_core.draw.network.scene import scene_of
from phylovec_core.draw.network.shapes import whole_layout
from phylovec_core.export.network_results import stretches_text, write_network_vector
from phylovec_core.formats.enewick import write_enewick
from phylovec_core.formats.network_reader import read_networks
from phylovec_core.network.build import join_trees, random_network
from phylovec_core.network.components import decompose
from phylovec_core.network.displayed import displayed_tree, nth_parents
from phylovec_core.network.encoding import decode_network, encode_network
from phylovec_core.network.graph import offenders, reticulations, root_of, taxa_of
from phylovec_core.order import taxon_order


def read(text):
    return read_networks(text)[0].network


def unfolded(network, node=None):
    """The tree of all paths from the root, which tells tree-child networks apart."""
    node = root_of(network) if node is None else node
    below = sorted(unfolded(network, child) for child in network.succ[node])
    return f"({','.join(below)})" if below else network.nodes[node]["label"]


def is_isomorphic(one, other):
    for graph in (one, other):
        for node, data in graph.nodes(data=True):
            data["taxon"] = "" if graph.succ[node] else data["label"]
    return nx.vf2pp_is_isomorphic(one, other, node_label="taxon")


def with_one_more_reticulation(network):
    """Every tree-child way to join two edges, the one above the root included."""
    source, target, top = range(max(network) + 1, max(network) + 4)
    edges = [*network.edges, (top, root_of(network))]
    for (a, b), (c, d) in product(edges, edges):
        if any(node != top and len(network.pred[node]) > 1 for node in (b, c, d)):
            continue  # Some node would be left with only reticulations for children.
        graph = network.copy()
        graph.remove_edges_from([(a, b), (c, d)])
        chains = [[a, source, target, d]] if (a, b) == (c, d) else [[a, source, b], [c, target, d]]
        for chain in [*chains, [source, target]]:
            nx.add_path(graph, chain)
        graph.remove_nodes_from([top])
        is_new = len(graph.pred[target]) == 2 and not offenders(graph)
        if is_new and nx.is_directed_acyclic_graph(graph):
            yield graph


@pytest.mark.parametrize(("n", "counts"), [(3, [3, 21, 42]), (4, [15, 228, 1272, 2544])])
def test_every_small_binary_network_has_its_own_vector_and_comes_back(n, counts):
    order = [str(x) for x in range(1, n + 1)]
    networks = [decode_network(vector) for vector in all_vectors(n)]
    for k, expected in enumerate(counts):
        if k:
            grown = (graph for network in networks for graph in with_one_more_reticulation(network))
            networks = list({unfolded(graph): graph for graph in grown}.values())
        vectors = [encode_network(network, order) for network in networks]
        assert len(networks) == len(set(vectors)) == expected
        assert {len(vector) for vector in vectors} == {2 * n + k}
        assert all(map(is_isomorphic, map(decode_network, vectors), networks))


@pytest.mark.parametrize(
    ("text", "vector"),
    [
        ("((1,(2)#H1),(#H1,3));", "1 3 2 1 2 3 | 2"),
        ("((2,(1)#H1),(#H1,3));", "2 3 1 2 1 3 | 1"),
        ("(((1,(4)#H2),((2,#H2),3)#H1),(#H1,5));", "1 5 2 4 1 2 5 | 3 4 2 3 | 4"),
        ("((1,(2)#H1),(#H1,3),(#H1,4));", "1 {3 4} 2 1 2 3 2 4 | 2"),
    ],
)
def test_known_vectors(text, vector):
    network = read(text)
    assert stretches_text(decompose(network, taxon_order(taxa_of(network)))) == vector
    assert is_isomorphic(read(vector), network)


def non_binary(network, rng):
    """Merge some tree nodes into their parents, and give some reticulations a third parent."""
    spare = count(max(network) + 1)
    for node in reticulations(network):
        others = set(network) - nx.descendants(network, node) - {node, *network.pred[node]}
        forks = sorted(other for other in others if len(network.succ[other]) > 1)
        if forks and rng.random() < 0.4:
            network.add_edge(rng.choice(forks), node)
    for node in list(network):
        parents, children = list(network.pred[node]), set(network.succ[node])
        if len(parents) == 1 and len(children) > 1 and rng.random() < 0.3:
            siblings = network.succ[parents[0]]
            if len(siblings) > 1 and children.isdisjoint(siblings):
                network.add_edges_from((parents[0], child) for child in children)
                network.remove_node(node)
    return nx.relabel_nodes(network, {node: next(spare) for node in network})


@pytest.mark.parametrize("seed", range(40))
def test_random_networks_come_back_from_every_format(seed):
    rng = Random(seed)
    n = rng.randint(2, 40)
    k = rng.randrange(n)
    network = random_network(n, k, rng)
    if seed % 2:
        network = non_binary(network, rng)
    assert (len(reticulations(network)), offenders(network)) == (k, [])
    parts = decompose(network, rng.sample(taxa_of(network), n))
    for text in (write_network_vector(parts), write_enewick(network)):
        assert is_isomorphic(read(text), network)
    assert is_isomorphic(nx.DiGraph(extended_newick_to_dinetwork(write_enewick(network))), network)


@pytest.mark.parametrize("seed", range(30))
def test_the_joined_network_displays_both_trees(seed):
    rng = Random(seed)
    n = rng.randint(3, 30)
    a, b = random_tree(n, rng), random_tree(n, rng)
    comparison = compare(a, b, order="random", seed=seed)
    network = read(write_enewick(join_trees(comparison)))
    assert (len(reticulations(network)), offenders(network)) == (comparison.hop, [])
    for rank, tree in enumerate((a, b)):
        assert clade_set(displayed_tree(network, nth_parents(network, rank))) == clade_set(tree)


DIALECTS = [
    "((a,(b)#H1:1::0.6),(#H1:1::0.4,c));",
    "((a,(b)#LGT1),(#LGT1,c));",
    "((a,(b)#R1),(#R1,c));",
    "((a,(b)#1),(#1,c));",
    "((a,(b)x#H1),(x#H1,c));",
    "((a:0,(b:0)#H1[&gamma=0.6]:0),(#H1[&x={0,1}]:0,c))",
    "((a,b#H1),(b#H1,c));",
    "(((a,((b))#H1),((#H1),c)));",
    "#NEXUS\nbegin networks;\nnetwork n = ((a,(b)#H1),(#H1,c));\nend;",
    "r u\nr v\nu a\nu h\nv h\nv c\nh b",
    "parent,child,length\nr,u,1\nr,v,1\nu,a,1\nu,b,1\nv,b,1\nv,c,1",
    "My edges\nnote;Child;Parent;length\n;u;r;1,5\n;v;r\n;;;\nx;a;u\n;b;u\n;b;v\n;c;v",
    "r -> u\nr -> v\nu -> a\nu -> b\nv -> b\nv -> c",
    "#phylovec-vectors 1\n#order a,b,c\n1 3 2 1 2 3 | 2",
]


@pytest.mark.parametrize("text", DIALECTS)
def test_dialects(text):
    assert unfolded(read(text)) == "(((b),a),((b),c))"


def test_probabilities_and_lengths_survive():
    assert write_enewick(read("((a,(b)#H1[&gamma=0.6]:1),(#H1:2,c));")) == (
        "((a,(b)#H1:1.0::0.6),(#H1:2.0::0.4,c));"
    )


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("((a,b#H1),(#H1,c));", "1 taxon several parents"),
        ("((a,((b))#H1),(#H1,c));", "Left out 1 node"),
        ("((a,(b,d)#H1),(#H1,c));", "both merge and split"),
        ("(a,(b)#H1,(#H1,c));", "root splits 3 ways"),
    ],
)
def test_changes_are_said(text, notice):
    assert notice in read_networks(text)[0].notices[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((a,#H1),c);", "column 5: “#H1” has nothing below it"),
        ("(((a,#H2))#H1,((b,#H1))#H2);", "“#H[12]” is its own ancestor"),
        ("(((a,#H1))#H1,b);", "“#H1” is its own ancestor"),
        ("((a)#H1,(b)#H1,#H1);", "“#H1” is written out twice"),
        ("((a,(b)#H1),(#H1,a));", "“a” appears twice"),
        ("r a\nr b\nb c\nc b", "is its own ancestor"),
        ("r a\nr b\ns b", "“r”, “s” have no parent"),
        ("1 2 3 1 2 3 | 3 2", "cycle|out of place"),
        ("1 2 1 2 | 4", "gaps"),
    ],
)
def test_errors(text, message):
    with pytest.raises(FormatError, match=message):
        read_networks(text)


def test_any_text_gives_networks_or_our_own_error():
    outcomes = Counter()
    for text in mutations([*DIALECTS, "1 5 2 4 1 2 5 | 3 4 2 3 | 4"], Random(0), 8000):
        try:
            network = read(text)
        except FormatError:
            outcomes["refused"] += 1
            continue
        outcomes["read"] += 1
        parts = decompose(network)
        assert len(parts.components) == len(reticulations(network)) + 1, text
        assert parts.offenders or is_isomorphic(decode_network(parts.vector, parts.taxa), network)
    assert min(outcomes.values()) > 500


def test_the_command(cli):
    text = "((2,(1)#H1),(#H1,3));\n((a,(b)#H1),((#H1,#H2),((c)#H2,d)));"
    first, second = json.loads(cli("network", "file", "--json", file=text)[1])
    assert first == {
        "taxa": ["1", "2", "3"],
        "reticulations": 1,
        "tree_child": True,
        "vector": [2, 3, 1, 2, 1, 3, 1],
        "components": [["2", "3"], ["1"]],
        "network": "((2,(1)#H1),(#H1,3));",
        "reticulation_number": 1,
    }
    assert (second["tree_child"], second["vector"], len(second["components"])) == (False, None, 3)
    assert "Vector: 2 3 1 2 1 3 | 1" in cli("network", "file")[1]


def assert_no_edge_runs_through_a_node(network):
    scene = scene_of(network)
    layout = whole_layout(Labels(scene))
    assert {layout.places[leaf][0] for leaf in network if not network.succ[leaf]} == {layout.width}
    folded = {node for inside in scene.folds.values() for node in inside}
    for edge, route in layout.routes.items():
        assert route[0][0] < route[-1][0]
        for (x0, y0), (x1, y1) in pairwise(route):
            low, high = min(y0, y1) - 3, max(y0, y1) + 3
            near = {
                n for n, (x, y) in layout.places.items() if x0 - 3 < x < x1 + 3 and low < y < high
            }
            assert near <= set(edge) | (folded | set(scene.folds) if edge[1] in folded else set())


@pytest.mark.parametrize("seed", range(8))
def test_layout(seed):
    rng = Random(seed)
    assert_no_edge_runs_through_a_node(non_binary(random_network(25, 3 * seed, rng), rng))


def test_the_gallery_is_tree_child_but_for_one():
    verdicts = [bool(offenders(read(example.a))) for example in examples("networks").values()]
    assert verdicts == [title == "Not tree-child" for title in examples("networks")]


def test_every_real_network_file_loads(corpus, corpus_rows):
    rows = [row for row in corpus_rows if row["file"].startswith("networks/")]
    assert len(rows) == 15
    for row in rows:
        records = read_networks((corpus / row["file"]).read_bytes())
        network = records[0].network
        found = len(records), len(taxa_of(network)), len(reticulations(network))
        assert found == tuple(
            int(row[key]) for key in ("trees", "taxa_in_first", "reticulations_in_first")
        ), row["file"]
        assert bool(offenders(network)) == (row["tree_child"] == "no"), row["file"]
        again = read(write_enewick(network))
        assert (len(again), again.size()) == (len(network), network.size())
        assert_no_edge_runs_through_a_node(network)
