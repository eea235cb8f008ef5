"""The trees of several files as one list: each file may be a run, or hold one gene's tree."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .._support.wording import counted
from ..formats.many_files import File, Run, named_after_runs, read_runs
from ..tree import Tree


@dataclass(frozen=True, eq=False)
class Pool:
    """Where there are several `runs`, tree i comes from the file ``runs[run_of[i]]``."""

    trees: tuple[Tree, ...]
    runs: tuple[str, ...]
    run_of: tuple[int, ...]

    def thinned(self, burn_in: float, every: int) -> Pool:
        """Drop the first `burn_in` percent of each run, then keep one tree in `every`."""
        by_run: dict[int, list[int]] = {}
        for at, run in enumerate(self.run_of):
            by_run.setdefault(run, []).append(at)
        kept = [at for run in by_run.values() for at in run[int(len(run) * burn_in / 100) :: every]]
        trees, run_of = (self.trees[at] for at in kept), (self.run_of[at] for at in kept)
        return Pool(tuple(trees), self.runs, tuple(run_of))

    def places_in(self, whole: Pool) -> list[int]:
        """Each tree's index in the pool that this one was thinned from."""
        place = {id(tree): at for at, tree in enumerate(whole.trees)}
        return [place[id(tree)] for tree in self.trees]

    def about_thinning(self, burn_in: float, every: int) -> list[str]:
        """What `thinned` does to this pool, in sentences."""
        total, notices = len(self.trees), []
        left = len(self.thinned(burn_in, 1).trees) if burn_in else total
        if burn_in:
            where = ", from the start of each run" if self.runs else ""
            notices.append(
                f"A burn-in of {burn_in:g}% dropped {total - left:,} of {counted(total, 'tree')}"
                f"{where}."
            )
        if 0 < burn_in < 1:
            notices[0] += f" The burn-in is in percent: did you mean {100 * burn_in:g}?"
        if every > 1:
            kept = len(self.thinned(burn_in, every).trees)
            notices.append(
                f"Thinning to one in {every:,} kept {kept:,} of {counted(left, 'tree')}."
            )
        return notices


def pool_runs(runs: Sequence[Run]) -> Pool:
    """Files that hold one tree each make one run together."""
    trees = named_after_runs(runs)
    if len(runs) in (1, len(trees)):
        return Pool(trees, (), (0,) * len(trees))
    run_of = tuple(at for at, run in enumerate(runs) for _ in run.trees)
    return Pool(trees, tuple(run.name for run in runs), run_of)


def read_files(files: Iterable[File], notices: list[str], repeated_names: bool = False) -> Pool:
    """From each file's name and content. One that cannot be read is skipped, unless all are."""
    return pool_runs(read_runs(files, notices, repeated_names))
