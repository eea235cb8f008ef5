"""The root of a network that was given: an outgroup, an edge that was clicked, or as written."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from phylovec_core.draw.naming import Naming
from phylovec_core.errors import PhylovecError
from phylovec_core.export.network_results import what_the_root_changed
from phylovec_core.formats.network_reader import NetworkRecord
from phylovec_core.formats.saved_network import Held
from phylovec_core.network.graph import Edge, Network
from phylovec_core.network.reroot import edge_before_rooting
from phylovec_core.prepare.rooting import outgroup_in

from ...widgets.messages import as_markdown
from ...widgets.options import taxon_list
from ...widgets.session import remember
from .state import MEMORY


def _set_root(outgroup: Sequence[str] = (), edge: tuple[int, ...] = ()) -> None:
    work, view = MEMORY.work, MEMORY.work.view
    work.prepare(root=tuple(outgroup) or "auto")
    work.set(held=Held(root=edge), view=view and replace(view, opened=(), event=0))


def root_by_click(as_written: Network, edge: Edge) -> None:
    """`edge` is one of the network on screen, which may already have been rerooted."""
    if own := edge_before_rooting(as_written, edge):
        _set_root(edge=own)


def outgroup_among(taxa: Sequence[str]) -> tuple[str, ...]:
    return tuple(name for name in outgroup_in(MEMORY.work.preparation.root) if name in taxa)


def show_controls(taxa: Sequence[str], naming: Naming) -> None:
    outgroup = outgroup_among(taxa)
    taxon_list("Root on an outgroup", "network.outgroup", outgroup, _set_root, taxa, naming)
    if outgroup or MEMORY.work.held.root:
        st.button("Root as written", icon=":material/undo:", on_click=_set_root)
    else:
        st.caption("Or click an edge in the picture.")


def _rooted(
    record: NetworkRecord, outgroup: tuple[str, ...], edge: tuple[int, ...]
) -> tuple[NetworkRecord, str]:
    """The network with the chosen root, or as it was with the reason for refusing that root."""
    try:
        if len(edge) == 2:
            rooted = record.rooted_on_edge((edge[0], edge[1]))
        elif outgroup:
            rooted = record.rooted_on(outgroup)
        else:
            return record, ""
    except PhylovecError as error:
        return record, f"{error} It is shown as written."
    *notices, where = rooted.notices
    change = what_the_root_changed(record.network, rooted.network, record.order)
    return replace(rooted, notices=(f"{where} {change}", *notices)), ""


def with_chosen_root(record: NetworkRecord, taxa: Sequence[str]) -> NetworkRecord:
    outgroup, edge = outgroup_among(taxa), MEMORY.work.held.root
    rooted, refusal = remember("network.rooted", _rooted, record, outgroup, edge)
    if refusal:
        st.warning(as_markdown(refusal))
    return rooted
