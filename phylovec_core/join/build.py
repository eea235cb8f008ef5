"""The network of binary trees in one taxon order (Zhang, Abhari, Colijn and Wu 2023).

Each taxon's path is a common supersequence of its LTSs, and every entry x on a path is an edge to
the top of x's path.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from .._support.effort import Effort
from ..distance import longest_increasing
from ..network.encoding import network_of_paths
from ..network.graph import Network
from ..prepare.resolve import resolve
from ..tree import Tree
from ..vector import as_binary, decode, encode_all, segments

# How many partial supersequences are kept: while annealing, and for the network that is shown.
SEARCH_WIDTH = 4
FINAL_WIDTH = 64
# The search at one width, for all the paths of one network, may take this share of a search's
# effort, within these seconds of work. Only hundreds of very different trees come near that.
SHARE_A_WIDTH = 0.1
LEAST_WORK_A_WIDTH, MOST_WORK_A_WIDTH = 0.25, 10.0

Path = Sequence[int]


def merge(path: Path, sequence: Path) -> Path:
    """A shortest common supersequence of the two. Only `path` may repeat an entry.

    >>> merge((2, 3, 4), (4, 2, 3))
    [4, 2, 3, 4]
    """
    place = {entry: at for at, entry in enumerate(sequence)}
    matches = [(at, place[entry]) for at, entry in enumerate(path) if entry in place]
    common = [matches[at] for at in longest_increasing([other for _, other in matches])]
    merged: list[int] = []
    start = other_start = 0
    for at, other in [*common, (len(path), len(sequence))]:
        merged += [*path[start:at], *sequence[other_start:other], *path[at : at + 1]]
        start, other_start = at + 1, other + 1
    return merged


def work_a_width(effort: Effort) -> float:
    return min(MOST_WORK_A_WIDTH, max(LEAST_WORK_A_WIDTH, SHARE_A_WIDTH * effort.seconds))


def _paths(by_taxon: Sequence[Sequence[Path]], work: float) -> list[Path]:
    """For each taxon, a common supersequence of its sequences."""
    distinct = [sorted(dict.fromkeys(map(tuple, own)), key=len, reverse=True) for own in by_taxon]
    paths: list[Path] = [reduce(merge, sequences) for sequences in distinct]
    for width in (SEARCH_WIDTH, FINAL_WIDTH):
        effort = Effort.of_work(work)
        # The short ones first, so that those are done if the effort does not suffice for all.
        for taxon, path in sorted(enumerate(paths), key=lambda one: len(one[1])):
            if len(distinct[taxon]) > 2 and len(set(path)) < len(path) and effort.left > 0:
                from .supersequence import short_supersequence

                # From the leaf up, as the annealing reads them, so that its finds are found again.
                upwards = [sequence[::-1] for sequence in by_taxon[taxon] if sequence]
                if shorter := short_supersequence(upwards, width, len(path) - 1, effort):
                    paths[taxon] = shorter[::-1]
    return paths


def _sequences_by_taxon(trees: Sequence[Tree], order: Sequence[str]) -> list[Sequence[Path]]:
    by_tree = [segments(as_binary(vector)) for vector in encode_all(trees, order)]
    return list(zip(*by_tree, strict=True))


def quick_reticulations(trees: Sequence[Tree], order: Sequence[str]) -> int:
    """`network_in_order` gives no more than this many, even with no work."""
    return sum(map(len, _paths(_sequences_by_taxon(trees, order), 0))) - len(order) + 1


def _users(path: Path, sequences: Sequence[Path]) -> list[tuple[int, tuple[int, ...]]]:
    """Each entry of the path that is needed, with the numbers of the sequences that use it."""
    users: list[list[int]] = [[] for _ in path]
    for number, sequence in enumerate(sequences):
        at = -1
        for entry in sequence:
            at = path.index(entry, at + 1)
            users[at].append(number)
    return [(entry, tuple(some)) for entry, some in zip(path, users, strict=True) if some]


def network_in_order(
    trees: Sequence[Tree], order: Sequence[str], work: float = MOST_WORK_A_WIDTH
) -> Network:
    """A tree-child network that displays these binary trees.

    Each edge into a reticulation has the numbers of the ``trees`` that use it, counting from 0.
    With less `work`, three or more trees may get a larger network. With none, no compiled code
    is loaded.
    """
    by_taxon = _sequences_by_taxon(trees, order)
    found = _paths(by_taxon, work)
    used = dict(enumerate(map(_users, found, by_taxon), 1))
    paths = {taxon: [entry for entry, _ in path] for taxon, path in used.items()}
    network, nodes = network_of_paths(paths, order)
    for taxon, path in used.items():
        for node, (_, users) in zip(nodes[taxon], path, strict=True):
            for child, edge in network.succ[node].items():
                if len(network.pred[child]) > 1:
                    edge.update(trees=users, main=0 in users)
    return network


def resolve_in_order(trees: Sequence[Tree], order: Sequence[str]) -> tuple[Tree, ...]:
    """Binary resolutions: the first two trees as close as can be, and the rest to the first."""
    if all(tree.is_binary for tree in trees):
        return tuple(trees)
    vectors = encode_all(trees, order)
    first, second = resolve(vectors[0], vectors[1])
    resolved = [first, second, *(resolve(first, vector)[1] for vector in vectors[2:])]
    return tuple(decode(vector, order) for vector in resolved)
