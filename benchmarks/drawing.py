"""Pages and figures at the limit of 5,000 taxa, against the same at 500, in processor time."""

from __future__ import annotations

from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from phylovec_core import write_newick
from phylovec_core.draw.comparison.scene import MAX_TAXA_DRAWN
from phylovec_core.simulate import random_tree

from .common import best_times, phylovec_process, processor_time, report

OUTPUTS = {"--html": "page.html", "--figure": "trees.pdf"}


def run(title: str, shape: str, folder: Path) -> None:
    files = []
    for taxa in (MAX_TAXA_DRAWN // 10, MAX_TAXA_DRAWN):
        rng, file = Random(1), folder / f"{shape}-{taxa}.nwk"
        file.write_text("\n".join(write_newick(random_tree(taxa, rng, shape)) for _ in range(2)))
        files.append(file)
    for flag, name in OUTPUTS.items():
        commands = (phylovec_process("compare", file, flag, folder / name) for file in files)
        small, large = best_times(*commands, rounds=2, clock=processor_time)
        what = f"{title}, {name}: 5,000 taxa ({large:.1f} s) ÷ 500 ({small:.1f} s)"
        report(what, large / small, at_most=15)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        run("Shuffled ladders", "ladder", Path(scratch))
        run("Unrelated trees", "yule", Path(scratch))
