"""The colours of a forest's pieces, as indices into the palette."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, cycle

from ..palette import LONE, ORANGE, PIECES

# Among many pieces, orange is kept for the move or the conflict that the viewer is looking at.
SHARED_COLOURS = [index for index, colour in enumerate(PIECES) if index and colour != ORANGE]


def is_crowded(heads: Sequence[int]) -> bool:
    """Whether there are too many pieces for each to have a colour of its own."""
    return len(heads) > len(PIECES)


def colour_pieces(
    heads: Sequence[int], lone: Collection[int], neighbours: Iterable[tuple[int, int]]
) -> dict[int, int]:
    """`heads` come largest first, and the largest is grey, so that what moved stands out.

    In a crowd, `lone` taxa recede, and each other piece takes the colour that the fewest of its
    `neighbours` have.
    """
    if not is_crowded(heads):
        return {head: rank for rank, head in enumerate(heads)}
    around: dict[int, list[int]] = {head: [] for head in heads}
    for one, other in neighbours:
        around[one].append(other)
        around[other].append(one)
    colours = {heads[0]: 0} | dict.fromkeys(set(lone) - {heads[0]}, LONE)
    uses = Counter[int]()
    for head in heads:
        if head not in colours:
            near = Counter(colours.get(other) for other in around[head])
            colours[head] = min(SHARED_COLOURS, key=lambda colour: (near[colour], uses[colour]))
            uses[colours[head]] += 1
    return colours


def keep_colours(
    pieces: Mapping[int, Sequence[int]], before: Mapping[int, tuple[int, int]]
) -> dict[int, int]:
    """Colours for the `pieces` after an edit, given each taxon's piece and colour `before` it.

    From the largest down, a piece takes over from the one that most of its taxa were in. A new one
    gets a colour that is not in use. `assets/player/by-hand.js` does the same in the browser.

    >>> keep_colours({1: [1, 2], 3: [3], 4: [4]}, {1: (1, 0), 2: (1, 0), 3: (1, 0), 4: (4, 1)})
    {1: 0, 4: 1, 3: 2}
    """
    colours: dict[int, int] = {}
    taken = set()
    for head, taxa in pieces.items():
        for old, _ in Counter(before[taxon] for taxon in taxa if taxon in before).most_common(1):
            if old not in taken:
                taken.add(old)
                colours[head] = old[1]
    palette = SHARED_COLOURS if is_crowded(list(pieces)) else range(1, len(PIECES))
    spare = chain([one for one in palette if one not in colours.values()], cycle(SHARED_COLOURS))
    return colours | {head: next(spare) for head in pieces if head not in colours}


def inherit_colours(
    pieces: Mapping[int, Sequence[int]], known: Sequence[tuple[Sequence[int], int]]
) -> dict[int, int]:
    """Colours for a close-up's `pieces`, by head, from the `known` pieces of the whole trees.

    Another explanation of a conflict has other pieces. There, what stays has the colour of what
    stays in the whole, which is known first, and new pieces take the colours that are left over.
    """
    unused = {frozenset(units): colour for units, colour in known[1:]}
    colours = {1: known[0][1]}
    for head, units in pieces.items():
        if head not in colours and frozenset(units) in unused:
            colours[head] = unused.pop(frozenset(units))
    spare = chain(unused.values(), cycle(SHARED_COLOURS))
    return {head: colours[head] if head in colours else next(spare) for head in pieces}
