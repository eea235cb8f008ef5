"""The files that commands write: checked before the work, and no reason to lose its result."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .._support.writing import check_writable
from ..errors import PhylovecError

# Every command's flags of these names are checked by `check_outputs`.
_OUTPUT_FLAGS = ("figure", "html")
_ENDINGS_OF_A_PAGE = (".html", ".htm", ".xhtml")


class Failure(str):
    """A notice that an output could not be made. The command prints its result, and then fails."""

    __slots__ = ()


@contextmanager
def keeping_the_result(notices: list[str]) -> Iterator[None]:
    """A block that draws and writes one output. An error ends it, and becomes a `Failure`."""
    try:
        yield
    except PhylovecError as error:
        notices.append(Failure(error))


def _inputs(arguments: Namespace) -> Iterator[os.stat_result]:
    """Every file that another argument names, so that no command can forget to list one."""
    for name, value in vars(arguments).items():
        for text in value if isinstance(value, list) else [value]:
            if isinstance(text, str) and name not in _OUTPUT_FLAGS:
                with suppress(OSError, ValueError):
                    yield os.fstat(sys.stdin.fileno()) if text == "-" else Path(text).stat()


def _may_be_a_page(file: Path) -> bool:
    if file.suffix.lower() in _ENDINGS_OF_A_PAGE:
        return True
    try:
        with file.open("rb") as opened:
            start = opened.read(20).lower()
    except OSError:
        return False
    return not start or start.startswith(b"<!doctype html")


def check_outputs(arguments: Namespace) -> None:
    """Refuse a path that cannot be written, or where writing would destroy the user's data."""
    given = {flag: getattr(arguments, flag, None) for flag in _OUTPUT_FLAGS}
    outputs = {flag: path for flag, path in given.items() if path is not None}
    if len(set(map(os.path.realpath, outputs.values()))) < len(outputs):
        raise PhylovecError("--figure and --html name the same file. Give each its own.")
    for flag, path in outputs.items():
        check_writable(path)
        if not (file := Path(path)).is_file() or path.startswith("/dev/"):
            continue
        if any(os.path.samestat(file.stat(), other) for other in _inputs(arguments)):
            raise PhylovecError(
                f"--{flag} would overwrite {path}, which is one of the inputs. Give another name."
            )
        # In `compare a.nwk --html b.nwk`, the page's name has been forgotten.
        if flag == "html" and not _may_be_a_page(file):
            raise PhylovecError(
                f"--html would overwrite {path}, which is not a web page. After --html, give the "
                "name of the page to write, such as trees.html."
            )
