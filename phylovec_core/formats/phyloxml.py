"""PhyloXML: a ``phylogeny`` of nested ``clade`` elements."""

from __future__ import annotations

from collections.abc import Iterator

from .written import Written
from .xml_events import events

# Where a clade's name is looked for, best first, as (parent tag, tag).
_NAME_SOURCES = [
    ("clade", "name"),
    ("taxonomy", "scientific_name"),
    ("taxonomy", "code"),
    ("taxonomy", "common_name"),
    ("sequence", "name"),
    ("sequence", "symbol"),
    ("sequence", "accession"),
    ("taxonomy", "id"),
]


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every phylogeny in the text."""
    written, clade = Written(), -1
    places: list[tuple[int, int]] = []
    name_rank: dict[int, int] = {}
    for is_start, element in events(text):
        path = (element.parent_tag, element.tag)
        if element.tag == "phylogeny":
            if is_start:
                places, name_rank, clade = [], {}, -1
                rooted = {"true": True, "false": False}.get(element.attributes.get("rooted", ""))
                written = Written(rooted=rooted, locate=places.__getitem__)
            elif written.parents:
                yield written
                written, clade = Written(), -1
        elif element.tag == "clade" and is_start:
            if clade < 0 and written.parents:
                raise element.error("This phylogeny has a second root clade.")
            clade = written.add(clade, "", element.number(element.attributes.get("branch_length")))
            places.append(element.place)
        elif is_start:
            continue
        elif path == ("phylogeny", "name"):
            written.name = element.text
        elif clade < 0:
            continue
        elif element.tag == "clade":
            clade = written.parents[clade]
        elif path == ("clade", "branch_length"):
            written.lengths[clade] = element.number(element.text)
        elif path == ("clade", "confidence") and written.supports[clade] is None:
            written.supports[clade] = element.number(element.text)
        elif path in _NAME_SOURCES and element.text:
            rank = _NAME_SOURCES.index(path)
            if rank < name_rank.get(clade, len(_NAME_SOURCES)):
                name_rank[clade], written.labels[clade] = rank, element.text
