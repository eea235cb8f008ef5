"""A series as CSV and JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..sets.series import Series

_COLUMNS = ("step", "from", "to", "hop", "rf", "optimal", "lower_bound", "taxa")
_POSITION_COLUMNS = ("from_sequence", "from_start", "from_end", "to_sequence", "to_start", "to_end")


def step_records(series: Series) -> Iterator[dict[str, object]]:
    """One for each step. Distances are None where the two trees share too few taxa."""
    for at, step in enumerate(series.steps):
        taxa = len(step.found.taxa) if step.found else None
        numbers = step.hop, step.rf, step.optimal, step.lower_bound, taxa
        record: dict[str, object] = dict(
            zip(_COLUMNS, (at + 1, *series.names[at : at + 2], *numbers), strict=True)
        )
        if series.positions:
            ends = *series.positions[at], *series.positions[at + 1]
            record.update(zip(_POSITION_COLUMNS, ends, strict=True))
        yield record


def step_rows(series: Series) -> Iterator[Sequence[object]]:
    header = (*_COLUMNS, *(_POSITION_COLUMNS if series.positions else ()))
    rows = (
        [str(cell).lower() if isinstance(cell, bool) else cell for cell in record.values()]
        for record in step_records(series)
    )
    return iter([header, *rows])


def share_rows(
    series: Series, pairings: Sequence[str], by_tree: Sequence[Sequence[float] | None]
) -> Iterator[Sequence[object]]:
    """Each tree's quartet shares, after its position if that is known."""
    places: Sequence[Sequence[object]] = series.positions or [()] * len(series.names)
    header = ("tree", *(("sequence", "start", "end") if series.positions else ()), *pairings)
    trees = zip(series.names, places, by_tree, strict=True)
    yield header
    for name, place, shares in trees:
        yield (name, *place, *(("", "", "") if shares is None else shares))
