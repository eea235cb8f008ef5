"""The view of which taxa are to blame: the rogues, and the moves that many trees need."""

from __future__ import annotations

from typing import Any

from phylovec_core._support.progress import Progress
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.sets.answers import blame
from phylovec_core.draw.sets.reference import MOST_ARROWS
from phylovec_core.draw.sets.reference_views import MovesView
from phylovec_core.draw.sets.sheets import require_drawable
from phylovec_core.sets.concordance import Concordance
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.moves import RecurrentMoves, broken_clade, recurrent_moves

from ...widgets.jobs import wait_for
from ...widgets.player import show_player
from . import saving
from .controls import leave_out, show_answer
from .opening import open_against_reference
from .reference import Judged
from .state import MEMORY
from .study import taxon_naming

# Trees times their taxa: about half a minute's search.
MOST_WORK_ON_MOVES = 250_000


def _find_moves(result: Concordance, progress: Progress) -> RecurrentMoves:
    work = sum(len(gene.taxa) for gene in result.genes)
    return recurrent_moves(result, every=-(-work // MOST_WORK_ON_MOVES), progress=progress)


def _draw(findings: Findings, found: RecurrentMoves, naming: Naming, _: Progress) -> MovesView:
    return MovesView(findings, found, naming)


def show_moves(judged: Judged) -> None:
    work, findings, result, naming = MEMORY.work, judged.findings, judged.result, taxon_naming()
    found = wait_for("sets.found", "Finding each tree’s fewest moves", _find_moves, result)
    if work.is_sharing:
        saving.show_dialog(*saving.move_offers(judged, found, naming))
    require_drawable(result.tip_tree)
    view = wait_for("sets.moves", "Looking for rogues", _draw, findings, found, naming)
    words, notices = blame(findings, found, judged.against, naming), found.notices + judged.notices
    show_answer(*words, notices, len(result.near_matches))
    if not (moves := found.moves[:MOST_ARROWS]):
        return

    def received(message: dict[str, Any]) -> None:
        work.set(move=message["spot"])
        if "leaveOut" in message:
            leave_out(message["leaveOut"])

    spot = min(work.move, len(moves) - 1)
    message = show_player(view.data(spot), "moves", received) or {}
    if (tree := message.get("tree", len(result.genes))) < len(result.genes):
        about = broken_clade(result.tip_tree, moves[spot], result.genes[tree])
        open_against_reference(judged, tree, about)
