"""Trees of other libraries, read node by node without importing any of them.

Their own Newick writers round numbers, rewrite names or recurse on depth. Whatever a library kept
of a node's label and comments goes through the rules for Newick, to give the supports of the text.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from math import isfinite
from typing import Any, NamedTuple, cast

from ..errors import FormatError
from ..tree import Tree, leaf_nodes, suppress_unary
from .newick_field import label_and_support, unquote
from .written import Written

LIBRARIES = "toytree, DendroPy, Bio.Phylo, ete, TreeSwift, scikit-bio or tskit"
_ETE3_FILLER = 1.0  # the support that ete3 gives to a branch that has none


class _Node(NamedTuple):
    """`support` is a number, or several. `comments` are in square brackets, as in Newick."""

    children: Iterable[Any]
    label: object
    length: object
    support: object = None
    comments: str = ""


def _as_comments(annotations: Mapping[str, object], *comments: object) -> str:
    values = {key: x for key, x in annotations.items() if isinstance(x, str | int | float)}
    pairs = (f"&{key}={value}" for key, value in values.items() if key[:1] != "_")
    return "".join(f"[{str(text).strip('[]')}]" for text in (*pairs, *comments) if text)


def _number(value: Any) -> float | None:
    with suppress(TypeError, ValueError):
        if isfinite(number := float(value)):
            return number
    return None


def _weight(tree: Any) -> float:
    weight = _number(getattr(tree, "weight", None))
    return 1.0 if weight is None or weight < 0 else weight


def _toytree_node(node: Any) -> _Node:
    name = str(node.name)
    is_quoted = len(name) > 2 and name[0] == name[-1] == "'"  # toytree leaves the quotes on
    name = unquote(name) if is_quoted else name
    return _Node(node.children, name, node.dist, node.support, _as_comments(vars(node)))


def _dendropy_node(node: Any) -> _Node:
    comments = "".join(
        _as_comments(x.annotations.values_as_dict() if x.has_annotations else {}, *x.comments)
        for x in (node, node.edge)
    )
    label = node.taxon.label if node.taxon else node.label
    return _Node(node.child_nodes(), label, node.edge.length, None, comments)


def _biopython_node(clade: Any) -> _Node:
    # A clade from phyloXML may have several confidences, and then refuses to give one.
    support = clade.confidences if hasattr(clade, "confidences") else clade.confidence
    comments = _as_comments({}, getattr(clade, "comment", None))
    return _Node(clade.clades, clade.name, clade.branch_length, support, comments)


def _ete4_node(node: Any) -> _Node:
    support = node.props.get("multisupport", node.props.get("support"))
    return _Node(node.children, node.name, node.dist, support, _as_comments(node.props))


def _ete3_node(node: Any) -> _Node:
    features = {key: getattr(node, key, None) for key in sorted(node.features - {"support"})}
    return _Node(node.children, node.name, node.dist, node.support, _as_comments(features))


def _treeswift_node(node: Any) -> _Node:
    kept = (getattr(node, key, None) for key in ("node_params", "edge_params"))
    comments = (_as_comments(x) if isinstance(x, dict) else _as_comments({}, x) for x in kept)
    return _Node(node.children, node.label, node.edge_length, None, "".join(comments))


def _skbio_node(node: Any) -> _Node:
    return _Node(node.children, node.name, node.length, getattr(node, "support", None))


def _with_support(node: _Node, label: str) -> tuple[str, float | None]:
    """An inner node's label and support. Several supports go into the label, as ``88/41``."""
    values = list(map(_number, node.support)) if isinstance(node.support, list | tuple) else []
    if len(values) > 1:
        several = "/".join("" if value is None else f"{value:.12g}" for value in values)
        return label_and_support(f"{label}/{several}" if label else several, "")
    support = values[0] if values else _number(node.support)
    return label_and_support(label, node.comments) if support is None else (label, support)


def _walk(root: Any, read: Callable[[Any], _Node]) -> Written:
    written, stack = Written(), [(root, -1)]
    while stack:
        foreign, parent = stack.pop()
        node = read(foreign)
        label = "" if node.label is None else str(node.label)
        number = written.add(parent, label, _number(node.length) if parent >= 0 else None)
        if children := list(node.children):
            written.labels[number], written.supports[number] = _with_support(node, label)
        stack += [(child, number) for child in reversed(children)]
    return written


def _ete3_tree(root: Any) -> Written:
    """A support of 1 is ete3's filler, unless the tree's other supports are probabilities."""
    others = [node.support for node in root.traverse() if node.support != _ETE3_FILLER]
    are_probabilities = any(0 < value < 1 for value in others) and max(others) < 1.001

    def read(node: Any) -> _Node:
        found = _ete3_node(node)
        is_filler = node.support == _ETE3_FILLER and not are_probabilities
        return found._replace(support=None) if is_filler else found

    return _walk(root, read)


def _tskit_tree(tree: Any) -> Written:
    """Leaves are named as in tskit's own Newick: ``n0``, ``n1`` and so on."""
    if tree.num_roots != 1:
        raise FormatError(
            f"This tskit tree has {tree.num_roots:,} roots, and one is needed. Recapitate it first."
        )

    def read(node: int) -> _Node:
        label = f"n{node}" if tree.is_sample(node) or tree.is_leaf(node) else ""
        return _Node(tree.children(node), label, tree.branch_length(node))

    written = _walk(tree.root, read)
    written.keep_ancestors({x: written.labels[x] for x in written.parents[1:] if written.labels[x]})
    written.name, written.rooted = "{:g} to {:g}".format(*tree.interval), True
    return written


def libraries_of(given: object) -> set[str]:
    """The packages that define the object's class, and the classes that it derives from."""
    return {kind.__module__.partition(".")[0] for kind in type(given).__mro__}


def _written(given: Any) -> Written | None:
    """None for anything but a tree, or a node and all below it, of one of these libraries."""
    libraries = libraries_of(given)
    if "toytree" in libraries and hasattr(root := getattr(given, "treenode", given), "children"):
        return _walk(root, _toytree_node)
    if "dendropy" in libraries and hasattr(root := getattr(given, "seed_node", given), "edge"):
        written = _walk(root, _dendropy_node)
        if root is not given:
            written.name, written.rooted = str(given.label or ""), given.is_rooted
            written.weight = _weight(given)
        return written
    if "Bio" in libraries and hasattr(root := getattr(given, "root", given), "clades"):
        written = _walk(root, _biopython_node)
        if root is not given:
            # Biopython says that a tree is not rooted whenever its file is silent.
            written.name, written.rooted = str(given.name or ""), given.rooted or None
            written.weight = _weight(given)
        return written
    if "ete4" in libraries and hasattr(given, "children"):
        return _walk(given, _ete4_node)
    if "ete3" in libraries and hasattr(given, "children"):
        return _ete3_tree(given)
    if "treeswift" in libraries and hasattr(root := getattr(given, "root", given), "children"):
        return _walk(root, _treeswift_node)
    if "skbio" in libraries and hasattr(given, "children"):
        return _walk(given, _skbio_node)
    if "tskit" in libraries and hasattr(given, "branch_length"):
        return _tskit_tree(given)
    return None


def trees_of_library(given: object) -> Iterable[object] | None:
    """The trees of a collection that cannot simply be looped over: a tskit tree sequence."""
    is_sequence = "tskit" in libraries_of(given) and hasattr(given, "num_trees")
    # tskit moves one object along the genome, so each must be read before the next is asked for.
    return cast(Any, given).trees() if is_sequence else None


def from_library(given: object) -> Tree | None:
    """The tree, if it is one of these libraries'. Nodes with one child are removed."""
    written = _written(given)
    if written is None:
        return None
    if not all(written.labels[leaf] for leaf in leaf_nodes(written.parents)):
        raise FormatError(f"A leaf of this {type(given).__name__} has no name.")
    return suppress_unary(written.to_tree())
