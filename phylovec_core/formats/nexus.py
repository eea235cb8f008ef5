"""NEXUS: commands that end in semicolons. Only these are read, in whichever block they stand.

title name                              names a block
taxlabels name ...                      leaves may then be given by number
matrix                                  its rows number the taxa, if nothing else does
link taxa = name                        the numbers are those of that block, and else of the last
translate key name {"," key name}       holds until the block ends
(tree | utree | network) [*] name = [comments] statement

A listed taxon that labels an inner node is a sampled ancestor, and becomes a tip of length zero.
The trees of Jane's HOST and PARASITE blocks are rooted, as that program needs them to be.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from .._support.wording import quoted
from ..errors import FormatError
from ..order import loose_name
from ..tree import leaf_nodes
from .newick import CUT_OFF, read_declarations
from .newick_field import (
    BRACKETS_IN_A_NAME,
    COMMENT,
    GAP,
    QUOTE_MARKS,
    QUOTED,
    about_wrapping,
    unquote,
)
from .newick_parser import CutOffError, parse_or_skip
from .newick_size import check_node_count
from .text import MAX_TREES, check_tree_count, error_at
from .written import Written

SIGNATURE = re.compile(r"^[ \t]*+(?:#nexus|begin\s++\w++\s*+;|translate\s++\S++\s)", re.I | re.M)

_COMMAND = re.compile(rf"(?:\s++|;|{COMMENT}|#nexus)*+([A-Za-z]*+)", re.I)
_ARGUMENTS = re.compile(rf"(?:[^;\['\"]++|{COMMENT}|(?<!\w)(?:'[^'\n]*+'|\"[^\"\n]*+\")|['\"])*+")
_WORD = re.compile(rf"({QUOTED}|(?:[^\s,\[]++|{BRACKETS_IN_A_NAME})++|,)|{COMMENT}")
_LINK = re.compile(rf"\btaxa\s*+=\s*+({QUOTED}|\S++)", re.I)
_ABOUT_NAMES = {
    "begin",
    "end",
    "endblock",
    "title",
    "dimensions",
    "taxlabels",
    "matrix",
    "translate",
    "link",
}
_TAXON_COUNT = re.compile(r"\bntax\s*+=\s*+([0-9]{1,9})", re.I)
_ROW_NAME = re.compile(r"^[ \t]*+('(?:[^'\n]|'')*+'|[^\s\[]++)[ \t]++\S", re.M)
_TREE_COMMAND = re.compile(r"[\n;][ \t]*+u?tree\s", re.I)
_TREE_HEAD = re.compile(rf"((?:{QUOTED}|[^=;\[]|{COMMENT})*+)=({GAP})(?=\()")


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if word]


def _name(word: str) -> str:
    return unquote(word) if len(word) > 1 and word[0] in QUOTE_MARKS else word


def _wrapped_name(text: str) -> str:
    return next((about_wrapping(_name(word)) for word in _words(text) if "\n" in word), "")


def _translation(text: str) -> dict[str, str]:
    rows: list[list[str]] = [[]]
    for word in _words(text):
        if word == ",":
            rows.append([])
        else:
            rows[-1].append(_name(word))
    return {row[0]: " ".join(row[1:]) for row in rows if len(row) > 1}


@dataclass
class _Taxa:
    """What the commands so far say about names."""

    blocks: dict[str, list[str]] = field(default_factory=dict)
    title: str = ""
    last: list[str] = field(default_factory=list)
    table: dict[str, str] = field(default_factory=dict)
    in_use: list[str] = field(default_factory=list)
    count: int = 0
    is_link_broken: bool = False

    def read(self, command: str, arguments: str) -> None:
        if command in ("begin", "end", "endblock"):
            self.title, self.table, self.is_link_broken = "", {}, False
            self.in_use = self.last
        elif command == "title":
            self.title = loose_name(" ".join(map(_name, _words(arguments))))
        elif command == "taxlabels":
            self.last = self.blocks[self.title] = list(map(_name, _words(arguments)))
            self.in_use = self.last
        elif command == "dimensions" and (count := _TAXON_COUNT.search(arguments)):
            self.count = int(count[1])
        elif command == "matrix" and not self.last:
            # Without a TAXA block, the rows name the taxa. An interleaved matrix repeats them.
            rows = list(dict.fromkeys(map(_name, _ROW_NAME.findall(arguments))))
            self.last = rows if len(rows) == self.count else []
        elif command == "translate":
            self.table = _translation(arguments)
        elif command == "link" and (link := _LINK.search(arguments)) and len(self.blocks) > 1:
            title = loose_name(_name(link[1]))
            self.is_link_broken = title not in self.blocks
            self.in_use = self.blocks.get(title, [])

    def naming(self) -> _Naming:
        # Where names are numbers themselves, a number in a tree is a name.
        counted = [] if any(map(str.isdecimal, self.in_use)) else self.in_use
        numbering = {str(number): name for number, name in enumerate(counted, 1)}
        names = {*self.in_use, *self.table.values()}
        return _Naming(numbering | self.table, names, self.is_link_broken)


@dataclass(frozen=True)
class _Naming:
    """What the keys and numbers in a tree stand for, and all the listed names."""

    table: dict[str, str]
    names: set[str]
    is_link_broken: bool

    def name_leaves(self, written: Written) -> None:
        needs_names = bool(self.table or self.is_link_broken)
        if not (needs_names or self.names):
            return
        leaves = leaf_nodes(written.parents)
        for leaf in leaves:
            label = written.labels[leaf]
            if name := self.table.get(label):
                written.labels[leaf] = name
            elif needs_names and label.isdecimal() and label not in self.names:
                cause = f"The file gives no name for taxon {quoted(label)}."
                written.failure = written.error(leaf, cause)
                return
        if len(leaves) < len(self.names) and not written.tags:
            self._keep_ancestors(written, {written.labels[leaf] for leaf in leaves})

    def _keep_ancestors(self, written: Written, tips: set[str]) -> None:
        ancestors = {}
        for node, children in Counter(written.parents[1:]).items():
            name = written.labels[node]
            if name.isdecimal() and children > 1:
                continue  # a support
            name = self.table.get(name, name)
            if name in self.names and name not in tips:
                ancestors[node] = name
                tips.add(name)
                if written.labels[node].isdecimal():
                    written.supports[node] = None
        written.keep_ancestors(ancestors)


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree or network, less those that a later block repeats, as SplitsTree's do."""
    if text.count(";") > MAX_TREES:
        check_tree_count(len(_TREE_COMMAND.findall(text)))
    if first_tree := _TREE_COMMAND.search(text):
        check_node_count(text, first_tree.end())
    taxa, naming = _Taxa(), None
    first_block: dict[int, int] = {}
    signature = SIGNATURE.search(text)
    at, block, has_matrix, is_open = signature.start() if signature else 0, 0, False, False
    is_cophylogeny = False
    while (command := _COMMAND.match(text, at)) and command.start(1) < len(text):
        word, at = command[1].lower(), command.end()
        head = _TREE_HEAD.match(text, at) if word in ("tree", "utree", "network") else None
        if head or text[command.start(1)] == "(":
            bracket = head.end() if head else at
            written, at = parse_or_skip(text, bracket)
            if first_block and isinstance(written.failure, CutOffError):
                notices.append(CUT_OFF)
                return
            naming = naming or taxa.naming()
            naming.name_leaves(written)
            written.name = " ".join(map(_name, _words(head[1]))).strip("* ") if head else ""
            # MCMCTree says UTREE of its rooted time trees, so the keyword is no guide.
            read_declarations(written, text, (head or command).start(), bracket)
            if is_cophylogeny and written.rooted is None:
                written.rooted = True
            identity = hash((written.name, *written.parents, *written.labels, *written.lengths))
            if first_block.setdefault(identity, block) == block:
                yield written
            continue
        arguments = _ARGUMENTS.match(text, at)
        assert arguments is not None
        at = arguments.end()
        if text[at : at + 1] == "[":
            if text.find(";", at) >= 0:
                raise error_at(text, at, "This comment is never closed: a “]” is missing.")
            break
        if word in ("tree", "utree") and "(" in arguments[0] and at < len(text):
            cause = "A tree is written “tree name = (…);”. Is the “=” or a “(” missing?"
            first_block[at] = block
            yield Written(failure=error_at(text, command.start(1), cause))
        if word in ("begin", "end", "endblock"):
            block, is_open = block + 1, word == "begin"
            is_cophylogeny = is_open and arguments[0].strip().lower() in ("host", "parasite")
        if word in _ABOUT_NAMES:
            taxa.read(word, arguments[0])
            naming = None
        if word in ("taxlabels", "translate") and (wrapped := _wrapped_name(arguments[0])):
            notices.append(wrapped)
        has_matrix |= word == "matrix"
    if not first_block:
        holds = "an alignment or other data, but no tree" if has_matrix else "no tree"
        raise FormatError(f"This NEXUS file holds {holds}. A TREES block is needed.")
    if is_open:
        notices.append("The file has no final “end;”, as in a run that is still being written.")
