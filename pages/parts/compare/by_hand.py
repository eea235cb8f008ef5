"""Edits that the user makes in the picture. `assets/player/editor.js` sends them.

The browser shows an edit at once, and sends all that have had no answer yet with each new one,
since a request can replace another on its way. Their numbers tell which have been made already.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import msgspec

from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.editing.edits import (
    AddTaxon,
    Draft,
    Edit,
    LeaveOut,
    MoveClade,
    RenameTaxon,
    apply_edit,
)
from phylovec_core.errors import PhylovecError

from ...widgets.options_panel import options_in_force
from ...widgets.session import remember
from .inputs import tree_in
from .memory import BOX_A, BOX_B
from .state import Answer, State
from .study import Study

_EDITS: dict[str, Any] = {
    "move": MoveClade,
    "add": AddTaxon,
    "rename": RenameTaxon,
    "leaveOut": LeaveOut,
}


class _Request(msgspec.Struct):
    number: int
    kind: str
    fields: list[Any] = []


class _Batch(msgspec.Struct):
    """`order` is the taxon order on screen, and `units` are those of the close-up on screen."""

    requests: list[_Request]
    order: tuple[str, ...]
    units: tuple[tuple[str, ...], ...] = ()


def _edit(study: Study, edit: Edit) -> list[str]:
    """Each edit starts from the boxes, so a series of them is the same as pasting their Newick."""
    state = study.state
    a, b = map(tree_in, (BOX_A, BOX_B), study.inputs.originals)
    taxa = {*study.taxa.shared, *state.order_in_use}
    draft = Draft((a, b), options_in_force(state.preparation, taxa), state.order_in_use)
    edited, notes = apply_edit(draft, edit)
    state.step_to(state.version.after(draft, edited))
    return notes


def _serve(study: Study, request: _Request) -> list[str]:
    state = study.state
    steps = {"undo": state.undo, "redo": state.redo, "original": state.back_to_the_original}
    if request.kind in steps:
        steps[request.kind]()
        return []
    try:
        edit = msgspec.convert(request.fields, _EDITS[request.kind])
    except (KeyError, msgspec.ValidationError):
        raise PhylovecError("That edit was not understood. Please reload the page.") from None
    return _edit(study, edit)


def take_edits(study: Study, message: object) -> None:
    """Make the edits that are new. One that cannot be made is passed over, with the reason."""
    state = study.state
    with suppress(msgspec.ValidationError):
        batch = msgspec.convert(message, _Batch)
        requests = [one for one in batch.requests if one.number > state.answer.number]
        if not requests or study.bench is None:
            return
        # A better order may have been taken while the edit was on its way.
        if sorted(batch.order) == sorted(state.order_in_use):
            state.order_in_use = batch.order
        notes, refusals = list[str](), list[str]()
        for request in requests:
            try:
                notes += _serve(study, request)
            except PhylovecError as error:
                refusals.append(str(error))
        state.answer = Answer(
            requests[-1].number,
            " ".join(dict.fromkeys(notes)),
            " ".join(dict.fromkeys(refusals)),
            study.bench.scene.pieces_by_name,
            batch.units,
        )


def editing_data(state: State, bench: Workbench) -> dict[str, Any]:
    """What `editor.js` is told: the last answer, and what can be undone."""
    answer = state.answer
    return {
        "answered": answer.number,
        "notes": answer.notes,
        "refusal": answer.refusal,
        "closeUp": remember("compare.held", Workbench.held_data, bench, answer.units),
        "canUndo": bool(state.history.past),
        "canRedo": bool(state.history.future),
        "isEdited": bool(state.a.edited or state.b.edited),
    }
