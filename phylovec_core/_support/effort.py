"""How much a search may do: an amount of work, or whatever fits into a time limit.

Work is counted from what the algorithms do (nodes visited, entries of a matrix multiplied), and
given in the seconds that an idle core needs for it. The count never looks at a clock. So a search
that is limited by work gives the same answer on a busy machine, only later.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic

from .progress import Progress, ignore


class EffortUsedUpError(Exception):
    """Ends a search from any depth. The search catches it, and keeps its best answer so far."""


class Effort:
    """`seconds` is the size that a search plans for, and `work_done` what it has done so far."""

    def __init__(
        self, seconds: float, most_work: float, deadline: float, progress: Progress = ignore
    ) -> None:
        self.seconds, self.work_done = seconds, 0.0
        self._most_work, self._deadline, self._progress = most_work, deadline, progress
        self._whole: Effort | None = None

    @classmethod
    def of_work(cls, seconds: float, progress: Progress = ignore) -> Effort:
        """The work that an idle core does in this time, however long that takes here."""
        return cls(seconds, seconds, inf, progress)

    @classmethod
    def of_time(cls, seconds: float, progress: Progress = ignore) -> Effort:
        """The work that can be done in this time from now."""
        return cls(seconds, inf, monotonic() + seconds, progress)

    def part(self, seconds: float) -> Effort:
        """An allowance for one piece of the search. What it uses counts for the whole too."""
        part = Effort(seconds, min(seconds, self.work_left), self._deadline)
        part._whole = self
        return part

    @property
    def work_left(self) -> float:
        return self._most_work - self.work_done

    @property
    def time_left(self) -> float:
        return self._deadline - monotonic()

    @property
    def left(self) -> float:
        return min(self.work_left, self.time_left)

    def count(self, work: float) -> None:
        self.work_done += work
        if self._whole:
            self._whole.count(work)

    def check(self) -> None:
        """Report progress, and raise `EffortUsedUpError` if nothing is left. Call it often."""
        if self._whole:
            self._whole.check()
        if (left := self.left) <= 0:
            raise EffortUsedUpError
        self._progress(1 - left / self.seconds if left < self.seconds else 0.0)

    def spend(self, work: float) -> None:
        self.count(work)
        self.check()

    @contextmanager
    def clock_stopped(self) -> Iterator[None]:
        """Time spent in this block, as on compiling, does not count against the search's limit."""
        started = monotonic()
        yield
        self._deadline += monotonic() - started


def unlimited() -> Effort:
    return Effort.of_work(inf)
