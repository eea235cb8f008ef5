"""Python and JavaScript declare the player's data alike, and what is sent is as declared."""

import json
import re
from collections.abc import Mapping, Sequence
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import msgspec
import pytest
from conftest import ROOT

from phylovec_core import compare, distance_matrix, read_network
from phylovec_core.conflicts.explanations import explain, explanation_in_use
from phylovec_core.draw.colour_strip import StripKeyData
from phylovec_core.draw.comparison.scene import scene_of
from phylovec_core.draw.network import data_types as network_types
from phylovec_core.draw.network.data import network_data
from phylovec_core.draw.network.scene import scene_of as network_scene
from phylovec_core.draw.player import data_types
from phylovec_core.draw.player.data import comparison_data, picture_data, walk_data
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.draw.sets import views
from phylovec_core.draw.sets.distance_charts import map_dots
from phylovec_core.formats.table_reader import read_table
from phylovec_core.options import TableView, View
from phylovec_core.options.network_view import NetworkView
from phylovec_core.sets.pool import read_files
from phylovec_core.sets.summary import summarise
from phylovec_core.sets.tree_set import make_set
from phylovec_core.teaching.by_hand import puzzle_data
from phylovec_core.teaching.lessons import LESSONS, laid_out
from phylovec_core.teaching.material import example_material
from phylovec_core.teaching.storyboards.data_types import StoryboardData

DECLARED = [*filter(is_typeddict, vars(data_types).values()), StripKeyData]
DECLARED += filter(is_typeddict, vars(network_types).values())
PLAIN = {
    int: "number",
    float: "number",
    str: "string",
    bool: "boolean",
    NoneType: "null",
    Any: "any",
}


def in_jsdoc(kind):
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        return " | ".join(map(json.dumps, parts))
    if origin is None:
        return PLAIN.get(kind) or kind.__name__
    parts = list(map(in_jsdoc, parts))
    if origin is Sequence:
        return (
            f"({parts[0]})[]"
            if get_origin(get_args(kind)[0]) in (Union, UnionType)
            else f"{parts[0]}[]"
        )
    if origin in (Union, UnionType):
        return " | ".join(parts)
    return {Mapping: "Record<{}>", tuple: "[{}]"}[origin].format(", ".join(parts))


def typedefs():
    """Each type's properties. One that is written `A & B` has those of both."""
    found = {}
    source = (ROOT / "assets/player/data-types.js").read_text("utf-8")
    source += (ROOT / "assets/player/network-types.js").read_text("utf-8")
    for tag, kind, name in re.findall(r"@(typedef|property) \{(.+)\} (\[?\w+\]?)", source):
        if tag == "typedef":
            parts = [] if kind == "object" else kind.split(" & ")
            found[name] = latest = {key: x for part in parts for key, x in found[part].items()}
        else:
            latest[name] = kind
    return found


@pytest.mark.parametrize("kind", DECLARED, ids=lambda kind: kind.__name__)
def test_javascript_declares_the_same_keys_and_types(kind):
    expected = {
        f"[{key}]" if key in kind.__optional_keys__ else key: in_jsdoc(own)
        for key, own in get_type_hints(kind).items()
    }
    assert typedefs().get(kind.__name__) == expected


def is_as_declared(data, kind):
    """Converting checks each type, and drops any key that is not declared."""
    received = json.loads(json.dumps(data))
    return json.loads(json.dumps(msgspec.convert(received, kind))) == received


def test_what_is_sent_has_the_declared_keys_and_types_and_no_others():
    a, b = "((((a:1,b:1,x:1)90:1,c:1)80:2,d:1,e:1),f);", "((((a,b)70,d)99,(c,e)60),f);"
    comparison = compare(a, b, root="as-written")
    table = read_table("Taxon,Name,Kind\na,A,p\nb,B,p\nc,C,q\nd,D,q\ne,E,q\n", comparison.taxa)
    scene = scene_of(comparison, table, TableView("Name", "Kind"))
    bench = Workbench(scene)
    explained = [explain(explanation_in_use(comparison.alignment, x)) for x in comparison.conflicts]
    sent = {
        data_types.WorkbenchData: bench.data(View()),
        data_types.ComparisonData: comparison_data(scene),
        data_types.ExplanationsData: bench.explanations_data(explained)[0],
        data_types.WalkData: walk_data(comparison.vector_a, comparison.moves, comparison.taxa),
        network_types.NetworkData: network_data(
            network_scene(read_network("((a,(b)#H1:::0.7)X,(#H1,c));")), NetworkView()
        ),
        data_types.PictureData: picture_data('<svg width="10pt"/>', "Nothing"),
    }
    assert {"cells", "about", "twigs"} <= sent[data_types.WorkbenchData].keys()
    for kind, data in sent.items():
        assert is_as_declared(data, kind)


def test_what_the_lessons_send_is_as_declared():
    assert is_as_declared(puzzle_data("Hard", 1), data_types.HandData)
    for name in ("distance", "reading"):
        script = LESSONS[name].script(example_material(shows_names=True))
        assert is_as_declared(laid_out(script.story, *script.inputs), StoryboardData)


def test_what_tree_sets_sends_for_its_distances_is_as_declared():
    text = "(((a,b),c),d); (((a,c),b),d); (((a,b),c),d); ((a,b),(c,d));"
    pool, matrix = read_files([("trees", text)], []), distance_matrix(text)
    trees = make_set(pool.trees)
    summary = summarise(trees, matrix.values)
    spots = views.dots_by_place(summary, map_dots(pool, trees.topologies))
    assert is_as_declared(views.map_data(pool, summary, spots), views.MapData)
    assert is_as_declared(views.heat_map_data(matrix, summary), views.HeatMapData)
    assert is_as_declared(views.topologies_data(trees, 3), views.TopologiesData)
