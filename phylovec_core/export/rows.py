"""A comparison's taxa, conflicts and moves as tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

from ..comparison import Comparison
from ..conflicts.conflict import Conflict
from ..errors import PhylovecError
from ..steps import Step, describe_steps
from .spreadsheet import write_csv

# Saying what each move does takes quadratic time on deep trees.
MOST_TAXA_DESCRIBED = 10_000

Row = tuple[object, ...]


def described_steps(comparison: Comparison) -> Iterable[Step | None]:
    if len(comparison.taxa) > MOST_TAXA_DESCRIBED:
        return repeat(None, comparison.hop)
    return describe_steps(comparison.vector_a, comparison.moves)


def moved_names(comparison: Comparison, conflict: Conflict) -> list[str]:
    """For each of a conflict's moves, the smallest taxon that it carries."""
    return [comparison.taxa[comparison.alignment.moved[step] - 1] for step in conflict.steps]


def _taxa(comparison: Comparison) -> Iterator[Row]:
    conflict_of = {
        comparison.alignment.moved[step]: number
        for number, conflict in enumerate(comparison.conflicts, 1)
        for step in conflict.steps
    }
    for number, (head, taxa) in enumerate(comparison.agreement.pieces.items(), 1):
        for taxon in taxa:
            yield comparison.taxa[taxon - 1], number, len(taxa), conflict_of.get(head)


def _conflicts(comparison: Comparison) -> Iterator[Row]:
    for number, one in enumerate(comparison.conflicts, 1):
        steps = " ".join(str(step + 1) for step in one.steps)
        moved = "; ".join(moved_names(comparison, one))
        yield number, one.support, one.size, one.units, one.moves, steps, moved


def _moves(comparison: Comparison) -> Iterator[Row]:
    names, moved = comparison.taxa, comparison.alignment.moved
    moves = zip(comparison.moves, moved, described_steps(comparison), strict=True)
    for number, (move, taxon, step) in enumerate(moves, 1):
        effect = (step.size, names[step.sister - 1], step.sister_size) if step else (None,) * 3
        yield number, *move, taxon, names[taxon - 1], *effect


class _Table(NamedTuple):
    columns: tuple[str, ...]
    rows: Callable[[Comparison], Iterator[Row]]


TABLES = {
    "taxa": _Table(("taxon", "piece", "piece_size", "conflict"), _taxa),
    "conflicts": _Table(
        ("conflict", "support", "size", "units", "moves", "steps", "moved"), _conflicts
    ),
    "moves": _Table(
        ("step", "j", "k", "entry", "subtree", "subtree_taxa", "new_sister", "new_sister_taxa"),
        _moves,
    ),
}


def rows_csv(comparison: Comparison, kind: str, words: Sequence[str] = ()) -> str:
    """One of the `TABLES` as CSV.

    `words` fill a last column, with the names from a table of taxa.
    """
    rows = [TABLES[kind].columns, *TABLES[kind].rows(comparison)]
    if words:
        rows = [(*row, own) for row, own in zip(rows, ["in_words", *words], strict=True)]
    return write_csv(rows)


def comparison_rows(comparison: Comparison, rows: str = "taxa") -> list[dict[str, Any]]:
    """Give a comparison's taxa, conflicts or moves as a table, such as `pandas.DataFrame` takes.

    Parameters
    ----------
    comparison
        The result of `compare`.
    rows
        ``"taxa"``: each `taxon`, piece by piece. `piece` numbers its tree in the common forest from
        1, largest first, and `piece_size` counts that tree's taxa. `conflict` numbers the conflict
        in which the piece moves, and is None for the one piece that stays at the root.

        ``"conflicts"``: each `conflict`, strongest first, with its `support`, `size`, `units` and
        `moves`, the `steps` of those moves, and the first taxon of each subtree `moved`.

        ``"moves"``: each `step`, with its positions `j` and `k`, the `entry` that moves, and the
        first taxon and the size of the `subtree` and of its `new_sister`.

    Returns
    -------
    list of dict
        One for each row, with the columns that ``phylovec compare --rows`` writes.

    Raises
    ------
    PhylovecError
        If `rows` is none of the three.

    Notes
    -----
    For two segments of a virus, a piece is a reassortment group. The pieces are those of the
    comparison's taxon order, so use `best_order` first. Other forests may be just as small.

    Examples
    --------
    >>> from phylovec_core import compare
    >>> comparison_rows(compare("((a,b),c);", "((a,c),b);"))[-1]
    {'taxon': 'c', 'piece': 2, 'piece_size': 1, 'conflict': 1}
    """
    if rows not in TABLES:
        raise PhylovecError(f"The rows must be taxa, conflicts or moves, and not “{rows}”.")
    columns, make_rows = TABLES[rows]
    return [dict(zip(columns, row, strict=True)) for row in make_rows(comparison)]
