"""Trees in an order, each against the next by its fewest moves."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from .._support.effort import Effort
from .._support.pictured import Pictured
from .._support.progress import Progress, ignore, part_of
from .._support.wording import counted
from ..comparison import Comparison, compare_pair
from ..conflicts.explanations import whole_order
from ..errors import PhylovecError
from ..formats.given import Content, TreeLike, as_trees, opened
from ..formats.positions import Position, positions_in_names, read_positions
from ..formats.reader import errors_about
from ..formats.sheets import tables_text
from ..options import Preparation
from ..search.alternatives import explain_all
from ..search.result import DEFAULT_SECONDS
from .tree_set import TreeSet, make_set

# The conflicts' sizes, squared and summed. Explaining larger ones takes far longer than the search.
_MOST_TO_EXPLAIN = 300


@dataclass(frozen=True)
class SeriesStep:
    """One tree of a series against the next.

    Attributes
    ----------
    lower_bound
        No taxon order needs fewer moves than this.

    Notes
    -----
    If the trees share fewer than two taxa, the distances and the comparison are None. `found`, the
    comparison as the search left it, is internal.
    """

    found: Comparison | None
    lower_bound: int | None = None

    @cached_property
    def comparison(self) -> Comparison | None:
        """The two trees in the best order. Where conflicts are small, its moves carry few taxa."""
        best = self.found
        if best is None or not best.hop:
            return best
        if sum(len(one.region.units) ** 2 for one in best.conflicts) > _MOST_TO_EXPLAIN:
            return best
        lightest = compare_pair(best.pair, whole_order(explain_all(best)))
        return replace(lightest, titles=best.titles) if lightest.hop == best.hop else best

    @property
    def hop(self) -> int | None:
        """The fewest moves found."""
        return self.found.hop if self.found else None

    @property
    def rf(self) -> int | None:
        """The Robinson-Foulds distance."""
        return self.found.rf if self.found else None

    @property
    def optimal(self) -> bool:
        """Whether `hop` is proven to be the minimum over all taxon orders."""
        return self.found is not None and self.hop == self.lower_bound


@dataclass(frozen=True, eq=False, repr=False)
class Series(Pictured):
    """Trees in an order. Get one from `series`; it never changes.

    As the result of a notebook's cell, it shows the film.

    Attributes
    ----------
    steps
        A `SeriesStep` from each tree to the next.
    positions
        Each tree's ``(sequence, start, end)``, or nothing if they are not known.

    Notes
    -----
    `trees` and `about_reading` are internal.
    """

    trees: TreeSet
    steps: tuple[SeriesStep, ...]
    positions: tuple[Position, ...] = ()
    about_reading: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The trees' names."""
        return self.trees.names

    @property
    def largest(self) -> int | None:
        """The index of the first step that needs the most moves, or None if none needs any."""
        moves = [step.hop or 0 for step in self.steps]
        return moves.index(max(moves)) if any(moves) else None

    @property
    def notices(self) -> tuple[str, ...]:
        """What was done to the trees, and what is not known, in sentences."""
        notices = [*self.about_reading, *self.trees.notices]
        if len(self.steps) < (total := len(self.names) - 1):
            notices.insert(0, f"Worked out so far: {len(self.steps):,} of the {total:,} steps.")
        compared = [step.found for step in self.steps if step.found]
        if any(not one.pair.is_binary for one in compared):
            notices.append(
                "In each step, polytomies were resolved to agree with the other tree, which takes "
                "no move. The RF distance is of the trees before that."
            )
        if apart := len(self.steps) - len(compared):
            notices.append(
                f"In {counted(apart, 'step')} the two trees share fewer than two taxa, and so "
                "have no distance."
            )
        if unproven := len(compared) - sum(step.optimal for step in self.steps):
            notices.append(
                f"In {counted(unproven, 'step')} the number of moves is an upper bound, which is "
                "not proven to be the fewest. A longer search may lower it."
            )
        return tuple(notices)

    def __repr__(self) -> str:
        moves = counted(sum(step.hop or 0 for step in self.steps), "move")
        return f"<Series of {len(self.names)} trees, {moves} in all>"


def _step(trees: TreeSet, index: int, effort: Effort) -> SeriesStep:
    from ..search.schedule import Search

    if (pair := trees.pair(index, index + 1)) is None:
        return SeriesStep(None)
    search = Search(compare_pair(pair), effort)
    for _ in search.run():
        pass
    titles = trees.names[index], trees.names[index + 1]
    return SeriesStep(replace(search.best(), titles=titles), search.lower_bound)


def steps_of(
    trees: TreeSet, seconds: float, progress: Progress = ignore, first: int = 0
) -> Iterator[SeriesStep]:
    """The steps from the one with the index `first` on, each after at most `seconds` of work."""
    count = len(trees.trees) - 1
    for index in range(first, count):
        progress(index / count)
        effort = Effort.of_work(seconds, part_of(progress, index / count, 1 / count))
        yield _step(trees, index, effort)


def positions_for(names: Sequence[str], table: str | bytes | None) -> tuple[Position, ...]:
    """The trees' positions from the table, or without one from their names, if those hold any."""
    if table is None:
        return positions_in_names(names)
    with errors_about("The positions"):
        return read_positions(table if isinstance(table, str) else tables_text([table]), len(names))


def series(
    trees: TreeLike | Iterable[TreeLike],
    *,
    positions: Content | None = None,
    seconds: float = DEFAULT_SECONDS,
    root: str | Sequence[str] = Preparation.root,
    unrooted: bool = Preparation.unrooted,
    min_support: float | None = Preparation.min_support,
    max_length: float | None = Preparation.max_length,
    support: str = Preparation.support,
    leave_out: Collection[str] = Preparation.leave_out,
    match_names: bool = Preparation.match_names,
    match_near: bool = Preparation.match_near,
    progress: Progress = ignore,
) -> Series:
    """Find the fewest moves from each tree to the next, as for windows along a genome.

    Each step is what `compare` and `best_order` give for its two trees, on the taxa that they
    share. If all trees are unrooted and have a taxon in common, all are rooted on the same one, so
    that each step starts from the tree that the last one ended with.

    Parameters
    ----------
    trees
        Two or more trees, in any form that `compare` takes. A text or a path gives all it has.
    positions
        A table with a row for each tree, as text or a `pathlib.Path`. Its columns are ``start`` and
        ``end``, or ``position``, and perhaps ``chromosome``. It is not needed for the output of
        ``ms``, or for trees that stand in such a table themselves.
    seconds
        The most work on one step, as the time that an idle core takes for it.
    root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
        As for `compare`. A tree that has no taxon of the outgroup is taken as unrooted.
    progress
        Is given the share of the work that is done, now and then.

    Returns
    -------
    Series
        Give it to `save_figure` for the chart, or for the film as a GIF.

    Raises
    ------
    PhylovecError
        If there is only one tree, or the positions or an option do not fit the trees.

    Notes
    -----
    Each step is an NP-hard problem, but neighbouring trees are alike, and most steps are proven in
    milliseconds. The work is counted rather than timed, so the result is the same on every machine.

    Examples
    --------
    >>> result = series("(((a,b),c),d); (((b,c),d),a); (((b,c),d),a);")
    >>> [(step.hop, step.rf, step.optimal) for step in result.steps]
    [(1, 4, True), (0, 0, True)]
    """
    if not 0 < seconds < inf:
        raise PhylovecError("Give a positive number of seconds.")
    preparation = Preparation.from_arguments(
        root, unrooted, min_support, max_length, support, leave_out, match_names, match_near
    )
    notices: list[str] = []
    tree_set, table = make_set(as_trees(trees, notices), preparation), None
    if positions is not None:
        with opened(positions) as (content, _):
            table = content
    places = positions_for(tree_set.names, table)
    return Series(tree_set, tuple(steps_of(tree_set, seconds, progress)), places, tuple(notices))
