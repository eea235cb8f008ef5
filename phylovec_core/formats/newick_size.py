"""Counting the nodes in a text of Newick statements without parsing it."""

from __future__ import annotations

import re

from .newick_field import COMMENT
from .text import MAX_NODES_IN_A_FILE, check_tree_count

_TREE_WITHOUT_SEMICOLON = re.compile(r"\n(?<![;,(]\n)\(")
# Passes over all else, up to a comment or a quoted name that holds a bracket, comma or semicolon.
_NEXT_WITH_MARKS = re.compile(
    r"""(?:[^\['"]++|\[[^\[\](,;]*+\]|(?<=\w)['"]|'[^'(,;\n]*+'|"[^"(,;\n]*+")*+"""
    rf"""(?:({COMMENT}|'[^'\n]*+'|"[^"\n]*+")|.|\Z)""",
    re.S,
)


def check_node_count(text: str, start: int = 0) -> None:
    """Refuse too many nodes before any is built: each follows a “(” or a comma, or is a root."""
    if len(text) < MAX_NODES_IN_A_FILE:
        return
    nodes = text.count("(", start) + text.count(",", start) + text.count(";", start)
    if nodes + text.count("\n(", start) <= MAX_NODES_IN_A_FILE:
        return
    nodes += sum(1 for _ in _TREE_WITHOUT_SEMICOLON.finditer(text, start))
    for found in _NEXT_WITH_MARKS.finditer(text, start):
        nodes -= sum(map((found[1] or "").count, "(,;"))
    check_tree_count(0, nodes)
