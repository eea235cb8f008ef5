"""What each function of `bulk.py` saves against its plain twin, in processor time."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from unittest.mock import patch

from phylovec_core import Comparison, compare
from phylovec_core._support import sizes
from phylovec_core.conflicts.regions import Overlay
from phylovec_core.distance import Alignment, align
from phylovec_core.vector import encode_all

from .common import best_times, newick_pair, process, processor_time, report

Work = Callable[[], object]
ALWAYS, NEVER = 0, 10**9


def steps(texts: tuple[str, str], result: Comparison) -> dict[str, Work]:
    """Each step for which NumPy takes over, made so that nothing is cached from round to round."""
    trees, found = (result.pair.a, result.pair.b), result.alignment

    def whole() -> object:
        again = compare(*texts)
        return again.moves, again.forest, again.conflicts

    parts = found.source, found.target, found.moved, found.kept, found.keepers
    return {
        "encoding": lambda: encode_all(trees, result.taxa),
        "aligning": lambda: align(found.source, found.target),
        "moves": lambda: Alignment(*parts).moves,
        "common clades": lambda: Overlay(*trees).clades,
        "the whole, with conflicts": whole,
    }


def with_numpy_from(nodes: int, work: Work) -> object:
    with patch.object(sizes, "LARGE_FROM_NODES", nodes), sizes.rarely_collecting():
        return work()


def run(taxa: int, sprs: int | None) -> None:
    texts = newick_pair(taxa, sprs)
    print(f"{taxa:,} taxa, {'unrelated' if sprs is None else f'{sprs} SPRs apart'}")
    for name, work in steps(texts, compare(*texts)).items():
        both = (partial(with_numpy_from, nodes, work) for nodes in (NEVER, ALWAYS))
        plain, twin = best_times(*both, rounds=3, clock=processor_time)
        report(f"  {name}: plain ({plain:.3f} s) ÷ NumPy ({twin:.3f} s)", plain / twin)


if __name__ == "__main__":
    bare, loaded = (process(sys.executable, "-c", code) for code in ("pass", "import numpy"))
    without, with_numpy = best_times(bare, loaded, clock=processor_time)
    report("loading NumPy, s", with_numpy - without)
    for size in (10_000, 100_000):
        run(size, 100)
        run(size, None)
