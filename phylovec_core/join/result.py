"""What joining trees gives, and the plain way to do it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Any

import networkx as nx

from .._support.effort import Effort
from .._support.pictured import Pictured
from .._support.progress import throttled
from .._support.wording import counted
from ..errors import PhylovecError
from ..formats.enewick import write_enewick
from ..formats.given import TreeLike, as_trees
from ..network.components import decompose
from ..network.encoding import encode_network
from ..network.graph import Network, reticulation_number
from ..options import Preparation
from ..search.clusters import shared_nodes
from ..search.result import DEFAULT_SECONDS
from ..tree import Tree
from ..vector import Entry
from .build import MOST_WORK_A_WIDTH, network_in_order, resolve_in_order, work_a_width
from .comparable import Comparable, make_comparable

if TYPE_CHECKING:
    from .schedule import JoinSearch

_MOST_RETICULATIONS_TIDIED = 1_000  # Nobody reads a larger network, and it takes long to build.


@dataclass(frozen=True, repr=False)
class JoinResult(Pictured):
    """A tree-child network that displays some trees. Get one from `join_trees`; it never changes.

    Attributes
    ----------
    taxa
        The taxa that all the trees share, in the order used: taxon i is named ``taxa[i - 1]``.
    trees
        The trees as the network displays them: rooted, on those taxa, and binary.
    network
        A frozen `Network`. An edge into a reticulation has ``trees``: the indices of the trees that
        use it.
    lower_bound
        No tree-child network with fewer reticulations displays all the trees, however their
        polytomies are resolved.

    Notes
    -----
    `comparable` is internal.
    """

    taxa: tuple[str, ...]
    trees: tuple[Tree, ...]
    network: Network
    lower_bound: int
    comparable: Comparable

    @cached_property
    def reticulations(self) -> int:
        """The reticulation number: a node with k parents counts k - 1."""
        return reticulation_number(self.network)

    @property
    def optimal(self) -> bool:
        """Whether `reticulations` is proven to be the minimum among tree-child networks."""
        return self.reticulations == self.lower_bound

    @cached_property
    def newick(self) -> str:
        """The network as extended Newick."""
        return write_enewick(self.network)

    @cached_property
    def vector(self) -> tuple[Entry, ...]:
        """The network's vector, in the order of `taxa`."""
        return encode_network(self.network, self.taxa)

    @property
    def verdict(self) -> str:
        """What is known about the minimum, in words."""
        if self.optimal:
            fewest = counted(self.reticulations, "reticulation")
            return f"The minimum among tree-child networks is {fewest}: proven."
        return (
            f"The minimum among tree-child networks is between {self.lower_bound:,} and "
            f"{self.reticulations:,} reticulations. A longer search may narrow that."
        )

    @property
    def notices(self) -> tuple[str, ...]:
        """What was done to the trees, and then the verdict."""
        return (*self.comparable.notices, self.verdict)

    def __repr__(self) -> str:
        return f"<JoinResult of {len(self.trees)} trees, {self.reticulations} reticulations>"


def join_in_order(
    comparable: Comparable,
    order: Sequence[str],
    resolved: Sequence[Tree] | None = None,
    work: float = MOST_WORK_A_WIDTH,
) -> JoinResult:
    """The network for one taxon order and, if given, these binary resolutions. No proof."""
    binary = resolved or resolve_in_order(comparable.refined, order)
    trees = tuple(
        given if given.is_binary else replace(tree, name=given.name, rooted=True)
        for given, tree in zip(comparable.trees, binary, strict=True)
    )
    network = nx.freeze(network_in_order(trees, order, work))
    return JoinResult(tuple(order), trees, network, 0, comparable)


def join_as_before(
    comparable: Comparable, order: Sequence[str], resolved: Sequence[Tree]
) -> JoinResult:
    """`join_in_order`, for an order and resolutions that come from outside and may not fit."""

    def is_a_resolution(tree: Tree, given: Tree) -> bool:
        has_the_taxa = sorted(tree.taxa) == sorted(order) and tree.is_binary
        return has_the_taxa and len(shared_nodes([given, tree])) == len(given.parents)

    if (
        sorted(order) != sorted(comparable.taxa)
        or len(resolved) not in (0, len(comparable.trees))
        or not all(map(is_a_resolution, resolved, comparable.trees))
    ):
        raise PhylovecError("The saved network does not fit its trees.")
    return join_in_order(comparable, order, resolved)


def _component_by_component(found: JoinResult) -> list[str]:
    """An order that allows the same network and is easier to read: each component as written."""
    components = decompose(found.network, found.taxa).components
    head = {found.taxa[taxon - 1]: part.taxa[0] for part in components for taxon in part.taxa}
    return sorted(found.comparable.taxa, key=head.__getitem__)


def result_so_far(search: JoinSearch) -> JoinResult:
    """What a search has found, whether or not it has ended, worked out afresh."""
    bound, work = search.lower_bound, work_a_width(search.effort)
    found = join_in_order(search.comparable, *search.best(), work)
    if found.reticulations > _MOST_RETICULATIONS_TIDIED:
        return replace(found, lower_bound=bound)
    tidier = join_in_order(search.comparable, _component_by_component(found), found.trees, work)
    return replace(min(tidier, found, key=lambda one: one.reticulations), lower_bound=bound)


def join_trees(
    trees: TreeLike | Iterable[TreeLike],
    seconds: float = DEFAULT_SECONDS,
    *,
    seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
    **options: Any,
) -> JoinResult:
    """Find a tree-child network with few reticulations that displays all the trees.

    A network *displays* a tree if keeping one parent of each reticulation leaves that tree. The
    trees are first made comparable as in `compare`, on the taxa that all of them have, and their
    polytomies are resolved to agree. Each step that changes a tree leaves a notice.

    Parameters
    ----------
    trees
        From 2 to 500 trees, in any form that `compare` takes. A text or a path gives all it has.
    seconds
        The search ends when it has proven the minimum, or after this long with the best network
        so far. The first search ever takes some seconds more, to compile.
    seed
        Where the search starts. The result is the same on every run, unless time runs out.
    progress
        Is given the lower bound and the reticulation number once a second.
    **options
        Those of `compare` that prepare the trees, such as `root`, `unrooted`, `leave_out`,
        `min_support` and `max_length`.

    Returns
    -------
    JoinResult

    Raises
    ------
    PhylovecError
        If there are too few or too many trees, if they share fewer than two taxa, or if an option
        does not fit them.

    Notes
    -----
    The problem is NP-hard. For two trees the minimum is their mHOP, and holds among all networks;
    for more, a network that is not tree-child may need fewer. The construction is that of Zhang,
    Abhari, Colijn and Wu (2023), here with simulated annealing over taxon orders.

    Examples
    --------
    >>> found = join_trees("((a,b),c); ((a,c),b); ((b,c),a);")
    >>> found.reticulations, found.optimal
    (2, True)
    """
    for name, value in options.items():
        if isinstance(value, Collection) and not isinstance(value, str):
            options[name] = tuple(map(str, value))
    notices: list[str] = []
    comparable = make_comparable(as_trees(trees, notices), Preparation(**options))
    comparable = replace(comparable, notices=(*notices, *comparable.notices))
    return join_comparable(comparable, seconds, seed, progress)


def join_comparable(
    comparable: Comparable,
    seconds: float,
    seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
) -> JoinResult:
    """`join_trees`, for trees that are already comparable."""
    from .schedule import JoinSearch

    if not 0 <= seconds < inf:
        raise PhylovecError("The time limit must be a number of seconds, and not negative.")

    def report(_share: float) -> None:
        if progress:
            progress(search.lower_bound, search.reticulations)

    search = JoinSearch(comparable, Effort.of_time(seconds, throttled(report, seconds=1)), seed)
    for _ in search.run():
        pass
    return result_so_far(search)
