"""What notices call the trees. Two trees are spoken of one by one, and more are counted."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .._support.wording import quoted
from ..tree import Tree

Titles = Sequence[str]

TREES_A_AND_B = ("Tree A", "Tree B")
_MOST_TITLES_LISTED = 5


def quoted_names(trees: Iterable[Tree]) -> tuple[str, ...]:
    """Each tree's own name, or its number if it has none."""
    return tuple(
        quoted(tree.name) if tree.name else f"Tree {number}" for number, tree in enumerate(trees, 1)
    )


def is_pair(titles: Titles) -> bool:
    return len(titles) == 2


def both_or_all(titles: Titles) -> str:
    return "both" if is_pair(titles) else "all"


def titles_where(titles: Titles, is_meant: Iterable[object]) -> list[str]:
    return [title for title, meant in zip(titles, is_meant, strict=True) if meant]


def listed_titles(titles: Titles) -> str:
    """The first few, and how many more there are.

    >>> listed_titles(["Tree A", "Tree B"]), listed_titles("abcdefg")
    ('Tree A and Tree B', 'a, b, c, d, e and 2 more')
    """
    if (more := len(titles) - _MOST_TITLES_LISTED) > 0:
        titles = [*titles[:_MOST_TITLES_LISTED], f"{more:,} more"]
    return " and ".join(filter(None, (", ".join(titles[:-1]), titles[-1])))
