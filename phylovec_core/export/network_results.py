"""A network's decomposition as text."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

from .._support.wording import counted
from ..formats import cedar
from ..formats.enewick import write_enewick
from ..formats.vector_text import vector_text
from ..join.result import JoinResult
from ..network.components import Decomposition, decompose
from ..network.events import events_of
from ..network.graph import Network, reticulation_number
from ..network.wording import counted_reticulations
from ..order import taxon_order
from .spreadsheet import write_csv

EVENT_COLUMNS = ("reticulation", "recipient", "donor", "probability", "trees")
_LONGEST_VECTOR_QUOTED = 24


def network_headline(network: Network, parts: Decomposition, trees_joined: int = 0) -> str:
    taxa = counted(len(parts.taxa), "taxon", "taxa")
    number = counted_reticulations(network)
    sizes = f"{taxa}, {number}"
    if trees_joined > 2:
        return f"{trees_joined} trees in one tree-child network: {sizes}"
    if parts.offenders:
        return f"A network of {taxa} with {number}"
    return f"A tree-child network: {sizes}, {counted(len(parts.components), 'component')}"


def stretches_text(parts: Decomposition) -> str:
    """The vector, with bars between its components."""
    return " | ".join(map(vector_text, parts.stretches))


def what_the_root_changed(before: Network, after: Network, order: Sequence[str] | None) -> str:
    """A sentence on the components and the vector, under one taxon order."""
    taxa = taxon_order(before.taxa, order)
    old, new = decompose(before, taxa), decompose(after, taxa)
    if bool(old.offenders) != bool(new.offenders):
        return f"With this root the network is {'no longer ' * bool(new.offenders)}tree-child."
    if set(before.edges) == set(after.edges):
        return "The root was there already."
    is_reordered = [part.top for part in old.components[1:]] != [x.top for x in new.components[1:]]
    words = "That changes the top component" + " and the order of the others" * is_reordered
    if old.offenders or old.vector == new.vector:
        return f"{words}."
    if len(old.vector) > _LONGEST_VECTOR_QUOTED:
        return f"{words}, and so the vector."
    return f"{words}, and so the vector, which was {stretches_text(old)}."


def write_network_vector(parts: Decomposition) -> str:
    """A vector file that `read_networks` reads back."""
    return cedar.vector_file([(stretches_text(parts), parts.taxa)])


def component_names(parts: Decomposition) -> list[list[str]]:
    return [[parts.taxa[x - 1] for x in component.taxa] for component in parts.components]


def event_rows(network: Network, tree_names: Sequence[str] = ()) -> Iterator[tuple[object, ...]]:
    """The `EVENT_COLUMNS` of each edge into a reticulation. Trees without names are numbered."""
    for event in events_of(network):
        for donor in event.donors:
            trees = (tree_names[at] if tree_names else f"Tree {at + 1}" for at in donor.trees)
            taxa = "; ".join(event.recipient), "; ".join(donor.taxa)
            yield event.tag, *taxa, donor.probability, "; ".join(trees)


def events_csv(networks: Sequence[Network], tree_names: Sequence[str] = ()) -> str:
    """The events as CSV. With several networks, a last column says to which a row belongs."""
    if len(networks) == 1:
        return write_csv([EVENT_COLUMNS, *event_rows(networks[0], tree_names)])
    rows = ((*row, network.name) for network in networks for row in event_rows(network))
    return write_csv([(*EVENT_COLUMNS, "network"), *rows])


def networks_json(networks: Sequence[tuple[Network, Decomposition]]) -> str:
    """What ``phylovec network --json`` prints."""
    records = [
        {
            "taxa": parts.taxa,
            "reticulations": len(parts.components) - 1,
            "tree_child": not parts.offenders,
            "vector": None if parts.offenders else parts.vector,
            "components": component_names(parts),
            "network": write_enewick(network),
            "reticulation_number": reticulation_number(network),
        }
        for network, parts in networks
    ]
    return "[" + ",\n ".join(map(json.dumps, records)) + "]\n"


def network_report(network: Network, parts: Decomposition) -> str:
    """What ``phylovec network`` prints for one network."""
    kind = "not tree-child" if parts.offenders else "tree-child"
    sizes = counted(len(parts.taxa), "taxon", "taxa"), counted_reticulations(network)
    lines = [
        f"{network.name}: {', '.join(sizes)}, {kind}",
        f"Taxa: {', '.join(f'{number}={taxon}' for number, taxon in enumerate(parts.taxa, 1))}",
        f"Vector: {'none' if parts.offenders else stretches_text(parts)}",
    ]
    for number, names in enumerate(component_names(parts), 1):
        lines.append(f"  C{number}: {', '.join(names) or '(no taxa)'}")
    return "\n".join(lines) + "\n"


def joined_json(found: JoinResult, notices: Sequence[str]) -> str:
    """What ``phylovec join --json`` prints."""
    record = {
        "taxa": found.taxa,
        "network": found.newick,
        "vector": found.vector,
        "reticulations": found.reticulations,
        "lower_bound": found.lower_bound,
        "optimal": found.optimal,
        "notices": notices,
    }
    return json.dumps(record) + "\n"
