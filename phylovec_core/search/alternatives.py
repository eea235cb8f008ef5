"""Searching each conflict for other, equally short sets of moves."""

from __future__ import annotations

from collections.abc import Iterator

from ..comparison import Comparison
from ..conflicts.explanations import Explanations, Order, explain, explanation_in_use
from ..conflicts.regions import Region

_MOST_RESTARTS = 12
_MOST_UNITS_ANNEALED = 140
_STEPS_FOR_RESTARTS = 900_000


def _steps(region: Region) -> int:
    units = len(region.units)
    return 25 * units**2 if units <= _MOST_UNITS_ANNEALED else 0


def _annealed_afresh(region: Region, times: int) -> Iterator[Order]:
    from .anneal import Landscape

    if steps := _steps(region):
        landscape = Landscape(*region.trees)
        yield from (landscape.improve(steps, [turn])[1] for turn in range(times))


def explain_all(best: Comparison) -> list[Explanations]:
    """For each conflict of a comparison in the best order known."""
    steps = sum(_steps(conflict.region) for conflict in best.conflicts)
    times = min(_MOST_RESTARTS, _STEPS_FOR_RESTARTS // (steps or 1))
    return [
        explain(explanation_in_use(best.alignment, one), _annealed_afresh(one.region, times))
        for one in best.conflicts
    ]
