"""Cells read as numbers, for colours and for sorting. They are always shown as text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

_MISSING = {"", "na", "n/a", "nan", "null", "none", "unknown", "?", "-", "."}
_MISSING |= {"#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!"}
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?")
_WITH_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_BEFORE_THOUSANDS = re.compile(r"(?<=[0-9])[ '](?=[0-9]{3}(?![0-9]))")


def missing_among(cells: Collection[str]) -> set[str]:
    """The cells that stand for no value. Among two-letter codes, NA is Namibia or North America.

    >>> sorted(missing_among(["NA", "Peru", ""])), missing_among(["NA", "EU", "SA"])
    (['', 'NA'], set())
    """
    missing = {cell for cell in cells if cell.casefold() in _MISSING}
    others = set(cells) - missing
    if others and all(re.fullmatch("[A-Z]{2}", cell) for cell in others):
        missing.discard("NA")
    return missing


def numbers_of(cells: Collection[str]) -> dict[str, float]:
    """The cells that are numbers. A comma is a decimal one unless all are before thousands.

    >>> numbers_of(["1,5", "1.200,5", "x"]), numbers_of(["1,500", "2.5"])
    ({'1,5': 1.5, '1.200,5': 1200.5}, {'1,500': 1500.0, '2.5': 2.5})
    """
    is_comma_decimal = any("," in x and not _WITH_THOUSANDS.fullmatch(x) for x in cells)

    def plain(cell: str) -> str:
        text = unicodedata.normalize("NFKC", cell).replace("−", "-")
        text = _BEFORE_THOUSANDS.sub("", text)
        if is_comma_decimal and "," in text:
            return text.replace(".", "").replace(",", ".")
        return text.replace(",", "")

    return {cell: float(text) for cell in cells if _NUMBER.fullmatch(text := plain(cell))}
