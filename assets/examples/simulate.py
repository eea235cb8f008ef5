"""Simulate the gallery's series of trees with msprime: ``python assets/examples/simulate.py``.

Four species have four genomes each. Along the chromosome the trees vary by chance, but in one
stretch the Highland genomes came from Coastal ancestors, as if by introgression.
"""

from pathlib import Path

import msprime  # type: ignore[import-not-found]  # Nothing but this script needs it.

SPECIES = ("Lowland", "Highland", "Coastal", "Island")
GENOMES, SIZE, WINDOW = 4, 10_000, 1_000
# Each stretch has its number of windows, and the species from which Highland split.
STRETCHES = ((24, "Lowland"), (12, "Coastal"), (24, "Lowland"))


def history(sister: str) -> msprime.Demography:
    demography = msprime.Demography()
    for name in SPECIES:
        demography.add_population(name=name, initial_size=SIZE)
    splits = ("Highland", sister), ("Coastal", "Lowland"), ("Island", "Lowland")
    for generations, (younger, older) in zip((2, 4, 9), splits, strict=True):
        demography.add_mass_migration(generations * SIZE, source=younger, dest=older, proportion=1)
    return demography


def main() -> None:
    names = [f"{species}_{at}" for species in SPECIES for at in range(1, GENOMES + 1)]
    rows, start = [], 1
    for seed, (windows, sister) in enumerate(STRETCHES, 1):
        trees = msprime.sim_ancestry(
            dict.fromkeys(SPECIES, GENOMES),
            demography=history(sister),
            ploidy=1,
            sequence_length=windows * WINDOW,
            recombination_rate=2.5e-8,
            random_seed=seed,
        )
        for window in range(windows):
            newick = trees.at((window + 0.5) * WINDOW).as_newick(
                node_labels=dict(enumerate(names)), include_branch_lengths=False
            )
            rows.append(f"chr1\t{start}\t{start + WINDOW - 1}\t[&R]{newick}\n")
            start += WINDOW
    Path(__file__).with_name("chromosome_windows.nwk").write_text("".join(rows))


if __name__ == "__main__":
    main()
