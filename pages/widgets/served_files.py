"""Keeping Streamlit from deleting a file that a browser is about to fetch.

Whenever any visitor's run ends, Streamlit deletes the files that no session refers to. None refers
to a download that has just been made, nor to a page's files while that page is being drawn again.
So on a busy server a download ended in a 404.
"""

from __future__ import annotations

from functools import cache
from time import monotonic
from typing import Any

SECONDS_OF_GRACE = 30.0
# Streamlit keeps the files that a session refers to. This made-up session refers to recent ones.
_RECENT = "phylovec.recent"
_PRIVATE_NAMES = ("_lock", "_files_by_session_and_coord", "_file_metadata", "_deferred_callables")


@cache
def keep_recent_files(manager: Any) -> None:
    """Make this `MediaFileManager` wait before it deletes a file, or the function that makes it."""
    # Streamlit has no public way. If it renames these, the app still runs and a test fails.
    if not all(hasattr(manager, name) for name in _PRIVATE_NAMES):
        return
    remove_orphaned_files = manager.remove_orphaned_files
    last_used: dict[str, tuple[object, float]] = {}

    def remove_old_orphans() -> None:
        nonlocal last_used
        with manager._lock:
            by_session, now = manager._files_by_session_and_coord, monotonic()
            by_session.pop(_RECENT, None)
            in_use = {file for files in by_session.values() for file in files.values()}
            earlier, last_used = last_used, {}
            for file, record in (manager._file_metadata | manager._deferred_callables).items():
                # A file that is made again keeps its name, but gets a new record.
                is_idle = file not in in_use and file in earlier and earlier[file][0] is record
                last_used[file] = earlier[file] if is_idle else (record, now)
            by_session[_RECENT] = {
                file: file for file, (_, time) in last_used.items() if now < time + SECONDS_OF_GRACE
            }
        remove_orphaned_files()

    manager.remove_orphaned_files = remove_old_orphans
