import csv
import json
from itertools import count, product
from random import Random

import networkx as nx
import pytest

import phylovec_core as pv
from phylovec_core.network.build import random_network
from phylovec_core.network.displayed import displayed_edges
from phylovec_core.network.graph import leaves_of, reticulations, root_of
from phylovec_core.network.reroot import edge_before_rooting, root_on_edge

SNAQ = "(C:1,D:1,((O:2,(E:1,#H7:1::0.2):1):1,(B:1,(A:1)#H7:1::0.8):1):4);"


def any_network(seed):
    """Small, and with further edges that may leave it not tree-child."""
    rng = Random(seed)
    network = random_network(6, seed % 3, rng)
    spare = count(max(network) + 1)
    for _ in range(seed % 4):
        (a, b), (c, d) = rng.sample(sorted(network.edges), 2)
        if not nx.has_path(network, d, a):
            source, target = next(spare), next(spare)
            network.remove_edges_from([(a, b), (c, d)])
            for chain in ([a, source, b], [c, target, d], [source, target]):
                nx.add_path(network, chain)
    return network


def unrooted_displayed_trees(network):
    hybrids, leaves, trees = reticulations(network), frozenset(leaves_of(network)), set()
    for parents in product(*(network.pred[node] for node in hybrids)):
        tree = nx.DiGraph(list(displayed_edges(network, dict(zip(hybrids, parents, strict=True)))))
        sides = {leaves & {node, *nx.descendants(tree, node)} for node in tree} - {leaves}
        trees.add(frozenset(frozenset([side, leaves - side]) for side in sides))
    return trees


def can_be_directed_from(network, edge):
    """Walk away from a root on this edge, and never up an edge into a reticulation."""
    reached, stack = {edge[1]}, [edge[0]]
    while stack:
        node = stack.pop()
        reached.add(node)
        if network.in_degree[node] > 1:
            return False  # It was reached from below, so an edge into it would have to turn.
        ordinary = [child for child in network.succ[node] if network.in_degree[child] == 1]
        stack += {*network.pred[node], *ordinary} - reached
    return True


@pytest.mark.parametrize("seed", range(24))
def test_rerooting_keeps_the_unrooted_displayed_trees(seed):
    network = any_network(seed)
    trees = unrooted_displayed_trees(network)
    for edge in (one for one in network.edges if can_be_directed_from(network, one)):
        rooted = root_on_edge(network, edge)
        assert nx.is_directed_acyclic_graph(rooted) and edge[1] in rooted.succ[root_of(rooted)]
        assert (rooted.taxa, rooted.reticulations) == (network.taxa, network.reticulations)
        assert unrooted_displayed_trees(rooted) == trees
        for one in rooted.edges:
            assert (edge_before_rooting(network, one) is None) == (one[0] not in network)


@pytest.mark.parametrize("seed", range(24))
def test_exactly_the_roots_that_reverse_an_edge_into_a_reticulation_are_refused(seed):
    network = any_network(seed)
    for edge in network.edges:
        paths = nx.all_simple_edge_paths(network, root_of(network), edge[0])
        reverses_one = any(network.in_degree[child] > 1 for path in paths for _, child in path)
        assert reverses_one != can_be_directed_from(network, edge)
        if reverses_one:
            with pytest.raises(pv.PhylovecError, match="would reverse an edge into #H"):
                root_on_edge(network, edge)
        else:
            assert set(reticulations(root_on_edge(network, edge))) == set(reticulations(network))


def test_an_outgroup_keeps_lengths_and_probabilities():
    assert pv.write_newick(pv.root_network(SNAQ, "O")) == (
        "(O:1.0,((E:1.0,#H7:1.0::0.2):1.0,((B:1.0,(A:1.0)#H7:1.0::0.8):1.0,(C:1.0,D:1.0):4.0):1.0)"
        ":1.0);"
    )
    both = pv.root_network(SNAQ, ["C", "D"])
    assert [edge["length"] for edge in both.succ[root_of(both)].values()] == [2, 2]
    for outgroup, reason in (("A", "below the reticulation #H7"), ("CO", "no taxon named")):
        with pytest.raises(pv.PhylovecError, match=reason):
            pv.root_network(SNAQ, outgroup)
    with pytest.raises(pv.PhylovecError, match="no edge separates"):
        pv.root_network(SNAQ, ["C", "O"])


def test_the_command_reroots_those_networks_that_allow_it(cli):
    status, out, notes = cli("network", "f", "--root", "O", "--json", f=SNAQ)
    assert status == 0 and json.loads(out)[0]["network"].startswith("(O:")
    assert "Rooted on “O”" in notes and "3 ways" not in notes
    assert cli("network", "f", "--root", "A")[0] == 2
    status, _, notes = cli("network", "g", "--root", "A", g=f"{SNAQ} (A,(B,(C)#H1),(#H1,D));")
    assert status == 0 and "kept as written" in notes and "Network 2: Rooted" in notes


def test_events_and_one_count(cli):
    rows = cli("network", "f", "--rows", "events", f=SNAQ)[1]
    assert rows == "reticulation,recipient,donor,probability,trees\n#H7,A,B,0.8,\n#H7,A,E,0.2,\n"
    trees = "x = ((a,b),c); y = ((a,c),b); z = ((b,c),a);"
    joined = list(csv.DictReader(cli("join", "t", "--rows", "events", t=trees)[1].splitlines()))
    assert sorted(row["trees"] for row in joined) == ["x", "y", "z"]
    three_parents = "(((a,#H1),(b,#H1)),(c)#H1);"
    assert {row["donor"] for row in pv.network_events(three_parents)} == {"a", "b", "a; b"}
    assert "2 reticulations at 1 node" in cli("network", "n", n=three_parents)[1]
    (record,) = json.loads(cli("network", "n", "--json")[1])
    assert (record["reticulations"], record["reticulation_number"]) == (1, 2)
