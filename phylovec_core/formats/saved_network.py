"""A network page saved whole, as a file or inside a link. Every later release must open these.

The file is JSON: ``format``, ``version`` and the fields of `SavedNetwork`, with ``preparation``,
``held``, ``view`` and ``table_view`` as objects. A link holds the version, a dot, and the same
JSON, deflated and in URL-safe base64.

Version 2 added the root of a network, and the view's event and lengths. A file of version 1 takes
their defaults.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field

from ..errors import FormatError
from ..options import Preparation, TableView
from ..options.declaration import Count, Counts, Names, Options, is_text, option
from ..options.network_view import NetworkView
from .saved import TOO_NEW, options_from_record, table_from_record, text_in_link

FORMAT = "phylovec-network"
VERSION = 2


@dataclass(frozen=True)
class Held(Options):
    """What it takes to get the same picture from the same text.

    For a text of networks: which to `pick`, and for each of the two displayed trees the rank of
    its parent at every reticulation. `root` is the two ends of an edge on which it was rooted by a
    click, as the reader numbers its nodes. An outgroup is in the preparation instead.

    For trees: the taxon `order` in which they were joined and,
    if any has a polytomy, all of them as they were `resolved`, in Newick.
    """

    pick: int = option(0, Count())
    parents_a: tuple[int, ...] = option((), Counts())
    parents_b: tuple[int, ...] = option((), Counts())
    order: tuple[str, ...] = option((), Names())
    resolved: tuple[str, ...] = option((), Names())
    root: tuple[int, ...] = option((), Counts())


@dataclass(frozen=True)
class SavedNetwork:
    """`text` is the input as it was given: networks, or trees to join."""

    text: str
    preparation: Preparation
    held: Held
    view: NetworkView
    table: str = ""
    table_view: TableView = field(default_factory=TableView)


def is_saved_network(text: str) -> bool:
    return re.match(rf'\s*\{{\s*"format"\s*:\s*"{FORMAT}"', text) is not None


def network_from_file(text: str) -> SavedNetwork:
    try:
        record = json.loads(text)
        is_too_new = record["version"] > VERSION
        if not is_too_new and is_text(record["text"]):
            return SavedNetwork(
                record["text"],
                options_from_record(Preparation, record["preparation"]),
                options_from_record(Held, record["held"]),
                options_from_record(NetworkView, record["view"]),
                *table_from_record(record),
            )
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
        is_too_new = False
    raise FormatError(TOO_NEW if is_too_new else "This saved network is damaged or cut short.")


def network_from_link(value: str) -> SavedNetwork:
    return network_from_file(text_in_link(value, VERSION))
