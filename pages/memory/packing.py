"""Pieces of work as text for the browser to store. Every later release must read this.

The index is JSON: ``version``, and ``works``, of which the first is on view and the others are set
aside. Each has its small ``fields`` as values, and names its large ones in ``parts``. A part is a
field's JSON, deflated and in base64, and its name is a digest. So a change of option stores a new
index, and not the trees again.
"""

from __future__ import annotations

import base64
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any, NamedTuple, TypeVar

import msgspec

from .work import Work

PageWork = TypeVar("PageWork", bound=Work)

VERSION = 2  # Version 1 held only Compare's work: see `pages/parts/compare/old_storage.py`.
# Browsers store about five million characters for a site.
MOST_CHARACTERS_STORED = 4_000_000
_MOST_BYTES_IN_A_PART = 40_000_000
_MOST_BYTES_IN_THE_INDEX = 1_000


@dataclass
class _Entry:
    fields: dict[str, Any]
    parts: dict[str, str]


@dataclass
class _Index:
    version: int
    works: list[_Entry]


class _Field(NamedTuple):
    """A value with its JSON if it is small, or else with the name and the text of its part."""

    value: object
    small: msgspec.Raw | None = None
    part_name: str = ""
    part: str = ""


@dataclass(frozen=True)
class Packed:
    """`is_whole` is False if the work on view was too large, and so nothing was packed."""

    index: str
    parts: dict[str, str]
    is_whole: bool


def inflate(text: str) -> bytes:
    return zlib.decompressobj().decompress(base64.b64decode(text), _MOST_BYTES_IN_A_PART)


def _pack_field(value: object) -> _Field:
    """A value that cannot be packed gets neither form."""
    try:
        data = msgspec.json.encode(value)
    except UnicodeEncodeError:
        return _Field(value)
    if len(data) <= _MOST_BYTES_IN_THE_INDEX:
        return _Field(value, msgspec.Raw(data))
    if len(data) >= _MOST_BYTES_IN_A_PART:
        return _Field(value)
    part = base64.b64encode(zlib.compress(data, 3)).decode()
    return _Field(value, None, blake2b(data, digest_size=12).hexdigest(), part)


class Packer:
    """Packs again only those values that are new objects since its last use."""

    def __init__(self) -> None:
        self._known: dict[int, _Field] = {}

    def pack(self, works: Sequence[Work]) -> Packed:
        """The first work, and as many of the others as there is room for."""
        known, self._known = self._known, {}
        entries: list[_Entry] = []
        parts: dict[str, str] = {}
        for work in works:
            packed = {}
            for name in work.stored_types():
                value = getattr(work, name)
                packed[name] = known.get(id(value)) or _pack_field(value)
                self._known[id(value)] = packed[name]
            more = parts | {one.part_name: one.part for one in packed.values() if one.part}
            is_packed = all(one.small or one.part for one in packed.values())
            if is_packed and sum(map(len, more.values())) <= MOST_CHARACTERS_STORED:
                small = {name: one.small for name, one in packed.items() if one.small}
                large = {name: one.part_name for name, one in packed.items() if one.part}
                entries.append(_Entry(small, large))
                parts = more
            elif not entries:
                break
        return Packed(msgspec.json.encode(_Index(VERSION, entries)).decode(), parts, bool(entries))


def unpack(kind: type[PageWork], index: str, parts: Mapping[str, str]) -> list[PageWork]:
    """The works that can be read. The text comes from a browser, so it may be anything."""
    try:
        entries = msgspec.json.decode(index, type=_Index).works
    except (ValueError, TypeError, RecursionError):
        return []
    works = []
    for entry in entries:
        try:
            large = {
                name: msgspec.json.decode(inflate(parts[part]))
                for name, part in entry.parts.items()
                if name in kind.stored_types()
            }
        except (ValueError, TypeError, KeyError, RecursionError, zlib.error):
            continue
        works.append(work := kind())
        work.restore(entry.fields | large)
    return works
