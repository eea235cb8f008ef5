"""An experiment's settings, and running it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from phylovec_core._support.progress import Progress
from phylovec_core.experiments.setup import Setup

from ...widgets.background import Priority, Run, Stage
from ...widgets.jobs import job_for, show_failure, show_progress
from ...widgets.messages import show_summary
from ...widgets.session import KEEP

Result = TypeVar("Result")
SHAPES = {"yule": "Yule, as in the paper", "uniform": "Uniform", "ladder": "Ladder"}
_RUNS_KEPT = 6
_SECONDS_BEFORE_A_BAR = 0.6


def _choose_setup(key: str, quick_trees: int, papers_trees: int) -> tuple[Setup, bool]:
    """The settings at the last click on Run, and whether that click has just been made."""
    sizes = {
        quick_trees: f"Quick: {quick_trees:,} trees",
        papers_trees: f"The paper’s: {papers_trees:,} trees",
    }
    with st.sidebar.form(key, border=False):
        chosen = Setup(
            st.radio(
                "Size",
                list(sizes),
                format_func=sizes.__getitem__,
                key=f"{key}.size",
                persist_state=KEEP,
            ),
            st.number_input("Taxa", 10, 300, 100, 10, key=f"{key}.taxa", persist_state=KEEP),
            st.selectbox(
                "Tree shape",
                list(SHAPES),
                format_func=SHAPES.__getitem__,
                key=f"{key}.shape",
                persist_state=KEEP,
                help="A Yule tree grows by splitting a random leaf. Under Uniform, all trees "
                "are equally likely.",
            ),
            st.number_input("Seed", 0, 10**9, 1, key=f"{key}.seed", persist_state=KEEP),
        )
        return chosen, st.form_submit_button(
            "Run", type="primary", icon=":material/play_arrow:", width="stretch"
        )


def run_experiment(
    name: str, compute: Callable[[Setup, Progress], Result], quick_trees: int, papers_trees: int
) -> tuple[Setup, Result]:
    """Draw the settings, and the progress of a run. Returns the last run that was finished.

    So a result stays on view while the next is worked out, and after Stop. If there is none yet,
    the page ends here.
    """
    key = f"experiment.{name}"
    chosen, is_asked_for = _choose_setup(key, quick_trees, papers_trees)

    def work(run: Run[Result]) -> None:
        run.offer(compute(chosen, run.progress))

    job = job_for("experiments", (name, chosen), work, priority=Priority.AWAITED, keep=_RUNS_KEPT)
    if is_asked_for and job.status.stage in (Stage.STOPPED, Stage.FAILED):
        job.start()
    job.ended.wait(_SECONDS_BEFORE_A_BAR)
    seen = job.status
    if seen.best is not None:
        st.session_state[f"{key}.finished"] = chosen, seen.best
    finished: tuple[Setup, Result] | None = st.session_state.get(f"{key}.finished")
    with st.container():
        if not finished:
            show_summary("The experiment is running" if seen.is_running else "No result yet")
        show_failure(job, "The experiment")
        if seen.is_running:
            with st.container(horizontal=True, vertical_alignment="center"):
                show_progress(job, seen, lambda _: f"Running on {_trees(chosen)}")
        elif seen.stage is Stage.STOPPED and seen.best is None:
            earlier = " Below is the last one that was finished." if finished else ""
            st.info(f"The run was stopped.{earlier} Press **Run** to start it again.")
    if not finished:
        st.stop()
    return finished


def _trees(setup: Setup) -> str:
    shape = "Yule" if setup.shape == "yule" else setup.shape
    return f"{setup.trees:,} random {shape} trees on {setup.taxa} taxa, seed {setup.seed}"


def describe(setup: Setup) -> str:
    return f"Computed here from {_trees(setup)}."
