"""The cells of one column read as dates.

A date parser takes one cell at a time, and so reads 3/4/11 and 13/4/11 in different orders. Here
the whole column decides which number is the day.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from datetime import date
from typing import NamedTuple

_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_MONTHS = {
    name[:letters]: number for number, name in enumerate(_MONTH_NAMES, 1) for letters in (3, 4, 9)
}
_LONGEST_DATE = 60
_WEEKDAY = re.compile(r"\A(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\.?,? ")
_TIME = re.compile(r",?[ t][0-9]{1,2}:[0-9]{2}.*")
_ORDINAL = re.compile(r"(?<=[0-9])(?:st|nd|rd|th)(?: of)?\b")
_DAY, _MONTH, _YEAR = "(?P<day>[0-9]{1,2})", "(?P<month>[0-9]{1,2})", "(?P<year>[0-9]{4})"
_NAME, _ANY_YEAR, _GAP = "(?P<month>[a-z]{3,9})", "(?P<year>[0-9]{4}|[0-9]{2})", "[-/., ]{0,2}"
_PLAIN_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}(?:[-/](?P<month>[0-9]{{1,2}}|xx)(?:[-/](?P<day>[0-9]{{1,2}}|xx))?)?(?:[ t].*)?",
        rf"{_YEAR}\.{_MONTH}\.{_DAY}\.?",
        rf"{_MONTH}[-/. ]{_YEAR}",
    )
]
_NAMED_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
        rf"(?:{_DAY}{_GAP})?{_NAME}{_GAP}{_ANY_YEAR}",
        rf"{_NAME}{_GAP}{_DAY}[-/., ]{{1,2}}{_ANY_YEAR}",
    )
]
# With points, a short year needs two digits everywhere, since 2.3.10 is more often a clade.
_THREE_NUMBERS = re.compile(
    r"[0-9]{1,2}[-/. ][0-9]{1,2}[-/. ][0-9]{4}|[0-9]{1,2}([-/])[0-9]{1,2}\1[0-9]{2}"
    r"|[0-9]{2}\.[0-9]{2}\.[0-9]{2}"
)
_AMERICAN_EXCEL = re.compile(r"(?:[0-9]{1,2}/[1-9]|[1-9]/[1-3][0-9])/[0-9]{2}")
# For each way to write three numbers, the places of the year, the month and the day.
_ORDERS = {
    "the day before the month": (2, 1, 0),
    "the month before the day": (2, 0, 1),
    "the year first": (0, 1, 2),
}


class Dates(NamedTuple):
    """`years` has each cell that is a date. `guess` says in which order, if that is in doubt."""

    years: dict[str, float]
    guess: str


def _full_year(digits: str) -> int:
    """A short year is the latest that is not far in the future: samples are from the past."""
    latest = date.today().year + 1
    return int(digits) if len(digits) > 2 else latest - (latest - int(digits)) % 100


def _in_years(year: str, month: str | None = None, day: str | None = None) -> float | None:
    month_and_day = [
        1 if part in (None, "xx", "00") else _MONTHS.get(part or "", part) for part in (month, day)
    ]
    try:
        when = date(_full_year(year), *(int(part or 1) for part in month_and_day))
    except ValueError:
        return None
    return when.year + (when.timetuple().tm_yday - 1) / 366


def _unambiguous(text: str) -> float | None:
    matches = (form.fullmatch(text) for form in (*_NAMED_FORMS, *_PLAIN_FORMS))
    found = (_in_years(**match.groupdict()) for match in matches if match)
    return next(filter(None, found), None)


def _in_order(texts: dict[str, str], places: Iterable[int]) -> dict[str, float]:
    numbers = {cell: re.findall("[0-9]+", text) for cell, text in texts.items()}
    dates = {cell: _in_years(*(parts[at] for at in places)) for cell, parts in numbers.items()}
    return {cell: years for cell, years in dates.items() if years is not None}


def _three_numbers(texts: dict[str, str]) -> Dates:
    """In the order that makes dates of the most cells. Among equals, the day comes first, except
    in the form that Excel writes in the United States: 10/6/11.
    """
    readings = {order: _in_order(texts, places) for order, places in _ORDERS.items()}
    day_first, month_first, _ = readings
    orders = list(readings)
    if any(map(_AMERICAN_EXCEL.fullmatch, texts.values())):
        orders.insert(0, month_first)
    best = max(orders, key=lambda order: len(readings[order]))
    rival = readings[month_first if best == day_first else day_first]
    is_in_doubt = len(rival) == len(readings[best]) and rival != readings[best]
    return Dates(readings[best], best if is_in_doubt else "")


def dates_of(cells: Collection[str]) -> Dates:
    """The cells that are dates, in years.

    >>> cells = ["2014-07-02", "2015", "2016-XX-XX", "Jul-2017", "2 July 2018", "7/2/19"]
    >>> [round(years, 1) for years in dates_of(cells).years.values()]
    [2014.5, 2015.0, 2016.0, 2017.5, 2018.5, 2019.5]
    """
    years: dict[str, float] = {}
    in_any_order: dict[str, str] = {}
    for cell in cells:
        if len(cell) > _LONGEST_DATE:
            continue
        text = _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", cell.lower())))
        if _THREE_NUMBERS.fullmatch(text):
            in_any_order[cell] = text
        elif (found := _unambiguous(text)) is not None:
            years[cell] = found
    rest = _three_numbers(in_any_order)
    return Dates(years | rest.years, rest.guess)
