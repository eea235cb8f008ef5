"""A visitor's jobs: each is found by what it computes, and the page follows it or waits for it."""

from __future__ import annotations

import atexit
import os
import sys
from collections.abc import Callable
from functools import cache
from itertools import count
from time import monotonic
from typing import Any, TypeVar, cast

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from phylovec_core.errors import PhylovecError

from .background import Job, Priority, Run, Stage, Status, stop_all
from .messages import as_markdown

Value = TypeVar("Value")

SECONDS_BETWEEN_LOOKS = 0.8
_SECONDS_BETWEEN_BARS = 0.25
_SECONDS_TO_END_AT_EXIT = 1.0


def _slot(name: str) -> list[tuple[object, Job[Any]]]:
    """The jobs in this slot, each with its subject. The one last asked for comes first."""
    jobs: list[tuple[object, Job[Any]]] = st.session_state.setdefault(f"jobs.{name}", [])
    return jobs


def _is_connected() -> Callable[[], bool]:
    """A test, for any thread, of whether this visitor's tab is still open."""
    context = get_script_run_ctx(suppress_warning=True)
    if context is None or not runtime.exists():
        return lambda: True
    server, session = runtime.get_instance(), context.session_id
    return lambda: bool(server.is_active_session(session))


def find_job(slot: str, subject: object) -> Job[Any] | None:
    """The job for this subject, if there has been one. Nothing is started or stopped."""
    return next((job for own, job in _slot(slot) if own is subject or own == subject), None)


def interrupt_jobs(slot: str, but_for: object = None) -> None:
    """Stop what runs in this slot, unless it has this subject. What was found is kept."""
    spared = find_job(slot, but_for)
    for _, job in _slot(slot):
        if job is not spared:
            job.stop(Stage.INTERRUPTED)


def job_for(
    slot: str,
    subject: object,
    work: Callable[[Run[Value]], object],
    *,
    best: Value | None = None,
    priority: Priority = Priority.NORMAL,
    keep: int = 1,
) -> Job[Value]:
    """The job for this subject, which is compared by equality. It is started if it is new.

    One job runs in a slot at a time, and it stops when the visitor closes the tab. The slot
    remembers the last `keep` jobs. One that was interrupted runs again, from its `best`.
    """
    end_jobs_at_exit()
    interrupt_jobs(slot, but_for=subject)
    jobs, job = _slot(slot), find_job(slot, subject)
    if job is None:
        job = Job(work, _is_connected(), priority, best)
    elif job.status.stage is Stage.INTERRUPTED:
        job.start(work)
    jobs[:] = [(subject, job), *(one for one in jobs if one[1] is not job)][:keep]
    return job


def _failure(error: Exception, what: str) -> PhylovecError:
    if isinstance(error, PhylovecError):
        return error
    is_out_of_memory = isinstance(error, MemoryError)
    cause = "the server ran out of memory" if is_out_of_memory else "of a fault in Phylovec"
    return PhylovecError(f"{what} failed, because {cause}. The server’s log has the details.")


def wait_for(slot: str, doing: str, compute: Callable[..., Value], *inputs: object) -> Value:
    """``compute(*inputs, progress)``, as a job, for a page that can show nothing without it.

    It is worked out again only when the inputs change, and a rerun of the page does not set it
    back. `doing` labels the progress bar. A failure is raised as a `PhylovecError`.
    """

    def work(run: Run[Value]) -> None:
        run.offer(compute(*inputs, run.progress))

    job = job_for(slot, inputs, work, priority=Priority.AWAITED)
    place = st.empty()
    while job.status.is_running:
        # When the visitor goes to another view, this loop ends, and so the job soon stops.
        job.is_wanted = _until(monotonic() + 4 * _SECONDS_BETWEEN_BARS)
        if not job.ended.wait(_SECONDS_BETWEEN_BARS):
            place.progress(job.status.share, doing)  # Streamlit can end the script in this call.
    place.empty()
    status = job.status
    if status.error:
        _slot(slot).clear()  # The next run tries again.
        raise _failure(status.error, doing)
    if status.stage is not Stage.DONE:  # On an overloaded machine, the loop itself fell behind.
        st.rerun()
    return cast(Value, status.best)


def _until(deadline: float) -> Callable[[], bool]:
    return lambda: monotonic() < deadline


def follow(
    draw: Callable[[], None],
    was_running: bool,
    is_outdated: Callable[[], bool],
    seconds: float = SECONDS_BETWEEN_LOOKS,
) -> None:
    """Draw a part of the page again and again, and the whole page once it `is_outdated`.

    Take `was_running` from the same `Status` that the page is drawn from, and let `is_outdated`
    compare with that. A job can end at any moment, and a second look could miss that it has.
    """
    runs = count()

    @st.fragment(run_every=seconds if was_running else None)
    def part() -> None:
        draw()
        # The first run is part of the page's own, which must be left to draw its picture.
        if next(runs) and is_outdated():
            st.rerun()

    part()


def show_failure(job: Job[Any], what: str) -> None:
    """If the job has failed, say so, and offer to try again. `what` begins the sentence."""
    if error := job.status.error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(as_markdown(str(_failure(error, what))), icon=":material/error:")
            st.button("Try again", key=f"again.{what}", on_click=job.start)


def show_progress(
    job: Job[Value],
    seen: Status[Value],
    words: Callable[[Value | None], str],
    stop_label: str = "Stop",
    has_news: Callable[[Value | None], bool] = lambda best: False,
) -> None:
    """A progress bar and a button to stop, while the job runs. `seen` is what the page shows.

    The page is drawn again when the job ends, and when its best so far `has_news`.
    """

    def draw() -> None:
        status = job.status
        st.progress(status.share, words(status.best))
        st.button(stop_label, on_click=job.stop)

    if seen.is_running:
        follow(draw, True, lambda: not job.status.is_running or has_news(job.status.best))


def _end_jobs() -> None:
    """If Python shut down around a thread that is inside the solver, the process would abort."""
    if not stop_all(_SECONDS_TO_END_AT_EXIT):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(0)


@cache
def end_jobs_at_exit() -> None:
    """Stop the jobs when a real server exits. Its exit status says nothing about them."""
    if runtime.exists() and type(runtime.get_instance()) is runtime.Runtime:
        atexit.register(_end_jobs)
