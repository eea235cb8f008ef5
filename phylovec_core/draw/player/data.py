"""What the browser's player is given: a start vector and moves, never frames."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ...hop import Move
from ...options import View
from ...steps import describe_steps
from ...vector import BinaryVector
from ..comparison.metrics import METRICS
from ..comparison.scene import Scene
from ..palette import cycled, themed
from .data_types import (
    ComparisonData,
    HandData,
    PictureData,
    TableData,
    TreesData,
    WalkData,
    WholeTreesData,
)

_SWITCHES = {name: (one.label, one.help) for name, one in View.declared().items() if one.label}


def _table_data(scene: Scene) -> TableData:
    naming, data = scene.naming, TableData()
    if naming.strips or naming.shown or naming.groupings:
        members = [scene.members([taxon]) for taxon in range(1, len(scene.names) + 1)]
        data["cells"] = [list(map(strip.cell, members)) for strip in naming.strips]
        if naming.shown or naming.groupings:
            data["about"] = list(map(naming.about, members))
    if naming.links:
        data["ownNames"] = [list(names.items()) for names in scene.tip_names]
    if any(scene.twigs):
        data["twigs"] = [[(x.host, naming.label(x.taxa)) for x in own] for own in scene.twigs]
    return data


def trees_data(scene: Scene) -> TreesData:
    """What the whole trees and a close-up both have."""
    comparison, sides = scene.comparison, (scene.a, scene.b)
    piece_number = {head: rank for rank, head in enumerate(comparison.agreement.pieces, 1)}
    has_polytomies = scene.a.added or scene.b.added
    return {
        **_table_data(scene),
        "names": scene.names,
        "start": comparison.vector_a,
        "moves": comparison.moves,
        "captions": scene.captions,
        "target": comparison.vector_b,
        "colours": scene.colours,
        "isCrowded": scene.is_crowded,
        "pieces": [piece_number.get(head, 0) for head in comparison.agreement.head_of],
        "legend": [{"text": key.text, "colours": key.colours} for key in scene.legend],
        "up": {
            "untangled": [sorted(up) for up in scene.untangled],
            "written": [sorted(side.written_up) for side in sides],
        },
        "lengths": [side.lengths for side in sides],
        "supports": [list(side.supports.items()) for side in sides],
        "clashing": [side.clashing for side in sides],
        "added": [side.added for side in sides],
        "resolving": scene.resolving,
        "arbitrary": sorted(scene.arbitrary),
        "writtenRows": [side.written_rows for side in sides if has_polytomies],
        "folds": [(fold, scene.tip_names[0][fold]) for fold in scene.folds],
    }


def view_data(scene: Scene, view: View) -> dict[str, Any]:
    return asdict(view) | {"folded": scene.is_folded(view)}


def whole_trees_data(scene: Scene, view: View | None = None) -> WholeTreesData:
    taxa = scene.comparison.taxa
    return {
        **trees_data(scene),
        "taxa": taxa if list(taxa) != scene.names else None,
        "compact": False,
        "titles": scene.comparison.titles,
        "aligned": True,
        "metrics": METRICS,
        "switches": _SWITCHES,
        "strips": [strip.as_data() for strip in scene.naming.strips],
        "view": view_data(scene, view or View()),
    }


def comparison_data(scene: Scene, view: View | None = None) -> ComparisonData:
    """Two trees face to face, their aligned vectors, and the shortest path between them."""
    return {"kind": "player", **whole_trees_data(scene, view)}


def walk_data(
    start: BinaryVector,
    moves: Sequence[Move],
    taxa: Sequence[str],
    view: View | None = None,
) -> WalkData:
    """One tree and any moves from it, coloured by path."""
    return {
        "kind": "player",
        "titles": ("", ""),
        "names": taxa,
        "start": start,
        "moves": moves,
        "captions": [step.caption(taxa) for step in describe_steps(start, moves)],
        "target": None,
        "aligned": False,
        "metrics": METRICS,
        "colours": [0, *map(cycled, range(len(taxa)))],
        "view": asdict(view or View()),
    }


def hand_data(
    start: BinaryVector, taxa: Sequence[str], target: BinaryVector | None = None
) -> HandData:
    """A tree on which the learner makes HOPs by hand. With a `target`, it is a puzzle."""
    return {
        **walk_data(start, (), taxa),
        "kind": "hand",
        "titles": ("Now", "Target") if target else ("", ""),
        "target": target,
        "opening": "Drag a boxed entry or a subtree. Or click it, and then its new place.",
    }


def picture_data(svg: str, description: str, zoom: float = 1) -> PictureData:
    """An SVG from toytree or matplotlib, to be shown `zoom` times its own size."""
    size = re.search(r'<svg[^>]*? width="([\d.]+)(pt)?', svg)
    assert size is not None
    width = float(size[1]) * (4 / 3 if size[2] else 1)
    return {"svg": themed(svg), "description": description, "width": width * zoom}
