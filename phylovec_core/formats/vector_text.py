"""One vector as people type it, and lists of names.

vector  entries separated by spaces or commas, perhaps inside one pair of brackets
entry   a number, or a polytomy's numbers in braces: ``1 3 {2 4} 1 2 3 4``

Up to nine taxa, the separators may be left out, as in the paper's figures: ``13{24}1234``.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from .._support.wording import quoted
from ..errors import FormatError
from ..vector import Entry, entry_text
from .newick_field import QUOTE_MARKS, QUOTED, quote, unquote
from .text import MAX_NODES_IN_A_TREE, TOO_MANY_NODES

_NAME = re.compile(rf"[ \t]*+((?:{QUOTED})|[^,\n]*+)[ \t]*+(?:[,\n]|\Z)")


def parse_vector(text: str) -> tuple[list[Entry], list[int]]:
    """The entries, not yet validated, and the offset of each.

    >>> parse_vector("(1, 3, {4 2}, 1, 2, 3, 4)")[0]
    [1, 3, (2, 4), 1, 2, 3, 4]
    """
    body = text.replace("\u0332", " ").rstrip().removesuffix(";").rstrip()
    start = len(body) - len(body.lstrip())
    if body[start : start + 1] + body[-1:] in ("()", "[]"):
        start, body = start + 1, body[:-1]
    number = "[0-9]{1,9}" if re.search(r"[\s,]", body[start:]) else "[0-9]"
    entries: list[Entry] = []
    offsets = []
    for token in re.compile(rf"({number})|[{{\[]([0-9\s,]*+)[}}\]]|[^\s,]").finditer(body, start):
        if token[1]:
            entries.append(int(token[1]))
        elif token[2] is not None:
            entries.append(tuple(sorted(map(int, re.findall(number, token[2])))))
        else:
            cause = f"{quoted(token[0])} does not belong in a vector, which holds whole numbers."
            raise FormatError(cause, 1, token.start() + 1)
        offsets.append(token.start())
        if len(entries) > MAX_NODES_IN_A_TREE:
            raise FormatError(TOO_MANY_NODES)
    return entries, offsets


def vector_text(vector: Sequence[Entry]) -> str:
    """The entries, separated by spaces."""
    return " ".join(map(entry_text, vector))


def spaced_text(vector: Sequence[Entry]) -> str:
    """For running text, with wide spaces, so that 3 2 is not read as 32."""
    return "\N{EN SPACE}".join(map(entry_text, vector))


def clade_text(taxa: Iterable[int]) -> str:
    """A set of taxa, such as {1, 2}."""
    return "{" + ", ".join(map(str, sorted(taxa))) + "}"


def parse_names(text: str) -> list[str]:
    """Names separated by commas or line ends, and quoted where they hold one.

    >>> parse_names("a, 'b, c',red fox")
    ['a', 'b, c', 'red fox']
    """
    words = (match[1].strip() for match in _NAME.finditer(text))
    return [
        unquote(word) if word[0] in QUOTE_MARKS and re.fullmatch(QUOTED, word) else word
        for word in words
        if word
    ]


def parse_order(text: str, taxa: Iterable[str]) -> list[str]:
    """A typed taxon order. If it has no commas or line ends, spaces separate the names."""
    names = parse_names(re.sub(r"\A\s*+#(?:order\s)?", "", text))
    return names[0].split() if len(names) == 1 and names[0] not in taxa else names


def names_text(names: Iterable[str]) -> str:
    """Names as `parse_names` reads them."""
    return ",".join(map(quote, names))
