"""Dendroscope's own format: ``{TREE 'name' statement}`` blocks among blocks about the drawing."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .newick import read_declarations
from .newick_field import GAP, QUOTED, unquote
from .newick_parser import parse_or_skip
from .written import Written

_HEAD = re.compile(rf"^\{{TREE[ \t]*+({QUOTED})?({GAP})(?=\()", re.M)


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree or network in the text."""
    at = 0
    while head := _HEAD.search(text, at):
        written, at = parse_or_skip(text, head.end())
        written.name = unquote(head[1]) if head[1] else ""
        read_declarations(written, text, *head.span(2))
        yield written
