"""The view that plays the trees in their order, each turning into the next."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from phylovec_core._support.progress import Progress
from phylovec_core._support.wording import counted
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.player.data_types import FilmData
from phylovec_core.draw.series.chart import printed_chart
from phylovec_core.draw.series.data import film_data
from phylovec_core.draw.series.film import Film, most_trees
from phylovec_core.draw.series.timeline import Shares, shares_of
from phylovec_core.draw.series.words import largest_change
from phylovec_core.draw.sets.labels import branch_label
from phylovec_core.errors import FormatError, PhylovecError
from phylovec_core.export.film_files import film_gif, film_page
from phylovec_core.export.series_tables import share_rows, step_rows
from phylovec_core.formats.positions import Position
from phylovec_core.options import FigureOptions, Ordering
from phylovec_core.search.result import DEFAULT_SECONDS
from phylovec_core.sets.questions import GENES
from phylovec_core.sets.series import Series, SeriesStep, positions_for, steps_of
from phylovec_core.sets.tree_set import TreeSet, make_set

from ...memory.work import Content
from ...widgets.background import Run
from ...widgets.binding import tie
from ...widgets.export_dialog import FigureOffer, FileOffer
from ...widgets.jobs import follow, job_for, show_failure, wait_for
from ...widgets.messages import show_error
from ...widgets.player import show_player
from ...widgets.session import remember
from ..compare.memory import named_newick, open_in_compare
from . import reference, saving
from .branches import branch_ends
from .controls import show_answer
from .inputs import Given
from .state import MEMORY, POSITIONS_BOX
from .study import Study, reference_naming, taxon_naming

Steps = tuple[SeriesStep, ...]

# In seconds of work. The steps of a long series share it, but each gets enough for a first answer.
_WORK_ON_A_SERIES, _LEAST_WORK_ON_A_STEP = 600, 0.7
# The film is sent again whenever the steps that are known have grown by this factor.
_GROWTH_TO_SEND = 1.5


@dataclass(frozen=True, eq=False)
class _Cast:
    """The trees of the film, and the study that they are from, which may have been thinned."""

    study: Study
    trees: TreeSet
    notices: tuple[str, ...]


def _cast(given: Study, _progress: Progress) -> _Cast:
    most = most_trees(max(len(tree.taxa) for tree in given.pool.trees))
    study = given.at_most(most)
    limit = [] if study is given else [f"A film of trees of this size has at most {most:,}."]
    return _Cast(study, make_set(study.pool.trees, study.preparation), (*limit, *study.notices))


def _work_out(trees: TreeSet, run: Run[Steps]) -> None:
    seconds = _WORK_ON_A_SERIES / (len(trees.trees) - 1)
    seconds, steps = min(DEFAULT_SECONDS, max(_LEAST_WORK_ON_A_STEP, seconds)), run.best or ()
    for step in steps_of(trees, seconds, run.progress, first=len(steps)):
        _ = step.comparison  # It is worked out on first use, and the page should not wait for that.
        run.offer(steps := (*steps, step))


def _read_positions(given: Given, text: str) -> tuple[Position, ...] | FormatError:
    try:
        return positions_for([tree.name for tree in given.pool.trees], text.strip() or None)
    except FormatError as error:
        return error


def _ask_for_positions(given: Given) -> tuple[Position, ...]:
    """Draw the box for positions. Returns those of all the trees that were given, or none."""
    work = MEMORY.work
    found = remember("sets.positions", _read_positions, given, work.positions.text)
    error, positions = (found, ()) if isinstance(found, FormatError) else (None, found)
    icon = ":material/check:" if positions else None
    with st.sidebar, st.expander("Positions along a genome", bool(error), icon=icon):
        POSITIONS_BOX.draw("chromosome,start,end\nchr1,1,5000", 68)
        st.caption(
            "Give a row for each tree, in the trees’ order. The output of ms needs no table, and "
            "nor do trees that stand in one, after their positions."
        )
        if not work.positions.is_empty:
            nothing = "positions", Content()
            st.button(
                "Remove the positions",
                icon=":material/close:",
                on_click=work.take_other,
                args=nothing,
            )
    if error:
        show_error(error)
    return positions


def _choose_shares(study: Study, toolbar: DeltaGenerator) -> Shares | None:
    """The quartet shares of the branch picked under Agreement.

    Raises if the species tree does not fit.
    """
    judged, work = reference.judged(study, GENES, "species"), MEMORY.work
    branches, naming = judged.result.branches, reference_naming(judged.result)
    if not (offered := [at for at in judged.findings.ranking if branches[at].has_four_groups]):
        return None
    chosen = next((at for at in offered if branch_ends(branches[at]) == work.branch), offered[0])
    if len(offered) > 1:
        tied = tie(
            f"sets.film.branch.{id(judged)}",
            chosen,
            lambda at: work.set(branch=branch_ends(branches[at])),
        )
        toolbar.selectbox(
            "Branch for the quartet shares",
            offered,
            offered.index(chosen),
            lambda at: f"Branch: {branch_label(branches[at], naming)}",
            label_visibility="collapsed",
            width=210,
            **tied,
        )
    return remember("sets.film.shares", shares_of, branches[chosen], naming)


def _shares(study: Study, toolbar: DeltaGenerator) -> tuple[Shares | None, list[str]]:
    """The film does not need the species tree, so one that does not fit leaves only a notice."""
    try:
        return _choose_shares(study, toolbar) if study.given.species else None, []
    except PhylovecError as error:
        return None, [f"No quartet shares are plotted. {error}"]


def _film(
    cast: _Cast,
    steps: Steps,
    positions: tuple[Position, ...],
    naming: Naming,
    shares: Shares | None,
) -> tuple[Film, FilmData]:
    kept = tuple(positions[at] for at in cast.study.places) if positions else ()
    film = Film(Series(cast.trees, steps, kept, cast.notices), naming, shares)
    return film, film_data(film)


def _steps_so_far(trees: TreeSet, toolbar: DeltaGenerator) -> Steps:
    job = job_for("sets.film", trees, partial(_work_out, trees))
    seen, total = job.status, len(trees.trees) - 1
    steps = seen.best or ()

    def draw_progress() -> None:
        status = job.status
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            words = f"{len(status.best or ()):,} of {counted(total, 'step')}"
            st.progress(status.share, words, width=120)
            st.button("Stop", on_click=job.stop)

    def is_outdated() -> bool:
        status = job.status
        return not status.is_running or len(status.best or ()) > _GROWTH_TO_SEND * len(steps)

    with toolbar:
        if seen.is_running:
            follow(draw_progress, True, is_outdated)
        elif len(steps) < total and not seen.error:
            st.button("Work out the rest", on_click=job.start)
    if seen.error:
        show_failure(job, "Working out the steps")
    return steps


def _show_dialog(film: Film) -> None:
    def gif(options: FigureOptions) -> list[FileOffer]:
        return [FileOffer("Film as GIF", "film.gif", partial(film_gif, film, options))]

    chart = FigureOffer("Chart", "series", partial(printed_chart, film), more_files=gif)
    about = "Each step with its moves, whether they are proven fewest, and its RF distance."
    files = [saving.table_offer("Steps", partial(step_rows, film.series), about)]
    if film.shares:
        rows = partial(share_rows, film.series, *film.shares)
        files.append(saving.table_offer("Quartets", rows, "Each tree’s shares for the branch."))
    about = "One page with the film, which opens offline."
    page = FileOffer("Film as HTML", "film.html", partial(film_page, film), about)
    saving.show_dialog([chart], files, [page])


def _open_step(film: Film, at: int) -> None:
    """Open a step on Compare, with the root and the order that gave its moves here."""
    trees = film.series.trees
    if comparison := film.series.steps[at].comparison:
        a, b = (named_newick(film.timeline.labels[x], trees.trees[x]) for x in (at, at + 1))
        ordering = Ordering("best", names=comparison.taxa)
        open_in_compare(MEMORY.work, a, b, trees.options_for((at, at + 1)), ordering)


def show_film(study: Study, toolbar: DeltaGenerator) -> None:
    """The `toolbar` takes what comes and goes, so that the film below it stays as it is."""
    work = MEMORY.work
    with st.container(gap="xsmall"):
        positions = _ask_for_positions(study.given)
        cast = wait_for("sets.film.cast", "Preparing the trees", _cast, study)
        most_trees(len(cast.trees.taxa))  # This refuses too many taxa in all the trees together.
        shares, about_shares = _shares(cast.study, toolbar)
        if not (steps := _steps_so_far(cast.trees, toolbar)):
            st.caption("The film starts as soon as its first step is worked out.")
            return
        film, data = remember(
            "sets.film.data", _film, cast, steps, positions, taxon_naming(), shares
        )
        notices = [*about_shares, *film.series.notices]
        show_answer(*largest_change(film), notices, len(cast.trees.near_matches))
    live = {"isLive": True, "viewKey": f"film.{work.name}"}
    message = show_player({**data, **live}, "film") or {}
    if work.is_sharing:
        _show_dialog(film)
    if message.get("step", len(steps)) < len(steps):
        _open_step(film, message["step"])
