"""Putting the site's files in a folder or a ZIP file, and never over a file of the user's.

Each file ends with a comment that holds the checksum of the rest. A file is replaced only if that
still fits, which shows that Phylovec wrote it and that nobody has edited it since.
"""

from __future__ import annotations

import io
import zlib
from collections.abc import Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from ..._support.wording import listed
from ..._support.writing import check_writable, write_file
from ...errors import PhylovecError


def _signed(name: str, content: bytes) -> bytes:
    words = f"Written by Phylovec. Checksum: {zlib.crc32(content):08x}"
    comment = f"/* {words} */" if name.endswith((".js", ".css")) else f"<!-- {words} -->"
    return content + f"\n{comment}\n".encode()


def _may_be_replaced(file: Path) -> bool:
    """Git may have changed the ends of the lines, and that is no edit."""
    if file.is_symlink() or not file.is_file():
        return not (file.is_symlink() or file.exists())
    try:
        whole = file.read_bytes().replace(b"\r\n", b"\n")
    except OSError:
        return False
    return whole == _signed(file.name, whole.rsplit(b"\n", 2)[0])


def check_folder(folder: Path, names: list[str]) -> None:
    """Raise an error unless files of these names can be written there, and nothing be lost."""
    try:
        nearest = next(one for one in (folder, *folder.parents) if one.exists() or one.is_symlink())
        if not nearest.is_dir():
            raise PhylovecError(f"Cannot write the site in {folder}: {nearest} is not a folder.")
        foreign = [name for name in names if not _may_be_replaced(folder / name)]
    except OSError as error:
        raise PhylovecError(f"Cannot write the site in {folder}: {error.strerror}.") from None
    if foreign:
        raise PhylovecError(
            f"The site would replace {listed(foreign)} in {folder}, which Phylovec did not write, "
            "or which someone has edited since. Nothing was written. Give another folder."
        )
    for name in names if nearest == folder else ():
        check_writable(folder / name)


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    """Other files in the folder stay as they are."""
    check_folder(folder, list(files))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise PhylovecError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for name, text in files.items():
        write_file(folder / name, _signed(name, text.encode()))


def zipped(files: Mapping[str, str]) -> bytes:
    """The site as a zip, with the files at the top, where course sites look for `index.html`."""
    out = io.BytesIO()
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, _signed(name, text.encode()))
        for entry in archive.infolist():
            entry.external_attr = 0o100644 << 16  # Readable by all, for a web server.
    return out.getvalue()
