"""Short common supersequences of sequences that repeat nothing, compiled.

The sequences are used up from the front. A symbol is *free* when it is at the front of every
sequence that still holds it, and writing it then is never a mistake. When nothing is free, some
front symbol must be written although it will be needed again: a *repeat*. The search goes breadth
first over the number of repeats, and keeps the `width` states that have got furthest. It is exact
unless it had to drop a state.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.compiled import Ints, compiled
from .._support.effort import Effort, unlimited

NONE = -1
WORK_A_VISIT = 1.5e-9  # to one sequence's front
MADE, ALLOWED = range(2)
ANY_NUMBER = 2**62


class Workspace(NamedTuple):
    """The sequences, and room for the search. A state gives each sequence's front position."""

    symbols: Ints  # by sequence and position
    lengths: Ints
    position: Ints  # by symbol and sequence; all NONE between searches
    states: Ints  # by the parity of the number of repeats, slot and sequence
    used: Ints  # by parity and slot: how many entries the state has used up
    trial: Ints
    history: Ints  # by repeat and slot: the slot before, and the symbol repeated
    dropped: Ints  # one counter, of the states that did not fit
    visits: NDArray[np.int64]  # how many have been MADE, and are ALLOWED before a search gives up


def workspace(sequences: int, symbols: int, width: int, most_repeats: int) -> Workspace:
    def ints(*shape: int) -> Ints:
        return np.zeros(shape, np.int32)

    return Workspace(
        ints(sequences, symbols),
        ints(sequences),
        np.full((symbols, sequences), NONE, np.int32),
        ints(2, width, sequences),
        ints(2, width),
        ints(sequences),
        ints(most_repeats + 1, width, 2),
        ints(1),
        np.array([0, ANY_NUMBER], np.int64),
    )


@compiled
def _write(work: Workspace, count: int, symbol: int) -> int:
    """Take the symbol off the trial state's fronts. Returns how many entries that uses up."""
    taken = 0
    for row in range(count):
        if work.position[symbol, row] == work.trial[row]:
            work.trial[row] += 1
            taken += 1
    return taken


@compiled
def _write_free(work: Workspace, count: int) -> int:
    """Write free symbols until there is none. Returns how many entries that uses up."""
    symbols, lengths, position, trial = work.symbols, work.lengths, work.position, work.trial
    taken = row = stuck_rows = visits = 0
    while stuck_rows < count:
        visits += 2
        is_free = trial[row] < lengths[row]
        if is_free:
            symbol = symbols[row, trial[row]]
            for other in range(count):
                visits += 1
                if position[symbol, other] > trial[other]:
                    is_free = False
                    break
            if is_free:
                taken += _write(work, count, symbol)
                stuck_rows, visits = 0, visits + count
        if not is_free:
            stuck_rows += 1
            row = row + 1 if row + 1 < count else 0
    work.visits[MADE] += visits
    return taken


@compiled
def _slot_for(work: Workspace, count: int, side: int, filled: int, used: int) -> int:
    """Where to keep the trial state, or NONE if it is known already or not worth keeping."""
    worst = 0
    for slot in range(filled):
        if work.used[side, slot] == used:
            row = 0
            while row < count and work.states[side, slot, row] == work.trial[row]:
                row += 1
            if row == count:
                return NONE
        if work.used[side, slot] < work.used[side, worst]:
            worst = slot
    if filled < work.used.shape[1]:
        return filled
    work.dropped[0] += 1
    return worst if used > work.used[side, worst] else NONE


@compiled
def _fewest_repeats(work: Workspace, count: int, entries: int, most: int) -> int:
    """Gives up with `most` + 1. The winning history ends in slot 0."""
    for row in range(count):
        work.trial[row] = 0
    work.used[0, 0] = _write_free(work, count)
    if work.used[0, 0] == entries:
        return 0
    for row in range(count):
        work.states[0, 0, row] = work.trial[row]
    filled = 1
    for repeats in range(1, most + 1):
        if work.visits[MADE] > work.visits[ALLOWED]:
            break
        before, side = (repeats - 1) % 2, repeats % 2
        states_before, filled = filled, 0
        for source in range(states_before):
            for chosen in range(count):
                front = work.states[before, source, chosen]
                if front == work.lengths[chosen]:
                    continue
                symbol, is_tried = work.symbols[chosen, front], False
                work.visits[MADE] += count
                for row in range(count):
                    work.trial[row] = work.states[before, source, row]
                    is_tried |= row < chosen and work.position[symbol, row] == work.trial[row]
                if is_tried:
                    continue
                work.visits[MADE] += count + filled
                used = work.used[before, source] + _write(work, count, symbol)
                used += _write_free(work, count)
                slot = 0 if used == entries else _slot_for(work, count, side, filled, used)
                if slot == NONE:
                    continue
                work.history[repeats, slot, 0], work.history[repeats, slot, 1] = source, symbol
                if used == entries:
                    return repeats
                for row in range(count):
                    work.states[side, slot, row] = work.trial[row]
                work.used[side, slot], filled = used, max(filled, slot + 1)
    return most + 1


@compiled
def supersequence_length(work: Workspace, count: int, limit: int) -> int:
    """The length found for the first `count` sequences, or any length above `limit`."""
    distinct = entries = 0
    for row in range(count):
        entries += work.lengths[row]
        for at in range(work.lengths[row]):
            symbol, is_new = work.symbols[row, at], True
            for earlier in range(row):
                if work.position[symbol, earlier] != NONE:
                    is_new = False
                    break
            distinct += is_new
            work.position[symbol, row] = at
    length = distinct
    work.visits[MADE] += 4 * (count + entries)
    if distinct < entries and distinct <= limit:
        length += _fewest_repeats(work, count, entries, min(limit, entries) - distinct)
    for row in range(count):
        for at in range(work.lengths[row]):
            work.position[work.symbols[row, at], row] = NONE
    return length


def _spelled_out(sequences: Sequence[Sequence[int]], repeats: list[int]) -> list[int]:
    """The supersequence that makes these repeats, which come last first."""
    rests = [list(reversed(sequence)) for sequence in sequences]
    holders = Counter(symbol for sequence in sequences for symbol in sequence)
    written = []
    while fronts := Counter(rest[-1] for rest in rests if rest):
        free = [symbol for symbol, count in fronts.items() if count == holders[symbol]]
        written.append(free[0] if free else repeats.pop())
        holders[written[-1]] -= fronts[written[-1]]
        for rest in rests:
            if rest and rest[-1] == written[-1]:
                rest.pop()
    return written


def short_supersequence(
    sequences: Sequence[Sequence[int]], width: int, limit: int, effort: Effort | None = None
) -> list[int] | None:
    """A common supersequence no longer than `limit`, if a search of this width finds one.

    It gives up when the work that is left in `effort` has been done.

    >>> short_supersequence([(1, 2, 3), (3, 1, 2), (2, 3)], width=4, limit=9)
    [3, 1, 2, 3]
    """
    effort = effort or unlimited()
    known = list(dict.fromkeys(symbol for sequence in sequences for symbol in sequence))
    code = {symbol: at for at, symbol in enumerate(known)}
    work = workspace(len(sequences), len(known), width, limit)
    for row, sequence in enumerate(sequences):
        work.lengths[row] = len(sequence)
        work.symbols[row, : len(sequence)] = [code[symbol] for symbol in sequence]
    work.visits[ALLOWED] = min(effort.work_left / WORK_A_VISIT, ANY_NUMBER)
    length = supersequence_length(work, len(sequences), limit)
    effort.count(int(work.visits[MADE]) * WORK_A_VISIT)
    if length > limit:
        return None
    slot, repeats = 0, []
    for step in range(length - len(known), 0, -1):
        slot, symbol = work.history[step, slot]
        repeats.append(known[symbol])
    return _spelled_out(sequences, repeats)
