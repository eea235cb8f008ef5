"""A tree to start from, for someone who has only names."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..formats.vector_text import parse_order
from ..order import loose_name
from ..tree import Tree

_MOST_NAMES, _LONGEST_NAME = 500, 80
# These belong to Newick, to markup, to a table or to a sequence file, all of which have own errors.
_NOT_IN_A_LIST = re.compile(r"[();<>{}\t#]")


def names_in(text: str) -> list[str]:
    """The names, if the text is a list of three or more that all differ. Otherwise none.

    >>> names_in("Human, Chimp\\nRed fox"), names_in("a b c"), names_in("(a,b,c"), names_in("1 2 1")
    (['Human', 'Chimp', 'Red fox'], ['a', 'b', 'c'], [], [])
    """
    if len(text) > _MOST_NAMES * _LONGEST_NAME or _NOT_IN_A_LIST.search(text):
        return []
    names = parse_order(text, ())
    are_names = all(len(name) <= _LONGEST_NAME and name.isprintable() for name in names)
    are_distinct = len(set(map(loose_name, names))) == len(names)
    return names if are_names and are_distinct and 3 <= len(names) <= _MOST_NAMES else []


def star_tree(names: Collection[str]) -> Tree:
    """The tree that claims nothing about these taxa: all hang from the root."""
    unknown = (None,) * (len(names) + 1)
    return Tree((-1, *[0] * len(names)), ("", *names), unknown, unknown, rooted=True)
