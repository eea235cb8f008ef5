"""The Tree sets page's options, and the top of each view."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from phylovec_core._support.wording import counted, quoted
from phylovec_core.options.set_view import SetChoices
from phylovec_core.prepare.rooting import ROOTS_MAY_BE_ARBITRARY
from phylovec_core.sets.questions import ANALYSES
from phylovec_core.table.taxon_table import TaxonTable

from ...widgets.binding import tie
from ...widgets.messages import as_markdown, show_summary
from ...widgets.options_panel import OptionsPanel
from ...widgets.taxon_table import show_table
from .inputs import Given
from .links import Links, links_in_use, show_links_box
from .state import FILM, MEMORY, MOST_BURN_IN, MOST_THINNING
from .study import Study, current_question, current_study, table_in_use, taxon_naming

_USUAL_BURN_IN = 25  # MrBayes' own


def _thinning_controls() -> None:
    work = MEMORY.work
    left, right = st.columns(2)
    words = "Drops the first trees of each run."
    tied = tie("sets.burn_in", work.burn_in, lambda percent: work.choose(burn_in=percent))
    left.number_input("Burn-in (%)", 0, MOST_BURN_IN, work.burn_in, 5, help=words, **tied)
    tied = tie("sets.every", work.every, lambda every: work.choose(every=every))
    right.number_input("Keep one in", 1, MOST_THINNING, work.every, **tied)


def _strong_support_control() -> None:
    work, declared = MEMORY.work, SetChoices.declared()["strong_support"]
    value = min(max(float(work.strong_support), 0.0), 100.0)
    tied = tie("sets.strong_support", value, lambda new: work.set(strong_support=new))
    st.number_input(declared.label, 0.0, 100.0, value, 5.0, "%g", help=declared.help, **tied)


def draw_options(given: Given) -> Study:
    """Returns the trees as these options leave them."""
    table, links = table_in_use(given), Links()
    panel = OptionsPanel(MEMORY, given.pool.trees, given.taxa, taxon_naming())
    # What comes and goes has a container, or the controls below it would show twice during a job.
    varying = st.container()
    with varying:
        under_the_root = panel.show_root()
    if given.species:
        columns = table.table if table.is_given else TaxonTable()
        links = links_in_use(columns, given.species.tree.taxa, given.tips)
        if links.are_needed or not MEMORY.work.links.is_empty:
            with varying:
                show_links_box(links)
    show_table(table, is_said_above=False)
    with panel.show_more():
        _thinning_controls()
    study = current_study(given, panel.in_force, links)
    if MEMORY.work.view != FILM and current_question(study) == ANALYSES:
        with under_the_root:
            _strong_support_control()
    return study


def leave_out(taxon: str) -> None:
    work = MEMORY.work
    work.prepare(leave_out=tuple(dict.fromkeys([*work.preparation.leave_out, taxon])))


def show_answer(
    headline: str, lead: str, notices: Sequence[str], near_matches: int = 0, has_runs: bool = False
) -> None:
    """The top of a view, with a button for each thing that it proposes."""
    work = MEMORY.work
    doubts = [notice for notice in notices if notice.endswith(ROOTS_MAY_BE_ARBITRARY)]
    offers: dict[str, Callable[[], None]] = {}
    if has_runs and not work.burn_in:
        words = f"Drop the first {_USUAL_BURN_IN}% as burn-in"
        offers[words] = partial(work.choose, burn_in=_USUAL_BURN_IN)
    if doubts:
        offers["Take all as unrooted"] = partial(work.prepare, unrooted=True)
    if near_matches and not work.preparation.match_near:
        words = f"Match {counted(near_matches, 'similar name')}"
        offers[words] = partial(work.prepare, match_near=True)
    if left_out := work.preparation.leave_out:
        words = f"Put back {quoted(taxon_naming().taxon(left_out[-1]))}"
        offers[as_markdown(words)] = partial(work.prepare, leave_out=left_out[:-1])
    with st.container(key="set_answer", gap="xxsmall"):
        show_summary(headline, notices=[x for x in notices if x not in doubts[1:]], lead=lead)
        if offers:
            with st.container(horizontal=True, gap="xsmall"):
                for label, action in offers.items():
                    st.button(label, on_click=action)
