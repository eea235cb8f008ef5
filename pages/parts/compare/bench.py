"""The workbench on the page, and what it asks the page to do."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from phylovec_core.conflicts.conflict import conflict_over
from phylovec_core.draw.comparison.scene import MAX_TAXA_DRAWN
from phylovec_core.formats.saved import options_from_record
from phylovec_core.options import View

from ...widgets.player import show_player
from .by_hand import editing_data, take_edits
from .state import OF_ONE_PICTURE, State
from .study import Study


def _set_threshold(study: Study, level: float | None) -> None:
    """Set the threshold, and take the best order for it at once if that is already known.

    Otherwise the picture would change a second time, when the search had found that order.
    """
    state, known = study.state, study.by_level.get(level)
    if study.scale and level in study.scale.levels:
        state.prepare(**{study.scale.option: level})
        if known and state.wants_best_order(known.order):
            state.hold_order("best", known.order)


def _root_on(study: Study, taxa: list[int], view: View) -> None:
    """The branch's smaller side becomes the outgroup."""
    assert study.bench is not None
    below = study.bench.on_view(view, study.explained).members(taxa)
    above = sorted(set(study.comparison.taxa).difference(below))
    if above:
        study.state.prepare(root=tuple(below if len(below) <= len(above) else above))


def _rename(state: State, side: int, title: str) -> None:
    first, second = state.view.titles
    state.set(view=replace(state.view, titles=(first, title) if side else (title, second)))


def _received(study: Study, message: dict[str, Any]) -> None:
    match message:
        case {"share": view}:
            study.state.sharing, study.state.is_settled = options_from_record(View, view), True
        case {"threshold": {"level": level}}:
            _set_threshold(study, level)
        case {"rename": {"side": int(side), "title": str(title)}}:
            _rename(study.state, side, title)
        case {"edits": edits}:
            take_edits(study, edits)
        # A click on a picture that has since been replaced would name other taxa.
        case {"root": {"taxa": taxa, "view": view, "token": study.token}}:
            _root_on(study, taxa, options_from_record(View, view))


def bench_data(study: Study) -> Mapping[str, object] | None:
    """What the player is sent, or None if the trees are too large to draw."""
    state, comparison = study.state, study.comparison
    if study.bench is None:
        return None
    if state.about:
        index = conflict_over(comparison.conflicts, comparison.taxa, state.about)
        state.view = replace(state.view, conflict=0 if index is None else index + 1)
        state.about = ()
    live = {"isLive": True, "token": study.token, "scale": study.scale_data()}
    live["viewKey"] = f"compare.{state.name}"
    live["picture"] = {"name": state.picture, "fields": OF_ONE_PICTURE}
    live["editing"] = editing_data(state, study.bench)
    return study.bench.data(state.view) | live


def show_bench(study: Study, data: Mapping[str, object] | None) -> None:
    if data is None:
        st.info(
            f"Trees of more than {MAX_TAXA_DRAWN:,} taxa are not drawn: no screen can tell their "
            "branches apart, and the animation would stutter. The numbers and downloads are exact."
        )
        return
    show_player(data, "compare-player", lambda message: _received(study, message))
