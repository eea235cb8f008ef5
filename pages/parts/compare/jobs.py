"""What Compare works out in the background, once its first picture is up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from phylovec_core._support.effort import Effort
from phylovec_core._support.progress import part_of
from phylovec_core.comparison import Comparison, compare_pair
from phylovec_core.conflicts.explanations import Explanations, whole_order
from phylovec_core.options import Preparation
from phylovec_core.prepare.pair import TreePair, make_pair
from phylovec_core.search import alternatives, chance, thresholds
from phylovec_core.search.result import SearchResult, best_of, result_so_far
from phylovec_core.tree import Tree

from ...widgets.background import Job, Run

# In seconds of work. A first answer comes quickly. If it is not proven, a longer search follows.
SHORT_SEARCHES = (0.7, 6.0)
# A better order may change the picture, and must be explained anew, so it is offered only so often.
_WORK_BETWEEN_ORDERS = 3.0


class Found(NamedTuple):
    """The best order so far, and the ways to explain each conflict as shortly."""

    result: SearchResult
    explained: list[Explanations]


class Survey(NamedTuple):
    """The fewest moves at each level of the threshold so far, and between random trees."""

    by_level: dict[float | None, SearchResult]
    by_chance: float | None = None


class Subject(NamedTuple):
    """What a job is about. For a survey, the threshold that it varies is off in `preparation`."""

    a: Tree
    b: Tree
    preparation: Preparation


SearchJob = Job[Found]
SurveyJob = Job[Survey]


def _with_result(known: Found | None, result: SearchResult, pair: TreePair) -> Found:
    if known and known.result.distance <= result.distance:
        return Found(best_of(known.result, result), known.explained)
    explained = alternatives.explain_all(compare_pair(pair, result.order))
    lightest = compare_pair(pair, whole_order(explained))
    result = replace(result, order=lightest.taxa, distance=lightest.hop)
    return Found(best_of(known.result if known else None, result), explained)


def search_orders(start: Comparison, efforts: Sequence[float], run: Run[Found]) -> None:
    """One search for each amount of work, until the minimum is proven. Each adds to `run.best`."""
    from phylovec_core.search.schedule import Search

    for at, work in enumerate(efforts):
        if run.best and run.best.result.distance < start.hop:
            start = compare_pair(start.pair, run.best.result.order)
        progress = part_of(run.progress, sum(efforts[:at]) / sum(efforts), work / sum(efforts))
        effort, due = Effort.of_work(work, progress), _WORK_BETWEEN_ORDERS
        # With the same seed, searching once more would only find the same again.
        search = Search(start, effort, seed=run.number)
        for _ in search.run():
            if (known := run.best) is None:
                continue
            if search.distance < known.result.distance and effort.work_done > due:
                run.offer(_with_result(known, result_so_far(search), start.pair))
                due = effort.work_done + _WORK_BETWEEN_ORDERS
            elif search.lower_bound > known.result.lower_bound:
                raised = replace(known.result, lower_bound=search.lower_bound)
                run.offer(Found(raised, known.explained))
            if search.distance <= known.result.lower_bound:
                break
        found = _with_result(run.best, result_so_far(search), start.pair)
        run.offer(found)
        if found.result.optimal:
            return


def survey(
    subject: Subject, scale: thresholds.Scale | None, order: tuple[str, ...], run: Run[Survey]
) -> None:
    """The levels that an interrupted run has done are not done again."""
    a, b, preparation = subject
    by_level = run.best.by_level if run.best else {}
    if scale:

        def pair_at(level: float | None) -> TreePair:
            return make_pair(a, b, thresholds.at_level(preparation, scale, level))

        rest = replace(scale, levels=scale.levels[len(by_level) :])
        start = [*by_level.values()][-1].order if by_level else order
        for level, result in thresholds.fewest_by_level(pair_at, rest, start, run.progress):
            by_level = by_level | {level: result}
            run.offer(Survey(by_level))
    run.offer(Survey(by_level, chance.fewest_by_chance(len(order))))
