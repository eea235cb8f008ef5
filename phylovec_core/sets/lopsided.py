"""Whether the two rivals of a branch are as equally common as lineage sorting would make them."""

from __future__ import annotations

from collections.abc import Sequence
from math import exp, fsum, lgamma, log

SIGNIFICANCE = 0.05


def two_sided_binomial(one: int, other: int) -> float:
    """The chance that a fair coin gives counts at least as unequal as these.

    The tests hold it to SciPy's `binomtest`, which takes longer to load than a whole count.

    >>> round(two_sided_binomial(361, 294), 4), two_sided_binomial(0, 0)
    (0.0099, 1.0)
    """
    if abs(one - other) <= 1:
        return 1.0
    tosses = one + other
    common = lgamma(tosses + 1) - tosses * log(2)
    return 2 * fsum(
        exp(common - lgamma(heads + 1) - lgamma(tosses - heads + 1))
        for heads in range(min(one, other) + 1)
    )


def corrected(p_values: Sequence[float | None]) -> list[float | None]:
    """Holm's correction for the number of tests. None stands for a test that was not made.

    >>> corrected([0.01, None, 0.4, 0.03])
    [0.03, None, 0.4, 0.06]
    """
    tested = sorted((p, at) for at, p in enumerate(p_values) if p is not None)
    result, largest = list(p_values), 0.0
    for rank, (p, at) in enumerate(tested):
        result[at] = largest = min(1.0, max(largest, p * (len(tested) - rank)))
    return result
