"""Concordance with quartets against IQ-TREE, and a consensus with rogues against its matrix."""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import phylovec_core
from phylovec_core import Tree, write_newick
from phylovec_core.prepare.links import with_links
from phylovec_core.simulate import apply_random_sprs, random_tree
from phylovec_core.tree import restrict

from .common import best_times, phylovec_process, process, processor_time, report


def _write(path: Path, trees: Iterable[Tree]) -> Path:
    path.write_text("\n".join(map(write_newick, trees)))
    return path


def concordance(folder: Path) -> None:
    """Genes that are each five SPRs from a species tree of 100 taxa, with 70 or more of them."""
    if not (iqtree := shutil.which("iqtree2")):
        raise SystemExit("This benchmark needs iqtree2 on the PATH.")
    rng = Random(1)
    tree = random_tree(100, rng)
    trees = [
        restrict(apply_random_sprs(tree, 5, rng), rng.sample(tree.taxa, rng.randint(70, 100)))
        for _ in range(8_000)
    ]
    species, genes = _write(folder / "species", [tree]), _write(folder / "genes", trees[:2_000])
    ours, with_distances, theirs, four_times = best_times(
        phylovec_process("concordance", species, genes),
        phylovec_process("concordance", species, genes, "--json"),
        process(iqtree, "-t", species, "--gcf", genes, "--prefix", folder / "out", "-redo"),
        phylovec_process("concordance", species, _write(folder / "more", trees)),
        rounds=3,
        clock=processor_time,
    )
    what = f"concordance with quartets ({ours:.2f} s) ÷ iqtree2 --gcf ({theirs:.2f} s)"
    report(what, ours / theirs, at_most=2)
    what = "the same with --json, which adds each gene's HOP and RF"
    report(what, with_distances / theirs, at_most=2)
    report("8,000 genes ÷ 2,000", four_times / ours, at_most=4.4)


def _with_rogues(tree: Tree, rogues: Sequence[str], rng: Random) -> Tree:
    """Each rogue becomes the sister of a random tip."""
    at_tip = {name: [name] for name in tree.taxa}
    for rogue, name in zip(rogues, rng.sample(tree.taxa, len(rogues)), strict=True):
        at_tip[name].append(rogue)
    return with_links(tree, at_tip)


def consensus(folder: Path) -> None:
    """Trees that are each two SPRs from one of 90 taxa, with ten rogues that land anywhere."""
    rng, rogues = Random(1), [f"rogue{number}" for number in range(10)]
    tree = random_tree(90, rng)
    trees = [_with_rogues(apply_random_sprs(tree, 2, rng), rogues, rng) for _ in range(4_000)]
    sample = _write(folder / "sample", trees[:1_000])
    ours, its_matrix, four_times = best_times(
        phylovec_process("consensus", sample, "--json"),
        phylovec_process("matrix", sample),
        phylovec_process("consensus", _write(folder / "more", trees), "--json"),
        rounds=3,
        clock=processor_time,
    )
    what = f"consensus with rogues ({ours:.2f} s) ÷ their matrix ({its_matrix:.2f} s)"
    report(what, ours / its_matrix, at_most=3)
    report("4,000 trees ÷ 1,000", four_times / ours, at_most=4.4)
    found = phylovec_core.consensus(sample).rogues
    report("of the ten rogues, found", sum(rogue.taxon in rogues for rogue in found), at_least=10)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        concordance(Path(scratch))
        consensus(Path(scratch))
