"""The output of Hudson's ``ms -T``, and of the simulators that imitate it.

The command and its seeds come first. Each replicate starts with ``//``, and has one tree a line.
With recombination there are several, each after its number of sites: ``[40]((1:0.1,2:0.1)...``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..errors import FormatError
from .newick import CUT_OFF
from .newick_parser import CutOffError, parse_or_skip
from .newick_size import check_node_count
from .text import check_tree_count
from .written import Written

_SIGNATURE = re.compile(
    r"[^\n(]*+\n\s*+(?:0x[0-9a-f]++|[0-9][0-9 \t]*+)[ \t]*+\n\s*+//[-+.0-9e \t]*+\n"
)
_LINE = re.compile(r"^[ \t]*+(?:(//)|(?:\[([.0-9e+]++)\])?(?=\())", re.M)


def recognises(start: str) -> bool:
    return _SIGNATURE.match(start) is not None


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree in the text. Sites and haplotypes are passed over."""
    check_tree_count(text.count(");\n"))
    check_node_count(text)
    at = replicate = segment = count = 0
    while line := _LINE.search(text, at):
        if line[1]:
            at, replicate, segment = line.end(), replicate + 1, 0
            continue
        written, at = parse_or_skip(text, line.end())
        if count and isinstance(written.failure, CutOffError):
            notices.append(CUT_OFF)
            return
        count, segment = count + 1, segment + 1
        written.name, written.rooted = f"Replicate {replicate}", True
        if line[2]:
            written.name += f", segment {segment} ({line[2]} sites)"
        yield written
    if not count:
        raise FormatError("This is the output of ms, but has no trees. Run ms with -T.")
