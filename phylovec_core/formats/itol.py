"""iTOL's label and colour-strip files, as the rows of a table with a header."""

from __future__ import annotations

import re

from .._support.wording import quoted
from ..errors import FormatError
from .sheets import Row, row_error
from .text import numbered_lines

_SEPARATORS = {"TAB": "\t", "SPACE": " ", "COMMA": ","}
_KIND = re.compile(r"(?:\s*+#[^\n]*+)*+\s*+(LABELS|DATASET_[A-Z]++|TREE_COLORS)[ \t,]*+\n")
_RGB = re.compile(r"rgba?\(\s*(\d{1,3})\D+(\d{1,3})\D+(\d{1,3})[^)]*\)")


def is_itol(text: str) -> bool:
    return _KIND.match(text) is not None and "SEPARATOR" in text


def _in_hex(found: re.Match[str]) -> str:
    return "#" + "".join(f"{min(int(channel), 255):02x}" for channel in found.groups())


def _colour(row: Row) -> str:
    colour = row.cells[1].lower()
    if re.fullmatch("#[0-9a-f]{3}", colour):
        return "#" + "".join(2 * digit for digit in colour[1:])
    if not re.fullmatch("#[0-9a-f]{6}(?:[0-9a-f]{2})?", colour):
        raise row_error(row.number, f"has {quoted(row.cells[1])} where a colour is needed.")
    return colour[:7]


def _settings_and_data(text: str) -> tuple[dict[str, list[str]], list[Row], str]:
    separator, settings, data = "\t", dict[str, list[str]](), list[Row]()
    for number, line in numbered_lines(text):
        if line.startswith("#"):
            continue
        cells = [cell.strip() for cell in _RGB.sub(_in_hex, line).split(separator)]
        if "DATA" in settings:
            if len(cells) < 2:
                raise row_error(number, "has one cell. Are its cells separated as SEPARATOR says?")
            data.append(Row(number, [cell for cell in cells if cell or separator != " "]))
        elif named := re.match(r"SEPARATOR\W+(\w+)", line):
            if named[1] not in _SEPARATORS:
                raise row_error(number, "must give the separator as TAB, SPACE or COMMA.")
            separator = _SEPARATORS[named[1]]
        else:
            settings[cells[0]] = cells[1:]
    return settings, data, separator


def itol_rows(text: str) -> list[Row]:
    """A strip's categories are its rows' labels, or its legend's, or else the colours."""
    kind = _KIND.match(text)
    assert kind is not None
    if kind[1] not in ("LABELS", "DATASET_COLORSTRIP"):
        raise FormatError(f"This is iTOL's {kind[1]}. Only LABELS and DATASET_COLORSTRIP are read.")
    settings, data, separator = _settings_and_data(text)
    if not data:
        raise FormatError("This iTOL file has no rows after a line that says DATA.")
    if kind[1] == "LABELS":
        last = None if separator == " " else 2  # A third cell is the label's class.
        rows = [Row(at, [cells[0], " ".join(cells[1:last])]) for at, cells in data]
        return [Row(0, ["ID", "Label"]), *rows]
    title = " ".join(settings.get("DATASET_LABEL", ())).strip() or "Strip"
    colours = map(str.lower, settings.get("LEGEND_COLORS", ()))
    legend = dict(zip(colours, settings.get("LEGEND_LABELS", ()), strict=False))
    rows = [Row(0, ["ID", title, f"{title}__colour"])]
    for row in data:
        colour = _colour(row)
        category = " ".join(row.cells[2:]).strip() or legend.get(colour, colour)
        rows.append(Row(row.number, [row.cells[0], category, colour]))
    return rows
