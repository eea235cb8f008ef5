"""The browser's own HOPs, paths, regrafts and resolutions, held against Python's."""

from random import Random

import pytest
from app_driver import ROOT
from definitions import clade_set, names, node_clades, random_tree

from phylovec_core import VectorError, apply_hop, decode, random_vector, shortest_path
from phylovec_core.distance import align
from phylovec_core.draw.layout import forks, node_ids
from phylovec_core.editing.operations import regraft
from phylovec_core.forest import common_forest
from phylovec_core.prepare.resolve import resolve
from phylovec_core.tree import remove_nodes
from phylovec_core.vector import encode, encode_nodes


@pytest.fixture(scope="module")
def in_browser(chromium, app):
    """Calls a function of `hop` and `shape`, the modules, on each of some cases."""
    page = chromium.new_page()
    page.route(
        f"{app}/modules/*",
        lambda route: route.fulfill(path=ROOT / "assets/player" / route.request.url.split("/")[-1]),
    )
    page.goto(f"{app}/_stcore/health")
    yield lambda function, cases: page.evaluate(
        f"""async (cases) => {{
            const hop = await import("/modules/hop.js");
            const shape = await import("/modules/shape.js");
            return cases.map((one) => ({function})(...one));
        }}""",
        cases,
    )
    page.close()


def test_every_move_is_judged_and_made_as_in_python(in_browser):
    rng, cases, expected = Random(1), [], []
    for vector in (random_vector(n, rng) for n in (2, 3, 4, 5, 6, 6, 7)):
        for j in range(1, len(vector) + 1):
            for k in range(1, len(vector) + 2):
                cases.append([node_ids(vector), [j, k]])
                try:
                    expected.append(node_ids(apply_hop(vector, (j, k))))
                except VectorError:
                    expected.append(None)
    made = "(nodes, move) => hop.faultOf(nodes, move) ? null : hop.afterHop(nodes, move)"
    assert in_browser(made, cases) == expected


def test_paths_and_pieces_are_pythons(in_browser):
    rng = Random(2)
    pairs = [(random_vector(n, rng), random_vector(n, rng)) for n in [*range(2, 30)] * 3]
    found = in_browser(
        "(a, b) => [hop.shortestPath(a, b), hop.headsOfPieces(b, hop.movedEntries(a, b))]",
        [[node_ids(a), node_ids(b)] for a, b in pairs],
    )
    for (a, b), (moves, heads) in zip(pairs, found, strict=True):
        assert tuple(map(tuple, moves)) == shortest_path(a, b)
        assert heads[1:] == list(common_forest(align(a, b)).head_of[1:])


def tree_of(nodes, added):
    vector = tuple(node // 2 for node in nodes)
    taxa = names(len(nodes) // 2)
    tree = decode(vector, taxa)
    node_of = dict(zip(nodes, encode_nodes(tree, taxa)[1], strict=True))
    clades = dict(enumerate(node_clades(tree)))
    return remove_nodes(tree, {node_of[x] for x in added}), {
        x: clades.get(node_of[x]) for x in nodes
    }


def random_shape(n, rng):
    vector = encode(random_tree(n, rng), names(n))
    return node_ids(vector), [node for node, _, _ in forks(vector)[1:] if rng.random() < 0.4]


def test_a_regraft_gives_the_tree_that_python_makes(in_browser):
    rng, cases, expected = Random(3), [], []
    for _ in range(400):
        nodes, added = random_shape(rng.randint(3, 9), rng)
        tree, clade = tree_of(nodes, added)
        top = rng.choice(nodes[2:])
        node = rng.choice([x for x in nodes[1:] if not clade[x] <= clade[top]])
        arity = dict(zip(node_clades(tree), map(len, tree.children), strict=True))
        joins = arity.get(clade[node], 0) > 2 and top not in added and rng.random() < 0.5
        cases.append([nodes, added, top, {"node": node, "joins": joins}])
        expected.append((tree, regraft(tree, clade[top], clade[node], joins).tree))
    found = in_browser(
        """(nodes, added, top, landing) => {
            const before = new shape.Shape(nodes, added);
            const after = before.regraft(top, landing);
            return [after.nodes, [...after.added], before.isChangedBy(top, landing)];
        }""",
        cases,
    )
    for (before, after), (nodes, added, is_changed) in zip(expected, found, strict=True):
        assert is_changed == (clade_set(before) != clade_set(after))
        assert not is_changed or clade_set(tree_of(nodes, added)[0]) == clade_set(after)


def test_polytomies_are_resolved_as_in_python(in_browser):
    rng = Random(4)
    cases = [[random_shape(n, rng), random_shape(n, rng)] for n in [*range(3, 14)] * 15]
    found = in_browser(
        """(a, b) => shape.closestResolutions(new shape.Shape(...a), new shape.Shape(...b))
            .map(({ nodes, added }) => [nodes, [...added]])""",
        cases,
    )
    for given, resolved in zip(cases, found, strict=True):
        trees = [tree_of(*one)[0] for one in given]
        vectors = resolve(*(encode(tree, names(len(tree.taxa))) for tree in trees))
        assert [nodes for nodes, _ in resolved] == list(map(node_ids, vectors))
        assert [clade_set(tree_of(*one)[0]) for one in resolved] == list(map(clade_set, trees))
