"""One run's comparison, with all that the parts of the page need to know about it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any
from uuid import uuid4

from phylovec_core._support.titles import Titles, choose_titles, marked_as_edited, with_titles
from phylovec_core.comparison import Comparison, compare_pair
from phylovec_core.conflicts.explanations import Explanations
from phylovec_core.draw.comparison.scene import MAX_TAXA_DRAWN, scene_of
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.export.answer import notices_as_shown
from phylovec_core.options import Ordering, Preparation, TableView
from phylovec_core.prepare.pair import TreePair, make_pair
from phylovec_core.search.result import SearchResult, best_of
from phylovec_core.search.thresholds import Scale, at_level, threshold_scale
from phylovec_core.table.taxon_table import TaxonTable

from ...widgets.background import Priority
from ...widgets.jobs import find_job, interrupt_jobs, job_for
from ...widgets.options_panel import options_in_force
from ...widgets.session import remember
from .inputs import Inputs
from .jobs import (
    SHORT_SEARCHES,
    Found,
    SearchJob,
    Subject,
    Survey,
    SurveyJob,
    search_orders,
    survey,
)
from .state import Answer, State
from .taxa import Taxa

_SEARCH, _SURVEY = "compare.search", "compare.survey"
_SEARCHES_KEPT, _SURVEYS_KEPT = 10, 3  # enough for every level of the threshold


@dataclass(frozen=True)
class Study:
    """`bench` is None if the trees are too large to draw. `token` names the comparison."""

    state: State
    inputs: Inputs
    taxa: Taxa
    preparation: Preparation
    ordering: Ordering
    comparison: Comparison
    bench: Workbench | None
    scale: Scale | None
    token: str

    @property
    def level(self) -> float | None:
        """Where the threshold stands."""
        return getattr(self.preparation, self.scale.option) if self.scale else None

    @property
    def notices(self) -> list[str]:
        naming = self.bench.scene.naming if self.bench else Naming()
        read = (with_titles(notice, self.comparison.titles) for notice in self.inputs.notices)
        return [*read, *notices_as_shown(self.comparison, naming), *self.taxa.table.notices]

    def _subject_at(self, level: float | None) -> Subject:
        scale = self.scale
        preparation = at_level(self.preparation, scale, level) if scale else self.preparation
        return Subject(self.inputs.a, self.inputs.b, preparation)

    @property
    def search(self) -> SearchJob | None:
        return find_job(_SEARCH, self._subject_at(self.level))

    @property
    def survey(self) -> SurveyJob | None:
        return find_job(_SURVEY, self._subject_at(None))

    def interrupt_other_jobs(self) -> None:
        interrupt_jobs(_SEARCH, but_for=self._subject_at(self.level))
        interrupt_jobs(_SURVEY, but_for=self._subject_at(None))

    def _search_job(self, efforts: tuple[float, ...]) -> SearchJob:
        work = partial(search_orders, self.comparison, efforts)
        return job_for(_SEARCH, self._subject_at(self.level), work, keep=_SEARCHES_KEPT)

    def start_jobs(self) -> None:
        """Start the search and the survey together.

        If one waited for the page to notice that the other had ended, it might never start.
        """
        comparison, whole = self.comparison, self._subject_at(None)
        if comparison.hop and (self.bench or self.search):
            self._search_job(SHORT_SEARCHES)
        if self.bench and (comparison.hop or self.level is not None):
            work = partial(survey, whole, self.scale, comparison.taxa)
            job_for(_SURVEY, whole, work, priority=Priority.LOW, keep=_SURVEYS_KEPT)

    def search_longer(self, work: float) -> None:
        if search := self.search:
            search.start(partial(search_orders, self.comparison, (work,)))
        else:
            self._search_job((work,))

    @property
    def is_searching(self) -> bool:
        search = self.search
        return search is not None and search.status.is_running

    @property
    def awaits_first_order(self) -> bool:
        return self.is_searching and self._found_at(self.level) is None

    @property
    def is_busy(self) -> bool:
        return any(job and job.status.is_running for job in (self.search, self.survey))

    def _found_at(self, level: float | None) -> Found | None:
        search = find_job(_SEARCH, self._subject_at(level))
        return search.status.best if search else None

    @property
    def _surveyed(self) -> Survey:
        survey = self.survey
        return (survey.status.best if survey else None) or Survey({})

    def _known_at(self, level: float | None) -> SearchResult | None:
        """All that the search and the survey have found at a level of the threshold."""
        found = self._found_at(level)
        results = found.result if found else None, self._surveyed.by_level.get(level)
        return reduce(best_of, filter(None, results), None)

    @property
    def best(self) -> SearchResult | None:
        """What is known once the search has answered, or the order in use if that is better."""
        own, found, known = self.comparison, self._found_at(self.level), self._known_at(self.level)
        if found is None or known is None:
            return None
        if self.is_searching:  # The order that is taken must not depend on which job is faster.
            known = replace(found.result, lower_bound=known.lower_bound)
        return best_of(known, SearchResult(own.taxa, own.hop, 0, not own.pair.is_binary))

    @property
    def explained(self) -> list[Explanations]:
        found = self._found_at(self.level)
        return found.explained if found else []

    @property
    def by_chance(self) -> float | None:
        return self._surveyed.by_chance

    @property
    def by_level(self) -> dict[float | None, SearchResult]:
        levels = self.scale.levels if self.scale else ()
        known = {level: result for level in levels if (result := self._known_at(level))}
        if best := self.best:
            known[self.level] = best_of(known.get(self.level), best)
        return known

    def scale_data(self) -> dict[str, Any] | None:
        if self.scale is None or not (self.comparison.hop or self.level is not None):
            return None
        return {"option": self.scale.option, "levels": self.scale.levels, "current": self.level}

    def findings(self) -> dict[str, Any]:
        """What the jobs have found, for the workbench."""
        by_level, levels = self.by_level, self.scale.levels if self.scale else ()
        curve = [(x.distance, x.optimal) if (x := by_level.get(at)) else None for at in levels]
        explanations = None
        if self.bench and (explained := self.explained):
            explanations = remember(
                "compare.explained", Workbench.explanations_data, self.bench, explained
            )
        return {"token": self.token, "curve": curve, "explanations": explanations}


def interrupt_all_jobs() -> None:
    interrupt_jobs(_SEARCH)
    interrupt_jobs(_SURVEY)


def _scale(inputs: Inputs, preparation: Preparation, pair: TreePair) -> Scale | None:
    whole = replace(preparation, min_support=None, max_length=None)
    if whole != preparation:
        pair = remember("compare.uncollapsed", make_pair, inputs.a, inputs.b, whole)
    return threshold_scale(pair)


def _bench(
    comparison: Comparison, table: TaxonTable, view: TableView, answer: Answer
) -> tuple[Workbench | None, str]:
    if len(comparison.taxa) > MAX_TAXA_DRAWN:
        return None, uuid4().hex
    scene = replace(scene_of(comparison, table, view), before_edit=answer.pieces)
    return Workbench(scene), uuid4().hex


def _titles(state: State, inputs: Inputs) -> Titles:
    files = state.a.file_name, (state.a if state.b.is_empty else state.b).file_name
    titles = choose_titles((inputs.a.name, inputs.b.name), files, state.view.titles)
    return marked_as_edited(titles, (bool(state.a.edited), bool(state.b.edited)))


def _titled(comparison: Comparison, titles: Titles) -> Comparison:
    return replace(comparison, titles=titles)


def make_study(state: State, inputs: Inputs, taxa: Taxa) -> Study:
    """Raises a `PhylovecError` if the options do not fit the trees."""
    preparation, table = options_in_force(state.preparation, taxa.shared), taxa.table
    pair = remember("compare.pair", make_pair, inputs.a, inputs.b, preparation)
    ordering = state.ordering_for(pair.written, taxa.order_column)
    comparison = remember("compare.result", compare_pair, pair, ordering.order, ordering.seed)
    comparison = remember("compare.titled", _titled, comparison, _titles(state, inputs))
    bench, token = remember(
        "compare.bench", _bench, comparison, table.table, table.view, state.answer
    )
    scale = _scale(inputs, preparation, pair) if bench else None
    study = Study(state, inputs, taxa, preparation, ordering, comparison, bench, scale, token)
    study.interrupt_other_jobs()
    return study
