"""Joining the bacterial gene trees, against the optima that an exact program has published.

Name some of the parts (solved, pairs, unsolved) to run only those. The last takes 14 minutes.
"""

from __future__ import annotations

import csv
import sys
from statistics import median
from time import perf_counter
from typing import NamedTuple

from phylovec_core import encode, read_trees
from phylovec_core._support.effort import Effort
from phylovec_core.join.comparable import make_comparable
from phylovec_core.join.result import JoinResult, result_so_far
from phylovec_core.join.schedule import JoinSearch
from phylovec_core.join.tasks import compile_for
from phylovec_core.network.displayed import displayed_tree, parents_used_by
from phylovec_core.options import Preparation

from .common import corpus, report

SECONDS_A_SET = 5
SECONDS_A_PAIR = 60

Row = dict[str, str]


class Outcome(NamedTuple):
    found: JoinResult
    published: int
    seconds: float


def run(row: Row, limit: float, enough: int = 0) -> Outcome:
    """The search ends at a proof, at the limit, or with no more than `enough` reticulations."""
    trees = read_trees((corpus() / "bacteria" / row["file"]).read_bytes()).trees
    started = perf_counter()
    search = JoinSearch(make_comparable(trees, Preparation()), Effort.of_time(limit))
    for _ in search.run():
        if search.reticulations <= enough:
            break
    found = result_so_far(search)
    seconds = perf_counter() - started
    bounds = f"{found.lower_bound} to {found.reticulations} in {seconds:.1f} s"
    print(f"{row['file']}: {bounds}, published {row['reticulations'] or 'none'}", file=sys.stderr)
    return Outcome(found, int(row["reticulations"] or 0), seconds)


def displays_every_tree(found: JoinResult) -> bool:
    return all(
        encode(displayed_tree(found.network, parents_used_by(found.network, at)), found.taxa)
        == encode(tree, found.taxa)
        for at, tree in enumerate(found.trees)
    )


def solved(table: list[Row]) -> None:
    rows = [row for row in table if row["trees"] != "2" and row["reticulations"]]
    outcomes = [run(row, SECONDS_A_SET, int(row["reticulations"])) for row in rows]
    excess = [one.found.reticulations - one.published for one in outcomes]
    reached = sum(extra <= 0 for extra in excess)
    report(f"solved sets: published optimum reached, of {len(rows)}", reached, at_least=108)
    report("solved sets: most above it", max(excess), at_most=1)
    report("solved sets: below it", sum(extra < 0 for extra in excess))
    report("solved sets: median time to reach it, s", median(one.seconds for one in outcomes))
    report("solved sets: slowest, s", max(one.seconds for one in outcomes))
    unsound = sum(one.found.lower_bound > one.published for one in outcomes)
    report("solved sets: bound above the published optimum", unsound, at_most=0)


def pairs(table: list[Row]) -> None:
    outcomes = [run(row, SECONDS_A_PAIR) for row in table if row["trees"] == "2"]
    report("pairs: proven", sum(one.found.optimal for one in outcomes), at_least=45)
    report("pairs: slowest, s", max(one.seconds for one in outcomes), at_most=SECONDS_A_PAIR)
    excess = [one.found.reticulations - one.published for one in outcomes if one.published]
    report("pairs: above the published optimum", sum(extra > 0 for extra in excess), at_most=0)
    report("pairs: below it", sum(extra < 0 for extra in excess))


def unsolved(table: list[Row]) -> None:
    rows = [row for row in table if row["trees"] != "2" and not row["reticulations"]]
    outcomes = [run(row, SECONDS_A_SET) for row in rows]
    networks = sum(displays_every_tree(one.found) for one in outcomes)
    report("unsolved sets: networks that display every tree", networks, at_least=160)
    report("unsolved sets: proven", sum(one.found.optimal for one in outcomes))
    shares = [one.found.lower_bound / one.found.reticulations for one in outcomes]
    report("unsolved sets: median of bound ÷ reticulations", median(shares))
    report("unsolved sets: slowest, s", max(one.seconds for one in outcomes))


if __name__ == "__main__":
    with (corpus() / "bacteria" / "published.tsv").open() as file:
        published = list(csv.DictReader(file, delimiter="\t"))
    compile_for(3)
    for part in (solved, pairs, unsolved):
        if not sys.argv[1:] or part.__name__ in sys.argv[1:]:
            part(published)
