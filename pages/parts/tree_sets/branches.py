"""The view that the page opens on: the answer, and the reference tree's branches."""

from __future__ import annotations

from functools import partial
from typing import Any

from phylovec_core._support.progress import Progress
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.sets.answers import Answer, answer
from phylovec_core.draw.sets.reference import is_drawable
from phylovec_core.draw.sets.reference_views import BranchesView
from phylovec_core.draw.sets.sections import named_groups
from phylovec_core.draw.sets.sheets import require_drawable
from phylovec_core.export.set_page import set_page
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.verdicts import Branch

from ...widgets.export_dialog import FileOffer
from ...widgets.jobs import wait_for
from ...widgets.player import show_player
from ...widgets.session import remember
from . import saving
from .controls import leave_out, show_answer
from .opening import open_against_reference, open_over_group
from .reference import Judged
from .state import MEMORY
from .study import reference_naming


def branch_ends(branch: Branch) -> tuple[str, str]:
    """No other clade of the tree has the same first and last taxon."""
    taxa = branch.taxa
    return taxa[0], taxa[-1]


def _indices(findings: Findings) -> dict[tuple[str, ...], int]:
    return {branch_ends(branch): at for at, branch in enumerate(findings.result.branches)}


def _prepare(
    judged: Judged, naming: Naming, _progress: Progress
) -> tuple[Answer, BranchesView | None]:
    can_be_drawn = judged.result.branches and is_drawable(judged.result.reference)
    view = BranchesView(judged.findings, naming) if can_be_drawn else None
    return answer(judged.findings, judged.against), view


def _offline_page(
    words: Answer, judged: Judged, view: BranchesView, spot: int, sort: int
) -> FileOffer:
    page = partial(set_page, words, judged.notices, view, spot, sort)
    about = "One page with the answer, the tree and its list, which opens offline."
    return FileOffer("Page as HTML", "trees.html", page, about)


def show_agreement(judged: Judged) -> None:
    work, findings, result = MEMORY.work, judged.findings, judged.result
    naming = reference_naming(result)
    words, view = wait_for("sets.branches", "Weighing the branches", _prepare, judged, naming)
    offers_burn_in = findings.run_frequencies is not None and not findings.gene_trees.is_weighted
    show_answer(*words, judged.notices, len(result.near_matches), offers_burn_in)
    spot = remember("sets.indices", _indices, findings).get(work.branch)
    spot = next(iter(findings.ranking), 0) if spot is None else spot
    sort = (work.sort + 1) * (-1 if work.is_reversed else 1)
    if work.is_sharing:
        pages = [_offline_page(words, judged, view, spot, sort)] if view else []
        saving.show_dialog(*saving.branch_offers(judged, naming), pages)
    if view is None:
        require_drawable(result.reference)
        return

    def received(message: dict[str, Any]) -> None:
        if message["spot"] < len(result.branches):  # A click can arrive late, for other trees.
            branch, sort = result.branches[message["spot"]], message.get("sort", 1)
            work.set(branch=branch_ends(branch), sort=abs(sort) - 1, is_reversed=sort < 0)
        if "leaveOut" in message:
            leave_out(message["leaveOut"])

    data = remember("sets.branches.data", BranchesView.data, view, spot, sort)
    message = show_player(data, "agreement", received) or {}
    if (tree := message.get("tree", len(result.genes))) >= len(result.genes):
        return
    groups = list(named_groups(findings, naming).values())
    if message.get("group", len(groups)) < len(groups):
        open_over_group(judged, tree, groups[message["group"]])
    else:
        open_against_reference(judged, tree, result.branches[spot].taxa)
