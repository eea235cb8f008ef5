"""Where a bad Newick statement ends, so that the trees after it can still be read."""

from __future__ import annotations

import re

from .newick_field import COMMENT
from .text import line_end

_LAST_SEMICOLON = re.compile(r";(?=[ \t]*+(?:[\n(\[]|\Z|(?i:u?tree\s|end\s*+;)))")
_FRESH_START = re.compile(r"\n(?:(?<![,(\s]\n)(?=\()|(?=[ \t]*+(?i:u?tree\s)))")
_BRACKET = re.compile(rf"[()]|{COMMENT}|(?<=[(,])'[^'\n]*+'")
_NEXT_MARK = re.compile(rf"(?:[^(),;\[]++|{COMMENT})*+(.?)", re.S)
_LEAF_NAME = re.compile(r"[(,]([^(),:;]++)")


def end_of_bad_statement(text: str, start: int) -> int:
    """Where a bad statement ends: at its semicolon or its line's end, never inside a tree."""
    semicolon = _LAST_SEMICOLON.search(text, start)
    end = semicolon.end() if semicolon else len(text)
    # A run that crashed leaves half a tree, and the next one starts on a new line.
    if (fresh := _FRESH_START.search(text, start, end)) and _is_balanced(text[fresh.end() : end]):
        end = fresh.end()
    line = text[start : line_end(text, start, end)]
    is_whole = _is_balanced(line) and "," not in line.rpartition(")")[2]
    return start + len(line) if is_whole and line else end


def next_whole_tree(text: str, start: int, end: int) -> int | None:
    """Where a whole tree starts inside a bad statement, if that is half a tree and then another.

    A subtree is followed by a comma or a “)”, and a whole tree is not. But nor is the last subtree
    of a tree that only lacks a “)”, so the names must also show that these are two trees.
    """
    opened: list[int] = []
    for mark in _BRACKET.finditer(text, start, end):
        if mark[0] == "(":
            opened.append(mark.start())
        elif mark[0][0] == ")":
            if len(opened) < 2:
                return None
            bracket = opened.pop()
            following = _NEXT_MARK.match(text, mark.end(), end)
            if following and following[1] in ("", ";", "("):
                return _if_another_tree(text, start, bracket, mark.end())
    return None


def _if_another_tree(text: str, start: int, bracket: int, end: int) -> int | None:
    """Where the statement of `bracket` starts, if it is no part of the tree begun at `start`."""
    before, after = (
        {name.strip() for name in _LEAF_NAME.findall(re.sub(COMMENT, "", text[left:right]))} - {""}
        for left, right in ((start, bracket), (bracket, end))
    )
    line = text.rfind("\n", start, bracket) + 1
    if not line or re.search("[(),]", re.sub(COMMENT, "", text[line:bracket])):
        # Files that were joined leave no line end after the one that was cut off.
        return bracket if len(before & after) > max(1, len(before) / 2) else None
    is_among_lines = text.endswith(";\n", 0, start) or text.startswith(";\n(", end)
    is_larger = len(after) > len(before) and text.find("\n", line, end) < 0
    return line if before & after or (is_among_lines and is_larger) else None


def _is_balanced(text: str) -> bool:
    return text.count("(") == text.count(")")
