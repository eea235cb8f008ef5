"""TNT's parenthetical trees, in which spaces do the work of commas.

command  "tread" ["'" title "'"] node {"*" node} ";"
node     (name | number | "(" node {node} ")") ["=" tag]

Numbers count the taxa from 0, in the order of the ``xread`` matrix, which may be in another file.
Resampling tags a group with its frequency less that of its best rival, in brackets if negative.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from .._support.labels import support_in_label
from .._support.wording import quoted
from ..errors import FormatError
from ..tree import leaf_nodes
from .newick import CUT_OFF
from .text import MAX_NODES_IN_A_FILE, check_tree_count, error_at, place
from .written import Written

_TREAD = re.compile(r"(?:^|;)[ \t]*+tread\b\s*+(?:'[^']*+'\s*+)?(?=\()", re.I | re.M)
_XREAD = re.compile(
    r"(?:^|;)[ \t]*+xread\s*+(?:'[^']*+'\s*+)?[0-9]++\s++([0-9]{1,9})\s([^;]*+)", re.I | re.M
)
_BLOCK_HEAD = re.compile(r"&[ \t]*+(?:\[[^\[\]]*+\])?")
_POLYMORPHISM = re.compile(r"\[[^\[\]]*+\]")
_CONTRADICTED = re.compile(r"\[[0-9.]++\]")
_TOKEN = re.compile(r"([()*;])|=([^\s()*;]*+)|'([^'\n]*+)'|([^\s()*;=,]++)")
_UP_TO_THE_NEXT_TREE = re.compile(r"\s*+((?:[^*;']++|'[^'\n]*+'|')*+)([*;]?)")
_NOT_A_LEAF = re.compile(r"[()]++|=[^\s()]*+")
_BARE_TREE = re.compile(r"\([^,:;\[\"‘“]*+(?:;|\Z)")


def recognises(start: str) -> bool:
    """After ``tread``, or a first tree with no commas, which Newick could not read."""
    bare = _BARE_TREE.match(start)
    if bare and "," not in start and re.search(r"[\w'] ++[\w'(]", bare[0]):
        return bare[0].count("(") > 1
    return _TREAD.search(start) is not None


def _taxa_of_matrix(text: str) -> dict[str, str]:
    if not (matrix := _XREAD.search(text)):
        return {}
    body = _POLYMORPHISM.sub("?", _BLOCK_HEAD.sub("", matrix[2]))
    by_lines = [row[0] for line in body.split("\n") if len(row := line.split()) > 1]
    # TNT does not need line ends: a name and its characters may follow the last on one line.
    for found in (by_lines, body.split()[::2]):
        if len(names := dict.fromkeys(found)) == int(matrix[1]):
            return {str(number): name for number, name in enumerate(names)}
    return {}


def _set_tag(written: Written, node: int, tag: str) -> None:
    label, contradicted = _CONTRADICTED.subn("0", tag)
    if contradicted:
        written.notes.setdefault(
            "contradicted",
            f"TNT's value in square brackets, as in {quoted(tag)}, marks a group that is "
            "contradicted more often than it is found. Such groups were given a support of 0.",
        )
    written.labels[node] = label.replace("[", "").replace("]", "")
    written.supports[node] = support_in_label(written.labels[node])


def _one_tree(text: str, start: int, end: int) -> Written:
    offsets: list[int] = []
    written = Written(locate=lambda node: place(text, offsets[node]))
    current = last = -1
    for token in _TOKEN.finditer(text, start, end):
        mark, tag, in_quotes, name = token.groups()
        if tag is not None:
            if 0 <= last < len(written.parents) - 1:  # an inner node, just closed
                _set_tag(written, last, tag)
        elif current < 0 and (written.parents or mark != "("):
            cause = f"{quoted(token[0])} stands outside all brackets. Is a “(” or a “*” missing?"
            raise error_at(text, token.start(), cause)
        elif mark == ")":
            last, current = current, written.parents[current]
        else:
            last = written.add(current, (in_quotes or name or "").strip())
            offsets.append(token.start())
            current = last if mark == "(" else current
    if current >= 0:
        raise written.error(current, "This “(” is never closed. Is a “)” missing?")
    return written


def _spans(text: str) -> Iterator[tuple[int, int]]:
    """Where each tree starts and ends."""
    starts = [command.end() for command in _TREAD.finditer(text)]
    for start, limit in pairwise([*(starts or [0]), len(text)]):
        for tree in _UP_TO_THE_NEXT_TREE.finditer(text, start, limit):
            if "(" in tree[1]:
                yield tree.span(1)
            if starts and tree[2] == ";":
                break


def _check_size(text: str) -> None:
    """Refuse too large a file before any tree is built."""
    check_tree_count(text.count(")*") + 1)
    if len(text) > MAX_NODES_IN_A_FILE:
        trees = (text[start:end] for start, end in _spans(text))
        nodes = (x.count("(") + len(_NOT_A_LEAF.sub(" ", x).split()) for x in trees)
        check_tree_count(0, sum(nodes))


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree in the text."""
    _check_size(text)
    taxa, is_numbered = _taxa_of_matrix(text), False
    for count, (start, end) in enumerate(_spans(text)):
        try:
            written = _one_tree(text, start, end)
        except FormatError as error:
            if count and end == len(text) and "never closed" in error.cause:
                notices.append(CUT_OFF)
            else:
                yield Written(failure=error)
            continue
        leaves = leaf_nodes(written.parents)
        if all(written.labels[leaf].isdecimal() for leaf in leaves):
            is_numbered = not taxa
            for leaf in leaves:
                written.labels[leaf] = taxa.get(written.labels[leaf], written.labels[leaf])
        yield written
    if is_numbered:
        notices.append(
            "TNT numbered the taxa from 0, and their names are not in this file. To keep the "
            "names, give TNT the command “taxname=;” before saving."
        )
    if re.search(r"(?im)^[ \t]*+ttags\s*+\+", text):
        notices.append("TNT's tree tags, which may hold supports, were not read.")
