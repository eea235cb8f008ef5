"""Matrices against rapidtrees, and the paper's SPR experiment."""

from __future__ import annotations

import tracemalloc
from time import perf_counter

import rapidtrees

from phylovec_core import encode, read_trees
from phylovec_core._support.progress import ignore
from phylovec_core.experiments import published
from phylovec_core.experiments.setup import Setup
from phylovec_core.experiments.spr import ANNEALING_STEPS_A_TAXON, spr_experiment
from phylovec_core.sets.same_taxa_distances import hop_matrix
from phylovec_core.vector import as_binary

from .common import best_times, corpus, phylovec_process, report


def matrix() -> None:
    texts = (corpus() / "cedar/random.trees.1000.nwk").read_text().split()
    trees = read_trees("\n".join(texts)).trees
    vectors = [as_binary(encode(tree, trees[0].taxa)) for tree in trees]
    names = [tree.name for tree in trees]
    ours, theirs = best_times(
        lambda: hop_matrix(vectors),
        lambda: rapidtrees.pairwise_rf_from_newick_iter(
            names, iter(texts), [{}], [0] * len(texts), True
        ),
        rounds=9,
    )
    report(
        f"HOP matrix ({ours:.3f} s) ÷ rapidtrees' RF matrix ({theirs:.3f} s)",
        ours / theirs,
        at_most=5,
    )
    tracemalloc.start()
    size = hop_matrix(vectors).nbytes
    report("peak memory ÷ the matrix's own size", tracemalloc.get_traced_memory()[1] / size)
    tracemalloc.stop()


def whole_matrices() -> None:
    """What a user runs: starting, reading, comparing and writing. The first round may compile."""
    files = {
        "1,000 complete binary trees of 100 taxa": "cedar/random.trees.1000.nwk",
        "313 Dipsacales genes": "sets/dipsacales_genes.tre",
        "117 Whelan genes": "sets/whelan_genes.tre",
        "1,730 Papionini genes": "sets/papionini_genes.tre",
    }
    times = best_times(*(phylovec_process("matrix", corpus() / file) for file in files.values()))
    for name, seconds in zip(files, times, strict=True):
        report(f"phylovec matrix, {name}, s", seconds)
    report("Dipsacales ÷ the complete trees", times[1] / times[0], at_most=1)


def experiment() -> None:
    quick = spr_experiment(Setup(2), ignore)
    started = perf_counter()
    table = spr_experiment(Setup(50), ignore).table
    report("SPR experiment at the paper's size, s", perf_counter() - started, at_most=15)
    gaps = [
        abs(ours - theirs)
        for name, row in published.TABLE.items()
        for ours, theirs in zip(table[name][2:], row[2:], strict=True)
    ]
    report("largest gap to Table 1 from k = 30 on", max(gaps), at_most=0.03)
    patient = spr_experiment(Setup(2), ignore, 30 * ANNEALING_STEPS_A_TAXON)
    report(
        "its best-order distances ÷ those of 30 times the effort",
        quick.best.sum() / patient.best.sum(),
    )


if __name__ == "__main__":
    matrix()
    whole_matrices()
    experiment()
