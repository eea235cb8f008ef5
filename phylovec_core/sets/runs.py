"""Whether independent runs of a sampler agree, by the frequencies of their splits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import fsum, sqrt

from .groups import Group
from .splits import ROUNDING, Splits

# As in MrBayes: its default for the rarest split that counts, and the limits that its manual gives.
RAREST_SPLIT = 0.10
GOOD_ASDSF, ADEQUATE_ASDSF = 0.01, 0.05


def _sample_deviation(values: Sequence[float]) -> float:
    mean = fsum(values) / len(values)
    return sqrt(fsum((value - mean) ** 2 for value in values) / (len(values) - 1))


@dataclass(frozen=True, eq=False)
class RunFrequencies:
    """For each split that is in a tenth of some run, its frequency in each of the `runs`."""

    runs: tuple[str, ...]
    frequencies: dict[Group, tuple[float, ...]]

    @cached_property
    def deviations(self) -> dict[Group, float]:
        return {split: _sample_deviation(row) for split, row in self.frequencies.items()}

    @property
    def asdsf(self) -> float | None:
        """The average standard deviation of split frequencies, if any split is common enough."""
        deviations = self.deviations.values()
        return fsum(deviations) / len(deviations) if deviations else None


def compare_runs(
    splits: Splits, runs: Sequence[str], run_of: Sequence[int]
) -> RunFrequencies | None:
    """Tree i belongs to ``runs[run_of[i]]``. None unless two runs have trees."""
    totals: dict[int, float] = {}
    for run, weight in zip(run_of, splits.weights, strict=True):
        totals[run] = totals.get(run, 0) + weight
    totals = {run: total for run, total in totals.items() if total}
    if len(totals) < 2:
        return None
    frequencies = {}
    for split, trees in splits.trees_with.items():
        in_run = [0.0] * len(runs)
        for at in trees:
            in_run[run_of[at]] += splits.weights[at]
        row = tuple(in_run[run] / total for run, total in totals.items())
        if max(row) > RAREST_SPLIT - ROUNDING:
            frequencies[split] = row
    return RunFrequencies(tuple(runs[run] for run in totals), frequencies)
