"""A bound that rises from the first moment, for programs that a solver would take long over.

Any prices on the rows give a lower bound on the program, by duality. A first-order method (the
primal-dual hybrid gradient, with Halpern's averaging and restarts) improves the prices with two
sparse products a step, can stop at any time, and takes new rows without starting again.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from .._support.compiled import Floats
from .._support.effort import Effort
from .crossings import forbid_crossings_in
from .forest_program import Program

_STEPS_A_ROUND = 150
_ROUNDS_BETWEEN_NEW_ROWS = 3
_SMALLEST_GAIN = 0.02  # between two looks for new rows
_WORK_A_STEP, _WORK_AN_ENTRY_A_STEP = 4e-5, 4e-9
_STEPS_TO_BUILD_THE_MATRIX = 40


def rising_values(program: Program, effort: Effort) -> Iterator[float]:
    """Lower bounds on the sum of the program's costs, until they stop rising."""
    costs, ceilings = np.array(program.costs, float), np.array(program.ceilings, float)
    flows: Floats = np.zeros(len(costs))
    prices: Floats = np.zeros(0)
    best = earlier_best = -np.inf
    for turn in count(1):
        if len(prices) < len(program.rows):
            matrix = program.matrix()
            transposed, sizes = matrix.T.tocsr(), abs(matrix)
            low, high = np.array(program.limits).T
            flow_step, price_step = (1 / np.maximum(sizes.sum(axis), 1) for axis in (0, 1))
            prices = np.pad(prices, (0, len(program.rows) - len(prices)))
            work_a_step = _WORK_A_STEP + matrix.nnz * _WORK_AN_ENTRY_A_STEP
            effort.spend(_STEPS_TO_BUILD_THE_MATRIX * work_a_step)
        first_flows, first_prices = flows, prices
        for step in range(_STEPS_A_ROUND):
            effort.spend(work_a_step)
            new_flows = np.clip(flows - flow_step * (costs + transposed @ prices), 0, ceilings)
            reflected = 2 * new_flows - flows
            loads = prices / price_step + matrix @ reflected
            new_prices = price_step * (loads - np.clip(loads, low, high))
            anchor = 1 / (step + 2)
            flows = (1 - anchor) * reflected + anchor * first_flows
            prices = (1 - anchor) * (2 * new_prices - prices) + anchor * first_prices
        flows, prices = new_flows, new_prices

        limits = np.select([prices > 0, prices < 0], [high, low])
        profits = np.minimum(costs + transposed @ prices, 0)
        best = max(best, float((profits * ceilings).sum() - (prices * limits).sum()))
        yield best
        if turn % _ROUNDS_BETWEEN_NEW_ROWS == 0:
            new_rows = forbid_crossings_in(program, flows, effort)
            if not new_rows and best < earlier_best + _SMALLEST_GAIN:
                return
            earlier_best = best
