"""Reading, writing, encoding and comparing trees."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from os import PathLike, fspath

from .. import vector
from .._support.titles import choose_titles
from ..comparison import Comparison, compare_pair
from ..errors import PhylovecError
from ..formats import newick, reader
from ..formats.given import (
    Content,
    LinksLike,
    TreeLike,
    all_trees_in,
    as_links,
    as_tree,
    is_content,
    opened,
)
from ..formats.libraries import libraries_of
from ..formats.reader import TreeFile
from ..options import Preparation
from ..options.choices import LIBRARY_SEED
from ..order import Order
from ..prepare.pair import make_pair
from ..prepare.rooting import Root
from ..tree import Tree
from ..vector import Vector


def read_trees(
    data: Content, source: str = "", *, titles: Sequence[str] = (), needed: int = 0
) -> TreeFile:
    """Read every tree in a text or a file.

    The format is told from the content: Newick, NEXUS, phyloXML and many more, which may be
    compressed. Nodes with one child are removed. An archive or a folder gives the trees of all its
    tree files, named after them, unless `titles` or `needed` ask for its first trees.

    Parameters
    ----------
    data
        Text, a file's bytes, or a `pathlib.Path`. A string is never opened as a file.
    source, titles
        What messages call the input, and its first trees.
    needed
        So many trees at the start must be good, as must those with titles. Any other tree that
        cannot be read is skipped, with a notice that names it and the cause.

    Returns
    -------
    TreeFile
        A record of the `trees`, and of `notices`: what was done to read them, in sentences. If
        there are several runs, `runs` has the name of each tree's.

    Raises
    ------
    FormatError
        If there is no good tree, or one that is needed is bad. It has the line and column.
    PhylovecError
        If a path cannot be opened.

    Notes
    -----
    Takes linear time, and no tree is too deep. The input may have up to 100 MB.

    Examples
    --------
    >>> file = read_trees("((a,b),c); ((a,c),b); ((a,),c);")
    >>> [tree.taxa for tree in file.trees]
    [('a', 'b', 'c'), ('a', 'c', 'b')]
    >>> file.notices[0][:38]
    'Skipped “Tree 3”, which cannot be read'
    """
    if not (titles or needed):
        return all_trees_in(data, source)
    with opened(data, source) as (content, name):
        return reader.read_trees(content, name, titles=titles, needed=needed)


def read_tree(data: TreeLike, source: str = "") -> Tree:
    """Read the first tree in a text or a file, or take over another library's tree.

    Parameters
    ----------
    data
        As for `read_trees`, or a tree of toytree, DendroPy, Bio.Phylo, ete, TreeSwift, scikit-bio
        or tskit, with its names, lengths and supports. A node stands for the subtree below it.
    source
        What messages call the input.

    Returns
    -------
    Tree

    Raises
    ------
    FormatError
        If there is no tree, the first is bad, or its leaves do not all have different names.
    PhylovecError
        If a path cannot be opened.

    Notes
    -----
    Takes linear time. To learn what was done to read a file, use `read_trees`.

    Examples
    --------
    >>> tree = read_tree("((a:1,b:2)95:1,c:3);")
    >>> tree.taxa, tree.supports[1]
    (('a', 'b', 'c'), 95.0)
    """
    if is_content(data):
        return read_trees(data, source, needed=1).trees[0]
    return as_tree(data)


def write_newick(tree: TreeLike, *, declare_root: bool = False) -> str:
    """Write a tree as Newick, or a network as extended Newick.

    Names are quoted where they need it, so the text reads back as the same labels, lengths and
    supports.

    Parameters
    ----------
    tree
        A tree, in any form that `compare` takes, or a `Network`.
    declare_root
        Whether to write ``[&R]`` or ``[&U]`` whenever the tree says which it is. By default that is
        done only where its shape would mislead.

    Returns
    -------
    str
        One line, which ends in a semicolon.

    Notes
    -----
    Takes linear time. Extended Newick is that of Cardona, Rosselló and Valiente (2008).

    Examples
    --------
    >>> write_newick('(("red fox":1,b:2)95,c)')
    "(('red fox':1.0,b:2.0)95,c);"
    """
    if "networkx" in libraries_of(tree):
        from ..formats.enewick import write_enewick
        from .networks import read_network

        return write_enewick(read_network(tree))
    return newick.write_newick(as_tree(tree), declare_root=declare_root)


def encode(tree: TreeLike, order: Sequence[str]) -> Vector:
    """Write a rooted tree as a vector.

    An extra root labelled 1 is put above the tree, and each inner node is labelled with its
    children's smallest taxa, less the smallest of them. The labels strictly between the node
    labelled i and leaf i are LTS(i), and the vector is ``1, LTS(1), 1, ..., LTS(n), n``. In one
    order, two trees have the same vector exactly when they have the same clades.

    Parameters
    ----------
    tree
        The tree, in any form that `compare` takes. It is taken as rooted where it is written.
        Lengths and supports are not encoded.
    order
        The names of its taxa, each once. Taxon i is ``order[i - 1]``.

    Returns
    -------
    tuple
        The entries: an integer for a leaf or a node with two children, and a sorted tuple of
        integers for a polytomy.

    Raises
    ------
    PhylovecError
        If `order` does not list each of the tree's taxa once.

    Notes
    -----
    Takes O(n) time for n taxa, apart from sorting each polytomy's label. The encoding is that of
    Chauve, Colijn and Zhang, "A Vector Representation for Phylogenetic Trees". `decode` is its
    inverse.

    Examples
    --------
    >>> encode("(((b,d),a),c);", "abcd")
    (1, 3, 2, 1, 4, 2, 3, 4)
    >>> encode("((1,2,4),3);", "1234")
    (1, 3, (2, 4), 1, 2, 3, 4)
    """
    return vector.encode(as_tree(tree), order)


def compare(
    a: TreeLike,
    b: TreeLike,
    *,
    order: Order = None,
    seed: int = LIBRARY_SEED,
    root: Root = Preparation.root,
    match_names: bool = Preparation.match_names,
    leave_out: Collection[str] = Preparation.leave_out,
    min_support: float | None = Preparation.min_support,
    max_length: float | None = Preparation.max_length,
    unrooted: bool = Preparation.unrooted,
    support: str = Preparation.support,
    match_near: bool = Preparation.match_near,
    links: LinksLike = Preparation.links,
    names: Sequence[str] = (),
) -> Comparison:
    """Make two trees comparable, and find a shortest path of HOPs from one to the other.

    Names are matched, both trees pruned to the taxa that they share and rooted, weak branches
    collapsed, and polytomies resolved to agree. Each step that changes a tree leaves a notice.

    Parameters
    ----------
    a, b
        The two trees. Each is a `Tree`; text, bytes or a `pathlib.Path`, whose first tree is
        taken; or a library's tree, as for `read_tree`. A string is never opened as a file.
    order
        Which taxon gets which number: ``"first"`` (as written in `a`), ``"natural"``,
        ``"random"`` or a list of names. By default natural if all names are integers, else first.
        The HOP distance depends on it; `best_order` finds the best.
    seed
        Where a random order starts.
    root
        ``"auto"``, ``"as-written"``, ``"midpoint"``, or an outgroup: a taxon or a list of taxa.
    match_names
        Whether names that differ only in case, or by underscores for spaces or punctuation, are
        one taxon.
    leave_out
        Taxa to drop from both trees.
    min_support, max_length
        Collapse the branches with less support, in percent, or with no greater length.
    unrooted
        Whether to take both trees as unrooted, whatever their files say.
    support
        Which of several supports counts, as in ``88.1/41``: ``"first"``, ``"second"`` and so on,
        or ``"last"``.
    match_near
        Whether names that nearly match, and would else be left out, are one taxon.
    links
        For tips that are named differently, such as hosts and parasites: pairs of names; a dict
        from a tip to one or several others; a DataFrame with two columns of names or a 0/1 matrix;
        a file of links, as text or a `pathlib.Path`; or ``"prefix"`` to link a tip to those whose
        names start with its own. Each link is one taxon.
    names
        The two trees' titles. By default a tree has its own name, or else its file's.

    Returns
    -------
    Comparison

    Raises
    ------
    PhylovecError
        If a tree cannot be read, the trees share fewer than two taxa, or an option does not fit.

    Notes
    -----
    Takes O(n log n) time for n taxa. The method is that of Chauve, Colijn and Zhang, "A Vector
    Representation for Phylogenetic Trees".

    Examples
    --------
    >>> result = compare("((a,b),(c,d));", "((a,c),(b,d));")
    >>> result.hop, result.rf, [tree.taxa for tree in result.forest]
    (2, 4, [('a', 'b'), ('c',), ('d',)])
    """
    notices: list[str] = []
    tree_a, tree_b = as_tree(a, "Tree A", notices), as_tree(b, "Tree B", notices)
    preparation = Preparation.from_arguments(
        root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
    )
    preparation = replace(preparation, links=as_links(links, tree_a.taxa, tree_b.taxa))
    if isinstance(names, str) or len(names) not in (0, 2):
        raise PhylovecError("Give two names, one for each tree.")
    pair = make_pair(tree_a, tree_b, preparation)
    files = [fspath(given) if isinstance(given, PathLike) else "" for given in (a, b)]
    titles = choose_titles((tree_a.name, tree_b.name), files, tuple(map(str, names)))
    comparison = compare_pair(replace(pair, notices=(*notices, *pair.notices)), order, seed)
    return replace(comparison, titles=titles)
