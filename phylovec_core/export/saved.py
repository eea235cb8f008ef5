"""Saving a comparison, a network or a tree set as a file or a link.

`formats.saved`, `formats.saved_network` and `formats.saved_set` describe them, and read them.
"""

from __future__ import annotations

import base64
import json
import zlib
from dataclasses import asdict

from ..formats import saved as comparisons
from ..formats import saved_network as networks
from ..formats import saved_set as sets

LONGEST_LINK = 8_000  # proxies often refuse more

Saved = comparisons.SavedComparison | networks.SavedNetwork | sets.SavedSet


def _header(saved: Saved) -> dict[str, object]:
    kinds = {comparisons.SavedComparison: comparisons, networks.SavedNetwork: networks}
    kind = kinds.get(type(saved), sets)
    return {"format": kind.FORMAT, "version": kind.VERSION}


def to_file(saved: Saved) -> str:
    record = _header(saved) | asdict(saved)
    return json.dumps(record, separators=(",", ":"), ensure_ascii=False) + "\n"


def to_link(saved: Saved) -> str:
    """The value of the link's query parameter."""
    packed = base64.urlsafe_b64encode(zlib.compress(to_file(saved).encode(), 9))
    return f"{_header(saved)['version']}.{packed.decode().rstrip('=')}"
