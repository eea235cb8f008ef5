"""The examples that ship with the app, from ``assets/examples/gallery.toml``."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache

from .paths import ASSETS

_FOLDER = ASSETS / "examples"


@dataclass(frozen=True)
class Example:
    """Input text `a`, a second text `b` if it is a pair, and how to open it.

    `colour` names a column of the `table`. A set may have several `files` in place of `a`, each
    with its name and text.
    """

    title: str
    look_for: str
    a: str
    b: str = ""
    credit: str = ""
    outgroup: tuple[str, ...] = ()
    best_order: tuple[str, ...] = ()
    table: str = ""
    colour: str = ""
    links: tuple[tuple[str, str], ...] = ()
    files: tuple[tuple[str, str], ...] = ()
    burn_in: int = 0
    tree_titles: tuple[str, str] = ("", "")
    is_series: bool = False


def _text(value: str) -> str:
    is_file = value.endswith((".nwk", ".csv", ".t"))
    return (_FOLDER / value).read_text("utf-8").strip() if is_file else value


def _names(value: str | list[str]) -> tuple[str, ...]:
    return tuple(value.split() if isinstance(value, str) else value)


@cache
def examples(section: str) -> dict[str, Example]:
    """The ``pairs``, ``networks`` or ``sets``, by title. The first opens with its page."""
    rows = tomllib.loads((_FOLDER / "gallery.toml").read_text("utf-8"))[section]
    return {
        row["title"]: Example(
            row["title"],
            row["look_for"],
            _text(row.get("a", "")),
            _text(row.get("b", "")),
            row.get("credit", ""),
            tuple(row.get("outgroup", ())),
            _names(row.get("best_order", "")),
            _text(row.get("table", "")),
            row.get("colour", ""),
            tuple(map(tuple, row.get("links", ()))),
            tuple((name, _text(name)) for name in row.get("files", ())),
            row.get("burn_in", 0),
            (row.get("title_a", ""), row.get("title_b", "")),
            row.get("is_series", False),
        )
        for row in rows
    }


def opening_example(section: str, asked_for: str = "") -> Example:
    """The first example whose title starts with what an address has `asked_for`, else the first.

    >>> opening_example("pairs", "gall wasps").title
    'Gall wasps: two genes'
    """
    every = list(examples(section).values())
    start = asked_for.casefold()
    return next((one for one in every if one.title.casefold().startswith(start)), every[0])
