"""The Network page's input, and how other pages hand it one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from phylovec_core.comparison import Comparison
from phylovec_core.errors import FormatError
from phylovec_core.formats.enewick import write_enewick
from phylovec_core.formats.many_files import named_after_runs, read_runs, short_names
from phylovec_core.formats.network_reader import NetworkRecord, read_networks
from phylovec_core.formats.newick import write_newick
from phylovec_core.formats.reader import TreeFile, errors_about, read_trees
from phylovec_core.formats.saved_network import Held, is_saved_network, network_from_file
from phylovec_core.network.build import random_network
from phylovec_core.network.graph import reticulations
from phylovec_core.options import Preparation
from phylovec_core.options.network_view import NetworkView
from phylovec_core.tree import Tree

from ...memory.work import Content, Work, spare
from ...widgets.binding import bind
from ...widgets.frame import page
from ...widgets.messages import show_error
from ...widgets.session import remember
from ...widgets.work_controls import gallery_picker, memory_buttons
from ..compare.memory import BOX_A, BOX_B
from .state import BOX, MEMORY, NetworkWork


def _titled(name: str, newick: str) -> str:
    title = re.sub(r"[][();<>]", "_", name)
    return f"{title} = {newick}"


def _titled_lines(trees: Iterable[Tree], declare_roots: bool = False) -> str:
    """Newick, each tree after its name."""
    return "\n".join(_titled(x.name, write_newick(x, declare_root=declare_roots)) for x in trees)


def _hand_over(source: Work, work: NetworkWork) -> None:
    work.with_table_of(source)
    MEMORY.open(work)


def open_joined_network(source: Work, comparison: Comparison) -> None:
    """From Compare: show the network that displays both trees, one reticulation a move."""
    both = zip((comparison.pair.a, comparison.pair.b), comparison.titles, strict=True)
    trees = [replace(tree, name=title, rooted=True) for tree, title in both]
    given = spare(_titled_lines(trees, declare_roots=True))
    held, view = Held(order=comparison.taxa), NetworkView(step=0, lit=1)
    _hand_over(source, NetworkWork(given=given, held=held, view=view))
    st.switch_page(page("network"))


def open_trees_in_network(source: Work, newick_text: str, preparation: Preparation) -> None:
    """From another page: join these trees, once `preparation` has made them comparable."""
    _hand_over(source, NetworkWork(given=spare(newick_text), preparation=preparation))
    st.switch_page(page("network"))


def _take_network_from_compare() -> None:
    """A network that was pasted there by mistake leads here by ``?from=`` and its box."""
    for box in (BOX_A, BOX_B):
        if st.query_params.get("from") == box.key:
            if not box.content.is_spare:
                work = NetworkWork(given=replace(box.content, pick=None), is_own=True)
                _hand_over(box.memory.work, work)
            del st.query_params["from"]


def _load_random() -> None:
    state = st.session_state
    taxa = state["network.taxa"]
    count = state["network.count"] = min(state["network.count"], taxa - 1)
    network = random_network(taxa, count, Random(state["network.seed"]))
    MEMORY.open(NetworkWork(given=spare(write_enewick(network))))
    state["network.seed"] += 1


def _random_controls() -> None:
    with st.expander("A random network"):
        for label, name, least, most, default in (
            ("Taxa", "network.taxa", 2, 200, 10),
            ("Reticulations", "network.count", 0, 199, 3),
            ("Next seed", "network.seed", 0, 10**9, 1),
        ):
            value = st.session_state.setdefault(name, default)
            st.number_input(label, least, most, value, **bind(name))
        st.button("Make one", icon=":material/casino:", on_click=_load_random)


def _networks_in(files: Sequence[tuple[str, bytes]]) -> Content | None:
    """The files' networks as one text, or None if they hold only trees."""
    lines, notices, has_network = [], [], False
    for title, (name, content) in zip(short_names([x for x, _ in files]), files, strict=True):
        try:
            records = read_networks(content, name)
        except FormatError as error:
            notices.append(f"Skipped {error}")
            continue
        for record in records:
            own = f"{title}: {record.network.name}" if len(records) > 1 else title
            lines.append(_titled(own, write_enewick(record.network)))
            notices += [f"{own}: {notice}" for notice in record.notices]
            has_network |= bool(reticulations(record.network))
    return Content("\n".join(lines), notices=tuple(notices)) if has_network else None


def _merged(files: Sequence[tuple[str, bytes]]) -> Content:
    if networks := _networks_in(files):
        return networks
    notices: list[str] = []
    trees = named_after_runs(read_runs(files, notices))
    return Content(_titled_lines(trees), notices=tuple(notices))


def given_text() -> Content:
    """Several files become one text, which a link can hold."""
    files = BOX.content.files
    return remember("network.merged", _merged, files) if files else BOX.content


def _read(text: str) -> tuple[NetworkRecord, ...] | TreeFile:
    """Networks, unless the text holds two or more trees and nothing else."""
    if is_saved_network(text):
        with errors_about(BOX.label):
            network_from_file(text)  # Only a damaged one stays in the box: say what is wrong.
    records = read_networks(text, BOX.label)
    if len(records) < 2 or any(reticulations(record.network) for record in records):
        return records
    try:
        file = read_trees(text)
    except FormatError:  # Edge lists, say, are read only as networks.
        return records
    return file if len(file.trees) > 1 else records


def read_input() -> tuple[NetworkRecord | TreeFile | None, DeltaGenerator]:
    """Draw the sidebar and read the input, or say why not. Also gives the place for options."""
    _take_network_from_compare()
    with st.sidebar:
        gallery_picker(MEMORY)
        with st.container(key="box_network"):
            BOX.draw("Paste extended Newick, an edge list, a network vector, or trees", 130)
        st.caption("Give two or more trees instead, in one file or many, and they are joined.")
        with st.container(horizontal=True, gap="xsmall", key="tree_buttons"):
            memory_buttons(MEMORY, "input")
        options = st.container()
        _random_controls()
    try:
        given = remember("network.records", _read, given_text().text)
    except FormatError as error:
        show_error(error, BOX.content.text)
        return None, options
    chosen: NetworkRecord | TreeFile
    if isinstance(given, TreeFile):
        chosen = given
    else:
        with options:
            chosen = given[BOX.pick("Show", [record.network.name for record in given])]
    of_the_files = given_text().notices if BOX.content.files else ()
    return replace(chosen, notices=(*of_the_files, *chosen.notices)), options
