"""A network's events in words, for the list beside its picture."""

from __future__ import annotations

import networkx as nx

from ...network.events import Donor, Event, events_of
from ..lettering import printable
from .data_types import DonorData, EventData
from .scene import NetworkScene, component_colour, some_of

_MOST_TREES_NAMED = 8


def _clade(scene: NetworkScene, taxa: tuple[str, ...], top: int) -> str:
    """The taxa below the node `top` in words, with spaces for underscores so that names can wrap.

    Those of its own component lead, since the others are drawn elsewhere in the picture.
    """
    component = scene.parts.components[scene.part_of[top]]
    own = {scene.parts.taxa[taxon - 1] for taxon in component.taxa}
    names = sorted(taxa, key=lambda name: name not in own)
    return printable(scene.naming.phrase(names)).replace("_", " ") if taxa else ""


def _share(scene: NetworkScene, donor: Donor) -> str:
    if donor.probability is not None:
        return f"{donor.probability:.{0 if 0.01 <= donor.probability <= 0.99 else 1}%}"
    if not scene.letters and donor.trees:
        return f"In {len(donor.trees):,} of {len(scene.tree_names):,} trees"
    names = [scene.tree_marks()[at] for at in donor.trees]
    return f"In {some_of(names, _MOST_TREES_NAMED)}" if names else ""


def _lineage(scene: NetworkScene, donor: Donor, event: Event) -> str:
    """Two donors can have the same descendants, as when one is an ancestor of the other."""
    alike = [one for one in event.donors if one.taxa == donor.taxa]
    is_older = any(
        one.parent != donor.parent and nx.has_path(scene.network, donor.parent, one.parent)
        for one in alike
    )
    return "further back in the lineage" if is_older else "the lineage"


def _source(scene: NetworkScene, donor: Donor, event: Event) -> str:
    """The donor is an ancestor. It is called by its own name, or else by its descendants."""
    relatives = _clade(scene, donor.taxa, donor.parent)
    if name := scene.ancestors.get(donor.parent):
        return f"{name} (ancestor of {relatives})" if relatives else name
    if relatives:
        return f"{_lineage(scene, donor, event)} of {relatives}"
    return "a lineage with no other sampled descendant"


def _event_data(scene: NetworkScene, event: Event) -> EventData:
    donors: list[DonorData] = [
        {"parent": one.parent, "share": _share(scene, one), "source": _source(scene, one, event)}
        for one in event.donors
    ]
    recipient = _clade(scene, event.recipient, event.node)
    return {
        "node": event.node,
        "tag": event.tag,
        "colour": component_colour(scene.part_of[event.node]),
        "recipient": recipient if len(event.recipient) == 1 else f"The ancestor of {recipient}",
        "donors": donors,
    }


def event_list(scene: NetworkScene) -> list[EventData]:
    """The events, sorted by their tags so that one seen in the picture is easily found."""
    events = sorted(events_of(scene.network), key=lambda event: (len(event.tag), event.tag))
    return [_event_data(scene, event) for event in events]
