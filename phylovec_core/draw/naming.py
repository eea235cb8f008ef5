"""What taxa and groups of taxa are called in pictures and captions, and their strips of colours."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from .._support.wording import counted
from ..options import TableView
from ..prepare.links import Link
from ..table.groups import Overlap, overlaps
from ..table.taxon_table import Column, TaxonTable
from .colour_strip import STRIP_PITCH, STRIP_WIDTH, Band, Strip, make_strip

_LONGEST_PAIR = 28
_PLURAL = re.compile(r"(?:[^su]s|ae|ini|phyta|zoa|ota|ptera|morpha|theria|poda|ata)\Z")


@dataclass(frozen=True)
class Naming:
    """Without a table: taxa by their own names, and a group by its first taxon.

    `shown` has other names for some tips, and `groupings` the columns that name clades, the finest
    first. Of a link's two tips, a tree's own `side` shows one.
    """

    shown: Mapping[str, str] = field(default_factory=dict, hash=False)
    groupings: tuple[Column, ...] = field(default=(), hash=False)
    strips: tuple[Strip, ...] = field(default=(), hash=False)
    links: Mapping[str, Link] = field(default_factory=dict, hash=False)
    side: int | None = None

    def in_tree(self, side: int) -> Naming:
        """For Tree A with 0, and for Tree B with 1."""
        return replace(self, side=side) if self.links else self

    def taxon(self, name: str) -> str:
        if ends := self.links.get(name):
            tips = ends if self.side is None else [ends[self.side]]
            return " ~ ".join(self.shown.get(tip, tip) for tip in tips)
        return self.shown.get(name, name)

    def _first_two(self, names: Sequence[str]) -> tuple[list[str], int]:
        """The first two names as they are shown, and the number of all the names.

        A tip with several links counts once in its own tree.
        """
        if self.side is None:
            return list(map(self.taxon, names[:2])), len(names)
        own = list(dict.fromkeys(map(self.taxon, names)))
        return own[:2], len(own)

    def _leading_groups(self, names: Sequence[str]) -> list[Overlap]:
        """The largest group that several taxa hold nearly whole, and the rest if that is one."""
        best: list[Overlap] = []
        for column in self.groupings if len(names) > 1 else ():
            found = overlaps(column, names)
            is_two_groups = len(found) == 2 and found[0].inside + found[1].inside == len(names)
            found = found if is_two_groups and found[1].inside == found[1].size > 1 else found[:1]
            if found and found[0].has_the_group and found[0].inside > 1:
                best = max(best, found, key=_how_well_they_name)
        return best

    def group(self, names: Sequence[str]) -> str:
        """The group that these taxa are, or nearly. Empty if there is none."""
        leading = self._leading_groups(names)
        return leading[0].group if leading and leading[0].is_the_group else ""

    def home(self, names: Sequence[str]) -> str:
        """The finest group that nearly all these taxa belong to. Empty if there is none."""
        commonest = (found[0] for column in self.groupings if (found := overlaps(column, names)))
        return next((one.group for one in commonest if one.is_in_the_group), "")

    def label(self, names: Sequence[str]) -> str:
        """A group at a tip or in a list.

        >>> Naming().label(["Cow", "Whale"]), Naming().label(["Cow", "Whale", "Seal"])
        ('Cow + Whale', 'Cow + 2 others')
        """
        if leading := self._leading_groups(names):
            group, taxa, inside, size = leading[0]
            if len(leading) == 2:
                return f"{'' if inside == size else 'most '}{group} + {leading[1].group}"
            if inside < taxa:
                others = counted(taxa - inside, "other")
                return f"{'' if inside == size else 'most '}{group} + {others}"
            return f"{group} ({size:,})" if inside == size else f"{group} ({inside:,} of {size:,})"
        (first, *rest), count = self._first_two(names)
        if count == 2 and len(first + rest[0]) <= _LONGEST_PAIR:
            return f"{first} + {rest[0]}"
        return f"{first} + {counted(count - 1, 'other')}" if rest else first

    def phrase(self, names: Sequence[str]) -> str:
        """A group in a sentence.

        >>> Naming().phrase(["Cow", "Whale", "Seal"]), Naming().phrase(["3"])
        ('Cow and 2 others', 'taxon 3')
        """
        if leading := self._leading_groups(names):
            others = len(names) - sum(one.inside for one in leading)
            rest = [counted(others, "other")] if others else []
            return " and ".join([*map(_group_phrase, leading), *rest])
        (first, *rest), count = self._first_two(names)
        if first.isdecimal():
            first = f"{'taxa' if count == 2 else 'taxon'} {first}"
        return f"{first} and {count - 1:,} others" if count > 2 else " and ".join([first, *rest])

    def told_apart(
        self, words: Callable[[Sequence[str]], str], *clades: Sequence[str]
    ) -> list[str]:
        """Each clade in these `words`, and with its group unless all are of the same one."""
        homes = list(map(self.home, clades))
        return [
            f"{words(clade)} ({home})"
            if home and len(set(homes) - {""}) > 1 and not self._leading_groups(clade)
            else words(clade)
            for clade, home in zip(clades, homes, strict=True)
        ]

    @property
    def strip(self) -> Strip | None:
        """The first strip, which alone may colour the connectors."""
        return self.strips[0] if self.strips else None

    def bands(self, names: Sequence[str]) -> tuple[Band, ...]:
        """The colours of all strips beside a tip that stands for these taxa."""
        strips = enumerate(self.strips)
        return tuple(Band(*band, at) for at, strip in strips for band in strip.bands(names))

    @property
    def strips_width(self) -> float:
        return STRIP_WIDTH + STRIP_PITCH * (len(self.strips) - 1) if self.strips else 0

    @property
    def room_for_strip(self) -> float:
        """Between a tip and its name."""
        return self.strips_width + 4 if self.strips else 0

    def about(self, names: Sequence[str]) -> str:
        """For a tooltip and a search: a lone taxon's name in the files, and the main groups."""
        groups = (x.group for column in self.groupings for x in overlaps(column, names)[:3])
        own = names if len(names) == 1 and names[0] not in self.taxon(names[0]) else ()
        return " · ".join(dict.fromkeys([*own, *groups]))

    def in_notice(self, notice: str) -> str:
        """The notice, with what is shown for each taxon that it quotes."""

        def explained(quote: re.Match[str]) -> str:
            name, shown = quote[1], self.shown.get(quote[1], quote[1])
            return f"“{shown}”" if name in shown else f"“{shown}” ({name})"

        return re.sub("“(.+?)”", explained, notice)


def _how_well_they_name(groups: Sequence[Overlap]) -> tuple[int, int]:
    """A score for naming a clade by these groups.

    It rises with the taxa that they account for. Among equals, fewer groups are better.
    """
    return sum(2 * one.inside - one.size for one in groups), -len(groups)


def _group_phrase(overlap: Overlap) -> str:
    name = overlap.group if _PLURAL.search(overlap.group) else f"{overlap.group} group"
    return f"the {name}" if overlap.inside == overlap.size else f"most of the {name}"


def _shown_names(column: Column, tips: Sequence[str]) -> dict[str, str]:
    """Tips that would look the same keep their own names too."""
    cells = column.among(tips).cells
    uses = Counter([*cells.values(), *(tip for tip in tips if tip not in cells)])
    return {tip: x if uses[x] == 1 or x == tip else f"{x} ({tip})" for tip, x in cells.items()}


def groupings_of(table: TaxonTable, view: TableView, taxa: Sequence[str]) -> tuple[Column, ...]:
    """The columns in use whose values are groups, among these taxa, the finest first."""
    groups, colour = (table.find(name) if name else None for name in (view.groups, view.colour))
    if colour and (colour == groups or colour.kind != "categories" or colour.holds_colours):
        colour = None
    columns = (column.among(taxa) for column in (groups, colour) if column)
    return tuple(sorted(columns, key=lambda column: -len(column.members)))


def naming_from(
    table: TaxonTable,
    view: TableView,
    taxa: Sequence[str],
    links: Mapping[str, Link] | None = None,
    left_out: Sequence[str] = (),
) -> Naming:
    """For the `taxa` that are compared. Those `left_out` get a name, and count in no group."""
    links, shown, strips = links or {}, {}, list[Strip]()
    if view.label and (column := table.find(view.label)):
        tips = (tip for name in (*taxa, *left_out) for tip in links.get(name, [name]))
        shown = _shown_names(column, list(dict.fromkeys(tips)))
    table = table.with_links(links)
    for name in view.strips:
        if (column := table.find(name)) and (own := column.among(taxa)).cells:
            strips.append(make_strip(own, table.colours_for(column), view.connectors, strips))
    return Naming(shown, groupings_of(table, view, taxa), tuple(strips), links)
