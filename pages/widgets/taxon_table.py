"""The optional table of taxa. It belongs to a piece of work, and goes along with a hand-over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from phylovec_core.draw.naming import Naming, naming_from
from phylovec_core.errors import FormatError
from phylovec_core.formats import reader
from phylovec_core.formats.sheets import tables_text
from phylovec_core.formats.table_reader import NoTaxaError, read_table, table_text
from phylovec_core.options import TableView
from phylovec_core.options.table_view import suggested_view
from phylovec_core.table.fields import name_fields
from phylovec_core.table.taxon_table import TaxonTable
from phylovec_core.tree import Tree

from ..memory.page_memory import PageMemory, desks
from ..memory.work import Content, Work
from .binding import tie
from .frame import TITLES
from .messages import as_markdown, show_error, show_notices
from .options import control, select
from .session import remember
from .text_box import TextBox

_LABEL = "Table"
_DECLARED = TableView.declared()
_MOST_NAMES_SPLIT = 20_000


@dataclass(frozen=True)
class InUse:
    """The table, or else the fields inside the names."""

    memory: PageMemory[Any]
    table: TaxonTable
    view: TableView
    is_given: bool
    error: FormatError | None = None

    @property
    def notices(self) -> tuple[str, ...]:
        if self.error and not isinstance(self.error, NoTaxaError):
            return (f"The table is not used. {self.error.cause}",)
        return *self.table.notices, *self.table.guesses(self.view.columns)

    def saved(self) -> tuple[str, TableView]:
        """Only the columns in use."""
        return table_text(self.table.only(self.view.columns)) if self.is_given else "", self.view

    def naming(self, slot: str, taxa: Sequence[str]) -> Naming:
        """For these taxa, remembered under `slot`."""
        return remember(slot, naming_from, self.table, self.view, taxa)

    def change(self, **changes: Any) -> None:
        name = "table_view" if self.is_given else "fields_view"
        self.memory.work.set(**{name: replace(self.view, **changes)})


def _read(text: str, taxa: Sequence[str]) -> TaxonTable | FormatError:
    try:
        with reader.errors_about(_LABEL):
            return read_table(text, taxa)
    except FormatError as error:
        return error


def _fitted(view: TableView, table: TaxonTable) -> TableView:
    """Without the columns that the table lacks."""
    columns = {name: value for name, value in vars(view).items() if isinstance(value, str)}
    gone: dict[str, Any] = {name: "" for name, value in columns.items() if value not in table.names}
    more = tuple(name for name in view.more_colours if name in table.names)
    return replace(view, **gone, more_colours=more)


def in_use(memory: PageMemory[Any], taxa: Sequence[str], trees: Sequence[Tree]) -> InUse:
    """The table for these taxa. A new one opens on the columns that suit the `trees` best."""
    work: Work = memory.work
    found = None
    if not work.table.is_empty:
        found = remember(f"{memory.page}.table", _read, work.table.text, taxa)
    if isinstance(found, TaxonTable):
        if work.table_view is None:
            work.table_view = suggested_view(found, trees)
        return InUse(memory, found, _fitted(work.table_view, found), is_given=True)
    split = taxa if len(taxa) <= _MOST_NAMES_SPLIT else ()
    fields = remember(f"{memory.page}.fields", name_fields, split)
    return InUse(memory, fields, _fitted(work.fields_view, fields), is_given=False, error=found)


def column_control(use: InUse, name: str, none: str = "None") -> None:
    """A list of the columns, for this field of the view."""

    def sample(column_name: str) -> str:
        values = list(use.table.require(column_name).members)[:2]
        return column_name if use.is_given else f"{column_name}: {', '.join(values)}, …"

    def chosen(column_name: str) -> None:
        use.change(**{name: column_name})

    labels = {"": none} | {one: sample(one) for one in use.table.names}
    select(_DECLARED[name], f"table.{name}", getattr(use.view, name), chosen, labels)


def _more_strips_control(use: InUse) -> None:
    others = [name for name in use.table.names if name != use.view.colour]
    if use.view.colour and others:
        declared = _DECLARED["more_colours"]
        shown = [name for name in use.view.more_colours if name in others]
        tied = tie("table.more_colours", shown, lambda new: use.change(more_colours=tuple(new)))
        st.multiselect(
            declared.label, others, shown, help=declared.help, placeholder="None", **tied
        )


def _offer_other_tables(work: Work) -> None:
    """A table that the visitor gave on another page need not be uploaded again."""
    for page, desk in desks().items():
        table, view = desk.work.table, desk.work.table_view
        if not (table.is_empty or table.is_spare):
            both = {"table": table, "table_view": view}
            st.button(f"Use the table from {TITLES[page]}", on_click=work.set, kwargs=both)


def show_table(use: InUse, is_said_above: bool = True, has_connectors: bool = False) -> None:
    """The box and its controls, folded away, with the notices unless the page shows them."""
    icon = ":material/check:" if use.is_given else None
    work: Work = use.memory.work
    box = TextBox(use.memory, "table", _LABEL, "File for the table", True, tables_text)
    with st.expander("Table of taxa", key="table.open", icon=icon):
        with st.container(key="box_table"):
            box.draw("CSV, TSV, xlsx or iTOL files, with a row for each taxon", 68)
        if work.table.is_empty:
            _offer_other_tables(work)
        if isinstance(use.error, NoTaxaError):
            st.warning(as_markdown(use.error.cause))
        elif use.error:
            show_error(use.error)
        elif not is_said_above:
            show_notices(use.notices)
        if use.table.columns and not use.is_given:
            st.caption("Or use the fields inside the names:")
        if use.table.columns:
            column_control(use, "label", "Their names")
            column_control(use, "colour")
            _more_strips_control(use)
            column_control(use, "groups", "The colours" if use.view.colour else "None")
        if has_connectors and use.view.colour:
            is_on, declared = use.view.connectors, _DECLARED["connectors"]
            control(declared, "table.connectors", is_on, lambda on: use.change(connectors=on))
        if not work.table.is_empty:
            remove, nothing = work.take_other, ("table", Content())
            st.button("Remove the table", icon=":material/close:", on_click=remove, args=nothing)
