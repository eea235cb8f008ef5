"""Which columns of a table of taxa are in use, and for what."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..table import suggestions
from ..table.taxon_table import TaxonTable
from ..tree import Tree
from .declaration import ColumnName, Names, Options, Switch, option


@dataclass(frozen=True)
class TableView(Options):
    """Each names a column, or is empty for none."""

    label: str = option(
        "", ColumnName(), "Show taxa by", "The column to write in place of the names.", "--label"
    )
    colour: str = option(
        "",
        ColumnName(),
        "Colour by",
        "The column of categories, numbers or dates for a strip beside the tips.",
        "--colour",
    )
    groups: str = option(
        "",
        ColumnName(),
        "Name clades by",
        "The column whose groups name a clade that is one of them, or nearly. The colour's "
        "categories do too.",
        "--groups",
    )
    sort_by: str = option(
        "",
        ColumnName(),
        "Order by",
        "The column that gives the taxon order, such as a date of sampling.",
        "--sort-by",
    )
    connectors: bool = option(
        False,
        Switch(),
        "Colour the connectors too",
        "Give the connectors the strip's colours.",
        "--colour-connectors",
    )
    more_colours: tuple[str, ...] = option(
        (), Names(), "More strips", "Further columns, each for one more strip.", "--more-colours"
    )

    @property
    def strips(self) -> list[str]:
        """The columns that colour the tips, from the tree outwards."""
        return [name for name in dict.fromkeys((self.colour, *self.more_colours)) if name]

    @property
    def columns(self) -> list[str]:
        named = self.label, self.colour, self.groups, self.sort_by, *self.more_colours
        return [name for name in named if name]


def suggested_view(table: TaxonTable, trees: Sequence[Tree]) -> TableView:
    """The columns that look most useful, for the tree that the table covers best."""
    cells = table.columns[0].cells
    tree = max(trees, key=lambda tree: sum(name in cells for name in tree.taxa))
    colour = suggestions.suggested_colour(table, tree)
    groups = suggestions.suggested_groups(table, tree)
    label = suggestions.suggested_label(table, tree.taxa)
    return TableView(label, colour, "" if groups == colour else groups)
