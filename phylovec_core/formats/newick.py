"""Newick files: any number of statements, among titles, comments and the lines of a log.

A bracket starts a tree when nothing but comments stands before it on its line. Further along a
line it does so only if it looks like one; the words before it, or the line above, name the tree.
One taxon and a semicolon are a tree, as in a forest, but only in a text that holds nothing else.
One pair of brackets amid words, as in a citation, is no tree if it is foreign to the text's trees.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from math import nan

from .._support.labels import support_in_label
from .._support.wording import quoted
from ..errors import FormatError
from ..prepare.support_scale import own_full_supports
from ..tree import Tree, leaf_nodes
from .newick_field import COMMENT, GAP, QUOTED, is_number, parse_field, quote, unquote
from .newick_parser import CutOffError, parse_or_skip
from .newick_recovery import end_of_bad_statement
from .newick_size import check_node_count
from .text import MAX_TREES, SkippedLines, check_tree_count, error_at, line_end
from .written import Written

_GAP = re.compile(GAP)
_LONE_TAXON = re.compile(rf"(?:{QUOTED}|[^\s(),;:=\[\]]++)(?::[-+.0-9eE]++)?;(?=[ \t]*+(?:\n|\Z))")
_QUOTED_TITLE = re.compile(r"('(?:[^'\n]|'')*+')[ \t]*+=")
_BEFORE_BRACKET = re.compile(rf"(?:{_QUOTED_TITLE.pattern})?+(?:[^(\[\n]++|{COMMENT})*+(?=\()")
_LOOKS_LIKE_A_TREE = re.compile(r"\([^()\n]*+(?:\(|,[ \t]*+\n|\)[^()\n;]*+;)")
_TITLE_IN_BRACKETS = re.compile(r"\([^(),;\n]*+\)[^(),;\n]*+\n")
_FLAT = re.compile(r"\([^():\n]*+\)([^(),\n]*+)")
_ROOTING = re.compile(r"\[&([RU])\]", re.I)
_WEIGHT = re.compile(r"\[&W\b\s*+=?([^\]/]*+)(?:/([^\]]*+))?\]", re.I)
_FULL_SUPPORTS = re.compile(r"\[&full_support=([1-9][0-9]{0,4}(?:/[1-9][0-9]{0,4})*+)\]")
_PHYLIP_WEIGHT = re.compile(r"\)\s*+\[(0\.[0-9]{4})\]\s*+;\Z")
_NHX_NAME = re.compile(r"\[&&NHX:GN=([^:\]]++)\]\s*+;?\Z")
_END_OF_FILE = re.compile(r"[/*]++[ \t]*+end of (?:the )?file", re.I)  # PAML's notes follow it.
_DIGITS_ONLY = re.compile(r"\(\([()0-9]*+;")  # as PAML's notes write a tree: (((12)3)4)
_TREE_END = re.compile(r";(?<![,(];)(?=[ \t\"]*+(?:[\n(]|\[&|\Z))")
# A table puts a tree in quotes, and the closing one then does the work of the semicolon.
_TREE_IN_A_CELL = re.compile(
    r'^([^(\n]*+(?<=")\([^"\n,]*+,(?=[^"\n]*\))[^"\n;]*+)"(?=[,;\t]|$)', re.M
)
_LARGEST_WEIGHT = 1e15
CUT_OFF = "The last tree is cut off, as in a run that is still being written, and was left out."


def read_declarations(written: Written, text: str, start: int, bracket: int) -> None:
    """Take up what the comments before a tree declare: ``[&R]``, ``[&U]``, ``[&W 1/3]``, and
    the ``[&full_support=100]`` that `write_newick` writes.
    """
    if start == bracket:
        return
    if rooting := _ROOTING.search(text, start, bracket):
        written.rooted = rooting[1] in "Rr"
    if fulls := _FULL_SUPPORTS.search(text, start, bracket):
        written.full_supports = tuple(map(float, fulls[1].split("/")))
    if weight := _WEIGHT.search(text, start, bracket):
        try:
            written.weight = float(weight[1]) / float(weight[2] or 1)
        except (ValueError, ZeroDivisionError):
            written.weight = nan
        if not 0 <= written.weight < _LARGEST_WEIGHT:
            cause = f"{quoted(weight[0])} is not a tree's weight, such as [&W 0.25] or [&W 1/4]."
            written.failure = error_at(text, weight.start(), cause)


def _read_phylip_weight(written: Written, text: str, bracket: int, end: int) -> None:
    """PHYLIP writes equally good trees as ``(a,b,c)[0.3333];``, with no other comment."""
    weight = _PHYLIP_WEIGHT.search(text, max(bracket, end - 20), end)
    if weight and not written.failure and text.count("[", bracket, end) == 1:
        written.weight, written.supports[0] = float(weight[1]), None


def _check_size(text: str) -> None:
    # Plain counts are quick, but may also count what is inside names and comments.
    trees = text.count(";")
    # Count the lines that start with a bracket, less those that continue a tree.
    if not trees:
        trees = 1 + text.count("\n(") - text.count(",\n(") - text.count("(\n(")
    elif trees > MAX_TREES:
        trees = len(list(islice(_TREE_END.finditer(text), MAX_TREES + 1)))
    check_tree_count(trees)
    check_node_count(text)


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree or network in the text."""
    _check_size(text)
    if '"(' in text:
        text = _TREE_IN_A_CELL.sub(r"\1;", text)
    skipped = SkippedLines()
    held: list[tuple[Written, str]] = []  # from the first doubtful statement on
    has_titles = False
    first_two: list[set[str]] = []
    for written, source in _statements(text, skipped, notices):
        has_titles |= bool(written.name)
        if not source and len(first_two) < 2:
            first_two.append(_taxa(written))
        if held or source:
            held.append((written, source))
            check_tree_count(len(held))
        else:
            yield written
    # The trees of a forest share no taxon.
    is_a_set = len(first_two) == 2 and not first_two[0].isdisjoint(first_two[1])
    is_among_text = bool(skipped.count)
    for written, source in held:
        if not source:
            is_text = False
        elif len(taxa := _taxa(written)) > 1:
            is_text = bool(first_two) and all(map(taxa.isdisjoint, first_two))
        else:
            is_text = is_among_text or is_a_set or (has_titles and "(" not in source)
        if is_text:
            skipped.add(source)
        else:
            yield written
    notices += skipped.notices()


def _taxa(written: Written) -> set[str]:
    return {written.labels[leaf] for leaf in leaf_nodes(written.parents)}


def _may_be_prose(text: str, bracket: int, end: int, words_before: str) -> bool:
    """One pair of brackets without lengths, that is not written as ``name = (a,b);`` would be."""
    flat = _FLAT.fullmatch(text, bracket, end)
    return flat is not None and (flat[1].strip() != ";" or words_before[-1:] not in ("", "="))


def _statements(
    text: str, skipped: SkippedLines, notices: list[str]
) -> Iterator[tuple[Written, str]]:
    """Each statement and, if it may be no tree at all, its text."""
    at, count, title = 0, 0, ""
    while (gap := _GAP.match(text, at)) and gap.end() < len(text):
        start = gap.end()
        if count and _END_OF_FILE.match(text, start):
            skipped.add(f"{title}\n{text[start:]}")
            return
        if lone := _LONE_TAXON.match(text, start):
            at = lone.end()
            if lone[0].lower() != "end;":
                yield _lone_taxon(text, lone), lone[0]
            continue
        before = _BEFORE_BRACKET.match(text, start)
        if before is None or not _starts_a_tree(text, start, before.end()):
            at = line_end(text, start)
            skipped.add(title)
            title = text[start:at]
            if text[text.rfind("\n", 0, start) + 1 : start].strip():  # It follows a tree.
                skipped.add(title.strip(';", '))
                title = ""
            continue
        written, end = _statement(text, start, before.end())
        if count and isinstance(written.failure, CutOffError):
            notices.append(CUT_OFF)
            break
        words = re.sub(COMMENT, "", before[0]).strip() if before[0] else ""
        if words:
            skipped.add(title)
        nhx_name = _NHX_NAME.search(text, max(start, end - 200), end)
        name = unquote(before[1]) if before[1] else (words or title).strip(' \t:=#>",')
        written.name = nhx_name[1] if nhx_name else name[:200]
        _read_phylip_weight(written, text, before.end(), end)
        read_declarations(written, text, at, before.end())
        at, title = end, ""
        is_lone = not written.failure and text.find(",", before.end(), end) < 0
        if is_lone and count and (text[end - 1] != ";" or _DIGITS_ONLY.match(text, before.end())):
            skipped.add(text[start:end])
        # PhyloNet's log repeats each network without its numbers.
        elif not (count and words.startswith("Visualize in Dendroscope")):
            count += 1
            is_doubtful = is_lone or (
                not written.failure and _may_be_prose(text, before.end(), end, words)
            )
            yield written, text[start:end] if is_doubtful else ""
    skipped.add(title)


def _statement(text: str, start: int, bracket: int) -> tuple[Written, int]:
    if text[start:bracket].rstrip().endswith(","):
        error = error_at(text, start, "This stands outside all brackets. Is a “(” missing?")
        return Written(failure=error), end_of_bad_statement(text, bracket)
    return parse_or_skip(text, bracket)


def _starts_a_tree(text: str, start: int, bracket: int) -> bool:
    if start < bracket:
        return _LOOKS_LIKE_A_TREE.match(text, bracket) is not None
    # "(Figure 2) Gene trees" is a title.
    return _TITLE_IN_BRACKETS.match(text, bracket) is None


def _lone_taxon(text: str, match: re.Match[str]) -> Written:
    try:
        field = parse_field(match[0][:-1], is_leaf=True)
    except FormatError as error:
        return Written(failure=error_at(text, match.start(), error.cause))
    return Written([-1], [field.label + (field.suffix or field.tag)], [field.length], [None])


def nest(parents: Sequence[int], fields: Sequence[str]) -> str:
    """Put brackets and commas around the texts of nodes that come in preorder."""
    parts: list[str] = []
    open_nodes = [-1]
    for node, parent in enumerate(parents):
        while open_nodes[-1] != parent:
            parts.append(")" + fields[open_nodes.pop()])
        if parent != node - 1:
            parts.append(",")
        if node + 1 < len(parents) and parents[node + 1] == node:
            parts.append("(")
            open_nodes.append(node)
        else:
            parts.append(fields[node])
    parts += [")" + fields[node] for node in open_nodes[:0:-1]]
    return "".join(parts) + ";"


def label_text(tree: Tree, node: int) -> str:
    """A node's label, written so that it reads back as the same label and support."""
    label, support = tree.labels[node], tree.supports[node]
    if not label:
        return "" if support is None else f"{support:.12g}"
    is_inner = tree.parents[node + 1 : node + 2] == (node,)
    if is_inner and is_number(label) and float(label) != support:
        return f"'{label}'"
    return quote(label)


def _says_its_support(label: str, support: float) -> bool:
    if is_number(label):
        return float(label) == support
    return not label or support_in_label(label) is not None


def _field(tree: Tree, node: int) -> str:
    text, length, support = label_text(tree, node), tree.lengths[node], tree.supports[node]
    is_inner = tree.parents[node + 1 : node + 2] == (node,)
    if is_inner and support is not None and not _says_its_support(tree.labels[node], support):
        text += f"[&support={support:.12g}]"
    return text if length is None else f"{text}:{length!r}"


def write_newick(tree: Tree, *, declare_root: bool = False) -> str:
    """The tree as Newick, with its labels and lengths. Linear time.

    ``[&R]`` or ``[&U]`` is written where the tree's shape would mislead. With `declare_root`, it is
    written whenever the tree says which it is, as a saved comparison needs. So then is the
    scale of its supports, if the tree would be misread without the others of its file.

    >>> from phylovec_core import read_tree
    >>> write_newick(read_tree('(("red fox":1,b:2)95,c)'))
    "(('red fox':1.0,b:2.0)95,c);"
    """
    fields = [_field(tree, node) for node in range(len(tree.parents))]
    is_declared = declare_root and tree.rooted is not None
    misleading = tree.rooted == (tree.parents.count(0) > 2)
    prefix = ("[&R] " if tree.rooted else "[&U] ") if misleading or is_declared else ""
    if declare_root and tree.full_supports and tree.full_supports != own_full_supports(tree):
        prefix += f"[&full_support={'/'.join(f'{full:g}' for full in tree.full_supports)}] "
    return prefix + nest(tree.parents, fields)
