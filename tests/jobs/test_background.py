"""Jobs take turns, stop when they should, keep what they knew, and report failure."""

import subprocess
import sys
from itertools import count
from threading import Event
from time import monotonic, sleep

from app_driver import ROOT

from pages.widgets import background
from pages.widgets.background import JOBS_AT_ONCE, Job, Priority, Stage
from phylovec_core._support.compiled import worker_threads

PATIENCE = 60


def wait_until(is_so):
    deadline = monotonic() + PATIENCE
    while not is_so():
        assert monotonic() < deadline
        sleep(0.005)


def count_for_ever(run):
    for number in count((run.best or 0) + 1):
        run.offer(number)
        run.progress(0.5)
        sleep(0.001)


def test_long_jobs_go_in_a_ring_and_a_short_one_does_not_wait_for_them(monkeypatch):
    monkeypatch.setattr(background, "SECONDS_A_TURN", 0.01)
    monkeypatch.setattr(background, "SECONDS_UNTIL_OVERDUE", PATIENCE)
    working, most_at_once = set(), []

    def long_work(run):
        for number in count(1):
            working.add(run)
            sleep(0.002)
            most_at_once.append(len(working))
            working.remove(run)
            run.offer(number)
            run.progress(0)

    long_jobs = [Job(long_work, priority=Priority.LOW) for _ in range(JOBS_AT_ONCE + 2)]
    wait_until(lambda: all((job.status.best or 0) > 20 for job in long_jobs))
    assert max(most_at_once) <= JOBS_AT_ONCE
    short = Job(lambda run: run.offer("answer"))
    assert short.ended.wait(PATIENCE)
    assert (short.status.stage, short.status.best) == (Stage.DONE, "answer")
    assert all(job.status.is_running for job in long_jobs)


def test_jobs_that_cannot_pause_do_not_hold_up_the_others(monkeypatch):
    monkeypatch.setattr(background, "SECONDS_UNTIL_OVERDUE", 0.05)
    solved = Event()
    solvers = [Job(lambda run: (run.offer(1), solved.wait())) for _ in range(JOBS_AT_ONCE)]
    try:
        wait_until(lambda: all(job.status.best for job in solvers))
        assert Job(lambda run: None).ended.wait(PATIENCE)
    finally:
        solved.set()


def test_a_job_ends_after_its_visitor_has_left_but_outlasts_a_short_absence(monkeypatch):
    is_there, has_unwound = True, Event()

    def work(run):
        try:
            count_for_ever(run)
        finally:
            has_unwound.set()

    monkeypatch.setattr(background, "SECONDS_OF_GRACE", PATIENCE)
    job = Job(work, is_wanted=lambda: is_there)
    is_there = False
    wait_until(lambda: (job.status.best or 0) > 10)
    monkeypatch.setattr(background, "SECONDS_OF_GRACE", 0)
    assert has_unwound.wait(PATIENCE)
    assert job.status.stage is Stage.INTERRUPTED and job.status.best > 10


def test_a_stop_is_at_once_and_the_next_run_starts_from_what_was_known():
    goes_on, has_offered = Event(), Event()

    def slow_to_notice(run):
        run.offer(7)
        goes_on.wait()
        run.offer(0)
        has_offered.set()

    job = Job(slow_to_notice)
    wait_until(lambda: job.status.best)
    job.stop()
    assert job.ended.is_set() and job.status.stage is Stage.STOPPED
    job.start(count_for_ever)
    assert job.status.is_running and job.status.best >= 7
    goes_on.set()
    assert has_offered.wait(PATIENCE) and job.status.best >= 7


def test_a_failure_is_logged_and_reported_and_keeps_what_was_found(caplog):
    job = Job(lambda run: (run.offer("half"), 1 / 0))
    assert job.ended.wait(PATIENCE)
    assert (job.status.stage, job.status.best) == (Stage.FAILED, "half")
    assert isinstance(job.status.error, ZeroDivisionError) and "ZeroDivisionError" in caplog.text


def test_the_threads_of_a_job_pause_when_it_does():
    done = []
    with worker_threads() as workers:
        results = workers.map(lambda number: done.append(number) or number, range(100))
        assert next(results) == 0
        sleep(0.05)
        assert len(done) < 10
        assert list(results) == list(range(1, 100))


EXIT_DURING_A_SOLVE = """
import atexit, threading
import numpy as np
from scipy.optimize import LinearConstraint, milp
from pages.widgets import jobs

def solve_for_ever(run):
    rows = np.random.default_rng(0).integers(100, size=(6, 50))
    halves = rows.sum(1) // 2
    is_solving.set()
    while True:
        milp(np.zeros(50), constraints=LinearConstraint(rows, halves, halves), bounds=(0, 1),
             integrality=np.ones(50), options={"time_limit": 0.001})

is_solving, jobs._SECONDS_TO_END_AT_EXIT = threading.Event(), 0.1
atexit.register(jobs._end_jobs)
jobs.Job(solve_for_ever)
is_solving.wait()
print("Stopping...")
"""


def test_the_process_ends_cleanly_while_a_job_is_inside_the_solver():
    command = [sys.executable, "-c", EXIT_DURING_A_SOLVE]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=2 * PATIENCE)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, "Stopping...\n", "")
