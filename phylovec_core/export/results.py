"""A comparison's results as text."""

from __future__ import annotations

import json

from .._support.wording import counted
from ..comparison import Comparison
from ..conflicts.conflict import Conflict
from ..formats.cedar import write_vectors
from ..formats.newick import write_newick
from ..formats.newick_field import quote
from ..formats.vector_text import vector_text
from .rows import described_steps, moved_names

# Every tree on a path is written whole, so the file grows as taxa times moves.
MOST_LEAVES_IN_A_PATH = 3_000_000


def _pieces_newick(comparison: Comparison) -> list[str]:
    forest, names = comparison.agreement, list(map(quote, comparison.taxa))
    return [forest.newick(head, names) for head in forest.heads]


def forest_newick(comparison: Comparison) -> str:
    """One piece a line, largest first."""
    return "\n".join(_pieces_newick(comparison)) + "\n"


def path_is_writable(comparison: Comparison) -> bool:
    return len(comparison.taxa) * comparison.hop <= MOST_LEAVES_IN_A_PATH


def path_newick(comparison: Comparison) -> str:
    """One tree a line, from tree A to tree B."""
    return "".join(write_newick(tree) + "\n" for tree in comparison.path())


def _conflict_line(comparison: Comparison, conflict: Conflict) -> str:
    support = "" if conflict.support is None else f"support {conflict.support:g}%, "
    names = moved_names(comparison, conflict)
    more = f" and {len(names) - 5:,} more" if len(names) > 5 else ""
    return (
        f"{support}{conflict.size} taxa in {conflict.units} units, "
        f"{counted(conflict.moves, 'move')}: {', '.join(names[:5])}{more}"
    )


def vectors_text(comparison: Comparison) -> str:
    """Both vectors, as a file that reads back as the two resolved trees."""
    vectors = (comparison.vector_a, comparison.vector_b)
    return write_vectors([(vector, comparison.taxa) for vector in vectors])


def comparison_json(comparison: Comparison, **more: object) -> str:
    """What ``phylovec compare --json`` prints."""
    record = {
        "taxa": comparison.taxa,
        "vector_a": comparison.vector_a,
        "vector_b": comparison.vector_b,
        "hop": comparison.hop,
        "rf": comparison.rf,
        "moves": comparison.moves,
        "forest": _pieces_newick(comparison),
        "conflicts": [
            {"size": one.size, "units": one.units, "moves": one.moves, "support": one.support}
            for one in comparison.conflicts
        ],
        "notices": comparison.notices,
        "rf_rooted": comparison.pair.is_rf_rooted,
    }
    return json.dumps(record | more, check_circular=False) + "\n"


def comparison_report(comparison: Comparison) -> str:
    """What ``phylovec compare`` prints."""
    taxa = comparison.taxa
    moves = enumerate(zip(comparison.moves, described_steps(comparison), strict=True), 1)
    lines = [
        f"HOP distance: {comparison.hop} (at most {len(taxa) - 2})",
        f"RF distance: {comparison.rf}",
        f"RF counts: {'rooted clades' if comparison.pair.is_rf_rooted else 'unrooted splits'}",
        f"Taxa: {', '.join(f'{number}={name}' for number, name in enumerate(taxa, 1))}",
        f"Vector A: {vector_text(comparison.vector_a)}",
        f"Vector B: {vector_text(comparison.vector_b)}",
        "Conflicts, strongest first:" if comparison.hop else "Conflicts: none",
        *(f"  - {_conflict_line(comparison, one)}" for one in comparison.conflicts),
        "Moves:" if comparison.hop else "Moves: none",
        *(
            f"  {at}. {move} {step.caption(taxa) if step else ''}".rstrip()
            for at, (move, step) in moves
        ),
        "Common forest:",
        *(f"  {piece}" for piece in _pieces_newick(comparison)),
    ]
    return "\n".join(lines) + "\n"
