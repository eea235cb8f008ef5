"""The one panel of options that make trees comparable, on Compare, Tree sets and Network.

A control appears when the trees give it something to do, or when it is not at its default.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from phylovec_core._support.wording import listed
from phylovec_core.draw.naming import Naming
from phylovec_core.options import Preparation
from phylovec_core.options.choices import ROOTS
from phylovec_core.prepare.supports import support_choices
from phylovec_core.tree import Tree

from ..memory.page_memory import PageMemory
from .messages import as_markdown
from .options import Store, control, root_control, select, taxon_list
from .session import remember

_DECLARED = Preparation.declared()
_TREES_SEARCHED_FOR_SUPPORTS = 20


@dataclass(frozen=True)
class _Traits:
    has_supports: bool
    has_lengths: bool
    names_differ: bool
    support_choices: dict[str, str]


def _traits(trees: Sequence[Tree]) -> _Traits:
    first_taxa = set(trees[0].taxa)
    return _Traits(
        any(tree.supports.count(None) < len(tree.supports) for tree in trees),
        any(tree.lengths.count(None) < len(tree.lengths) for tree in trees),
        any(first_taxa != set(tree.taxa) for tree in trees[1:]),
        dict(support_choices(*trees[:_TREES_SEARCHED_FOR_SUPPORTS])),
    )


def _outgroup(chosen: Preparation) -> tuple[str, ...] | None:
    """None if the trees are rooted in another way."""
    if isinstance(chosen.root, str):
        return None if chosen.root in ROOTS else (chosen.root,)
    return chosen.root


def options_in_force(chosen: Preparation, taxa: Collection[str]) -> Preparation:
    """Without the taxa that these trees lack. An outgroup of none leaves the root automatic."""
    outgroup = _outgroup(chosen)
    if outgroup is None and not chosen.leave_out:
        return chosen
    known = set(taxa)
    leave_out = tuple(name for name in chosen.leave_out if name in known)
    root = chosen.root
    if outgroup is not None:
        known.difference_update(leave_out)
        root = tuple(name for name in outgroup if name in known) or "auto"
    return replace(chosen, root=root, leave_out=leave_out)


@dataclass(frozen=True)
class OptionsPanel:
    """The options for a page's `trees`. The outgroup and the taxa to leave out are among `taxa`."""

    memory: PageMemory[Any]
    trees: Sequence[Tree]
    taxa: Sequence[str]
    naming: Naming

    @property
    def _chosen(self) -> Preparation:
        chosen: Preparation = self.memory.work.preparation
        return chosen

    @property
    def in_force(self) -> Preparation:
        return options_in_force(self._chosen, self.taxa)

    def _key(self, name: str) -> str:
        return f"{self.memory.page}.option.{name}"

    def _store(self, name: str) -> Store:
        return lambda value: self.memory.work.prepare(**{name: value})

    def _control(self, name: str, applies: bool = True) -> None:
        value = getattr(self._chosen, name)
        if applies or value != _DECLARED[name].default:
            control(_DECLARED[name], self._key(name), value, self._store(name))

    def _taxon_list(self, label: str, name: str, names: Sequence[str]) -> None:
        taxon_list(label, self._key(label), names, self._store(name), self.taxa, self.naming)

    def _offer_last_options(self) -> None:
        work = self.memory.work
        if last := work.last_options:
            words = f"New trees start from the defaults. You had set: {'; '.join(last.labels)}."
            reuse = work.reuse_last_options
            st.button(
                "Reuse the last options", help=words, on_click=reuse, icon=":material/history:"
            )

    def show_root(self) -> DeltaGenerator:
        """Returns a place under the root for the page's own main options."""
        outgroup, in_force = _outgroup(self._chosen), self.in_force
        self._offer_last_options()
        with st.container(key="labels_beside"):
            root = self._chosen.root if outgroup is None else outgroup
            root_control(_DECLARED["root"], self._key("root"), root, self._store("root"))
        if outgroup is not None:
            self._taxon_list("Outgroup", "root", _outgroup(in_force) or ())
        named = {*(outgroup or ()), *self._chosen.leave_out}
        if named and (unknown := sorted(named.difference(self.taxa))):
            st.caption(as_markdown(f"Not used, since the trees lack them: {listed(unknown, 3)}."))
        return st.container(key="labels_beside_own")

    def show_more(self) -> DeltaGenerator:
        """Returns the expander, to which the page may add options of its own."""
        has = remember(self._key("traits"), _traits, self.trees)
        more = st.expander("More options", key=f"{self.memory.page}.more")
        with more:
            self._control("min_support", has.has_supports)
            if has.support_choices:
                support, store = self._chosen.support, self._store("support")
                labels = has.support_choices | {
                    support: has.support_choices.get(support, support.title())
                }
                select(_DECLARED["support"], self._key("support"), support, store, labels)
            self._control("max_length", has.has_lengths)
            self._taxon_list(_DECLARED["leave_out"].label, "leave_out", self.in_force.leave_out)
            self._control("unrooted")
            self._control("match_names", has.names_differ)
            self._control("match_near", has.names_differ)
        return more
