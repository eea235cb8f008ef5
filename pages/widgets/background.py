"""Jobs: long work that runs beside the page, taking turns with all other visitors' jobs.

A job's work is a function of one `Run`. It calls `run.progress` often, which is where it waits for
its turn and where it is stopped, and `run.offer` whenever it knows more. It must not use Streamlit.
`jobs.py` keeps a visitor's jobs, and shows them.
"""

from __future__ import annotations

import logging
import os
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from time import monotonic, thread_time
from typing import Any, Generic, TypeVar

from phylovec_core.errors import PhylovecError

Value = TypeVar("Value")

JOBS_AT_ONCE = 2
SECONDS_A_TURN = 0.1
# A solver or the compiler cannot pause. After this long, such a job no longer holds up the others.
SECONDS_UNTIL_OVERDUE = 1.0
MOST_JOBS_OVERDUE = 4
# A job is short until it has had this much of the processor. Short jobs go first.
SECONDS_OF_A_SHORT_JOB = 2.0
# For how long a job goes on without its visitor, whose connection may come back.
SECONDS_OF_GRACE = 5.0

_LOG = logging.getLogger(__name__)


class Priority(Enum):
    AWAITED = auto()  # The page has nothing to show without it.
    NORMAL = auto()  # On Linux it gives way to the drawing of pages.
    LOW = auto()  # It also gives way to short jobs from the start.


class Stage(Enum):
    RUNNING = auto()
    DONE = auto()
    STOPPED = auto()  # by its visitor
    INTERRUPTED = auto()  # since nobody wanted it any more; it starts again if it is asked for
    FAILED = auto()


@dataclass(frozen=True)
class Status(Generic[Value]):
    """A job at one moment. `best` is what it last offered, and outlasts a stop or a failure."""

    stage: Stage = Stage.RUNNING
    best: Value | None = None
    share: float = 0.0
    error: Exception | None = None

    @property
    def is_running(self) -> bool:
        return self.stage is Stage.RUNNING


class Job(Generic[Value]):
    """Any thread may read `status`, which is replaced as a whole."""

    def __init__(
        self,
        work: Callable[[Run[Value]], object],
        is_wanted: Callable[[], bool] = lambda: True,
        priority: Priority = Priority.NORMAL,
        best: Value | None = None,
    ) -> None:
        self.is_wanted, self.priority = is_wanted, priority
        self.status: Status[Value] = Status(best=best)
        self.ended = threading.Event()
        self._lock = threading.Lock()
        self._runs = 0
        self.start(work)

    def start(self, work: Callable[[Run[Value]], object] | None = None) -> None:
        """Run other work, or the same again, in place of any that runs. `best` is kept."""
        with self._lock:
            if work:
                self._work = work
            self._run: Run[Value] = Run(self, self._runs)
            self._runs += 1
            self.status = Status(best=self.status.best)
            self.ended.clear()
            _TURNS.launch(self._run, self._work)

    def stop(self, stage: Stage = Stage.STOPPED) -> None:
        """Stop at once: `best` no longer changes, although the work may take a moment to notice."""
        self.change(self._run, stage=stage)

    def is_at(self, run: Run[Value]) -> bool:
        return run is self._run and self.status.is_running

    def change(self, run: Run[Value], **changes: Any) -> None:
        """A run that was stopped or replaced changes nothing."""
        with self._lock:
            if self.is_at(run):
                self.status = replace(self.status, **changes)
                if not self.status.is_running:
                    self.ended.set()


class _NoLongerWanted(BaseException):
    """Unwinds a job's work, which must not catch it."""


class Run(Generic[Value]):
    """What work knows of its job. `number` counts the job's earlier runs."""

    def __init__(self, job: Job[Value], number: int) -> None:
        self.job, self.number = job, number
        self.seconds_used = SECONDS_OF_A_SHORT_JOB if job.priority is Priority.LOW else 0.0
        self._last_wanted = monotonic()

    @property
    def best(self) -> Value | None:
        """What is known so far, also from earlier runs. Offer nothing that is worse."""
        return self.job.status.best

    def offer(self, best: Value) -> None:
        self.job.change(self, best=best)

    def progress(self, share: float) -> None:
        """Report the share that is done, and let others have their turn. It may not return."""
        if share > self.job.status.share:
            self.job.change(self, share=min(share, 1.0))
        self.raise_if_unwanted()
        _TURNS.give_way(self)

    def raise_if_unwanted(self) -> None:
        if self.job.is_wanted():
            self._last_wanted = monotonic()
        elif monotonic() >= self._last_wanted + SECONDS_OF_GRACE:
            self.job.change(self, stage=Stage.INTERRUPTED)
        if not self.job.is_at(self):
            raise _NoLongerWanted


class _Turns:
    """Each run has a thread, and only those that hold a turn go on."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._waiting: list[Run[Any]] = []
        # For each run that has a turn: when that began, by the clock and in processor time.
        self._holding: dict[Run[Any], tuple[float, float]] = {}
        self.threads: dict[Run[Any], threading.Thread] = {}

    def launch(self, run: Run[Value], work: Callable[[Run[Value]], object]) -> None:
        self.threads[run] = threading.Thread(target=self._work, args=(run, work), daemon=True)
        self.threads[run].start()

    def _work(self, run: Run[Value], work: Callable[[Run[Value]], object]) -> None:
        try:
            # Elsewhere than on Linux, this would slow the whole server and not one thread.
            if sys.platform == "linux" and run.job.priority is not Priority.AWAITED:
                os.nice(5)
            self._wait_for_a_turn(run)
            work(run)
            run.job.change(run, stage=Stage.DONE, share=1.0)
        except _NoLongerWanted:
            pass
        except Exception as error:
            if run.job.is_at(run) and not isinstance(error, PhylovecError):
                _LOG.exception("A job failed.")
            run.job.change(run, stage=Stage.FAILED, error=error)
        finally:
            with self._changed:
                self._holding.pop(run, None)
                self._changed.notify_all()
            del self.threads[run]

    def _is_next(self, run: Run[Any]) -> bool:
        """Whether it is this run's turn.

        The job that has used the least processor time goes first. All long jobs count as having
        used the same, so they take their turns in rotation.
        """
        recent = monotonic() - SECONDS_UNTIL_OVERDUE
        in_time = sum(since > recent for since, _ in self._holding.values())
        has_room = in_time < JOBS_AT_ONCE and len(self._holding) < JOBS_AT_ONCE + MOST_JOBS_OVERDUE
        first = min(self._waiting, key=lambda one: min(one.seconds_used, SECONDS_OF_A_SHORT_JOB))
        return has_room and run is first

    def _wait_for_a_turn(self, run: Run[Any]) -> None:
        with self._changed:
            self._holding.pop(run, None)
            self._waiting.append(run)
            try:
                self._changed.notify_all()
                while not self._is_next(run):
                    self._changed.wait(SECONDS_UNTIL_OVERDUE / 2)
                    run.raise_if_unwanted()
                self._holding[run] = monotonic(), thread_time()
            finally:
                self._waiting.remove(run)
                self._changed.notify_all()
        run.raise_if_unwanted()

    def give_way(self, run: Run[Any]) -> None:
        since, processor_since = self._holding[run]
        if monotonic() >= since + SECONDS_A_TURN:
            # A job that waits for threads of its own uses little itself, but has had its turn.
            run.seconds_used += max(thread_time() - processor_since, SECONDS_A_TURN)
            self._wait_for_a_turn(run)


_TURNS = _Turns()


def stop_all(seconds: float) -> bool:
    """Returns whether every job's thread has ended within this time."""
    deadline, threads = monotonic() + seconds, _TURNS.threads.copy()
    for run in threads:
        run.job.stop(Stage.INTERRUPTED)
    for thread in threads.values():
        thread.join(max(0.0, deadline - monotonic()))
    return not any(thread.is_alive() for thread in threads.values())
