"""What a search for the best taxon order gives, and the plain way to run one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .._support.effort import Effort
from .._support.progress import throttled
from .._support.wording import counted
from ..comparison import Comparison

if TYPE_CHECKING:
    from .schedule import Search

DEFAULT_SECONDS = 10.0


@dataclass(frozen=True)
class SearchResult:
    """The best taxon order that a search found. Get one from `best_order`.

    Attributes
    ----------
    order
        The taxa, as `compare` takes them for its `order`.
    distance
        The HOP distance in that order.
    lower_bound
        No order has a smaller distance than this.
    has_polytomies
        Whether a tree had any. The bound then covers every way to resolve them.
    """

    order: tuple[str, ...]
    distance: int
    lower_bound: int
    has_polytomies: bool

    @property
    def optimal(self) -> bool:
        """Whether `distance` is proven to be the minimum over all orders."""
        return self.distance == self.lower_bound

    @property
    def notices(self) -> tuple[str, ...]:
        """What is known, in words."""
        if self.optimal:
            verdict = f"No taxon order needs fewer than {counted(self.distance, 'move')}: proven."
        else:
            verdict = (
                f"The minimum over all taxon orders is between {self.lower_bound:,} and "
                f"{self.distance:,}. A longer search may narrow that."
            )
        scope = (
            "The bound covers every way to resolve the polytomies, once each tree has taken the "
            "other's compatible clades."
        )
        return (verdict, scope) if self.has_polytomies else (verdict,)


def best_of(known: SearchResult | None, found: SearchResult) -> SearchResult:
    """The better order and the higher bound of two results for the same pair of trees."""
    if known is None:
        return found
    better = found if found.distance < known.distance else known
    return replace(better, lower_bound=max(known.lower_bound, found.lower_bound))


def result_so_far(search: Search) -> SearchResult:
    """What a search has found, whether or not it has ended."""
    bound, best = search.lower_bound, search.best()
    return SearchResult(best.taxa, best.hop, bound, not best.pair.is_binary)


def search_with(comparison: Comparison, effort: Effort, seed: int = 0) -> SearchResult:
    """One whole search. With `Effort.of_work`, its result does not depend on the machine's load."""
    from .schedule import Search

    search = Search(comparison, effort, seed)
    for _ in search.run():
        pass
    return result_so_far(search)


def best_order(
    comparison: Comparison,
    seconds: float = DEFAULT_SECONDS,
    *,
    seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
) -> SearchResult:
    """Search for the order with the smallest HOP distance (mHOP), and try to prove it smallest.

    The minimum is the trees' hybridization number: the fewest reticulations in a network that
    displays both. It holds for the comparison's root.

    Parameters
    ----------
    comparison
        The result of `compare`. The order found is never worse than its own.
    seconds
        The search ends when it has proven the minimum, or after this long with the best order so
        far. The first search ever takes some seconds more, to compile.
    seed
        Where the search starts. The result is the same on every run, unless time runs out.
    progress
        Is given the lower bound and the distance once a second.

    Returns
    -------
    SearchResult
        Give its `order` to `compare` for the moves and the forest.

    Notes
    -----
    The problem is NP-hard. Simulated annealing finds orders, and integer programs give the bound.
    That the minimum is the hybridization number is shown by Linz, St. John, Semple and Wicke,
    "Order-dependent dissimilarity measures on phylogenetic trees", J. Math. Biol. 92:53.

    Examples
    --------
    >>> from phylovec_core import compare
    >>> ladders = compare("(((a,b),c),d);", "(((b,c),d),a);")
    >>> found = best_order(ladders)
    >>> ladders.hop, found.distance, found.optimal
    (2, 1, True)
    """
    from .schedule import Search

    def report(_share: float) -> None:
        if progress:
            progress(search.lower_bound, search.distance)

    search = Search(comparison, Effort.of_time(seconds, throttled(report, seconds=1)), seed)
    for _ in search.run():
        pass
    return result_so_far(search)
