"""Reading a table of taxa. The trees' names tell the separator, the key column and the header."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from .._support.wording import counted, listed, quoted
from ..errors import FormatError
from ..prepare.taxa import respellings
from ..table.taxon_table import Column, TaxonTable
from .itol import is_itol, itol_rows
from .sheets import Row, readings, row_error, split_tables, write_rows

MOST_COLUMNS = 1_000


class NoTaxaError(FormatError):
    """The table is about other taxa."""


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.casefold()).strip("_")


class _Taxa:
    """The names in the trees, and the cells that stand for them."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        fields = [(field.strip(), x) for x in names if "|" in x for field in set(x.split("|"))]
        uses = Counter(field for field, _ in fields)
        self._by_field = {field: name for field, name in fields if field and uses[field] == 1}
        self._exact = {*names, *self._by_field}
        self._plain = set(map(_plain, names)) - {""}

    def count(self, cells: Iterable[str]) -> int:
        """Roughly how many taxa the cells name."""
        own = set(cells)
        exact = len(own & self._exact)
        is_enough = 2 * exact > len(self.names)
        return exact if is_enough else max(exact, len(self._plain.intersection(map(_plain, own))))

    def named_by(self, cells: Sequence[str]) -> dict[str, str]:
        """By the cell: the same name, one spelt nearly so, or one that has the cell as a field."""
        found = respellings(self.names, list(dict.fromkeys(cells)))
        found |= {name: name for name in set(cells).intersection(self.names)}
        taken = set(found.values())
        by_field = {cell: self._by_field[cell] for cell in cells if cell in self._by_field}
        return {cell: name for cell, name in by_field.items() if name not in taken} | found


@dataclass(frozen=True)
class _Sheet:
    """Rows, and the column in which they name so many taxa."""

    rows: list[Row]
    key: int
    matches: int


def _keyed(rows: list[Row], taxa: _Taxa) -> _Sheet:
    wide = [row.cells[:MOST_COLUMNS] for row in rows if len(row.cells) > 1]
    counts = [taxa.count(cells) for cells in zip_longest(*wide, fillvalue="")] or [0]
    return _Sheet(rows, counts.index(max(counts)), max(counts))


def _best_reading(text: str, taxa: _Taxa) -> _Sheet:
    if is_itol(text):
        return _keyed(itol_rows(text), taxa)
    best, failure = _Sheet([], 0, 0), None
    for rows in readings(text):
        if isinstance(rows, FormatError):
            failure = failure or rows
        elif (sheet := _keyed(rows, taxa)).matches > best.matches:
            best = sheet
        if 2 * best.matches > len(taxa.names):
            break
        # Other separators would read the broken row's neighbours wrongly.
        if failure and not best.matches and text.count('"') % 2:
            raise failure
    if failure and not best.matches:
        raise failure
    return best


def _filled(cells: Sequence[str]) -> int:
    """The number of cells up to the last that is not empty."""
    return max((at for at, cell in enumerate(cells, 1) if cell), default=0)


def _header(above: Sequence[Row], width: int) -> list[str]:
    """Of the rows above the first taxon's, the first that is neither a title nor a comment."""
    full = [row.cells for row in above if 2 * sum(map(bool, row.cells)) > width]
    named = [cells for cells in full if not cells[0].startswith("#") or len(cells) == width]
    # A corner cell may be empty, and R leaves it out.
    short = [row.cells for row in above if not row.cells[0] or len(row.cells) == width - 1]
    header = next(iter(named or short[-1:]), [])
    if not header or (header[0].startswith("# ") and len(named) == 1 and width == 2):
        return []
    return [header[0].lstrip("# "), *header[1:]]


def _titles(header: Sequence[str], width: int) -> list[str]:
    return [name or f"Column {at}" for at, name in zip_longest(range(1, width + 1), header[:width])]


def _check_width(row: Row, header: Sequence[str]) -> None:
    if header and _filled(row.cells) > len(header):
        raise row_error(
            row.number,
            f"has {_filled(row.cells)} cells, and the header only {len(header)}. A cell that "
            "holds the separator needs quotes around it.",
        )


def _one_row_each(own: Sequence[tuple[str, Row]], key: int, notices: list[str]) -> dict[str, Row]:
    """A taxon with several rows, such as a species with samples, keeps the cells that agree."""
    rows: dict[str, Row] = {}
    doubts: dict[str, str] = {}
    for taxon, row in own:
        first = rows.setdefault(taxon, row)
        pairs = list(zip_longest(first.cells, row.cells, fillvalue=""))
        pairs[key] = "", ""
        if any(one != other for one, other in pairs):
            agreed = [one if one == other else "" for one, other in pairs]
            cause = f"describes {quoted(taxon)} again, and not as row {first.number:,} does."
            if not any(agreed) and taxon not in doubts:
                raise row_error(row.number, f"{cause} Keep one.")
            doubts.setdefault(taxon, f"Row {row.number:,} {cause}")
            rows[taxon] = Row(first.number, agreed)
    if doubts:
        count = counted(len(doubts), "such taxon", "such taxa")
        notices.append(
            f"{next(iter(doubts.values()))} For {count}, cells that differ are not used."
        )
    return rows


def _columns(sheet: _Sheet, taxa: _Taxa, notices: list[str]) -> tuple[list[Column], str, set[str]]:
    """The columns but for the key, the key's title, and the taxa that have a row."""
    keys = [row.cells[sheet.key] if sheet.key < len(row.cells) else "" for row in sheet.rows]
    taxon_of = taxa.named_by(keys)
    own = [(taxon_of[x], row) for x, row in zip(keys, sheet.rows, strict=True) if x in taxon_of]
    if not own:
        return [], "", set()
    width = Counter(len(row.cells) for _, row in own).most_common(1)[0][0]
    header = _header([row for row in sheet.rows if row.number < own[0][1].number], width)
    has_row_names = all(len(row.cells) > len(header) for _, row in own) and len(header) == width - 1
    if header and has_row_names and any(row.cells[-1] for _, row in own):
        header = ["", *header]  # R gives them no title.
    for _, row in own:
        _check_width(row, header)
    rows = _one_row_each(own, sheet.key, notices)
    titles = _titles(header, min(len(header) or max(len(x.cells) for _, x in own), MOST_COLUMNS))
    columns = [
        Column.of(title, {name: x.cells[at] for name, x in rows.items() if at < len(x.cells)})
        for at, title in enumerate(titles)
        if at != sheet.key
    ]
    key = titles[sheet.key] if sheet.key < len(titles) else f"Column {sheet.key + 1}"
    return [column for column in columns if column.cells], key, set(rows)


def _named_apart(columns: Iterable[Column]) -> Iterator[Column]:
    taken: set[str] = set()
    for column in columns:
        name, number = column.name, 1
        while name in taken:
            number += 1
            name = f"{column.name} ({number})"
        taken.add(name)
        yield replace(column, name=name)


def read_table(text: str, names: Sequence[str]) -> TaxonTable:
    """What one or several tables say about the taxa with these names.

    >>> table = read_table("id,Host\\na,bat\\nb,NA\\nz,pig", ["a", "b", "c"])
    >>> table.columns[0].cells, table.notices[0]
    ({'a': 'bat'}, 'The table covers 2 of the 3 taxa, by its column “id”. It lacks “c”.')
    """
    taxa, columns, keys, covered = _Taxa(names), list[Column](), list[str](), set[str]()
    doubts: list[str] = []
    for part in split_tables(text):
        own, key, described = _columns(_best_reading(part, taxa), taxa, doubts)
        if described:
            columns, keys, covered = columns + own, [*keys, key], covered | described
    if not covered:
        raise NoTaxaError(
            f"No row names a taxon of the trees, such as {listed(names, 3)}, beside something "
            "about it. Cells are separated by commas, semicolons or tabs."
        )
    if not columns:
        raise FormatError("The table names the taxa, but its other cells are empty.")
    lacking = [name for name in names if name not in covered]
    count = f"{len(covered):,} of the" if lacking else "all"
    notice = f"The table covers {count} {len(names):,} taxa, by its column {quoted(keys[0])}."
    notice += f" It lacks {listed(lacking, 3)}." if lacking else ""
    return TaxonTable(tuple(_named_apart(columns)), (notice, *doubts))


def table_text(table: TaxonTable) -> str:
    """Text that `read_table` reads back."""
    taxa = dict.fromkeys(name for column in table.columns for name in column.cells)
    rows = ([name, *(column.cells.get(name, "") for column in table.columns)] for name in taxa)
    return write_rows([["Taxon", *table.names], *rows]) if taxa else ""
