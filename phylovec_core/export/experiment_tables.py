"""Each experiment's results as a table, beside the figures that the paper published."""

from __future__ import annotations

from statistics import fmean, stdev
from typing import TYPE_CHECKING, NamedTuple

from ..experiments import published
from .spreadsheet import write_csv

if TYPE_CHECKING:
    from ..experiments.neighbourhoods import Neighbourhoods
    from ..experiments.setup import Setup
    from ..experiments.spr import SprResult
    from ..experiments.storage import Sizes


class Row(NamedTuple):
    cells: tuple[str, ...]
    is_published: bool = False


class Table(NamedTuple):
    header: tuple[str, ...]
    rows: list[Row]

    def as_csv(self, setup: Setup) -> str:
        """Each row that was computed here ends with the settings that would give it again."""
        ours = (str(setup.trees), str(setup.taxa), setup.shape, str(setup.seed))
        rows = [(*row.cells, *[("" if row.is_published else x) for x in ours]) for row in self.rows]
        return write_csv([(*self.header, "Trees", "Taxa", "Shape", "Seed"), *rows])


def storage_table(sizes: dict[str, Sizes]) -> Table:
    rows = [
        Row((kind, f"{size.newick:,}", f"{size.cedar:,}", f"{size.ratio:.1%}"))
        for kind, size in sizes.items()
    ]
    rows.append(Row(("Plain, published", "", "", f"{published.STORAGE_RATIO:.0%}"), True))
    return Table(("File", "Newick (bytes)", "CEDAR (bytes)", "CEDAR ÷ Newick"), rows)


def neighbourhood_table(result: Neighbourhoods) -> Table:
    rows = [
        Row((name, f"{fmean(x):,.1f}", f"{stdev(x):,.0f}", f"{min(x):,}", f"{max(x):,}"))
        for name, x in (("True", result.true), ("Equation 1", result.equation_1))
    ]
    mean, deviation = published.NEIGHBOURHOOD_MEAN, published.NEIGHBOURHOOD_DEVIATION
    figures = (f"{figure:,}" for figure in (mean, deviation, *published.NEIGHBOURHOOD_RANGE))
    rows.append(Row(("Equation 1, published (100 taxa)", *figures), True))
    return Table(("Count", "Mean", "Standard deviation", "Smallest", "Largest"), rows)


def about_the_first_tree(result: Neighbourhoods) -> str:
    """Why the first tree is an outlier. Whether high or low depends on the trees' shape."""
    first, *others = result.true
    return (
        "The taxa of all trees are numbered in the order of the first tree, which makes that one "
        f"a special case. It has {first:,} neighbours, and the others have from {min(others):,} "
        f"to {max(others):,}."
    )


def spr_table(result: SprResult) -> Table:
    rows = []
    for name, values in result.table.items():
        rows.append(Row((name, *(f"{value:.3f}" for value in values))))
        if name in published.TABLE:
            theirs = (f"{value:.3f}" for value in published.TABLE[name])
            rows.append(Row((f"{name}, published", *theirs), True))
    return Table(("Correlation up to k SPRs", *(f"k = {k}" for k in published.TABLE_K)), rows)
