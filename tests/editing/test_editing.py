"""Edits against their definition on sets of clades, through every way of preparing a pair."""

from dataclasses import replace
from random import Random

import pytest
from definitions import clade_set, node_clades, random_tree

from pages.memory.packing import Packer, unpack
from pages.memory.work import Content
from pages.parts.compare.state import State
from phylovec_core import PhylovecError, compare, read_tree, write_newick
from phylovec_core.draw.comparison.held_close_up import held_close_up
from phylovec_core.draw.comparison.scene import scene_of
from phylovec_core.editing import history
from phylovec_core.editing.edits import (
    AddTaxon,
    Draft,
    LeaveOut,
    MoveClade,
    RenameTaxon,
    apply_edit,
)
from phylovec_core.editing.history import History, Version
from phylovec_core.editing.operations import HALVED, NO_LENGTH, regraft
from phylovec_core.options import Preparation


def draft_of(a, b, **options):
    draft = Draft((read_tree(a), read_tree(b)), Preparation(**options), ())
    return replace(draft, order=draft.pair.written)


def pasted(state):
    trees = tuple(read_tree(box.edited or box.text) for box in (state.a, state.b))
    return Draft(trees, state.preparation, state.ordering.names)


def on_screen(draft):
    return [clade_set(draft.compared(side)) for side in (0, 1)]


def after_move(clades, moving, onto, joins):
    onto = onto - moving
    found = {moving, onto | moving} | (set() if joins else {onto})
    for clade in clades:
        rest = clade - moving
        gains = rest >= onto if joins else rest > onto
        found.add(clade if not rest else rest | moving if gains else rest)
    return found


def random_group(tree, rng):
    """A clade, or some children of a polytomy."""
    clades, node = node_clades(tree), rng.randrange(len(tree.parents))
    children = tree.children[node]
    if len(children) > 2 and rng.random() < 0.5:
        return frozenset().union(*(clades[child] for child in rng.sample(children, 2))), False
    return clades[node], len(children) > 2


def random_edit(draft, rng, serial):
    """An edit, and the clades that both trees should then show, where the edit settles them."""
    side, before, kind = rng.randrange(2), on_screen(draft), rng.random()
    taxon, name = rng.choice(draft.order), f"new {serial}"
    if kind < 0.1:
        renamed = [{frozenset(name if x == taxon else x for x in c) for c in t} for t in before]
        return RenameTaxon(taxon, name), renamed
    if kind < 0.2:
        new, host = frozenset([name]), frozenset([taxon])
        return AddTaxon(name, (taxon,)), [after_move(tree, new, host, False) for tree in before]
    if kind < 0.25 and len(draft.order) > 4:
        return LeaveOut((taxon,)), None
    while True:
        moving, _ = random_group(draft.compared(side), rng)
        onto, is_polytomy = random_group(draft.compared(side), rng)
        if moving < onto or not moving & onto:
            break
    joins = is_polytomy and rng.random() < 0.5 and len(onto - moving) > 1
    before[side] = after_move(before[side], moving, onto, joins)
    return MoveClade(side, tuple(moving), tuple(onto), joins), before


def messy_text(rng, extra):
    """A tree with supports, polytomies, perhaps no root, and a taxon that the other lacks."""
    tree = random_tree(rng.randint(7, 10), rng, rng.choice([0, 0.3]), rng.choice([True, False]))
    inner = set(tree.parents[1:]) - {0}
    supports = tuple(rng.randint(40, 100) if x in inner else None for x in range(len(tree.parents)))
    text = write_newick(replace(tree, supports=supports), declare_root=True)
    return (
        f"[made up]\n{text.replace('t7:', f'{extra}:').replace('t2:', rng.choice(['t2:', 'T2:']))}"
    )


@pytest.mark.parametrize("seed", range(80))
def test_edits_equal_pasting_their_newick_and_undoing_restores_the_text(seed):
    rng = Random(seed)
    texts = messy_text(rng, "only_a"), messy_text(rng, "only_b")
    draft = draft_of(
        *texts,
        root=rng.choice(["auto", "auto", "as-written", "midpoint", ("t1",), ("t3", "t4")]),
        min_support=rng.choice([None, 70]),
        max_length=rng.choice([None, None, 0.2]),
        unrooted=rng.random() < 0.2,
    )
    given = Content(texts[0], "a.nwk"), Content(texts[1])
    state = State(a=given[0], b=given[1], preparation=draft.preparation, order_in_use=draft.order)
    versions = [state.version]
    for serial in range(5):
        edit, wanted = random_edit(draft, rng, serial)
        edited = apply_edit(draft, edit).draft
        state.step_to(state.version.after(draft, edited))
        versions.append(state.version)
        draft = pasted(state)
        assert on_screen(draft) == on_screen(edited)
        assert wanted is None or on_screen(draft) == wanted
        assert set(draft.order) == set(draft.pair.written)
        assert "only_a" in draft.trees[0].taxa and "only_b" in draft.trees[1].taxa
    packed = Packer().pack([state])
    (state,) = unpack(State, packed.index, packed.parts)  # as a reload does
    state.order_in_use = state.ordering.names
    for earlier in [*versions[-2::-1], versions[0]]:
        state.undo()
        assert state.version == earlier
    assert (state.a, state.b) == given
    for later in [*versions[1:], versions[-1]]:
        state.redo()
        assert state.version == later


@pytest.mark.parametrize("seed", range(40))
def test_a_support_stays_with_its_clade_or_goes(seed):
    rng = Random(seed)
    tree = read_tree(messy_text(rng, "x")).declared(rooted=True)
    clades = node_clades(tree)
    moving = rng.choice(clades[1:])
    onto = rng.choice([clade for clade in clades if not clade <= moving])
    edited = regraft(tree, moving, onto).tree
    had = dict(zip(clades, tree.supports, strict=True))
    assert edited.supports == tuple(map(had.get, node_clades(edited)))


def test_lengths_are_kept_and_a_guess_is_said():
    tree = read_tree("(((a:1,b:2)90:0.1,c:4)80:0.2,d:6);")
    edited, notes = regraft(tree, ["c"], ["d"])
    assert write_newick(edited) == "((a:1.0,b:2.0)90:0.3,(d:3.0,c:4.0):3.0);"
    assert notes == ["Dropped the support of 1 clade that changed.", HALVED]
    edited, notes = regraft(tree, ["a"], tree.taxa)
    assert write_newick(edited) == "(((b:2.1,c:4.0):0.2,d:6.0),a:1.0);"
    assert NO_LENGTH in notes and HALVED not in notes
    assert regraft(read_tree("((a,b),c);"), ["a"], ["c"]).notes == []


def test_weak_branches_away_from_an_edit_survive_it():
    text = "(((a,b)30,c)99,((d,e)99,f)99);"
    edited = apply_edit(draft_of(text, text, min_support=70), MoveClade(0, ("d",), ("f",))).draft
    assert write_newick(edited.trees[0]) == "(((a,b)30,c)99,(e,(f,d))99);"


def test_a_linked_tip_moves_under_its_own_name():
    links = (("x", "p"), ("x", "q"), ("y", "r"), ("z", "s"))
    draft = draft_of("((x,y),z);", "((p,r),(q,s));", links=links)
    edited = apply_edit(draft, MoveClade(1, ("x ~ q",), ("x ~ p",))).draft
    assert write_newick(edited.trees[1]) == "(((p,q),r),s);"
    with pytest.raises(PhylovecError, match="one tip with several links"):
        apply_edit(draft, MoveClade(0, ("x ~ q",), ("z ~ s",)))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (MoveClade(0, ("a", "c"), ("d",)), "no longer one clade"),
        (MoveClade(0, ("a", "b"), ("a",)), "its own branches"),
        (MoveClade(0, ("x",), ("a",)), "no longer have “x”"),
        (AddTaxon(" B ", ("a",)), "already a taxon called “B”"),
        (RenameTaxon("a", "  "), "needs a name"),
        (LeaveOut(("a", "b", "c")), "needs two taxa"),
    ],
)
def test_an_edit_that_cannot_be_made_says_why(edit, message):
    with pytest.raises(PhylovecError, match=message):
        apply_edit(draft_of("((a,b),(c,d));", "((a,c),(b,d));"), edit)


def test_the_original_outlasts_a_copy_a_swap_and_a_correction():
    given = Content("((cow,pig),(bat,elk));", "a.nwk"), Content("((cow,bat),(pig,elk)); [mine]")
    state = State(a=given[0], b=given[1], is_own=True)
    state.copy_a_to_b(read_tree(state.a.text))
    assert clade_set(pasted(state).trees[1]) == clade_set(pasted(state).trees[0])
    state.swap()
    state.undo()
    assert (state.b, state.a) == given
    state.redo()
    state.take("a", Content(state.a.edited.replace("elk", "yak")))
    assert "yak" in state.a.edited
    state.back_to_the_original()
    assert (state.b, state.a) == given
    state.take("a", Content("(x,(y,z));"))
    assert state.history == History()


def test_editing_a_tree_that_box_b_borrows_leaves_box_a_alone():
    state = State(a=Content("((a,b),c);\n((a,c),b);"), picks=(0, 1))
    state.step_to(state.version._replace(newicks=("", "(a,(b,c));")))
    assert (state.a.edited, state.b.edited, state.b.text) == ("", "(a,(b,c));", state.a.text)
    state.undo()
    assert (state.a.pick, state.b.pick, state.b.edited) == (0, 1, "")


def test_a_long_history_keeps_its_first_and_latest_versions(monkeypatch):
    monkeypatch.setattr(history, "MOST_CHARACTERS", 4)
    past = History()
    for text in "abcde":
        past = past.edited(Version((text, text), Preparation(), ()))
    assert [version.newicks[0] for version in past.past] == ["a", "d", "e"]


def test_a_close_up_is_held_for_as_long_as_both_trees_allow_its_units():
    scene = scene_of(compare("((((a,b),c),d),e);", "((((a,b),d),c),e);"))
    held = held_close_up(scene, [["c"], ["a", "b"], ["d"]])
    assert held.comparison.hop == 1
    assert [held.members([unit]) for unit in (1, 2, 3)] == [["c"], ["a", "b"], ["d"]]
    assert held_close_up(scene, [["a"], ["b", "c"], ["d"]]) is None
    assert held_close_up(scene, [["a", "b"], ["c"]]) is None
    assert held_close_up(scene, [["a"], ["gone"]]) is None
