"""What a script may give where a tree is wanted. Only a path object is ever opened."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path
from typing import Any, TypeAlias, TypeGuard, cast

from ..errors import FormatError, PhylovecError
from ..options.choices import PREFIX
from ..prepare.links import Link
from ..tree import Tree
from .libraries import LIBRARIES, from_library, libraries_of, trees_of_library
from .many_files import read_all_trees
from .reader import TreeFile, errors_about, read_trees
from .text import MAX_BYTES

Content: TypeAlias = str | bytes | PathLike[str]
# Also a tree of another library, whose type cannot be named without importing it.
TreeLike: TypeAlias = Tree | Content | Any
# Also a pandas DataFrame or Series.
LinksLike: TypeAlias = Content | Iterable[Link] | Mapping[str, str | Iterable[str]] | Any

_NO_NAME = "Tree 1"  # what the reader calls the first tree, where its file does not
_FILE_NAME = re.compile(r"[^(;\n]{1,500}\.[A-Za-z]\w{0,9}")


def _bytes_in(path: PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise PhylovecError(f"Cannot read {fspath(path)}: {error.strerror}.") from None


@contextmanager
def opened(data: Content, source: str = "") -> Iterator[tuple[str | bytes, str]]:
    """The content to be read, and what messages should call it."""
    if isinstance(data, PathLike):
        yield _bytes_in(data), source or fspath(data)
        return
    if not isinstance(data, str | bytes | bytearray):
        raise TypeError(f"Give text, bytes or a pathlib.Path, and not {type(data).__name__}.")
    try:
        yield data, source
    except FormatError as error:
        if isinstance(data, str) and _FILE_NAME.fullmatch(data):
            error.cause += " A string is never opened as a file: give a pathlib.Path."
        raise


def all_trees_in(data: Content, source: str = "", repeated_names: bool = False) -> TreeFile:
    """Every tree in a text, a file, an archive or a folder."""
    if isinstance(data, PathLike) and Path(data).is_dir():
        return read_all_trees((source or fspath(data), Path(data)), repeated_names)
    with opened(data, source) as (content, name):
        return read_all_trees((name, content), repeated_names)


def is_content(given: object) -> TypeGuard[Content]:
    return isinstance(given, str | bytes | bytearray | PathLike)


def _tree_object(given: object) -> Tree | None:
    return given if isinstance(given, Tree) else from_library(given)


def _no_tree_error(given: object) -> TypeError:
    kind = type(given)
    library = kind.__module__.partition(".")[0]
    name = kind.__name__ if library == "builtins" else f"{library}.{kind.__name__}"
    return TypeError(
        f"Give a Phylovec tree, text, a pathlib.Path, or one tree of {LIBRARIES}, and not {name}. "
        "Write any other library's tree as Newick, and give that text."
    )


def as_tree(given: TreeLike, title: str = "", notices: list[str] | None = None) -> Tree:
    """One tree: of a text or a file, the first. `notices` gains what was done to read it."""
    if not is_content(given):
        if (tree := _tree_object(given)) is None:
            raise _no_tree_error(given)
        return tree
    with opened(given) as (data, path):
        file = read_trees(data, f"{title} ({path})" if title and path else title or path, needed=1)
    if notices is not None:
        notices += file.notices
        if len(file.trees) > 1:
            notices.append(f"{title} is the first of {len(file.trees):,} trees.")
    return file.trees[0]


def _trees_in(given: TreeLike, notices: list[str], repeated_names: bool) -> tuple[Tree, ...]:
    if not is_content(given):
        return (as_tree(given),)
    file = all_trees_in(given, "", repeated_names)
    notices += file.notices
    tree, *others = file.trees
    if others or tree.name != _NO_NAME:
        return file.trees
    return (replace(tree, name=Path(given).stem if isinstance(given, PathLike) else ""),)


def _links_in_mapping(given: Any) -> Iterator[Link]:
    for tip, linked in given.items():
        is_several = isinstance(linked, Iterable) and not isinstance(linked, str)
        yield from ((str(tip), str(other)) for other in (linked if is_several else [linked]))


def _as_pair(given: object) -> Link:
    names = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else ()
    if len(names) != 2:
        raise PhylovecError(
            f"A link is a pair of names, such as ('host', 'parasite'), and not {given!r:.80}."
        )
    return str(names[0]), str(names[1])


def as_links(given: LinksLike, a: Sequence[str], b: Sequence[str]) -> str | tuple[Link, ...]:
    """Links between the tips `a` and the tips `b`, as `Preparation.links` takes them."""
    if given is None or (isinstance(given, str) and given in ("", PREFIX)):
        return given or ()
    is_frame = "pandas" in libraries_of(given) and hasattr(given, "columns")
    if is_frame or is_content(given):
        from .link_reader import read_links
        from .sheets import tables_text

        # A frame is read as its file would be, since it may have two columns or be a matrix.
        content = _frame_as_text(given) if is_frame else cast(Content, given)
        with opened(content, "The links") as (data, source), errors_about(source):
            return read_links(data if isinstance(data, str) else tables_text([data]), a, b)
    if hasattr(given, "items"):
        return tuple(_links_in_mapping(given))
    return tuple(map(_as_pair, cast(Iterable[object], given)))


def _frame_as_text(frame: Any) -> str:
    has_row_names = frame.index.name is not None or frame.index.dtype.kind != "i"
    has_column_names = list(frame.columns) != list(range(len(frame.columns)))
    return str(frame.to_csv(sep="\t", index=has_row_names, header=has_column_names))


def as_trees(
    given: TreeLike | Iterable[TreeLike], notices: list[str], repeated_names: bool = False
) -> tuple[Tree, ...]:
    """Every tree in a text or a file, or in each of several. A tree without a name is numbered."""
    tree = _tree_object(given)
    if tree is not None or is_content(given):
        items: Iterable[TreeLike] = [tree or given]
    elif (sequence := trees_of_library(given)) is not None:
        items = sequence
    elif isinstance(given, Iterable):
        items = given
    else:
        raise _no_tree_error(given)
    trees = [tree for item in items for tree in _trees_in(item, notices, repeated_names)]
    unnamed = {"", _NO_NAME} if sum(tree.name == _NO_NAME for tree in trees) > 1 else {""}
    return tuple(
        replace(tree, name=f"Tree {at}") if tree.name in unnamed else tree
        for at, tree in enumerate(trees, 1)
    )
