"""Taking files out of gzip, bzip2, xz, zip, tar, QIIME's qza or a folder, all in memory."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Mapping
from functools import partial
from itertools import islice
from pathlib import Path

from .._support.wording import listed
from ..errors import FormatError
from .tree_files import Member, tree_files

MOST_MEMBERS = 50_000
_MOST_LAYERS = 3  # a gzipped tree in a gzipped tar

_STREAMS: dict[str, tuple[bytes, Callable[[io.BytesIO], io.BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", lambda file: gzip.GzipFile(fileobj=file)),
    "bzip2": (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ", lzma.LZMAFile),
}
_DAMAGE = (
    *(OSError, EOFError, ValueError, OverflowError, NotImplementedError, RecursionError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)


def _check_count(count: int, place: str = "archive") -> None:
    if count > MOST_MEMBERS:
        raise FormatError(
            f"This {place} holds more than {MOST_MEMBERS:,} files. Put its trees in one file."
        )


def _zip_members(data: bytes) -> dict[str, Member]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    _check_count(len(archive.infolist()))

    def read(info: zipfile.ZipInfo, size: int) -> bytes:
        is_encrypted = info.flag_bits & 1
        # Python unpacks zip's other methods all at once, whatever their size.
        if is_encrypted or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FormatError(
                "This zip file is encrypted, or packed in a rare way. Unpack it first."
            )
        with archive.open(info) as file:
            return file.read(size)

    return {x.filename: partial(read, x) for x in archive.infolist() if x.filename[-1:] != "/"}


def _tar_members(data: bytes) -> dict[str, Member]:
    archive = tarfile.TarFile(fileobj=io.BytesIO(data), errors="replace")
    infos = list(islice(archive, MOST_MEMBERS + 1))
    _check_count(len(infos))

    def read(info: tarfile.TarInfo, size: int) -> bytes:
        file = archive.extractfile(info)
        return file.read(size) if file else b""

    return {info.name: partial(read, info) for info in infos if info.isfile()}


def _kind(data: bytes) -> str | None:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        return "tar"
    return next((kind for kind, (start, _) in _STREAMS.items() if re.match(start, data)), None)


def _read_tree_files(
    members: Mapping[str, Member], place: str, most_bytes: int, layers: int, notices: list[str]
) -> list[tuple[str, bytes]]:
    files: list[tuple[str, bytes]] = []
    for name in tree_files(members, place, notices):
        inside = _unpacked(members[name](most_bytes + 1), most_bytes, layers, notices)
        files += [(f"{name}/{inner}" if len(inside) > 1 else name, x) for inner, x in inside]
        most_bytes -= sum(len(data) for _, data in inside)
        _check_count(len(files), place)
        if most_bytes < 0:
            break
    return files


def _unpacked(
    data: bytes, most_bytes: int, layers: int, notices: list[str]
) -> list[tuple[str, bytes]]:
    """It recurses on the layers of packing, which are few."""
    if len(data) > most_bytes or not (kind := _kind(data)):
        return [("", data)]
    if layers == _MOST_LAYERS:
        raise FormatError("This archive holds archives within archives. Unpack it first.")
    try:
        if kind in _STREAMS:
            inside = _STREAMS[kind][1](io.BytesIO(data)).read(most_bytes + 1)
            return _unpacked(inside, most_bytes, layers + 1, notices)
        members = (_zip_members if kind == "zip" else _tar_members)(data)
        return _read_tree_files(members, "archive", most_bytes, layers + 1, notices)
    except FormatError:
        raise
    except _DAMAGE:
        raise FormatError(f"This {kind} file is damaged or incomplete.") from None


def unpack_all(data: bytes, most_bytes: int, notices: list[str]) -> list[tuple[str, bytes]]:
    """The names and contents of the tree files that the data hold, or the data without a name.

    Unpacking stops once the files together are past `most_bytes`.
    """
    return _unpacked(data, most_bytes, 0, notices)


def unpack_folder(folder: Path, most_bytes: int, notices: list[str]) -> list[tuple[str, bytes]]:
    """Do what `unpack_all` does, for a folder and the folders in it."""

    def read(path: Path, size: int) -> bytes:
        with path.open("rb") as file:
            return file.read(min(size, path.stat().st_size))

    try:
        paths = list(islice(filter(Path.is_file, folder.rglob("*")), MOST_MEMBERS + 1))
        _check_count(len(paths), "folder")
        members = {path.relative_to(folder).as_posix(): partial(read, path) for path in paths}
        return _read_tree_files(members, "folder", most_bytes, 0, notices)
    except OSError as error:
        raise FormatError(f"Cannot read {error.filename}: {error.strerror}.") from None


def unpack(data: bytes, most_bytes: int, notices: list[str]) -> bytes:
    """Do what `unpack_all` does, where only one file is wanted."""
    files = unpack_all(data, most_bytes, notices)
    if len(files) > 1 and sum(len(content) for _, content in files) <= most_bytes:
        raise FormatError(
            f"This archive holds several tree files: {listed(name for name, _ in files)}. Only "
            "one is wanted here: unpack the archive, and give that one."
        )
    return b"".join(content for _, content in files)
