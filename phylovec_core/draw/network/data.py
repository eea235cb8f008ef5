"""What the browser is given to show a network. `data_types` describes the keys."""

from __future__ import annotations

from dataclasses import asdict
from typing import cast

from ..._support.wording import counted
from ...network.graph import Edge, root_of
from ...network.reroot import reticulations_above, why_not_below
from ...network.wording import reasons_for_order
from ...options.network_view import NetworkView
from ...vector import entry_text
from .data_types import NetworkData, ShapeData, SheetData, StretchData
from .event_list import event_list
from .labels import Labels
from .scene import Choices, NetworkScene, component_colour
from .shapes import EXTRA_ROOT, STEM, Need, NetworkShapes, Shape, component_sheets, whole_sheet
from .steps import captions, legend


def _edge_name(edge: Edge) -> str:
    return f"{edge[0]}>{edge[1]}"


def _shape_data(shape: Shape) -> ShapeData:
    mark = shape.mark
    optional = {
        "text": mark.text,
        "style": mark.style,
        "opacity": mark.opacity < 1 and round(mark.opacity, 2),
        "node": mark.node,
        "title": mark.title,
        "fold": mark.value,
        "need": shape.need != Need() and shape.need,
        "standIn": shape.stand_in,
        "edge": shape.edge and _edge_name(shape.edge),
        "shift": any(shape.shift) and shape.shift,
    }
    required = {
        "kind": mark.kind,
        "role": shape.role,
        "part": shape.part,
        "colour": mark.colour,
        "size": round(mark.size, 2),
        "points": [round(value, 3) for value in mark.points],
    }
    return cast(ShapeData, required | {key: value for key, value in optional.items() if value})


def _sheet_data(sheet: NetworkShapes) -> SheetData:
    return {
        "shapes": list(map(_shape_data, sheet.shapes)),
        "columns": sheet.columns,
        "rows": sheet.rows,
        "width": sheet.width,
        "height": sheet.height,
        "namesWidth": sheet.names_width,
        "stem": STEM,
    }


def _stretches(scene: NetworkScene) -> list[StretchData]:
    """For each component with taxa, its title, its colour and its stretch of the vector."""
    parts, stretches = scene.parts, list[StretchData]()
    for index, component in enumerate(parts.components):
        title, entries = f"C{index + 1}", list[tuple[str, int, bool]]()
        if parts.offenders:
            title += f" · {counted(len(component.taxa), 'taxon', 'taxa')}"
        else:
            if not index:
                entries.append((str(component.taxa[0]), EXTRA_ROOT, False))
            for node in component.nodes:
                entries.append((entry_text(parts.labels[node]), node, not scene.network.succ[node]))
        if component.taxa:
            colour = component_colour(index)
            stretches.append({"title": title, "part": index, "colour": colour, "entries": entries})
    return stretches


def edges_without_root(scene: NetworkScene) -> dict[str, str]:
    """For each edge that cannot take the root, a sentence that says why."""
    network, above, root = scene.network, reticulations_above(scene.network), root_of(scene.network)
    here = [(EXTRA_ROOT, root), *(network.out_edges(root) if network.out_degree[root] == 2 else ())]
    return dict.fromkeys(map(_edge_name, here), "The root is here already.") | {
        _edge_name(edge): f"This edge {why_not_below(scene.tags[above[edge[0]]])}"
        for edge in network.out_edges(above)
    }


def network_data(
    scene: NetworkScene, view: NetworkView, choices: Choices | None = None
) -> NetworkData:
    """`choices` are the trees that can be lit, if not the scene's own."""
    labels = Labels(scene)
    apart = component_sheets(labels) if scene.tags else {}
    return {
        "kind": "network",
        "whole": _sheet_data(whole_sheet(labels)),
        "apart": [(title, _sheet_data(sheet)) for title, sheet in apart.items()],
        "steps": list(captions(scene).items()),
        "stretches": _stretches(scene),
        "reasons": [] if scene.parts.offenders else reasons_for_order(scene.parts),
        "events": event_list(scene),
        "trees": [
            {"title": title, "unused": list(map(_edge_name, scene.unused_edges(choice)))}
            for title, choice in (choices or scene.choices).items()
        ],
        "isJoined": bool(scene.tree_names),
        "isTinted": scene.is_tinted,
        "taxa": len(scene.parts.taxa),
        "folds": list(scene.folds),
        "legend": legend(scene, labels.lettering),
        "strips": [strip.as_data() for strip in scene.naming.strips],
        "view": asdict(view),
    }
