"""Reading the work that release 1.1 kept in browsers: JSON, deflated and in base64."""

from __future__ import annotations

import json
import zlib

from ...memory.packing import inflate
from .state import State

_KEPT_AS_THEY_ARE = ("preparation", "ordering", "typed_order", "is_settled")


def from_old_storage(packed: str) -> State | None:
    """None if it is damaged."""
    try:
        record = json.loads(inflate(packed))
        values = {name: record[name] for name in _KEPT_AS_THEY_ARE}
        for box, (text, file_name, pick) in zip(("a", "b", "links"), record["boxes"], strict=True):
            values[box] = {"text": text, "file_name": file_name, "pick": pick}
        text, file_name, values["table_view"] = record["table"]
    except (ValueError, KeyError, TypeError, RecursionError, zlib.error):
        return None
    state = State(is_own=True)
    state.restore(values | {"table": {"text": text, "file_name": file_name}})
    return state
