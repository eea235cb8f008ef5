"""How someone is looking at a comparison: what a link restores and an exported figure matches."""

from __future__ import annotations

from dataclasses import dataclass

from .declaration import Count, Counts, NameLists, Options, Switch, TwoTexts, option


@dataclass(frozen=True)
class View(Options):
    """`folded` is None until the user chooses. `opened` lists wedges that were unfolded.

    `conflict` is the one in close-up, counting from 1, or 0 for the whole trees. Its `explanation`
    is 0 for the one in use. `step` and the inner nodes `turned` by hand are of what is on view.

    A clade that was folded or named by hand is known by its taxa, so that it outlasts a change of
    the taxon order, and no name ever stands on another clade. Each of `folded_clades` lists the
    taxa, and each of `clade_names` has the name first. `numbers` and `piece_colours` are None until
    the user chooses.
    `titles` are those that the user gave the trees; an empty one leaves the tree its default.
    """

    step: int = option(0, Count())
    untangled: bool = option(True, Switch(), "Untangle", "Turn nodes so that few connectors cross")
    lengths: bool = option(False, Switch(), "Branch lengths", "Draw branches to scale")
    folded: bool | None = option(
        None, Switch(), "Differences only", "Fold the subtrees that both trees share"
    )
    opened: tuple[int, ...] = option((), Counts())
    supports: bool = option(
        False,
        Switch(),
        "All supports",
        "Show the support of every branch, also where the other tree agrees",
    )
    unshared: bool = option(
        False,
        Switch(),
        "Unshared taxa",
        "Show in grey the taxa that only one tree has. They are not counted.",
    )
    turned_a: tuple[int, ...] = option((), Counts())
    turned_b: tuple[int, ...] = option((), Counts())
    conflict: int = option(0, Count())
    explanation: int = option(0, Count())
    titles: tuple[str, str] = option(("", ""), TwoTexts())
    folded_clades: tuple[tuple[str, ...], ...] = option((), NameLists())
    clade_names: tuple[tuple[str, ...], ...] = option((), NameLists())
    numbers: bool | None = option(
        None, Switch(), "Numbers", "Show on the trees the numbers that make up the vectors"
    )
    piece_colours: bool | None = option(
        None,
        Switch(),
        "Colour the pieces",
        "Colour the branches by the pieces that both trees share, beside the table's colours",
    )
