"""The search for a smaller network, in the background."""

from __future__ import annotations

from dataclasses import replace

from phylovec_core._support.effort import Effort
from phylovec_core.join.result import JoinResult, result_so_far

from ...widgets.background import Run

# In seconds of work. A smaller network changes the picture, so one is offered only so often.
_WORK_BEFORE_THE_FIRST_NETWORK, _WORK_BETWEEN_NETWORKS = 0.5, 2.0


def search_networks(work: float, run: Run[JoinResult]) -> None:
    """Improve on `run.best`, which must be there from the start."""
    from phylovec_core.join.schedule import JoinSearch

    assert run.best is not None
    known, effort = run.best, Effort.of_work(work, run.progress)
    # With the same seed, searching once more would only find the same again.
    search = JoinSearch(known.comparable, effort, seed=run.number)

    def improved(known: JoinResult) -> JoinResult:
        found = result_so_far(search) if search.reticulations < known.reticulations else known
        smaller = min(known, found, key=lambda one: one.reticulations)
        return replace(smaller, lower_bound=max(known.lower_bound, search.lower_bound))

    due = _WORK_BEFORE_THE_FIRST_NETWORK
    for _ in search.run():
        if effort.work_done > due:
            known, due = improved(known), effort.work_done + _WORK_BETWEEN_NETWORKS
        elif search.lower_bound > known.lower_bound:
            known = replace(known, lower_bound=search.lower_bound)
        run.offer(known)
        if min(known.reticulations, search.reticulations) <= known.lower_bound:
            break
    run.offer(improved(known))
