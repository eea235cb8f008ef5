"""The taxa that two trees can be compared on, and what the table says about them."""

from __future__ import annotations

from dataclasses import dataclass

from phylovec_core.draw.naming import Naming, naming_from
from phylovec_core.options import Preparation
from phylovec_core.prepare.links import Link, link_trees
from phylovec_core.prepare.taxa import match_names, shared_taxa
from phylovec_core.table.taxon_table import Column
from phylovec_core.tree import Tree

from ...widgets import taxon_table
from ...widgets.session import remember
from .inputs import Inputs
from .memory import MEMORY


@dataclass(frozen=True)
class Taxa:
    """`shared` has those that the user leaves out too. With links, each is one of `ends`."""

    shared: list[str]
    ends: dict[str, Link]
    table: taxon_table.InUse

    @property
    def naming(self) -> Naming:
        """For the lists from which taxa are chosen."""
        table, view = self.table.table, self.table.view
        return remember("compare.choices", naming_from, table, view, self.shared, self.ends)

    @property
    def order_column(self) -> Column | None:
        name = self.table.view.sort_by
        return self.table.table.only([name]).with_links(self.ends).find(name) if name else None


def _matched(
    a: Tree, b: Tree, links: str | tuple[Link, ...], loosely: bool, near: bool
) -> tuple[list[str], dict[str, Link], list[str]]:
    """The shared taxa, the links' ends, and all the names that a table may have."""
    linked = link_trees(a, b, links)
    in_b = match_names(a, b)[0].taxa if loosely and not links else b.taxa
    shared = shared_taxa(linked.a, linked.b, loosely, near)
    return shared, linked.ends, list(dict.fromkeys(a.taxa + in_b))


def find_taxa(inputs: Inputs, options: Preparation) -> Taxa:
    """Raises a `PhylovecError` if the links do not fit the trees."""
    how = options.links, options.match_names, options.match_near
    shared, ends, names = remember("compare.shared", _matched, inputs.a, inputs.b, *how)
    return Taxa(shared, ends, taxon_table.in_use(MEMORY, names, (inputs.a, inputs.b)))
