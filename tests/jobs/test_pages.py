"""How pages find their jobs, wait for them, and tell of their failure."""

from threading import Event

import pytest
from app_driver import ROOT
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.testing.v1 import AppTest

from pages.widgets import served_files
from pages.widgets.background import Stage
from phylovec_core.search import alternatives

PATIENCE = 120


def test_the_threshold_chart_waits_for_no_other_job_and_a_failed_search_is_told(monkeypatch):
    """The chart used to start when the page saw the search answer, which the page could miss."""
    may_fail = Event()

    def fail(_comparison):
        may_fail.wait()
        raise MemoryError

    app = AppTest.from_file(ROOT / "app.py", default_timeout=PATIENCE)
    with monkeypatch.context() as patch:
        patch.setattr(alternatives, "explain_all", fail)
        try:
            app.run()
            [(_, survey)], [(_, search)] = (
                app.session_state[f"jobs.compare.{slot}"] for slot in ("survey", "search")
            )
            assert survey.ended.wait(PATIENCE) and search.status.best is None
            assert len(survey.status.best.by_level) == 8
        finally:
            may_fail.set()
        assert search.ended.wait(PATIENCE)
    assert "ran out of memory" in app.run().warning[0].value
    next(button for button in app.button if button.label == "Try again").click().run()
    assert search.ended.wait(PATIENCE) and search.status.best.result.optimal
    assert not app.run().warning and not app.exception


def test_a_job_is_found_by_its_subject_and_goes_on_from_what_it_had():
    def page():
        from time import sleep

        import streamlit as st

        from pages.widgets.jobs import job_for

        def work(run):
            run.offer((*(run.best or ()), run.number))
            while True:
                run.progress(0)
                sleep(0.001)

        job = st.session_state["job"] = job_for("slot", st.session_state["subject"], work, keep=2)
        while job.status.is_running and len(job.status.best or ()) < st.session_state["runs"]:
            sleep(0.001)

    app = AppTest.from_function(page, default_timeout=PATIENCE)

    def job_of(subject, runs=1):
        app.session_state["subject"], app.session_state["runs"] = [subject], runs
        return app.run().session_state["job"]

    first = job_of("a")
    assert job_of("a") is first
    second = job_of("b")
    assert first.status.stage is Stage.INTERRUPTED
    assert job_of("a", runs=2) is first and first.status.best == (0, 1)
    first.stop()
    assert job_of("a").status.stage is Stage.STOPPED
    job_of("c")
    assert job_of("b") is not second


def test_a_page_that_waits_computes_once_and_tries_again_after_a_failure():
    def page():
        import streamlit as st

        from pages.widgets.jobs import wait_for
        from phylovec_core import PhylovecError

        calls = st.session_state.setdefault("calls", [])

        def divide(number, progress):
            calls.append(number)
            progress(0.5)
            return number / (len(calls) - 1)

        try:
            st.text(wait_for("slot", "Dividing", divide, 6))
        except PhylovecError as error:
            st.text(error)

    app = AppTest.from_function(page, default_timeout=PATIENCE)
    assert app.run().text[0].value.startswith("Dividing failed")
    assert [app.run().text[0].value for _ in range(2)] == ["6.0", "6.0"]
    assert app.session_state["calls"] == [6, 6]


def test_a_download_outlasts_other_visitors_runs_but_not_for_ever(monkeypatch):
    storage, clock = MemoryMediaFileStorage("/media"), [0.0]
    files = MediaFileManager(storage)
    monkeypatch.setattr(served_files, "monotonic", lambda: clock[0])
    served_files.keep_recent_files(files)

    def others_runs_end(seconds_later):
        clock[0] += seconds_later
        for _ in range(5):
            files.remove_orphaned_files()

    button = files.add_deferred(lambda: "a,b", "text/csv", "place", "moves.csv")
    others_runs_end(100)
    name = files.execute_deferred(button).removeprefix("/media/")
    others_runs_end(1)
    assert storage.get_file(name).content == b"a,b"

    files.clear_session_refs()  # The visitor's own page is being drawn again.
    others_runs_end(served_files.SECONDS_OF_GRACE - 1)
    files.execute_deferred(button)
    others_runs_end(5)
    assert storage.get_file(name).content == b"a,b"
    others_runs_end(served_files.SECONDS_OF_GRACE)
    with pytest.raises(MediaFileStorageError):
        storage.get_file(name)
