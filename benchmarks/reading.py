"""Reading takes linear time, also for the awkward shapes of input."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from phylovec_core import FormatError, read_trees
from phylovec_core.formats.text import MAX_NODES_IN_A_FILE, MAX_TREES

from .common import best_times, newick_pair, report


def ladder(n: int, field: str = "") -> str:
    return "(" * (n - 1) + "t0" + "".join(f",t{at}{field})" for at in range(1, n)) + ";"


# Each makes its text at a scale from 1 to 10. The title describes scale 10.
SHAPES: dict[str, Callable[[int], str]] = {
    "a ladder of 400,000 leaves": lambda scale: ladder(40_000 * scale),
    "a ladder of 200,000 leaves with comments": lambda scale: ladder(
        20_000 * scale, "[&a={1,2}]:1"
    ),
    "one comment of 50 MB": lambda scale: f"((a[{'(x,;' * 1_250_000 * scale}],b),c);",
    "50 MB of 100-taxon trees": lambda scale: f"{newick_pair(100, 1)[0]}\n" * 2_100 * scale,
}


def refuse(text: str) -> None:
    with suppress(FormatError):
        read_trees(text)
        raise SystemExit("A file past the limits was read.")


if __name__ == "__main__":
    for title, make in SHAPES.items():
        small, large = make(1), make(10)
        tenth, whole = best_times(partial(read_trees, small), partial(read_trees, large), rounds=2)
        report(f"{title} ({whole:.1f} s) ÷ a tenth of it", whole / tenth)
    line = f"{newick_pair(10, 1)[0]}\n"
    refusal, tenth = best_times(
        partial(refuse, line * (MAX_TREES + 1)),
        partial(read_trees, line * (MAX_TREES // 10)),
        rounds=2,
    )
    report(f"refusing one tree too many ({refusal:.2f} s) ÷ reading a tenth", refusal / tenth)
    line = f"[&R] {ladder(100)}\n"
    trees = MAX_NODES_IN_A_FILE // 199 + 1
    refusal, tenth = best_times(
        partial(refuse, line * trees), partial(read_trees, line * (trees // 10)), rounds=2
    )
    report(f"refusing a few nodes too many ({refusal:.2f} s) ÷ reading a tenth", refusal / tenth)
