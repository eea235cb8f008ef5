"""How long work reports the share of it that is done."""

from collections.abc import Callable

Progress = Callable[[float], object]


def ignore(share: float) -> None:
    """For work that nobody watches."""


def part_of(progress: Progress, start: float, share: float) -> Progress:
    """For a piece of the work, which begins at `start` and makes up `share` of the whole."""
    return lambda done: progress(start + share * done)
