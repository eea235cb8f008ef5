"""Telling whether a file of trees adds to another, as a second run or one more gene does."""

from __future__ import annotations

from ..errors import FormatError
from .reader import read_trees

_TREES_LOOKED_AT = 5


def _taxa_in(content: bytes) -> set[str]:
    trees = read_trees(content, needed=_TREES_LOOKED_AT).trees[:_TREES_LOOKED_AT]
    return {name for tree in trees for name in tree.taxa}


def have_the_same_taxa(one: bytes, other: bytes) -> bool:
    """Whether both files hold trees, and most taxa of the smaller are in the other too.

    >>> have_the_same_taxa(b"((a,b),(c,d));", b"((a,c),(b,x));")
    True
    >>> have_the_same_taxa(b"((a,b),(c,d));", b"((a,x),(y,z));")
    False
    """
    try:
        in_one, in_other = _taxa_in(one), _taxa_in(other)
    except FormatError:
        return False
    return 2 * len(in_one & in_other) > min(len(in_one), len(in_other))
