"""How good the search for the best taxon order is, and how quick, under the default limit."""

from __future__ import annotations

import csv
from time import perf_counter

from phylovec_core import Comparison, best_order, compare, read_tree, read_trees
from phylovec_core._support.effort import Effort
from phylovec_core.search.result import DEFAULT_SECONDS
from phylovec_core.search.schedule import Search

from .common import corpus, newick_pair, report


def seconds_to_reach(comparison: Comparison, target: int) -> float:
    started = perf_counter()
    search = Search(comparison, Effort.of_time(DEFAULT_SECONDS))
    for _ in search.run():
        if search.distance <= target:
            break
    return perf_counter() - started if search.best().hop == target else float("inf")


def grass() -> None:
    folder = corpus() / "grass"
    with (folder / "distances.tsv").open() as file:
        targets = {row["file"]: int(row["min_hop"]) for row in csv.DictReader(file, delimiter="\t")}
    pairs = {name: compare(*read_trees((folder / name).read_bytes()).trees) for name in targets}
    best_order(next(iter(pairs.values())))  # to compile
    found = [seconds_to_reach(pairs[name], target) for name, target in targets.items()]
    report("grass: slowest time to find the known minimum, s", max(found), at_most=1)
    proofs = []
    for name, target in targets.items():
        started = perf_counter()
        if best_order(pairs[name]).lower_bound == target:
            proofs.append(perf_counter() - started)
    report("grass: pairs proven, of 25", len(proofs), at_least=20)
    report("grass: slowest proof, s", max(proofs))


def show(title: str, comparison: Comparison, at_most: float | None = None) -> None:
    started = perf_counter()
    found = best_order(comparison)
    seconds = perf_counter() - started
    report(
        f"{title}: from {comparison.hop}, bound {found.lower_bound}, {seconds:.1f} s",
        found.distance,
        at_most,
    )


def rising_bound(title: str, comparison: Comparison) -> None:
    for seconds in (2, 5, 10):
        found = best_order(comparison, seconds)
        report(f"{title}: found {found.distance} in {seconds} s, and the bound", found.lower_bound)


def real_pair(a: str, b: str, root: str = "auto") -> Comparison:
    return compare(
        *(read_tree((corpus() / "pairs" / name).read_bytes()) for name in (a, b)), root=root
    )


if __name__ == "__main__":
    grass()
    for seed in range(1, 11):
        show(
            f"1,000 taxa, 30 SPRs, seed {seed}",
            compare(*map(read_tree, newick_pair(1000, 30, seed))),
            33,
        )
    show(
        "H3N2, rooted as written", real_pair("flu_h3n2_ha.nwk", "flu_h3n2_na.nwk", "as-written"), 14
    )
    show("cuckoos", real_pair("cuckoo_mtdna.contree", "cuckoo_autosomes.contree"))
    show("1KP", real_pair("1kp_astral.nwk", "1kp_concatenation.nwk"))
    swine = real_pair("flu_swineH1_large_ha.nwk", "flu_swineH1_large_na.nwk")
    rising_bound("swine influenza", swine)
