"""A tree set saved whole, as a file. Every later release must open these.

The file is JSON: ``format``, ``version`` and the fields of `SavedSet`, with ``preparation``,
``choices`` and ``table_view`` as objects.
"""

from __future__ import annotations

import base64
import json
import re
from dataclasses import dataclass, field

from ..errors import FormatError
from ..options import Preparation, TableView
from ..options.declaration import is_text
from ..options.set_view import SetChoices
from .saved import TOO_NEW, options_from_record, table_from_record

FORMAT = "phylovec-tree-set"
VERSION = 1


@dataclass(frozen=True)
class SavedFile:
    """A file of trees as it was given. One that is not UTF-8, such as an archive, is in base64."""

    name: str
    text: str
    is_base64: bool = False

    @staticmethod
    def of(name: str, content: str | bytes) -> SavedFile:
        if isinstance(content, str):
            return SavedFile(name, content)
        try:
            return SavedFile(name, content.decode())
        except UnicodeDecodeError:
            return SavedFile(name, base64.b64encode(content).decode(), is_base64=True)

    @property
    def content(self) -> bytes:
        return base64.b64decode(self.text, validate=True) if self.is_base64 else self.text.encode()


@dataclass(frozen=True)
class SavedSet:
    """`species`, `links` and `positions` are the texts of their boxes."""

    files: tuple[SavedFile, ...]
    species: str
    links: str
    preparation: Preparation
    choices: SetChoices
    table: str = ""
    table_view: TableView = field(default_factory=TableView)
    positions: str = ""


def is_saved_set(text: str) -> bool:
    return re.match(rf'\s*\{{\s*"format"\s*:\s*"{FORMAT}"', text) is not None


def set_from_file(text: str) -> SavedSet:
    try:
        record = json.loads(text)
        is_too_new = record["version"] > VERSION
        if not is_too_new:
            files = tuple(SavedFile(**file) for file in record["files"])
            positions = record.get("positions", "")
            texts = [record["species"], record["links"], positions, *(file.name for file in files)]
            if sum(len(file.content) for file in files) and all(map(is_text, texts)):
                return SavedSet(
                    files,
                    record["species"],
                    record["links"],
                    options_from_record(Preparation, record["preparation"]),
                    options_from_record(SetChoices, record["choices"]),
                    *table_from_record(record),
                    positions,
                )
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
        is_too_new = False
    raise FormatError(TOO_NEW if is_too_new else "This saved tree set is damaged or cut short.")
