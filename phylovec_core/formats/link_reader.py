"""Reading links between the tips of two trees: two columns, lists, a 0/1 matrix, or Jane's NEXUS.

A list is a name and then all the tips that are linked to it, as in ASTRAL's two forms of map:
``Ua 2 Ua_1 Ua_2``, where 2 counts the tips, and ``Ua:Ua_1,Ua_2``.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, zip_longest

from .._support.wording import listed, quoted
from ..errors import FormatError
from ..prepare.links import Link, fitting_links
from ..prepare.taxa import respellings
from ..table.values import numbers_of
from .newick_field import COMMENT, QUOTE_MARKS, QUOTED, unquote
from .sheets import Row, readings, row_error, split_tables
from .text import error_at

_SEPARATORS = "\t,;: "
_MOST_COLUMNS_TRIED = 12
_NAME = re.compile(r"[^\s,;:]+")
_RANGE = re.compile(
    r"begin\s++distribution\s*+;(?:[^;]*+;)*?\s*+(?:\[[^\]]*+\]\s*+)*+range\b", re.I
)
_TOKEN = re.compile(rf"{COMMENT}|({QUOTED}|[^\s:,;\[]++|[:,;])")


def has_janes_links(text: str) -> bool:
    """Whether a tree file also holds the links between its trees."""
    return _RANGE.search(text) is not None


def _janes_links(text: str) -> Iterator[Link]:
    """``RANGE parasite: host host, parasite: host;``, with or without the commas."""
    start = _RANGE.search(text)
    assert start is not None
    tokens = [token for token in _TOKEN.finditer(text, start.end()) if token[1]]
    parasite = ""
    for token, following in zip(tokens, [*(token[1] for token in tokens), ""][1:], strict=True):
        word = token[1]
        if word == ";":
            return
        name = unquote(word) if len(word) > 1 and word[0] in QUOTE_MARKS else word
        if word == ",":
            parasite = ""
        elif following == ":":
            parasite = name
        elif word != ":":
            if not parasite:
                raise error_at(text, token.start(), "A link is written “parasite:host”.")
            yield parasite, name


def _known(cells: Sequence[str], taxa: Sequence[str]) -> set[str]:
    return set(cells).intersection(taxa).union(respellings(taxa, list(dict.fromkeys(cells))))


def _is_linked(cell: str, row: int, column: str) -> bool:
    word = cell.casefold()
    number = {"true": 1.0, "x": 1.0, "false": 0.0, "": 0.0, "na": 0.0, "-": 0.0}.get(word)
    number = numbers_of([cell]).get(cell) if number is None else number
    if number is None or number < 0 or not number.is_integer():
        raise row_error(row, f"has {quoted(cell)} under {quoted(column)}, where 0 or 1 is needed.")
    return number > 0


def _matrix_links(rows: Sequence[Row], across: Sequence[str], down: Sequence[str]) -> list[Link]:
    """None unless a header names several tips of one tree, and a column those of the other."""
    tops = (at for at, row in enumerate(rows[:3]) if len(_known(row.cells, across)) > 1)
    if (top := next(tops, None)) is None or not rows[top + 1 :]:
        return []
    header, body = rows[top].cells, rows[top + 1 :]
    if len(header) < len(body[0].cells):  # R leaves the corner cell out.
        header = ["", *header]
    tips = _known(header, across)
    columns = list(zip_longest(*(row.cells for row in body), fillvalue=""))
    side = max(range(len(columns)), key=lambda at: len(_known(columns[at], down)))
    if len(_known(columns[side], down)) < 2 or _known(body[0].cells[side + 1 :], across):
        return []
    links = []
    for (number, cells), name in zip(body, columns[side], strict=True):
        if any(cells[len(header) :]):
            raise row_error(number, f"has more cells than the header's {len(header)}.")
        for at, (title, cell) in enumerate(zip(header, cells, strict=False)):
            # A column for a tip that the tree lacks is reported. One of remarks is not.
            if at != side and (_is_linked(cell, number, title) if title in tips else cell == "1"):
                links.append((name, title))
    return links


def _pairs_in(rows: Sequence[Row], first: int, second: int, tips: set[str]) -> Iterator[Link]:
    """A cell may list several tips, as in GeneRax's ``species:gene1;gene2``."""
    for row in rows:
        if second < len(row.cells) and not row.cells[0].startswith("#"):
            one, other = row.cells[first], row.cells[second]
            several = [part.strip() for part in re.split("[;,]", other)]
            names = several if other not in tips and tips.intersection(several) else [other]
            yield from ((one, name) for name in names if one and name)


def _column_links(rows: Sequence[Row], a: Sequence[str], b: Sequence[str]) -> list[Link]:
    """From the two columns that link the most tips. A first row without tips is a header."""
    tips = {*a, *b}
    width = min(max((len(row.cells) for row in rows), default=0), _MOST_COLUMNS_TRIED)
    best, fitting = list[Link](), dict[Link, Link]()
    for columns in combinations(range(width), 2):
        pairs = list(_pairs_in(rows, *columns, tips))
        if len(found := fitting_links(pairs, a, b)) > len(fitting):
            best, fitting = pairs, found
    has_header = bool(best) and not tips.intersection(best[0]) and best[0] not in fitting
    return best[1:] if has_header else best


def _name_lists(rows: Sequence[Row], tips: set[str]) -> list[list[str]]:
    """The rows that have several names, however those are parted."""
    lists = [
        [name for cell in cells for name in ([cell] if cell in tips else _NAME.findall(cell))]
        for _, cells in rows
        if not cells[0].startswith("#")
    ]
    if lists and tips.isdisjoint(lists[0]):  # a header
        del lists[0]
    return [names for names in lists if len(names) > 1]


def _first_to_others(lists: Iterable[list[str]]) -> list[Link]:
    return [(first, name) for first, *others in lists for name in others]


def _check_no_link_is_broken(rows: Sequence[Row], tips: set[str], links: set[Link]) -> None:
    for number, cells in rows:
        names = [name for name in _NAME.findall(cells[0]) if name in tips]
        is_one_cell = len(cells) == 1 and cells[0] not in tips
        if is_one_cell and len(names) > 1 and (names[0], names[-1]) not in links:
            raise row_error(number, "separates its names in another way than the other rows do.")


def _ways_to_read(rows: Sequence[Row], a: Sequence[str], b: Sequence[str]) -> list[list[Link]]:
    if matrix := _matrix_links(rows, b, a) or _matrix_links(rows, a, b):
        return [matrix]
    lists = _name_lists(rows, {*a, *b})
    if 2 * sum(names[1] == str(len(names) - 2) for names in lists) > len(lists):
        # The counts must go, since a tip may be named by a number too.
        without_counts = ([x[0], *x[2:]] if x[1].isdecimal() else x for x in lists)
        return [_first_to_others(without_counts), _column_links(rows, a, b)]
    return [_column_links(rows, a, b), _first_to_others(lists)]


def _table_links(text: str, a: Sequence[str], b: Sequence[str]) -> list[Link]:
    best: tuple[int, list[Link], list[Row]] = 0, [], []
    failures = []
    for rows in readings(text, _SEPARATORS):
        if isinstance(rows, FormatError):
            failures.append(rows)
            continue
        for links in _ways_to_read(rows, a, b):
            if (count := len(fitting_links(links, a, b))) > best[0]:
                best = count, links, rows
    if failures and not best[0]:
        raise failures[0]
    _check_no_link_is_broken(best[2], {*a, *b}, set(best[1]))
    return best[1]


def read_links(text: str, a: Sequence[str], b: Sequence[str]) -> tuple[Link, ...]:
    """The pairs of names as written, given the tips of the two trees.

    >>> read_links("louse:host\\np:x\\nq:y", ["x", "y"], ["p", "q"])
    (('p', 'x'), ('q', 'y'))
    """
    links: list[Link] = []
    for part in split_tables(text):
        links += _janes_links(part) if has_janes_links(part) else _table_links(part, a, b)
    if not links:
        raise FormatError(
            f"No row links a tip of Tree A, such as {listed(a, 2)}, to one of Tree B, such as "
            f"{listed(b, 2)}. Give two names in a row, or a 0/1 matrix with names on two sides."
        )
    return tuple(dict.fromkeys(links))
