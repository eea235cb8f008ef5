"""Keeping Streamlit from dropping answers that the browser waits for.

When a run starts, Streamlit empties its queue of unsent messages. That loses the answer to an
upload or download begun just then, as when a search ends, and the browser never asks again.
"""

from __future__ import annotations

from streamlit.runtime import forward_msg_queue

_ANSWERS = frozenset({"file_urls_response", "backend_operation_response"})
_KEPT = "_LIFECYCLE_MSG_TYPES"


def keep_transfer_replies() -> None:
    # Streamlit has no public way. If it renames this, the app still runs and a test fails.
    if kept := getattr(forward_msg_queue, _KEPT, None):
        setattr(forward_msg_queue, _KEPT, kept | _ANSWERS)
