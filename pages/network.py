"""Network: a network, given or joined from trees, with its tree components and its vector."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.parts.network import displayed, rooting, sharing
from pages.parts.network.inputs import read_input
from pages.parts.network.joining import current_joining, show_search, stop_joining
from pages.parts.network.picture import show_picture
from pages.parts.network.state import BOX, MEMORY
from pages.widgets import taxon_table
from pages.widgets.frame import ensure_frame
from pages.widgets.libraries import compile_joining, warm_up
from pages.widgets.messages import show_error, show_summary
from pages.widgets.options_panel import OptionsPanel
from pages.widgets.session import remember
from pages.widgets.work_controls import keep_work, open_what_was_shared
from phylovec_core.draw.network.scene import scene_of
from phylovec_core.errors import PhylovecError
from phylovec_core.export.network_results import network_headline
from phylovec_core.formats.network_reader import NetworkRecord
from phylovec_core.formats.newick import write_newick
from phylovec_core.formats.reader import TreeFile
from phylovec_core.formats.saved_network import Held
from phylovec_core.join.comparable import common_taxa, make_comparable
from phylovec_core.network.displayed import displayed_tree, nth_parents
from phylovec_core.network.graph import Network
from phylovec_core.options import Preparation
from phylovec_core.prepare.taxa import all_taxa
from phylovec_core.tree import Tree


def a_tree_of(network: Network) -> tuple[Tree]:
    return (displayed_tree(network, nth_parents(network, 0)),)


def table_for(trees: Sequence[Tree]) -> taxon_table.InUse:
    taxa = list(remember("network.all_taxa", all_taxa, trees))
    return taxon_table.in_use(MEMORY, taxa, trees)


def show_network(as_written: NetworkRecord, options_area: DeltaGenerator) -> None:
    work, trees = MEMORY.work, remember("network.a_tree", a_tree_of, as_written.network)
    table, taxa = table_for(trees), trees[0].taxa
    naming = table.naming("network.naming", taxa)
    with options_area:
        rooting.show_controls(taxa, naming)
        taxon_table.show_table(table)
    with st.container(gap="xsmall"):
        record = rooting.with_chosen_root(as_written, taxa)
        to_scale = bool(work.view and work.view.lengths)
        scene = remember(
            "network.scene", scene_of, record.network, record.order, (), naming, to_scale
        )
        notices = *map(naming.in_notice, record.notices), *table.notices
        show_summary(network_headline(scene.network, scene.parts), notices=notices)
    choices = displayed.parent_choices(scene, work.held)
    if show_picture(scene, choices, partial(rooting.root_by_click, as_written.network)) and choices:
        displayed.show_displayed_trees(scene, choices)
    if sharing.is_asked():
        parents_a, parents_b = displayed.parent_ranks(scene, choices) or ((), ())
        held = Held(BOX.content.pick or 0, parents_a, parents_b, root=work.held.root)
        preparation = Preparation(root=rooting.outgroup_among(taxa) or "auto")
        sharing.show_dialog(scene, choices, preparation, held, record.notices, table)


def choose_preparation(trees: Sequence[Tree], table: taxon_table.InUse) -> Preparation:
    """Draw the options, and return those in force."""
    chosen = MEMORY.work.preparation
    matching = Preparation(match_names=chosen.match_names, match_near=chosen.match_near)
    shared = remember("network.shared", common_taxa, trees, matching)
    panel = OptionsPanel(MEMORY, trees, shared, table.naming("network.choices", shared))
    panel.show_root()
    taxon_table.show_table(table)
    panel.show_more()
    return panel.in_force


def show_joined(file: TreeFile, options_area: DeltaGenerator) -> None:
    table = table_for(file.trees)
    with options_area:
        preparation = choose_preparation(file.trees, table)
    try:
        comparable = remember("network.comparable", make_comparable, file.trees, preparation)
    except PhylovecError as error:
        stop_joining()
        show_error(error)
        return
    joining = current_joining(comparable)
    is_running = joining.job.status.is_running
    found = joining.shown
    names = tuple(tree.name for tree in found.trees)
    naming = table.naming("network.naming", sorted(found.taxa))
    scene = remember("network.scene", scene_of, found.network, found.taxa, names, naming)
    done = map(naming.in_notice, (*joining.notices, *comparable.notices))
    notices = *file.notices, *done, *table.notices
    show_summary(network_headline(scene.network, scene.parts, len(names)), notices=notices)
    show_search(joining, found, is_running)
    is_drawn = show_picture(scene, scene.choices)
    if is_drawn and scene.tags and (joining.kept or not is_running):
        displayed.show_joined_trees(scene, found.trees)
    if sharing.is_asked():
        resolved = () if comparable.is_binary else tuple(map(write_newick, found.trees))
        held = Held(order=found.taxa, resolved=resolved)
        notices = *notices, found.verdict
        sharing.show_dialog(scene, scene.choices, preparation, held, notices, table)


ensure_frame()
open_what_was_shared(MEMORY)
given, area = read_input()
with st.sidebar:
    keep_work(MEMORY)
if isinstance(given, TreeFile):
    show_joined(given, area)
else:
    stop_joining()
    if given:
        show_network(given, area)
warm_up(compile_joining)
