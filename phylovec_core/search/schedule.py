"""One search: annealing and proving by turns, cluster by cluster.

Every decision rests on work counted, never on a clock. So results do not depend on the machine,
unless a time limit ends the search.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, count

from .._support.effort import Effort, EffortUsedUpError
from ..comparison import Comparison, compare_pair
from ..tree import restrict
from .anneal import Landscape
from .clusters import Cluster, reduce_pair
from .forest_program import Program, build_program
from .proof import Finding, disjoint_clades, prove, relax, relax_gradually

STEPS_A_SECOND = 250_000  # of the effort, in one round; a core does about five times that
LARGEST_SHARE_FOR_A_ROUND = 0.45  # of the effort
FIRST_STEPS_A_TAXON = 2_000
VARIABLES_A_SECOND = 15_000
MOST_VARIABLES = 200_000
LARGE_CLUSTER = 150  # taxa; from here on, the bound is raised gradually, beside the annealing
WIDEST_GAP_TO_SOLVE = 5  # in a large cluster, the solver closes no wider one
TAXA_IN_A_PART = 80


@dataclass
class _Task:
    """A cluster, and what is known about it. Its trees differ, so it needs at least one move."""

    cluster: Cluster
    landscape: Landscape
    best: tuple[int, tuple[str, ...]]
    bound: int = 1
    program: Program | None = None

    @property
    def is_open(self) -> bool:
        return self.bound < self.best[0]

    @property
    def is_large(self) -> bool:
        return len(self.cluster.a.taxa) >= LARGE_CLUSTER

    def offer(self, distance: int, order: tuple[str, ...]) -> None:
        if distance < self.best[0]:
            self.best = distance, order


class Search:
    """Drive it by iterating over `run`. Another thread may read its state at any time."""

    def __init__(self, comparison: Comparison, effort: Effort, seed: int = 0) -> None:
        self._comparison, self._effort, self._seed = comparison, effort, seed
        self._reduction = reduce_pair(*comparison.pair.refined)
        self._tasks = []
        for cluster in self._reduction.clusters:
            landscape = Landscape(cluster.a, cluster.b)
            best = landscape.distance(landscape.taxa), landscape.taxa
            self._tasks.append(_Task(cluster, landscape, best))
        if self._tasks:
            with effort.clock_stopped():
                self._tasks[0].landscape.improve(1, [0])  # This compiles it.
        self._small = [task for task in self._tasks if not task.is_large]
        self._large = [task for task in self._tasks if task.is_large]

    @property
    def distance(self) -> int:
        return min(self._comparison.hop, sum(task.best[0] for task in self._tasks))

    @property
    def lower_bound(self) -> int:
        return sum(task.bound for task in self._tasks)

    def best(self) -> Comparison:
        """The comparison in the best order so far, worked out afresh by the plain method."""
        best = self._comparison
        if self.distance < best.hop:
            order = self._reduction.expand(
                {task.cluster.node: task.best[1] for task in self._tasks}
            )
            best = compare_pair(best.pair, _piece_by_piece(compare_pair(best.pair, order)))
        return best

    def run(self) -> Iterator[None]:
        """Yields after each small piece of work, until the answer is proven or effort runs out."""
        first_round = chain(
            self._anneal(0, FIRST_STEPS_A_TAXON, self._small),
            self._anneal(0, FIRST_STEPS_A_TAXON, self._large),
        )
        rest = _by_turns(self._effort, self._anneal_and_prove(), self._bound_large_clusters())
        return self._while_effort_lasts(chain(first_round, rest))

    def run_for_the_bound(self) -> Iterator[None]:
        """Search as `run` does, but only until the lower bound stops rising. No order is needed."""
        small = chain(
            self._anneal(0, FIRST_STEPS_A_TAXON, self._small),
            self._relax(self._small),
            self._prove(self._small),
        )
        return self._while_effort_lasts(_by_turns(self._effort, self._relax(self._large), small))

    def _while_effort_lasts(self, steps: Iterator[None]) -> Iterator[None]:
        with suppress(EffortUsedUpError):
            for _ in steps:
                yield
                self._effort.check()

    def _open(self, tasks: list[_Task]) -> list[_Task]:
        is_proven = self.lower_bound >= self._comparison.hop
        return [] if is_proven else [task for task in tasks if task.is_open]

    def _anneal_and_prove(self) -> Iterator[None]:
        yield from self._relax(self._small)
        steps_a_taxon = 3 * FIRST_STEPS_A_TAXON * max(1, self._effort.seconds / 10)
        yield from self._anneal(1, steps_a_taxon, self._tasks)
        yield from self._prove(self._small)
        for turn in count(2):
            if not self._open(self._tasks):
                return
            yield from self._anneal(turn, FIRST_STEPS_A_TAXON * 2 ** min(turn, 10), self._tasks)

    def _bound_large_clusters(self) -> Iterator[None]:
        yield from self._relax(self._large)
        for task in self._large:
            if task.best[0] - task.bound <= WIDEST_GAP_TO_SOLVE:
                yield from self._prove([task])

    def _relax(self, among: list[_Task]) -> Iterator[None]:
        for task in self._open(among):
            yield from _learn(task, self._first_bounds(task))

    def _first_bounds(self, task: _Task) -> Iterator[Finding]:
        a, b = task.cluster.a, task.cluster.b
        # A large cluster's bound starts to rise as soon as its program is built, so building may
        # take most of the time.
        a_second = 2 * VARIABLES_A_SECOND if task.is_large else VARIABLES_A_SECOND
        most_variables = min(MOST_VARIABLES, int(a_second * max(1, self._effort.seconds)))
        task.program = build_program(a, b, most_variables, self._effort)
        if task.program is None:
            return _bounds_from_parts(task.cluster, self._effort)
        if task.is_large:
            return relax_gradually(task.program, a.taxa, self._effort)
        return relax(task.program, a.taxa, self._effort)

    def _prove(self, among: list[_Task]) -> Iterator[None]:
        for task in self._open(among):
            if task.program:
                yield from _learn(task, prove(task.program, task.cluster.a.taxa, self._effort))

    def _anneal(self, turn: int, steps_a_taxon: float, among: list[_Task]) -> Iterator[None]:
        tasks = self._open(among)
        taxa = sum(len(task.landscape.taxa) for task in tasks)
        effort, seed = self._effort, [self._seed, turn]
        steps_a_taxon = min(steps_a_taxon, STEPS_A_SECOND * effort.seconds / (taxa or 1))
        for task in tasks:
            size = len(task.landscape.taxa)
            steps = max(1, int(steps_a_taxon * size))
            most_work = LARGEST_SHARE_FOR_A_ROUND * effort.seconds * size / taxa
            for found in task.landscape.anneal(task.best[1], steps, seed, effort, most_work):
                task.offer(*found)
                yield
                if not task.is_open:
                    break


def _learn(task: _Task, findings: Iterable[Finding]) -> Iterator[None]:
    for bound, order in findings:
        if order:
            task.offer(task.landscape.distance(order), order)
        task.bound = max(task.bound, bound)
        yield
        if not task.is_open:
            return


def _by_turns(effort: Effort, *workers: Iterator[None]) -> Iterator[None]:
    """Give each worker the same share of the work, until all have ended."""
    spent = dict.fromkeys(workers, 0.0)
    while spent:
        worker, started = min(spent, key=spent.__getitem__), effort.work_done
        try:
            next(worker)
        except StopIteration:
            del spent[worker]
        else:
            spent[worker] += effort.work_done - started
            yield


def _bounds_from_parts(cluster: Cluster, effort: Effort) -> Iterator[Finding]:
    """For a cluster too large for one program.

    Disjoint clades of one tree need disjoint cuts, but for the one that parts each from the root.
    """
    total = 0
    for clade in disjoint_clades(cluster.a, TAXA_IN_A_PART):
        if len(clade) > 3:
            part = restrict(cluster.a, clade)
            if program := build_program(part, restrict(cluster.b, clade), MOST_VARIABLES, effort):
                total += max(0, next(relax(program, part.taxa, effort), Finding(0)).bound - 1)
            yield Finding(total)


def _piece_by_piece(comparison: Comparison) -> Sequence[str]:
    """An order that is no worse and easier to read: forest piece by piece, each as written."""
    head = dict(zip(comparison.taxa, comparison.agreement.head_of[1:], strict=True))
    return sorted(comparison.pair.written, key=head.__getitem__)
