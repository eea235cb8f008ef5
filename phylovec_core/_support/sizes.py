"""For large input, the NumPy code in `bulk` takes over, and garbage is collected less often."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# About 20,000 taxa. Below that, loading NumPy takes longer than it usually saves.
LARGE_FROM_NODES = 40_000


def is_large(nodes: int) -> bool:
    return nodes >= LARGE_FROM_NODES


@contextmanager
def rarely_collecting() -> Iterator[None]:
    """Large trees are millions of objects without cycles, and Python would keep searching them."""
    usual = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
