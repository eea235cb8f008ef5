from itertools import combinations, pairwise, product
from random import Random
from xml.etree import ElementTree

import networkx as nx
import pytest
from draw.overlaps import overlaps

from phylovec_core import read_trees, write_newick
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.network import rows
from phylovec_core.draw.network.data import network_data
from phylovec_core.draw.network.figure import NetworkFigures, placed_shapes
from phylovec_core.draw.network.labels import Labels
from phylovec_core.draw.network.scene import scene_of
from phylovec_core.draw.network.shapes import whole_layout, whole_sheet
from phylovec_core.formats.network_reader import read_networks
from phylovec_core.join.comparable import make_comparable
from phylovec_core.join.result import join_in_order
from phylovec_core.network.build import random_network
from phylovec_core.options import FigureOptions, Preparation
from phylovec_core.options.network_view import NetworkView
from phylovec_core.simulate import random_tree


def read_scene(text):
    return scene_of(read_networks(text)[0].network)


def joined_scene(text):
    comparable = make_comparable(read_trees(text).trees, Preparation())
    found = join_in_order(comparable, comparable.taxa, work=0)
    return scene_of(found.network, found.taxa, tuple(tree.name for tree in found.trees))


def on_view(scene, role, least_trees=1, opened=()):
    shapes = placed_shapes(whole_sheet(Labels(scene)), (1, 1), (0, 0), least_trees, opened)
    return [shape.mark for shape in shapes if shape.role == role]


def texts(scene, figure="network", view=None, **options):
    printed = getattr(NetworkFigures(scene, view or NetworkView()), figure)(
        FigureOptions(**options)
    )
    return set(ElementTree.fromstring(printed.as_bytes("svg")).itertext())


def test_figures_keep_names_as_typed():
    scene = read_scene("((A&B,(<b>x</b>)#H1),(#H1,'*y* $z$ $\\frac$'));")
    for figure in ("network", "components"):
        assert set(scene.parts.taxa) <= texts(scene, figure)


def test_a_figure_names_ancestors_and_has_the_encoding_only_if_asked():
    scene = read_scene("((a_x,(b)#H1)ANE,(#H1,c)I2);")
    wanted = {"a x", "ANE", "I2", "#H1", "3"}
    assert texts(scene) & wanted == {"a x", "ANE", "#H1"}
    assert texts(scene, encoding=True) & wanted == wanted - {"I2"}


@pytest.mark.parametrize("seed", range(4))
def test_in_print_no_text_touches_anything_and_no_edge_lies_on_another(seed):
    rng = Random(seed)
    scene = joined_scene("".join(write_newick(random_tree(7, rng)) for _ in range(4)))
    assert max(degree for _, degree in scene.network.in_degree) > 2
    for width in (85, 180):
        picture, _, _ = NetworkFigures(scene, NetworkView()).picture(FigureOptions(width))
        assert overlaps(picture) == []
    stretches = [
        x for route in whole_layout(Labels(scene)).routes.values() for x in pairwise(route)
    ]
    for (one, other), axis in product(combinations(stretches, 2), (0, 1)):
        if len({point[axis] for point in (*one, *other)}) == 1:
            spans = [sorted(point[1 - axis] for point in ends) for ends in (one, other)]
            assert min(high for _, high in spans) <= max(low for low, _ in spans)


def test_the_major_edge_is_solid_and_lengths_are_to_scale():
    text = "((a:1,(b:1)#H1:2::0.9):1,((#H1:1::0.1,(d:1)#H2:1::0.6):1,(#H2:1::0.4,c):3):1);"
    scene = scene_of(read_networks(text)[0].network, to_scale=True)
    edges = {mark.title[-4:]: (mark.style, mark.opacity) for mark in on_view(scene, "hybrid")}
    assert edges["0.90"] == edges["0.60"] == ("", 1)
    assert ("dashed", 0) < edges["0.10"] < edges["0.40"] < ("dashed", 1)
    layout = whole_layout(Labels(scene))
    depths = {x: layout.places[n][0] / layout.unit for n, x in scene.network.nodes("label") if x}
    assert depths == pytest.approx({"a": 2, "b": 4, "d": 4, "c": 5})
    assert "1 missing length" in network_data(scene, NetworkView())["legend"]


def test_a_recipient_is_named_after_the_taxa_that_are_drawn_below_it():
    scene = read_scene("(((a,(d)#H2:::0.7),(((b,#H2),c))#H1:::0.6),(#H1,e));")
    recipients = [event["recipient"] for event in network_data(scene, NetworkView())["events"]]
    assert recipients == ["The ancestor of b and 2 others", "d"]


def test_two_donors_with_the_same_descendants_are_told_apart():
    scene = read_scene("(((a,(b)#H1:::0.7),#H1),c);")
    (event,) = network_data(scene, NetworkView())["events"]
    sources = [one["source"] for one in event["donors"]]
    assert sources == ["the lineage of a", "further back in the lineage of a"]


def test_events_are_put_in_words_and_short_names_replace_letters():
    (event,) = network_data(read_scene("((a,((b,e))#H1:::0.7)X,(#H1,c));"), NetworkView())["events"]
    assert event["recipient"] == "The ancestor of b and e"
    assert [(one["share"], one["source"]) for one in event["donors"]] == [
        ("70%", "X (ancestor of a)"),
        ("30%", "the lineage of c"),
    ]
    scene = joined_scene("HA = ((a,b),c); NA = ((a,b),c); PB2 = ((a,c),b);")
    assert {mark.text for mark in on_view(scene, "note")} == {"HA, NA", "PB2"}
    scene = joined_scene(f"{'x' * 30} = ((a,b),c); NA = ((a,c),b);")
    assert {mark.text for mark in on_view(scene, "note")} == {"A", "B"}


class Capitals(Naming):
    def taxon(self, name):
        return name.upper()


def test_a_naming_reaches_every_picture():
    many = ",".join(f"x{number}" for number in range(30))
    (record,) = read_networks(f"((({many}),(b)#H1),(#H1,c));")
    scene = scene_of(record.network, naming=Capitals())
    assert {mark.text for mark in on_view(scene, "name")} == {"X0 + 29 others", "B", "C"}
    assert {"X7", "B"} <= texts(scene, "components")
    shapes = network_data(scene, NetworkView())["whole"]["shapes"]
    assert [shape["text"] for shape in shapes if shape.get("title") == "x7"] == ["X7"]
    assert "x7" not in {shape.get("text") for shape in shapes}


def test_a_tangle_opens_with_its_commonest_edges():
    rng = Random(0)
    trees = [write_newick(random_tree(12, rng)) for _ in range(20)]
    scene = joined_scene("".join(trees + trees[:3]))
    least = scene.opening_view.least_trees

    def dashed(least_trees):
        return sum(mark.style == "dashed" for mark in on_view(scene, "hybrid", least_trees))

    assert 0 < dashed(least) <= 50 < dashed(least - 1)


@pytest.mark.parametrize("text", ["a;", "(a,b);", "((a,(b)#H1),((#H1,#H2),((c)#H2,d)));"])
def test_odd_networks_are_drawn(text):
    scene = read_scene(text)
    assert network_data(scene, NetworkView())["taxa"] == len(scene.parts.taxa)
    assert "a" in texts(scene, view=NetworkView(lit=1))


@pytest.mark.parametrize("seed", range(3))
def test_folds_are_the_largest_subtrees_without_a_reticulation(seed):
    network = random_network(60, 5, Random(seed))
    scene = scene_of(network)
    plain = {
        node
        for node in network
        if all(network.in_degree[one] == 1 for one in {node} | nx.descendants(network, node))
    }
    tops = {node for node in plain if network.succ[node] and plain.isdisjoint(network.pred[node])}
    assert set(scene.folds) == tops and len(on_view(scene, "wedge")) == len(tops) > 0
    for opened in ((), sorted(tops)[::2], tops):
        names = on_view(scene, "name", opened=opened)
        levels = sorted(mark.points[1] for mark in names)
        assert min(lower - upper for upper, lower in pairwise(levels)) > rows.ROW - 0.01
    assert sorted(mark.text for mark in names) == sorted(scene.parts.taxa)


def test_ordering_the_leaves_shortens_the_edges_across(monkeypatch):
    network = random_network(40, 8, Random(1))

    def length():
        y = rows.arrange_rows(network).y
        return sum(abs(y[edge] - y[edge[1]]) for edge in network.edges if edge in y)

    ordered = length()
    monkeypatch.setattr(rows, "shorten", lambda *_: None)
    assert ordered < 0.6 * length()


def test_edges_say_which_trees_use_them_and_rare_ones_can_be_hidden():
    scene = joined_scene("((a,b),c); ((a,b),c); x = ((a,c),b); ((a,b),c);")
    assert scene.tree_titles == ("Tree A", "Tree B", "C: x", "Tree D")
    assert {mark.text for mark in on_view(scene, "note")} == {"ABD", "C"}
    rare, common = sorted(on_view(scene, "hybrid"), key=lambda mark: mark.size)
    assert rare.size < common.size and rare.title == "Into #H1, used by 1 of 4 trees: C: x"
    assert on_view(scene, "hybrid", 2) == on_view(scene, "diamond", 2) == []
    assert len(on_view(scene, "edge", 2)) == len(on_view(scene, "edge")) + 1


def test_the_commands_write_figures_and_pages(cli, tmp_path):
    files = {"net": "((a,(b)#H1),(#H1,'</script>'));", "trees": "((a,b),c); ((a,c),b);"}
    assert cli("network", "net", "--figure", "n.svg", "--html", "n.html", **files)[0] == 0
    assert "</script>" in set(ElementTree.parse(tmp_path / "n.svg").getroot().itertext())
    assert (tmp_path / "n.html").read_text().count("</script>") == 1
    assert cli("join", "trees", "--figure", "j.pdf")[0] == 0
    assert (tmp_path / "j.pdf").read_bytes().startswith(b"%PDF")
