"""How someone is looking at a network: what a link restores and an exported figure matches."""

from __future__ import annotations

from dataclasses import dataclass

from .declaration import Count, Counts, Options, Switch, option


@dataclass(frozen=True)
class NetworkView(Options):
    """`step` counts the encoding's steps from 0, and `lit` the trees from 1, with 0 for none.

    `opened` lists wedges that were unfolded. Edges that fewer than `least_trees` use are hidden.
    `event` is the one picked in the list, from 1. `lengths` draws the edges to scale.
    """

    step: int = option(0, Count())
    lit: int = option(0, Count())
    least_trees: int = option(1, Count())
    folded: bool = option(True, Switch())
    opened: tuple[int, ...] = option((), Counts())
    event: int = option(0, Count())
    lists_events: bool = option(True, Switch())
    lengths: bool = option(False, Switch())
