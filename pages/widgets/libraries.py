"""Loading the slow libraries, one visitor at a time.

Each visitor's script runs in a thread, and threads that enter a large package's import cycles from
different ends can see half-made modules.
"""

from __future__ import annotations

import importlib
import threading

_LOCK = threading.Lock()
_SHARED = ("numpy", "pandas", "networkx", "scipy.optimize", "matplotlib.figure", "numba")
_loaded: set[str] = set()


def load_libraries(*more: str) -> None:
    """Call before importing a module that needs any of them."""
    for name in (*_SHARED, *more):
        if name not in _loaded:
            with _LOCK:
                importlib.import_module(name)
                _loaded.add(name)
