"""A page's memory, without a browser: what is kept, set aside, restored and started afresh."""

import base64
import json
import os
import zlib
from dataclasses import replace
from random import Random

import pytest
from conftest import ROOT

from pages.memory import packing
from pages.memory.desk import MOST_SET_ASIDE, Desk
from pages.memory.packing import Packer, unpack
from pages.memory.work import Content, spare
from pages.parts.compare.old_storage import from_old_storage
from pages.parts.compare.state import State
from pages.parts.network.state import NetworkWork
from pages.parts.tree_sets.state import SetWork
from pages.widgets.options_panel import options_in_force
from phylovec_core import compare, read_tree
from phylovec_core.formats.saved_network import Held
from phylovec_core.options import Ordering, Preparation, TableView, View
from phylovec_core.prepare.links import link_trees

A, B = "(((ulo,tarp)90,vex)80,(wim,yar));", "(((ulo,vex)60,tarp)99,(wim,yar));"
OTHER_A, OTHER_B = "((cow,pig),(bat,elk));", "((cow,bat),(pig,elk));"


def example():
    state = State.of(OTHER_A, OTHER_B, Preparation(root=("cow",)))
    state.with_saved_table("id,Kind\ncow,x", TableView(colour="Kind"))
    state.example = "An example"
    return state


def own_work():
    state = example()
    state.take("a", Content(A, "one.nwk"))
    state.take("b", Content(B))
    state.take_other("table", Content("id,Host\nulo,bat", "hosts.csv"))
    state.take_other("links", Content("ulo,ulo\nvex,vex"))
    state.prepare(root=("yar",), min_support=70)
    state.typed_order = "yar wim vex tarp ulo"
    state.order(kind="typed")
    return state


def stored_and_read(*works):
    packed = Packer().pack(works)
    return unpack(type(works[0]), packed.index, packed.parts)


def test_an_examples_options_and_table_go_with_its_trees_and_are_not_offered():
    state = example()
    state.take("a", Content(A))
    assert (state.preparation, state.table, state.last_options) == (Preparation(), Content(), None)
    assert state.b.is_spare and state.is_own and state.example is None


def test_a_hand_over_leaves_no_option_behind():
    state = State.of(OTHER_A, OTHER_B, Preparation(match_names=False), Ordering("kept"))
    state.take("b", Content(B))
    assert (state.preparation, state.ordering) == (Preparation(), Ordering())


def test_new_trees_start_from_the_defaults_and_one_call_brings_all_options_back():
    state, before = own_work(), own_work()
    state.take("a", Content(OTHER_A))
    state.hold_order("best", ["cow", "pig"])
    state.take("b", Content(OTHER_B))
    assert (state.preparation, state.ordering) == (Preparation(), Ordering())
    assert (state.links, state.typed_order, state.table) == (Content(), "", before.table)
    assert {"Root", "Links between tips", "Taxon order"} < set(state.last_options.labels)
    [state] = stored_and_read(state)
    state.reuse_last_options()
    for name in ("preparation", "ordering", "typed_order", "links"):
        assert getattr(state, name) == getattr(before, name)
    assert state.last_options is None


def test_a_correction_and_the_second_tree_of_a_pair_keep_the_options():
    state = example()
    state.take("a", Content(A))
    state.prepare(min_support=70)
    state.take("b", Content(B))
    state.take("a", Content(A.replace("vex", "vexillum")))
    assert state.preparation.min_support == 70


def test_options_that_name_other_taxa_are_not_in_force_and_are_not_lost():
    chosen = Preparation(root=("yar", "cow", "ulo"), leave_out=("ulo", "pig"))
    assert options_in_force(chosen, read_tree(A).taxa) == Preparation(("yar",), leave_out=("ulo",))
    assert options_in_force(chosen, ["x"]) == Preparation()


def test_a_burn_in_stays_with_its_runs():
    work = SetWork(trees=spare(OTHER_A), species=spare(OTHER_B))
    work.take("trees", Content(A * 4, "run1.t"))
    assert work.species.is_empty
    work.choose(burn_in=25)
    work.take("species", Content(B))
    work.take("species", Content(OTHER_A))
    work.take("trees", Content(files=(("run1.t", b""), ("run2.t", b""))), is_same_data=True)
    assert work.burn_in == 25
    work.take("trees", Content(OTHER_B * 4, "genes.tre"))
    assert (work.burn_in, work.last_options.labels) == (0, ("Burn-in",))


def test_parent_choices_stay_with_their_network():
    work = NetworkWork(given=Content("two networks"), held=Held(parents_a=(1,)))
    work.pick("given", 1)
    assert work.held == Held()


def test_swapping_linked_trees_keeps_the_outgroup_and_what_is_left_out():
    a, b = "((((h1,h2),h3),(h4,h5)),h6);", "(p6,((p1,(p4,p2)),(p3,p5)));"
    links = tuple((f"h{at}", f"p{at}") for at in range(1, 7))
    chosen = Preparation(root=("h3 ~ p3",), leave_out=("h6 ~ p6",), links=links)

    def result(state):
        linked = link_trees(read_tree(state.a.text), read_tree(state.b.text), links)
        options = options_in_force(state.preparation, list(linked.ends))
        found = compare(state.a.text, state.b.text, order=state.ordering.order, **vars(options))
        state.link_ends, state.order_in_use = linked.ends, found.taxa
        return found.hop, found.rf, len(found.taxa), len(options.root)

    state = State.of(a, b, chosen)
    before = result(state)
    state.swap()
    assert result(state) == before and before[2:] == (5, 1)
    state.swap()
    assert state.preparation == chosen


def test_work_that_is_set_aside_comes_back_whole_whatever_is_done_meanwhile():
    mine = own_work()
    copy, desk = replace(mine), Desk(mine)
    desk.open(example())
    desk.open(example())
    desk.work.take("a", Content(OTHER_B, "over the example.nwk"))
    over_the_example = desk.work
    for _ in "double click":
        desk.go_back(mine.name)
    assert desk.work == copy and desk.aside == [over_the_example]
    for _ in range(2 * MOST_SET_ASIDE):
        desk.open(own_work())
    assert len(desk.aside) == MOST_SET_ASIDE


def test_stored_work_goes_on_view_unless_something_else_is_wanted():
    stored = own_work()
    desk = Desk(example())
    desk.take_stored([stored], is_open_elsewhere=False)
    assert (desk.work, desk.aside) == (stored, [])

    in_a_second_tab, typed_in, handed_over = Desk(example()), Desk(example()), Desk(example())
    typed_in.work.take("a", Content(B))
    handed_over.open(State.of(A, B))
    for desk in (in_a_second_tab, typed_in, handed_over):
        on_view = desk.work
        desk.take_stored([stored, example()], is_open_elsewhere=desk is in_a_second_tab)
        assert (desk.work, desk.aside) == (on_view, [stored])


def test_every_page_is_stored_whole_and_long_texts_are_packed_once():
    state = own_work()
    state.a, state.view = Content(A * 200, "中.nwk", 7), View(step=2, titles=("Pel’s", ""))
    runs = SetWork(trees=Content(files=(("a.gz", bytes(range(256))),)), chosen_trees=(1, 0))
    network = NetworkWork(given=Content(A), held=Held(order=("ulo",)))
    for works in ([state, example()], [runs], [network]):
        assert stored_and_read(*works) == works
    packer = Packer()
    [part] = packer.pack([state]).parts.values()
    state.prepare(min_support=95)
    assert next(iter(packer.pack([state]).parts.values())) is part


def test_work_that_is_too_large_is_reported_and_spares_the_rest(monkeypatch):
    monkeypatch.setattr(packing, "MOST_CHARACTERS_STORED", 5_000)
    large, small = State(a=Content(os.urandom(9_000).hex())), own_work()
    assert not Packer().pack([large, small]).is_whole
    assert stored_and_read(small, large, small) == [small, small]


def test_damaged_storage_never_raises_and_a_damaged_option_takes_its_default():
    state = own_work()
    state.a = Content(A * 200)
    packed, rng = Packer().pack([state]), Random(1)
    record = json.loads(packed.index)
    record["works"][0]["fields"] |= {"ordering": {"kind": "no such"}, "later": 1, "b": {"pick": -1}}
    [read] = unpack(State, json.dumps(record), packed.parts)
    assert read == replace(state, ordering=Ordering(), b=Content())
    assert unpack(State, packed.index, {}) == unpack(State, 7, None) == []
    for _ in range(300):
        at = rng.randrange(len(packed.index))
        damaged = packed.index[:at] + rng.choice('0"[]{},a') + packed.index[at + 1 :]
        assert all(isinstance(one, State) for one in unpack(State, damaged, packed.parts))


def test_what_release_1_1_kept_in_a_browser_opens_whole():
    state = from_old_storage((ROOT / "tests/stored/compare_browser_version_1.txt").read_text())
    assert state.preparation == Preparation(root=("zed",), min_support=70)
    assert (state.ordering.kind, state.typed_order[:8]) == ("typed", "yar, wim")
    assert (state.table_view, state.table.text[:7]) == (TableView(colour="Host"), "id,Host")
    order = state.ordering_for(read_tree(state.a.text).taxa, None).order
    assert compare(state.a.text, state.b.text, order=order, **vars(state.preparation)).hop == 1
    assert state.is_own


def works_of_release_1_2():
    """With names of their own, which are otherwise random."""
    edited = own_work()
    edited.a = Content(f"{A}\n" * 40, "中.nwk", 7)
    edited.order_in_use = read_tree(A).taxa
    edited.step_to(edited.version._replace(newicks=(B, "")))
    edited.view = View(titles=("mtDNA", ""), clade_names=(("Owls", "wim", "yar"),))
    runs = SetWork(trees=Content(files=(("run1.t", A.encode()), ("run2.gz", b"\x1f\x8b\xff"))))
    runs.choose(burn_in=25, question="runs", chosen_trees=(1, 0), is_own=True)
    network = NetworkWork(given=Content(A + B), held=Held(order=("ulo", "vex")), is_own=True)
    by_page = {"compare": [edited, example()], "tree-sets": [runs], "network": [network]}
    for at, work in enumerate(work for works in by_page.values() for work in works):
        work.name, work.picture = f"work{at}", f"picture{at}"
    return by_page


def test_what_release_1_2_kept_in_a_browser_opens_whole():
    stored = json.loads((ROOT / "tests/stored/browser_version_2.json").read_text("utf-8"))
    for page, works in works_of_release_1_2().items():
        assert unpack(type(works[0]), **stored[page]) == works


@pytest.mark.parametrize("record", ["[]", "{}", '{"boxes": 1}', "null", "\0"])
def test_damaged_old_storage_is_ignored(record):
    assert from_old_storage(base64.b64encode(zlib.compress(record.encode())).decode()) is None
    assert from_old_storage(record) is None
