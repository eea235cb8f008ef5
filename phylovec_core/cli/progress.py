"""Progress, for someone who is watching."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

SECONDS_BETWEEN_REPORTS = 3.0


def show_progress(words: str) -> None:
    """Only on a terminal: a pipeline's log has no use for it."""
    if sys.stderr.isatty():
        print(words, file=sys.stderr)


@contextmanager
def showing_time(words: str) -> Iterator[None]:
    """Say now and then that work is going on, if it cannot tell how far it has come."""
    started, ended = monotonic(), threading.Event()

    def report() -> None:
        while not ended.wait(SECONDS_BETWEEN_REPORTS):
            show_progress(f"{words}: {monotonic() - started:.0f} s so far")

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        ended.set()
        reporter.join()
