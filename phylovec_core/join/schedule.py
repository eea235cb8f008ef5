"""One search for a small network: the clusters' workers take turns for as long as effort lasts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from heapq import heappop, heappush

from .._support.effort import Effort, EffortUsedUpError
from ..search.clusters import Reduction, reduce_trees
from ..tree import Tree, build_tree
from .comparable import Comparable
from .tasks import compile_for, start_task

_ENDED = object()
_WORK_A_TURN = 5e-5


def _put_together(reduction: Reduction, resolved: Mapping[int, Tree]) -> Tree:
    """A whole binary tree, from one for each cluster, by the cluster's node."""
    children: list[list[int]] = [[] for _ in reduction.tree.parents]

    def new_node(below: list[int]) -> int:
        children.append(below)
        return len(children) - 1

    def with_twins(part: int) -> int:
        for twin in reduction.twins.get(part, ()):
            part = new_node([part, twin])
        return part

    for node, parts in reduction.parts.items():
        if node not in resolved:
            top = with_twins(parts[0])
        else:
            tree = resolved[node]
            made = [0] * len(tree.parents)
            for own in reversed(range(len(tree.parents))):
                below = [made[child] for child in tree.children[own]]
                made[own] = new_node(below) if below else with_twins(int(tree.labels[own]))
            top = made[0]
        children[node] = children[top]
    labels = ["" if below else reduction.tree.labels[at] for at, below in enumerate(children)]
    return build_tree(children, 0, labels)


class JoinSearch:
    """Drive it by iterating over `run`. Another thread may read its state at any time."""

    def __init__(self, comparable: Comparable, effort: Effort, seed: int = 0) -> None:
        self.comparable, self.effort = comparable, effort
        self._reduction = reduce_trees(comparable.refined)
        if self._reduction.clusters:
            with effort.clock_stopped():
                compile_for(len(comparable.trees))
        self._tasks = [
            (cluster, *start_task(cluster.trees, effort, seed))
            for cluster in self._reduction.clusters
        ]

    @property
    def reticulations(self) -> int:
        return sum(task.reticulations for _, task, _ in self._tasks)

    @property
    def lower_bound(self) -> int:
        return sum(task.bound for _, task, _ in self._tasks)

    def best(self) -> tuple[tuple[str, ...], tuple[Tree, ...]]:
        """The best taxon order so far, and the binary resolution of each tree that goes with it."""
        found = {cluster.node: (task.best(), which) for cluster, task, which in self._tasks}
        order = self._reduction.expand({node: best.order for node, (best, _) in found.items()})
        trees = list(self.comparable.trees)
        for at, tree in enumerate(trees):
            if not tree.is_binary:
                parts = {node: best.trees[which[at]] for node, (best, which) in found.items()}
                trees[at] = _put_together(self._reduction, parts)
        return order, tuple(trees)

    def run(self) -> Iterator[None]:
        """Yields after each small piece of work, until the answer is proven or effort runs out.

        The next turn goes to the worker that has done the least work for its cluster's size.
        """
        workers = [
            (task, worker, len(cluster.a.taxa))
            for cluster, task, _ in self._tasks
            for worker in task.workers
        ]
        turns = [(0.0, at) for at in range(len(workers))]
        effort = self.effort
        with suppress(EffortUsedUpError):
            while turns:
                effort.check()
                spent, at = heappop(turns)
                (task, worker, size), before = workers[at], effort.work_done
                if task.bound < task.reticulations and next(worker, _ENDED) is not _ENDED:
                    effort.count(_WORK_A_TURN)
                    heappush(turns, (spent + (effort.work_done - before) / size, at))
                yield
