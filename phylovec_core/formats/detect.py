"""Finding a text's format from its content, or saying what it is instead."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from .._support.wording import quoted
from ..errors import FormatError
from . import (
    cedar,
    dendroscope,
    dot,
    edge_list,
    json_trees,
    ms,
    newick,
    nexml,
    nexus,
    phyloxml,
    qpgraph,
    tnt,
    tree_log,
    treemix,
)
from .written import Written
from .xml_events import events

Parser = Callable[[str, list[str]], Iterator[Written]]

_NEEDED = "A tree is needed, such as ((a,b),c); in Newick."
_INFER = "Infer a tree from it first, with IQ-TREE, RAxML or the like."
_AS_EDGES = "Export it as DOT, or as a list of edges."
_OTHER_XML = {
    "beast": "This is BEAST's input. Give the .trees file that its run writes.",
    "graphml": f"This is a graph in GraphML. {_AS_EDGES}",
    "html": "This is a web page. Save the file itself, as with a “Raw” or “Download” button.",
    "svg": "This is a picture. In the program that drew it, export the tree as Newick.",
}
_NOT_TREES = {
    r">[^\n]*+\s++[A-Za-z*?.-]++[ \t]*+(?:\n|\Z)": f"This is a FASTA file of sequences. {_INFER}",
    r"@[^\n]*+\n[A-Za-z]++\n\+": "This is a FASTQ file of reads.",
    r"CLUSTAL|# STOCKHOLM|[0-9]++[ \t]++[0-9]++[^\n]*+\s++[^\s(]++[ \t]*+[A-Za-z?. -]*+(?:\n|\Z)": (
        f"This is a sequence alignment. {_INFER}"
    ),
    r"(?i)#mega": f"This is MEGA's file of sequences or distances. {_INFER}",
    r"##fileformat=VCF": f"This is a VCF file of variants. {_INFER}",
    r"# A tibble": "This is a table as R prints it, perhaps cut short. Save it with write.csv.",
    r"LOCUS ": f"This is a GenBank record. {_INFER}",
    r"(?im)(?:[^\n]*+\n){0,9}?(?:[^\n;]*+;)*?[ \t]*+xread\b": (
        "This is a TNT matrix, with no tree. Save trees with “taxname=; tsave *FILE; save;”."
    ),
    r"[0-9]++[ \t]*+\n(?:\S++[ \t]*+\n)?\S++(?:[ \t]++[0-9]++\.[0-9]++)++[ \t]*+\n": (
        "This is a distance matrix. Build a tree from it first, as with neighbour joining."
    ),
    r"(?:Creator[^\n]*+\s++)?graph\s*+\[": f"This is a graph in GML. {_AS_EDGES}",
    r"[A-Za-z]++://\S++\s*+\Z": "This is a web address. Phylovec fetches nothing: give the file.",
    r"[\"']?(?:[~.]*+[/\\]|[A-Za-z]:\\)[^\n,]*+\s*+\Z|[^\s(),;]*\.[A-Za-z]\w{0,9}\s*+\Z": (
        "This is a file's name, not its content. Paste the text or upload the file; in Python, "
        "give a pathlib.Path."
    ),
}


def find_parser(text: str) -> Parser:
    """The parser for this text. Newick is the last resort."""
    start = text[:100_000].lstrip() or text.lstrip()
    if not start:
        raise FormatError(f"This is empty. {_NEEDED}")
    if start[:14].lower() == "<!doctype html":
        raise FormatError(f"{_OTHER_XML['html']} {_NEEDED}")
    if re.match(r"<[?!A-Za-z]", start):
        return _xml_parser(text)
    if re.match(r"\{\s*+[\"}]|\[\s*+\{\s*+\"", start):
        return json_trees.parse
    if start[:12].upper() == "#DENDROSCOPE":
        return dendroscope.parse
    if dot.recognises(start):
        return dot.parse
    if nexus.SIGNATURE.search(start):
        return nexus.parse
    if tnt.recognises(start) or ("xread" in start.lower() and tnt.recognises(text)):
        return tnt.parse
    for module in (ms, tree_log, treemix, qpgraph):
        if module.recognises(start):
            parser: Parser = module.parse
            return parser
    for pattern, message in _NOT_TREES.items():
        if re.match(pattern, start) and not re.search(r"\)[^\n(]{0,200};", start):
            raise FormatError(f"{message} {_NEEDED}")
    if cedar.recognises(text):
        return cedar.parse
    return _edges_or_newick if edge_list.recognises(text) else newick.parse


def _edges_or_newick(text: str, notices: list[str]) -> Iterator[Written]:
    """Many a table looks like a list of edges, so errors in it are not worth showing."""
    try:
        return iter(list(edge_list.parse(text, notices)))
    except FormatError:
        return newick.parse(text, notices)


def _xml_parser(text: str) -> Parser:
    _, root = next(events(text))
    parsers = {"phyloxml": phyloxml.parse, "phylogeny": phyloxml.parse, "nexml": nexml.parse}
    if root.tag.lower() in _OTHER_XML:
        raise FormatError(f"{_OTHER_XML[root.tag.lower()]} {_NEEDED}")
    if root.tag.lower() not in parsers:
        raise root.error(f"This XML is {quoted(root.tag)}, not PhyloXML or NeXML. {_NEEDED}")
    return parsers[root.tag.lower()]


def no_tree_error() -> FormatError:
    """For a text in which its parser found nothing."""
    return FormatError(f"No tree was found in this text. {_NEEDED}")
