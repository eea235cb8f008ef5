"""A comparison saved whole, as a file or inside a link. Every later release must open these.

The file is JSON: ``format``, ``version``, the trees ``a`` and ``b`` as Newick, and the objects
``preparation``, ``ordering``, ``view`` and ``table_view``, whose keys are the fields of those
records. ``table`` is the columns in use, as text with tabs. A link holds the version, a dot, and
the same JSON, deflated and in URL-safe base64.
"""

from __future__ import annotations

import base64
import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ..errors import FormatError
from ..options import Ordering, Preparation, TableView, View
from ..options.declaration import OptionError, Options, is_text

Record = TypeVar("Record", bound=Options)

FORMAT = "phylovec-comparison"
VERSION = 3  # Each version only adds fields, so an older file takes their defaults.
_LONGEST_LINK_READ = 100_000
_MOST_BYTES_IN_A_LINK = 5_000_000
_DAMAGED = (
    "This link is damaged, perhaps cut short by a mail program. Ask for it again, or for the file."
)
TOO_NEW = "A later Phylovec saved this. Please upgrade to open it."


@dataclass(frozen=True)
class SavedComparison:
    a: str
    b: str
    preparation: Preparation
    ordering: Ordering
    view: View
    table: str = ""
    table_view: TableView = field(default_factory=TableView)


def is_saved(text: str) -> bool:
    return re.match(rf'\s*\{{\s*"format"\s*:\s*"{FORMAT}"', text) is not None


def from_file(text: str) -> SavedComparison:
    try:
        record = json.loads(text)
    except (ValueError, RecursionError):
        raise FormatError("This saved comparison is damaged or cut short.") from None
    return from_record(record)


def from_link(value: str) -> SavedComparison:
    return from_file(text_in_link(value, VERSION))


def text_in_link(value: str, newest_version: int) -> str:
    """The saved file that a link holds."""
    too_large = FormatError("This link holds too much. Large inputs are shared as a file.")
    if len(value) > _LONGEST_LINK_READ:
        raise too_large
    version, _, packed = value.partition(".")
    if version not in map(str, range(1, newest_version + 1)):
        raise FormatError(TOO_NEW if version.isdecimal() and packed else _DAMAGED)
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(packed + "==="), _MOST_BYTES_IN_A_LINK)
        text = data.decode() if unpacker.eof else ""
    except (ValueError, zlib.error):
        raise FormatError(_DAMAGED) from None
    if not unpacker.eof:
        raise too_large if len(data) == _MOST_BYTES_IN_A_LINK else FormatError(_DAMAGED)
    return text


def _frozen(value: Any) -> Any:
    """Lists, and lists within them, as tuples."""
    if not isinstance(value, list):
        return value
    return tuple(tuple(one) if isinstance(one, list) else one for one in value)


def options_from_record(kind: type[Record], record: Mapping[str, Any]) -> Record:
    """Options from parsed JSON. Those that it lacks take their defaults."""
    values = {key: _frozen(one) for key, one in record.items()}
    try:
        return kind(**values)
    except OptionError as error:
        raise _makes_no_sense(error.name) from None


def _makes_no_sense(key: str) -> FormatError:
    return FormatError(f"This saved comparison is damaged: its “{key}” makes no sense.")


def table_from_record(record: Mapping[str, Any]) -> tuple[str, TableView]:
    """The table of taxa and the use of its columns, which the first version lacks."""
    if not is_text(table := record.get("table", "")):
        raise _makes_no_sense("table")
    return table, options_from_record(TableView, record.get("table_view", {}))


def from_record(record: Any) -> SavedComparison:
    """From parsed JSON."""
    try:
        if record["version"] > VERSION:
            raise FormatError(TOO_NEW)
        for key in "ab":
            if not is_text(record[key]):
                raise _makes_no_sense(key)
        return SavedComparison(
            record["a"],
            record["b"],
            options_from_record(Preparation, record["preparation"]),
            options_from_record(Ordering, record["ordering"]),
            options_from_record(View, record["view"]),
            *table_from_record(record),
        )
    except (KeyError, TypeError, AttributeError):
        raise FormatError(
            "This saved comparison is damaged: a part is missing or unknown."
        ) from None
