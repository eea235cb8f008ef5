"""The files that commands are given, and those that they write."""

from __future__ import annotations

import sys
from pathlib import Path

from ..errors import PhylovecError
from ..formats.many_files import File, read_all_trees
from ..formats.reader import errors_about, read_trees
from ..formats.text import MAX_BYTES, to_text
from ..formats.vector_text import parse_order
from ..order import Order
from ..tree import Tree

ORDER_HELP = "taxon order (default: natural if all names are integers, else first)"


def read_file(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        hint = " Give the name of a file, or - for standard input." if "(" in path else ""
        raise PhylovecError(f"Cannot read {path}: {error.strerror}.{hint}") from None


def file_name(path: str) -> str:
    return "standard input" if path == "-" else path


def tree_file(path: str) -> File:
    """A file's name and content, or a folder, for a command that takes many trees."""
    is_folder = path != "-" and Path(path).is_dir()
    return file_name(path), Path(path) if is_folder else read_file(path)


def trees_in(path: str, source: str, notices: list[str], needed: int = 0) -> tuple[Tree, ...]:
    """The good trees in a file, an archive or a folder.

    Where the first trees are `needed`, it must be one file, and a bad one among them is an error.
    """
    if needed:
        file = read_trees(read_file(path), source, needed=needed)
    else:
        file = read_all_trees((source, tree_file(path)[1]))
    notices += file.notices
    return file.trees


def order_from(option: str | None, taxa: tuple[str, ...]) -> Order:
    if option in (None, "first", "natural"):
        return option
    with errors_about(f"The order in {file_name(option)}"):
        return parse_order(to_text(read_file(option)), taxa)
