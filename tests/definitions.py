"""The definitions, restated slowly and obviously, for the fast code to be held against."""

from collections import deque
from functools import cache
from itertools import combinations

from phylovec_core import PhylovecError, Tree, decode, random_vector, validate
from phylovec_core.tree import build_tree, remove_nodes


def node_clades(tree):
    below = [set() for _ in tree.parents]
    for leaf in tree.leaves:
        node = leaf
        while node >= 0:
            below[node].add(tree.labels[leaf])
            node = tree.parents[node]
    return [frozenset(clade) for clade in below]


def clade_set(tree, within=None):
    clades = {clade if within is None else clade & frozenset(within) for clade in node_clades(tree)}
    return frozenset(clades - {frozenset()})


def split_set(tree):
    everyone = frozenset(tree.taxa)
    return {frozenset((clade, everyone - clade)) for clade in clade_set(tree) if clade != everyone}


def compatible(one, other):
    return one <= other or other <= one or not one & other


def is_valid(vector):
    try:
        return validate(vector) > 0
    except PhylovecError:
        return False


@cache
def neighbours(vector):
    """Every valid vector that comes from moving one first copy."""
    found = set()
    for taxon in range(2, len(vector) // 2 + 1):
        rest = list(vector)
        rest.remove(taxon)
        for at in range(1, rest.index(taxon) + 1):
            found.add((*rest[:at], taxon, *rest[at:]))
    return {other for other in found if other != vector and is_valid(other)}


def breadth_first(start):
    distances, queue = {start: 0}, deque([start])
    while queue:
        vector = queue.popleft()
        for other in neighbours(vector):
            if other not in distances:
                distances[other] = distances[vector] + 1
                queue.append(other)
    return distances


def is_one_spr(a, b):
    """Some clade of both trees is the same inside, and the trees are the same without it."""
    everyone = set(a.taxa)
    return clade_set(a) != clade_set(b) and any(
        clade_set(a, clade) == clade_set(b, clade)
        and clade_set(a, everyone - clade) == clade_set(b, everyone - clade)
        for clade in clade_set(a) & clade_set(b)
    )


def spanned_nodes(tree, taxa):
    clades = node_clades(tree)
    top = max(node for node, clade in enumerate(clades) if clade >= taxa)
    return top, {node for node, clade in enumerate(clades) if clade & taxa and clade <= clades[top]}


def is_acyclic_agreement_forest(forest, a, b):
    import networkx as nx

    blocks = [frozenset(piece.taxa) for piece in forest]
    order = nx.DiGraph()
    for tree in (a, b):
        clades = node_clades(tree)
        spans = [spanned_nodes(tree, block) for block in blocks]
        if any(clade_set(piece) != clade_set(tree, piece.taxa) for piece in forest):
            return False
        if any(one[1] & other[1] for one, other in combinations(spans, 2)):
            return False
        for upper, (top, _) in enumerate(spans):
            order.add_edges_from(
                (upper, lower) for lower, span in enumerate(spans) if clades[span[0]] < clades[top]
            )
    covers = sorted(name for block in blocks for name in block) == sorted(a.taxa)
    return covers and nx.is_directed_acyclic_graph(order)


def names(n):
    return [f"t{number}" for number in range(1, n + 1)]


def random_tree(n, rng, collapse=0.0, rooted=True):
    """A tree with lengths, in which each inner branch is collapsed with the given chance."""
    tree = decode(random_vector(n, rng), rng.sample(names(n), n))
    lengths = (None, *(round(rng.uniform(0.01, 1), 4) for _ in tree.parents[1:]))
    tree = Tree(tree.parents, tree.labels, lengths, tree.supports, rooted=rooted)
    inner = set(range(1, len(lengths))) - set(tree.leaves)
    return remove_nodes(tree, {node for node in sorted(inner) if rng.random() < collapse})


def shuffled(tree, rng):
    """The same tree with its children written in another order."""
    children = [rng.sample(row, len(row)) for row in tree.children]
    other = build_tree(children, 0, tree.labels, tree.lengths, tree.supports)
    return Tree(other.parents, other.labels, other.lengths, other.supports, rooted=tree.rooted)


def ladder(taxa):
    return "(" * (len(taxa) - 1) + taxa[0] + "".join(f",{name})" for name in taxa[1:]) + ";"


PIECES = [*"(),;:[]'\"‘’“”#={}<>&\n \t.-e01a\\\0\ud800é", "#H1", "[&R]", "tree ", "1e999", "null"]


def mutations(texts, rng, count):
    for _ in range(count):
        text = rng.choice(texts)
        for _ in range(rng.randint(1, 4)):
            at = rng.randint(0, len(text))
            insert = rng.choice([rng.choice(PIECES), "", text[rng.randint(0, len(text)) :][:12]])
            text = text[:at] + insert + text[at + rng.choice([0, 0, 1, 3, 30, 999]) :]
        yield text
