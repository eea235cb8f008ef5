"""The parser of one Newick or extended Newick statement, which every bracketed format shares.

statement  node [";"]
node       ["(" node {"," node} ")"] field        (see `newick_field`)

Nothing recurses, and no part of the text is read more than a fixed number of times.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from math import isfinite

from .._support.labels import support_in_label
from .._support.wording import quoted
from ..errors import FormatError
from ..tree import leaf_nodes
from .newick_field import (
    COMMENT,
    GAP,
    QUOTE_MARKS,
    QUOTED,
    Field,
    about_wrapping,
    is_number,
    lost_words,
    parse_field,
)
from .newick_recovery import end_of_bad_statement, next_whole_tree
from .text import (
    MAX_NODES_IN_A_TREE,
    TOO_MANY_NODES,
    error_at,
    place,
)
from .written import Written, to_number

_TOKEN = re.compile(
    rf"([(),])({GAP}(?:(?:{QUOTED})|(?![{QUOTE_MARKS}]))(?:[^(),;\[\]]++|{COMMENT})*+)"
)
_PLAIN = re.compile(rf"[^;\[\]#${{\s{QUOTE_MARKS}]*+;")
_TEXT_THEN_BRACKET = re.compile(r"\((?<![(,]\()")
_GAP = re.compile(GAP)
_NOT_MARKS = bytes(set(range(256)) - set(b"(),"))
_DECIMAL_COMMA = re.compile(r"[0-9]++(?:[eE][-+]?[0-9]++)?")
_BREAKS_OFF = "This tree breaks off before its brackets are closed, and another starts."
_WHOLE_LENGTH = re.compile(r":\s*+-?[0-9]++\Z")


class CutOffError(FormatError):
    """The text ends in the middle of a statement."""


@dataclass
class _Tokens:
    """The brackets and commas of a statement, and the text that follows each."""

    text: str
    start: int
    marks: str
    fields: list[str]
    end: int
    is_plain: bool

    def offset(self, token: int) -> int:
        return self.start + token + sum(map(len, self.fields[:token]))

    def error(self, token: int, cause: str, shift: int = 0) -> FormatError:
        return error_at(self.text, self.offset(token) + shift, cause)


def parse_statement(text: str, start: int, limit: int | None = None) -> tuple[Written, int]:
    """Parse from the bracket at `start`, at most up to `limit`. Returns the tree and its end."""
    tokens = _tokenize(text, start, len(text) if limit is None else limit)
    parents, sources = _nest(tokens)
    fields = list(map(tokens.fields.__getitem__, sources))
    written = Written(parents, locate=lambda node: place(text, tokens.offset(sources[node]) + 1))
    if not (tokens.is_plain and _fill_plain(written, fields)):
        _fill(written, fields)
    _reject_decimal_commas(written, tokens)
    return written, tokens.end


def parse_or_skip(text: str, start: int, limit: int | None = None) -> tuple[Written, int]:
    """As `parse_statement`, but a bad statement comes back as a failure, with where it ends."""
    try:
        return parse_statement(text, start, limit)
    except FormatError as error:
        if error.cause == TOO_MANY_NODES:
            raise
        end = limit or end_of_bad_statement(text, start)
        if not limit and (following := next_whole_tree(text, start, end)):
            return Written(failure=error_at(text, start, _BREAKS_OFF)), following
        if not limit and isinstance(error, CutOffError) and text[end : end + 1000].strip():
            error = error_at(text, start, _BREAKS_OFF)
        return Written(failure=error), end


def _tokenize(text: str, start: int, limit: int) -> _Tokens:
    if plain := _PLAIN.match(text, start, limit):
        # Most trees have no quote, comment or space, and can be split without a Python loop.
        body = text[start : plain.end() - 1]
        if body.count("(") + body.count(",") >= MAX_NODES_IN_A_TREE:
            raise error_at(text, start, TOO_MANY_NODES)
        marks = body.encode().translate(None, _NOT_MARKS).decode()
        if len(marks) <= 2 * MAX_NODES_IN_A_TREE:
            fields = body.replace("(", ",").replace(")", ",").split(",")[1:]
            return _Tokens(text, start, marks, fields, plain.end(), True)

    found: list[str] = []
    fields, at, depth, nodes = [], start, 0, 1
    while depth >= 0 and (token := _TOKEN.match(text, at, limit)):
        mark, field = token.groups()
        if found and not depth and "\n" in fields[-1]:
            break
        found.append(mark)
        fields.append(field)
        depth += (mark == "(") - (mark == ")")
        nodes += mark != ")"
        if nodes > MAX_NODES_IN_A_TREE:
            raise error_at(text, start, TOO_MANY_NODES)
        at = token.end()
    stop = text[at : min(at + 1, limit)]
    if not depth and found and (stop != ";" or _holds_a_line_of_prose(fields[-1])):
        # With no semicolon, the tree ends with its line.
        kept = fields[-1].split("\n")[0]
        if kept != fields[-1]:
            at -= len(fields[-1]) - len(kept)
            fields[-1], stop = kept, ""
    if stop not in ("", ";") and depth >= 0:
        raise _stuck(text, at)
    if not stop and depth > 0:
        cause = f"The text ends before this tree does, with {depth} “(” still open. Was it cut off?"
        raise CutOffError(cause, *place(text, start))
    return _Tokens(text, start, "".join(found), fields, at + len(stop), False)


def _holds_a_line_of_prose(root_field: str) -> bool:
    """Whether words such as NEXUS's ``end`` stand between a tree and the next semicolon."""
    return re.search(r"\n[ \t]*+end\s*+\Z", root_field, re.I) is not None


def _stuck(text: str, at: int) -> FormatError:
    """Why no token could be read at this offset."""
    if text[at] in "(),":
        gap = _GAP.match(text, at + 1)
        assert gap is not None
        at, cause = gap.end(), "This quote is never closed."
    elif text[at] == "[":
        cause = "This comment is never closed: a “]” is missing."
    else:
        cause = "This “]” closes no comment. A name that holds square brackets needs quotes."
    kind = FormatError if text.find(";", at) >= 0 else CutOffError
    return kind(cause, *place(text, at))


def _nest(tokens: _Tokens) -> tuple[list[int], list[int]]:
    """Each node's parent, and the token whose field describes it."""
    marks = tokens.marks
    needs_checking = not (tokens.is_plain and _has_nothing_before_brackets(tokens))
    parents, sources = [-1], [0]
    current = node = 0  # the innermost open bracket; the last node begun
    for token, mark in enumerate(marks):
        if mark == ")":
            if current < 0:
                raise tokens.error(token, "This “)” closes no bracket. Is a “(” missing?")
            sources[current] = token
            current = parents[current]
            continue
        if mark == "(":
            if token and needs_checking and _follows_a_node(tokens, token):
                cause = "A comma is missing before this “(”. A name that holds one needs quotes."
                raise tokens.error(token, cause)
            current = node
        elif current < 0:
            raise tokens.error(token, "This comma is outside all brackets. Is a “(” missing?")
        node += 1
        parents.append(current)
        sources.append(token)
    if current >= 0:
        raise tokens.error(_last_open(marks), "This “(” is never closed. Is a “)” missing?")
    return parents, sources


def _has_nothing_before_brackets(tokens: _Tokens) -> bool:
    return _TEXT_THEN_BRACKET.search(tokens.text, tokens.start + 1, tokens.end) is None


def _last_open(marks: str) -> int:
    opened = []
    for token, mark in enumerate(marks):
        if mark == "(":
            opened.append(token)
        elif mark == ")":
            opened.pop()
    return opened[-1]


def _follows_a_node(tokens: _Tokens, token: int) -> bool:
    return tokens.marks[token - 1] == ")" or not _GAP.fullmatch(tokens.fields[token - 1])


def _fill_plain(written: Written, fields: list[str]) -> bool:
    """Fill in fields that are all just ``label:length``, or return False."""
    joined = ",".join([field if ":" in field else field + ":" for field in fields])
    parts = joined.replace(":", ",").split(",")
    labels, numbers = parts[::2], parts[1::2]
    try:
        lengths: list[float | None]
        if all(numbers[1:]):  # as is usual, and quicker
            lengths = [to_number(numbers[0]), *map(float, numbers[1:])]
        else:
            lengths = [float(number) if number else None for number in numbers]
    except ValueError:
        return False
    if (
        len(parts) > 2 * len(fields)
        or "_" in "".join(numbers)
        or not isfinite(sum(filter(None, lengths)))
    ):
        return False
    written.labels, written.lengths, written.supports = labels, lengths, [None] * len(fields)
    if any(map(labels.__getitem__, written.parents[1:])):
        for node in set(written.parents[1:]):
            written.supports[node] = support_in_label(labels[node])
    return True


def _fill(written: Written, texts: list[str]) -> None:
    inner = set(written.parents)
    marked: dict[int, Field] = {}
    for node, text in enumerate(texts):
        try:
            field = parse_field(text, node not in inner)
        except FormatError as error:
            raise written.error(node, error.cause) from None
        written.labels.append(field.label)
        written.lengths.append(field.length)
        written.supports.append(field.support)
        if field.tag or field.mark:
            marked[node] = field
        if field.probability is not None:
            written.probabilities[node] = field.probability
        if node not in inner and ("\n" in text or ("[" in text and "[&" not in text)):
            _note_doubtful_name(written, text, field.label)
    if _is_network(marked, inner):
        written.tags = {node: field.tag for node, field in marked.items() if field.tag}
        marked = {node: field for node, field in marked.items() if not field.tag}
    if marked:
        _settle_marks(written, marked, inner)
    if "[&index=" in texts[0] and not written.tags:
        _keep_revbayes_ancestors(written)


def _keep_revbayes_ancestors(written: Written) -> None:
    """RevBayes, which gives every node an index, names no inner node but a sampled ancestor."""
    with_one_child = (node for node, count in Counter(written.parents[1:]).items() if count == 1)
    names = {node: written.labels[node] for node in with_one_child}
    written.keep_ancestors({node: x for node, x in names.items() if x and not is_number(x)})


def _note_doubtful_name(written: Written, text: str, name: str) -> None:
    in_quotes = re.match(rf"\s*+({QUOTED})", text)
    if in_quotes and "\n" in in_quotes[1]:
        written.notes.setdefault("wrapped", about_wrapping(name))
    elif words := lost_words(text):
        notice = (
            f"{quoted(words)} beside {quoted(name)} was taken as a comment. A name that holds "
            "square brackets needs quotes."
        )
        written.notes.setdefault("brackets", notice)


def _is_network(marked: dict[int, Field], inner: set[int]) -> bool:
    """Tell tags from names such as ``clone#1``: a tag stands alone on a leaf, or comes twice."""
    tagged = [(node, field.label, field.tag) for node, field in marked.items() if field.tag]
    uses = Counter(tag if tag[1].isalpha() else label + tag for _, label, tag in tagged)
    return any(
        node not in inner and (not label or uses[tag if tag[1].isalpha() else label + tag] > 1)
        for node, label, tag in tagged
    )


def _settle_marks(written: Written, marked: dict[int, Field], inner: set[int]) -> None:
    """Give back to the names what only looked like a tag or a mark.

    ``clone#1`` is a name, unless the tree has marks that can be nothing else. So is ``clone #1``,
    if without its number it could not be told from another leaf.
    """
    on_leaves = {node: x for node, x in marked.items() if x.suffix and node not in inner}
    glued = {node for node, field in on_leaves.items() if field.suffix[0] in "#$"}
    marks = {node: field.mark for node, field in marked.items() if field.mark}
    names = Counter(written.labels[leaf] for leaf in leaf_nodes(written.parents))
    is_needed = any(not x.label or names[x.label] > 1 for x in on_leaves.values())
    if is_needed or glued == marks.keys():
        for node, field in on_leaves.items():
            written.labels[node] += field.suffix
            del marks[node]
    for node, field in marked.items():
        if field.tag and not field.mark:
            written.labels[node] += field.tag
    if marks:
        written.notes["marks"] = (
            f"Branch marks such as {quoted(next(iter(marks.values())))}, as HyPhy and PAML use, "
            "were left out of the names."
        )


def _reject_decimal_commas(written: Written, tokens: _Tokens) -> None:
    """``a:0,5`` is legal Newick for two leaves, but is almost always one leaf of length 0.5."""
    if tokens.text.find(":", tokens.start, tokens.end) < 0:
        return
    if not all(length is None or length.is_integer() for length in written.lengths):
        return
    fields = tokens.fields
    suspects = [
        token
        for token in range(1, len(fields))
        if tokens.marks[token] == ","
        and _DECIMAL_COMMA.fullmatch(fields[token].strip())
        and _WHOLE_LENGTH.search(fields[token - 1])
    ]
    names = [written.labels[leaf] for leaf in leaf_nodes(written.parents)]
    numbered = all(map(str.isdecimal, names)) and len(set(names)) == len(names)
    if suspects and not numbered:
        raise tokens.error(
            suspects[0],
            "The branch lengths seem to have decimal commas. Newick needs points: 0.5, not 0,5.",
        )
