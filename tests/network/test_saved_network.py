import json
from dataclasses import replace
from random import Random

import pytest
from conftest import ROOT
from definitions import mutations

from phylovec_core import FormatError, PhylovecError, read_tree, read_trees
from phylovec_core.export.saved import to_file, to_link
from phylovec_core.formats.enewick import write_enewick
from phylovec_core.formats.network_reader import read_networks
from phylovec_core.formats.saved_network import (
    Held,
    SavedNetwork,
    is_saved_network,
    network_from_file,
    network_from_link,
)
from phylovec_core.join.comparable import make_comparable
from phylovec_core.join.result import join_as_before
from phylovec_core.options import Preparation
from phylovec_core.options.network_view import NetworkView

SAMPLE = SavedNetwork(
    "HA = (((a,b)90,c)90,é);\nNA = (((a,c)90,b)90,é);\nPB2 = (((b,c)40,a)90,é);",
    Preparation(root=("é",), min_support=70),
    Held(
        order=("a", "b", "é", "c"),
        resolved=("(((a,b),c),é);", "(((a,c),b),é);", "(((a,c),b),é);"),
    ),
    NetworkView(step=2, lit=3, least_trees=2),
)


def joined(saved):
    comparable = make_comparable(read_trees(saved.text).trees, saved.preparation)
    return join_as_before(comparable, saved.held.order, list(map(read_tree, saved.held.resolved)))


def test_the_stored_file_and_link_of_version_1_open():
    text = (ROOT / "tests/stored/network_version_1.phylovec").read_text("utf-8")
    link = (ROOT / "tests/stored/network_version_1.link").read_text("utf-8").strip()
    assert is_saved_network(text)
    assert network_from_file(text) == network_from_link(link) == SAMPLE
    assert joined(SAMPLE).reticulations == 1


def test_the_stored_file_and_link_of_version_2_open():
    saved = network_from_file((ROOT / "tests/stored/network_version_2.phylovec").read_text("utf-8"))
    link = (ROOT / "tests/stored/network_version_2.link").read_text("utf-8").strip()
    assert saved == network_from_link(link) and (saved.view.event, saved.view.lengths) == (1, True)
    rooted = read_networks(saved.text)[0].rooted_on_edge(saved.held.root)
    assert write_enewick(rooted.network).startswith("(é:1.0,(")


def test_what_is_saved_comes_back():
    saved = replace(SAMPLE, held=Held(2, (0, 1), (1, 1)), view=NetworkView(opened=(7, 9)))
    assert network_from_file(to_file(saved)) == saved
    assert network_from_link(to_link(saved)) == saved


@pytest.mark.parametrize(
    "change",
    [
        {"order": ("a", "b", "c")},
        {"resolved": SAMPLE.held.resolved[:2]},
        {"resolved": SAMPLE.held.resolved[::-1]},
        {"resolved": (*SAMPLE.held.resolved[:2], "((a,b,c),é);")},
        {"resolved": (*SAMPLE.held.resolved[:2], "(((a,b),c),z);")},
    ],
)
def test_a_network_that_does_not_fit_its_trees_is_refused(change):
    with pytest.raises(PhylovecError, match="does not fit"):
        joined(replace(SAMPLE, held=replace(SAMPLE.held, **change)))


def test_damage_gives_our_own_error():
    text, link = to_file(SAMPLE), to_link(SAMPLE)
    with pytest.raises(FormatError, match="later Phylovec"):
        network_from_file(json.dumps(json.loads(text) | {"version": 3}))
    with pytest.raises(FormatError, match="later Phylovec"):
        network_from_link("3" + link[1:])
    with pytest.raises(FormatError, match="cut short"):
        network_from_link(link[:-9])
    refused = 0
    for read, sample in ((network_from_file, text), (network_from_link, link)):
        for damaged in mutations([sample], Random(0), 500):
            try:
                assert isinstance(read(damaged), SavedNetwork)
            except FormatError:
                refused += 1
    assert refused > 500
