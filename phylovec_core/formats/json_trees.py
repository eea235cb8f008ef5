"""JSON: Nextstrain's Auspice files (versions 1 and 2), jplace, and our own lists of vectors."""

from __future__ import annotations

import io
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from .._support.wording import counted, quoted
from ..errors import FormatError, PhylovecError
from ..tree import Tree
from ..vector import decode, encode
from . import newick, saved, saved_set
from .text import check_tree_count, to_text
from .written import Written, to_number


def _load(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise FormatError(
            f"This JSON is not valid: {error.msg}.", error.lineno, error.colno
        ) from None
    except ValueError:
        raise FormatError("This JSON holds a number that is far too long.") from None
    except RecursionError:
        return _load_deep(text)


def _load_deep(text: str) -> Any:
    """The standard parser recurses, and real trees can be deeper than it goes."""
    import ijson

    builder = ijson.ObjectBuilder()
    try:
        for event, value in ijson.basic_parse(io.BytesIO(text.encode()), use_float=True):
            builder.event(event, value)
    except (ijson.JSONError, ValueError):
        raise FormatError("This JSON is not valid, or was cut off.") from None
    return builder.value


def parse(text: str, notices: list[str]) -> Iterator[Written]:
    """Every tree in the text."""
    check_tree_count(text.count('"vector"'))
    document = _load(text)
    if isinstance(document, dict) and document.get("format") == saved.FORMAT:
        comparison = saved.from_record(document)
        notices.append("This is a saved comparison. Its two trees are used, but not its options.")
        yield from newick.parse(f"{comparison.a}\n{comparison.b}", notices)
        return
    if isinstance(document, dict) and document.get("format") == saved_set.FORMAT:
        raise FormatError("This is a saved tree set. Upload it by itself on the Tree sets page.")
    found = document
    if isinstance(document, dict):
        found = document.get("tree", document.get("newick", document))
        if isinstance(found, str):
            yield from _from_newick(found, document, notices)
            return
        if isinstance(found, list) and len(found) > 1 and not _is_vector(found[0]):
            subtrees = counted(len(found), "separate subtree")
            notices.append(f"The file has {subtrees}. As in Auspice, they were joined at one root.")
            found = {"children": found}
    trees = [
        item
        for item in (found if isinstance(found, list) else [found])
        if _is_vector(item) or (isinstance(item, dict) and "children" in item)
    ]
    if not trees:
        raise FormatError(
            "No tree was found in this JSON, which is not from Auspice, jplace or Phylovec. "
            "Export the tree as Newick."
        )
    if isinstance(found, list) and len(found) > len(trees):
        notices.append(f"Skipped {counted(len(found) - len(trees), 'item')} without a tree.")
    for item in trees:
        try:
            yield _from_vector(item) if _is_vector(item) else _from_auspice(item)
        except FormatError as error:
            yield Written(failure=error)


def _is_vector(item: object) -> bool:
    return isinstance(item, dict) and "vector" in item


def _from_newick(text: str, document: dict[str, Any], notices: list[str]) -> Iterator[Written]:
    """jplace numbers its branches: in braces, and before version 3 in what looks like support."""
    if "placements" in document:
        notices.append("This is a jplace file: its reference tree is used, without the placements.")
        text = re.sub(r"\{[0-9]++\}" if "}" in text else r"\[[0-9]++\]", "", text)
    for written in newick.parse(to_text(text), notices):
        # Lines and columns would be those of the string, not of the file.
        written.locate = None
        written.failure = written.failure and FormatError(written.failure.cause)
        yield written


def _name(value: object) -> str:
    text = str(value) if isinstance(value, str | int) else ""
    return re.sub(r"[\0-\x1f]", " ", text).strip().encode(errors="replace").decode()


def _from_vector(item: dict[str, Any]) -> Written:
    try:
        vector = [x if isinstance(x, int) else tuple(map(int, x)) for x in item["vector"]]
        tree = decode(vector, [_name(name) for name in item["taxa"]])
    except PhylovecError as error:
        raise FormatError(str(error)) from None
    except (KeyError, TypeError, ValueError, OverflowError):
        raise FormatError("Each tree needs “taxa” (names) and “vector” (whole numbers).") from None
    written = Written.of(tree)
    written.name = _name(item.get("name"))
    return written


def _depth(node: dict[str, Any]) -> float | None:
    """Divergence from the root, or failing that the date."""
    attributes = node.get("node_attrs", node.get("attr"))
    if not isinstance(attributes, dict):
        return None
    value = attributes.get("div", attributes.get("num_date"))
    value = value.get("value") if isinstance(value, dict) else value
    try:
        return None if value is None else to_number(str(value))
    except ValueError:
        raise FormatError(f"{quoted(str(value))} is not a number.") from None


def _from_auspice(root: dict[str, Any]) -> Written:
    written = Written(rooted=True)
    stack: list[tuple[Any, int, float | None]] = [(root, -1, None)]
    while stack:
        node, parent, above = stack.pop()
        if not isinstance(node, dict) or not isinstance(node.get("children", []), list):
            raise FormatError("In Auspice JSON, a node's “children” must be a list of nodes.")
        depth = _depth(node)
        length = None if depth is None or above is None else float(f"{depth - above:.12g}")
        number = written.add(parent, _name(node.get("name", node.get("strain"))), length)
        stack += [(child, number, depth) for child in reversed(node.get("children", []))]
    return written


def write_json(trees: Sequence[tuple[Tree, Sequence[str]]]) -> str:
    """A list of ``{name, taxa, vector}``, from trees with their taxon orders."""
    rows = [
        json.dumps({"name": tree.name, "taxa": order, "vector": encode(tree, order)})
        for tree, order in trees
    ]
    return "[" + ",\n ".join(rows) + "]\n"
