"""Timing, reporting and inputs for the benchmarks."""

from __future__ import annotations

import gc
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from time import perf_counter, process_time

from phylovec_core import write_newick
from phylovec_core.simulate import apply_random_sprs, random_tree


def corpus() -> Path:
    default = Path(__file__).parents[2] / "shared" / "corpus"
    folder = Path(os.environ.get("PHYLOVEC_CORPUS", default))
    if not folder.is_dir():
        raise SystemExit("This benchmark needs the corpus of real files: set PHYLOVEC_CORPUS.")
    return folder


def processor_time() -> float:
    """Of this process and its children that have ended. Other work on the machine adds little."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return process_time() + children.ru_utime + children.ru_stime


def timed(work: Callable[[], object], clock: Callable[[], float] = perf_counter) -> float:
    gc.collect()
    started = clock()
    result = work()
    seconds = clock() - started
    del result  # Freeing it is not part of the work.
    return seconds


def best_times(
    *works: Callable[[], object], rounds: int = 5, clock: Callable[[], float] = perf_counter
) -> list[float]:
    """The shortest time of each. They take turns, so that a busy spell slows all alike."""
    by_round = [[timed(work, clock) for work in works] for _ in range(rounds)]
    return [min(times) for times in zip(*by_round, strict=True)]


def process(*arguments: str | Path) -> Callable[[], object]:
    """A command to time. Python keeps its bytecode, as it does for an installed package."""
    settings = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    return partial(subprocess.run, arguments, env=settings, check=True, capture_output=True)


phylovec_process = partial(process, sys.executable, "-m", "phylovec_core.cli")


def report(
    what: str, value: float, at_most: float | None = None, at_least: float | None = None
) -> None:
    verdict = ""
    if at_most is not None:
        verdict = f"(target at most {at_most:g}: {'met' if value <= at_most else 'MISSED'})"
    if at_least is not None:
        verdict = f"(target at least {at_least:g}: {'met' if value >= at_least else 'MISSED'})"
    digits = 3 if value < 1000 else 6
    print(f"{what:<68} {value:>8.{digits}g}  {verdict}", flush=True)


def newick_pair(n: int, sprs: int | None, seed: int = 1) -> tuple[str, str]:
    """Two Yule trees with lengths, this many random SPRs apart, or with None unrelated."""
    rng = Random(seed)
    a = random_tree(n, rng)
    b = random_tree(n, rng) if sprs is None else apply_random_sprs(a, sprs, rng)
    return write_newick(a), write_newick(b)
