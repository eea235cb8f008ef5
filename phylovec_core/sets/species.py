"""Several tips per species: which of the gene trees' tips belong to which species."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .._support.wording import counted, listed, quoted
from ..errors import PhylovecError
from ..options import Preparation
from ..options.choices import PREFIX
from ..prepare.links import Link, fitting_links, links_by_prefix
from ..prepare.rooting import outgroup_in
from ..prepare.taxa import respellings
from ..table.taxon_table import Column, TaxonTable

Tips = dict[str, tuple[str, ...]]

_LATER_COPY = re.compile(r" #\d+\Z")  # as the reader numbers a name that a tree repeats
PARALOGUES = "Paralogues are counted like individuals, which is no reconciliation."


def _links(
    species: Sequence[str], tips: Sequence[str], given: str | Sequence[Link]
) -> tuple[Iterable[Link], list[str]]:
    if isinstance(given, str):
        return links_by_prefix(species, tips), []
    fitting = fitting_links(given, species, tips)
    unknown = [" ~ ".join(pair) for pair in given if pair not in fitting]
    notice = f"Skipped {counted(len(unknown), 'link')} whose tips the trees lack: "
    return fitting.values(), [f"{notice}{listed(unknown, 3)}."] if unknown else []


def tips_of_species(
    species: Sequence[str], tips: Sequence[str], options: Preparation
) -> tuple[Tips | None, list[str]]:
    """Each species' tips, and notices. None if there are no links and no name is repeated.

    A tip without a link belongs to the species of its own name, if there is one. A species
    without tips stands for itself.

    >>> options = Preparation(links=(("x", "a"), ("y", "a")))
    >>> tips_of_species("abc", ["x", "y", "b", "b #2"], options)[0]
    {'a': ('x', 'y'), 'b': ('b', 'b #2'), 'c': ('c',)}
    """
    known, written = set(species), set(tips)
    first_copy = {tip: _LATER_COPY.sub("", tip) for tip in tips if tip not in known}
    first_copy = {tip: name for tip, name in first_copy.items() if name != tip and name in written}
    if not (options.links or first_copy):
        return None, []
    links, skipped = _links(species, tips, options.links)
    owner: dict[str, str] = {}
    for name, tip in links:
        if owner.setdefault(tip, name) != name:
            raise PhylovecError(
                f"The tip {quoted(tip)} is linked to both {quoted(owner[tip])} and {quoted(name)}. "
                "A tip can belong to only one species."
            )
    owner = (respellings(species, tips) if options.match_names else {}) | owner
    found: dict[str, list[str]] = {name: [] for name in species}
    for tip in tips:
        original = first_copy.get(tip, tip)
        if (name := owner.get(tip) or owner.get(original, original)) in known:
            found[name].append(tip)
    sizes = [len(own) for own in found.values() if own]
    how = ", by the start of their names" if options.links == PREFIX else ""
    notice = f"The gene trees have {counted(sum(sizes), 'tip')} of {len(sizes):,} species{how}."
    if sum(sizes) > len(sizes):
        notice += f" A group around a branch is all the tips of its species. {PARALOGUES}"
    lone = {name: (f"{name}′" if name in written else name,) for name in species}
    return {name: tuple(own) or lone[name] for name, own in found.items()}, [notice, *skipped]


def about_tips(options: Preparation, tips: Tips) -> Preparation:
    """The options, with each species that they name replaced by its tips."""

    def expanded(names: Sequence[str]) -> tuple[str, ...]:
        return tuple(tip for name in names for tip in tips.get(name, [name]))

    root = expanded(outgroup_in(options.root)) or options.root
    return replace(options, links=(), root=root, leave_out=expanded(options.leave_out))


def species_root(root: str | tuple[str, ...], tips: Tips) -> str | tuple[str, ...]:
    """The root option, with each tip of an outgroup replaced by its species."""
    owner = {tip: name for name, own in tips.items() for tip in own if tip not in tips}
    return tuple(dict.fromkeys(owner.get(name, name) for name in outgroup_in(root))) or root


def few_names_match(species: Sequence[str], tips: Sequence[str]) -> bool:
    """Whether the names call for links."""
    matched = set(species).intersection(tips).union(respellings(species, tips).values())
    return len(matched) < 2 or 2 * len(matched) < min(len(species), len(tips))


def names_start_with_species(species: Sequence[str], tips: Sequence[str]) -> bool:
    """Whether the rule of prefixes gives most tips a species, and no tip two."""
    links = links_by_prefix(species, tips)
    named, linked = ({link[side] for link in links} for side in (0, 1))
    return len(named) > 1 and len(linked) == len(links) > len(tips) / 2


def links_in_table(
    table: TaxonTable, species: Sequence[str], tips: Sequence[str]
) -> tuple[tuple[Link, ...], list[str]]:
    """Links from the column that gives most tips a species, if few names match as they are."""
    best: tuple[Link, ...] = ()
    notices = []
    for column in table.columns if few_names_match(species, tips) else ():
        pairs = [(cell, tip) for tip, cell in column.cells.items()]
        links = tuple(fitting_links(pairs, species, tips).values())
        if len(links) > len(best) and len({name for name, _ in links}) > 1:
            best, notices = links, [f"The column {quoted(column.name)} gives each tip’s species."]
    return best, notices


def table_of_species(table: TaxonTable, tips: Mapping[str, Sequence[str]]) -> TaxonTable:
    """A species without a cell of its own gets the one that all its tips have."""

    def extended(column: Column) -> Column:
        found = {name: set(map(column.cells.get, own)) for name, own in tips.items()}
        shared = {
            name: cell for name, cells in found.items() if len(cells) == 1 if (cell := cells.pop())
        }
        return Column(column.name, {**shared, **column.cells})

    return TaxonTable(tuple(map(extended, table.columns)), table.notices)
