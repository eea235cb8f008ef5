"""RevBayes' log of trees: a header, then one iteration a line, with tabs between the cells.

Each column of trees is a run of its own, and so is each ``Replicate_ID`` of a combined log.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from .newick import CUT_OFF, read_declarations
from .newick_field import COMMENT
from .newick_parser import CutOffError, parse_or_skip
from .newick_size import check_node_count
from .text import SkippedLines, check_tree_count, line_end
from .written import Written

_TREE_CELL = re.compile(rf'\t[ "]*+((?:{COMMENT} ?)*+)\((?=[^\t\n]*?[,(]|[^\t\n]*+\Z)')
_HEADER = re.compile(r'(?:[^\n(]*+\n){0,20}?([ "]*+Iteration[ "]*+\t[^\n(]*+)\n', re.I)
_ROW = re.compile(r"^[^\n]++", re.M)


def recognises(start: str) -> bool:
    header = _HEADER.match(start)
    return bool(header and _TREE_CELL.search(start, header.end()))


def _runs(text: str, notices: list[str]) -> dict[str, list[tuple[str, int, int]]]:
    """For each run, its trees' iterations, and where their cells and their brackets start."""
    header = _HEADER.match(text)
    assert header is not None
    titles = [title.strip(' "') for title in header[1].split("\t")]
    replicate = titles.index("Replicate_ID") if "Replicate_ID" in titles else None
    found: dict[tuple[int, str], list[tuple[str, int, int]]] = {}
    skipped, count = SkippedLines(), 0
    for row in _ROW.finditer(text, header.end()):
        cells = list(_TREE_CELL.finditer(text, *row.span()))
        if not cells:
            skipped.add(row[0])
            continue
        count += len(cells)
        check_tree_count(count)
        numbers = [cell.strip(' "') for cell in text[row.start() : cells[0].start()].split("\t")]
        chain = numbers[replicate] if replicate and replicate < len(numbers) else ""
        for cell in cells:
            column = text.count("\t", row.start(), cell.start()) + 1
            found.setdefault((column, chain), []).append((numbers[0], cell.start(1), cell.end(1)))
    notices += skipped.notices()
    columns, chains = ({key[side] for key in found} for side in (0, 1))
    runs: dict[str, list[tuple[str, int, int]]] = {}
    for (column, chain), trees in found.items():
        is_titled = column < len(titles) and titles.count(titles[column]) == 1
        parts = [titles[column] if is_titled else f"Column {column + 1}"] * (len(columns) > 1)
        parts += [f"Replicate {chain}"] * (len(chains) > 1)
        runs[", ".join(parts)] = trees
    return runs


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree in the log, run by run."""
    check_node_count(text)
    count = 0
    for run, trees in _runs(text, notices).items():
        for iteration, start, bracket in trees:
            # Each cell is parsed alone, since it need not end with a semicolon.
            end = line_end(text, bracket)
            end = tab if (tab := text.find("\t", bracket, end)) >= 0 else end
            written, _ = parse_or_skip(text, bracket, end)
            if count and end == len(text) and isinstance(written.failure, CutOffError):
                notices.append(CUT_OFF)
                continue
            count += 1
            read_declarations(written, text, start, bracket)
            written.name, written.run = f"Iteration {iteration}", run
            yield written
