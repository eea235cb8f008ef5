"""Reading trees from text or bytes in any format. Nothing here opens a file or an address."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from .._support.labels import split_label
from .._support.wording import counted, listed, quoted
from ..errors import FormatError, NetworkInputError
from ..prepare.support_scale import with_shared_scale
from ..tree import Tree, suppress_unary
from .detect import Parser, find_parser, no_tree_error
from .text import check_tree_count, to_text
from .written import Written

MOST_TREES_SKIPPED = 1_000
_MOST_SKIPPED_TREES_NAMED = 10


@dataclass(frozen=True)
class TreeFile:
    """The trees of one file, and what was done to read them.

    If the file holds several runs, `runs` has the name of each tree's.
    """

    trees: tuple[Tree, ...]
    notices: tuple[str, ...]
    runs: tuple[str, ...] = ()


@contextmanager
def errors_about(source: str) -> Iterator[None]:
    """Make format errors say which input they are about."""
    try:
        yield
    except FormatError as error:
        error.source = source
        raise


def scan(text: str, notices: list[str], parse: Parser, noun: str = "Tree") -> Iterator[Written]:
    """Each tree or network as written, within the limits. There is at least one."""
    count = nodes = 0
    notes: dict[str, str] = {}
    for count, written in enumerate(parse(text, notices), 1):
        nodes += len(written.parents)
        check_tree_count(count, nodes)
        written.name = written.name or f"{noun} {count}"
        if written.run:
            written.name = f"{written.run}: {written.name}"
        yield written
        if written.notes:
            notes = written.notes | notes
    if not count:
        raise no_tree_error()
    notices += notes.values()


class Skipped:
    """The trees or networks of a file that cannot be read. One of them need not spoil the rest."""

    def __init__(self) -> None:
        self.errors: list[tuple[str, FormatError]] = []

    def add(self, name: str, error: FormatError) -> None:
        self.errors.append((name, error))
        if len(self.errors) > MOST_TREES_SKIPPED:
            first = self.errors[0][1]
            cause = f"{first.cause} More than {MOST_TREES_SKIPPED:,} trees here cannot be read."
            raise FormatError(cause, first.line, first.column)

    def raise_first(self) -> None:
        if self.errors:
            raise self.errors[0][1]

    def notices(self) -> list[str]:
        named = self.errors[:_MOST_SKIPPED_TREES_NAMED]
        notices = [
            f"Skipped {quoted(name)}, which cannot be read{', at' if error.line else ':'} {error}"
            for name, error in named
        ]
        if rest := [name for name, _ in self.errors[len(named) :]]:
            notices.append(f"Skipped {len(rest):,} more that cannot be read: {listed(rest, 20)}.")
        return notices


def _about_unary_nodes(written: Written) -> str:
    only_child = (node for node, count in Counter(written.parents[1:]).items() if count == 1)
    names = (split_label(written.labels[node]).name for node in only_child)
    notice = "Nodes with only one child were removed, and their lengths added up."
    if name := next(filter(None, names), ""):
        notice += f" Their names, such as {quoted(name)}, are not taken as taxa."
    return notice


def _about_weights(trees: Sequence[Tree]) -> list[str]:
    weights = {tree.weight for tree in trees}
    if len(trees) == 1 or weights == {1}:
        return []
    if len(weights) == 1:
        which = f"Each tree has a weight of {min(weights):.3g}."
    else:
        which = f"The trees have weights, from {min(weights):.3g} to {max(weights):.3g}."
    return [f"{which} Wherever trees are counted, each counts by its weight."]


def _network_error(written: Written) -> NetworkInputError:
    node, tag = next(iter(written.tags.items()))
    place = written.error(node, "")
    sign = f"{quoted(tag)} marks a reticulation"
    if name := written.labels[node]:
        sign = f"{quoted(name)} has more than one parent"
    return NetworkInputError(f"This is a network, not a tree: {sign}.", place.line, place.column)


def read_trees(
    data: str | bytes,
    source: str = "",
    *,
    titles: Sequence[str] = (),
    needed: int = 0,
    repeated_names: bool = False,
) -> TreeFile:
    """Every tree in a text, or in a file's bytes. `api.trees.read_trees` gives the details.

    With `repeated_names`, a name may come twice in a tree, and its copies are numbered.
    """
    notices: list[str] = []
    trees: list[Tree] = []
    runs: list[str] = []
    networks, skipped, about_unary = [], Skipped(), ""
    try:
        text = to_text(data, notices)
        for written in scan(text, notices, find_parser(text)):
            if written.tags and not written.failure:
                networks.append(written)
                continue
            if repeated_names and not written.failure:
                written.number_repeated_names()
            try:
                tree = suppress_unary(written.to_tree())
            except FormatError as error:
                if len(trees) < max(needed, len(titles)):
                    raise
                skipped.add(written.name, error)
                continue
            if not about_unary and len(tree.parents) < len(written.parents):
                about_unary = _about_unary_nodes(written)
            trees.append(tree)
            runs.append(written.run)
        if not trees:
            skipped.raise_first()
            raise _network_error(networks[0])
    except FormatError as error:
        title = titles[len(trees)] if error.line and len(trees) < len(titles) else ""
        error.source = f"{title} ({source})" if title and source else title or source
        raise
    if not any(tree.weight for tree in trees):
        trees = [replace(tree, weight=1.0) for tree in trees]
        notices.append("Every tree has a weight of zero, so the weights were ignored.")
    notices = skipped.notices() + notices + _about_weights(trees)
    if about_unary:
        notices.append(about_unary)
    if networks:
        notices.append(f"Left out {counted(len(networks), 'network')} that the file also holds.")
    if len(names := dict.fromkeys(runs)) > 1:
        notices.append(f"The file holds {len(names):,} runs: {listed(names)}.")
    return TreeFile(
        tuple(with_shared_scale(trees)),
        tuple(f"{source}: {notice}" if source else notice for notice in notices),
        tuple(runs) if len(names) > 1 else (),
    )


def read_tree(data: str | bytes, source: str = "") -> Tree:
    """The first tree in a text, or in a file's bytes. If that one is bad, it is an error."""
    return read_trees(data, source, needed=1).trees[0]
