"""Writing a file whole or not at all, so that a failure never harms an older one."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex

from ..errors import PhylovecError

AnyPath = str | os.PathLike[str]


def _refusal(path: AnyPath, reason: object) -> PhylovecError:
    return PhylovecError(f"Cannot write {os.fspath(path)}: {reason}.")


@contextmanager
def _errors_about(path: AnyPath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _refusal(path, error.strerror or error) from None


def _is_a_stream(path: AnyPath) -> bool:
    """Such as a pipe or /dev/stdout, which must be written to and not replaced."""
    file = Path(path)
    is_a_descriptor = os.fspath(path).startswith(("/dev/std", "/dev/fd/"))
    return file.exists() and (is_a_descriptor or not (file.is_file() or file.is_dir()))


def check_writable(path: AnyPath) -> None:
    """Raise what `write_file` would, as far as that can be known before the work is done."""
    with _errors_about(path):
        if _is_a_stream(path):
            return
        target = Path(os.path.realpath(path))
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            raise _refusal(path, "that is a folder, and a file's name is needed")
        if not target.parent.is_dir():
            raise _refusal(path, f"there is no folder {Path(path).parent}")
        if target.exists() and not os.access(target, os.W_OK):
            raise _refusal(path, "the file is read-only")
        if not os.access(target.parent, os.W_OK | os.X_OK):
            raise _refusal(path, "its folder is read-only")


def write_file(path: AnyPath, content: str | bytes) -> None:
    """The content goes to a new file beside the old one, which it replaces once it is complete.

    A link is followed, and an older file's permissions are kept.
    """
    data = content.encode() if isinstance(content, str) else content
    check_writable(path)
    with _errors_about(path):
        if _is_a_stream(path):
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        unfinished = target.with_name(f".phylovec-{token_hex(6)}.part")
        try:
            with unfinished.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())  # Some file systems only now find that they are full.
            if target.exists():
                shutil.copymode(target, unfinished)
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
