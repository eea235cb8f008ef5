"""Taking turns with the slow libraries: loading them, and drawing with them.

Each visitor's script runs in a thread, and threads that enter a large package's import cycles from
different ends can see half-made modules.
"""

from __future__ import annotations

import importlib
import sys
import threading
from collections.abc import Callable
from functools import cache

from phylovec_core import best_order, compare

from .background import Job
from .jobs import end_jobs_at_exit

_LOCK = threading.Lock()
_SHARED = ("numpy", "pandas", "networkx", "scipy.optimize", "matplotlib.figure", "numba")
_loaded: set[str] = set()

# Held while drawing what lies below the first screen. If a whole class drew at once, the threads
# that bring the others their first picture would hardly get a turn.
DRAWING = threading.BoundedSemaphore(2)

# The server's thread waits this long for the interpreter after every message that it sends.
sys.setswitchinterval(0.0005)


def load_libraries(*more: str) -> None:
    """Call before importing a module that needs any of them."""
    for name in (*_SHARED, *more):
        if name not in _loaded:
            with _LOCK:
                importlib.import_module(name)
                _loaded.add(name)


def compile_order_search() -> None:
    load_libraries()
    best_order(compare("(((a,b),c),d);", "(((b,c),d),a);"))


def compile_joining() -> None:
    compile_order_search()  # First, since more visitors need it.
    from phylovec_core.join.tasks import compile_for

    compile_for(3)


@cache
def warm_up(compile_loops: Callable[[], None]) -> None:
    """Compile in the background, once a server, so that nobody waits for it."""
    end_jobs_at_exit()
    Job(lambda _run: compile_loops())
