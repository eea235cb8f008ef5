"""The choices behind a comparison."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .declaration import Choice, Count, Names, Options, Pairs, Switch, Threshold, option

ROOTS = {"auto": "Automatic", "as-written": "As written", "midpoint": "Midpoint"}
LAST = "last"
SUPPORTS = {word: word.title() for word in ("first", "second", "third", "fourth", "fifth", LAST)}
ORDERS = {
    "auto": "Automatic",
    "first": "As in Tree A",
    "natural": "Natural (a, b, t2, t10)",
    "random": "Random",
    "typed": "Typed",
    "column": "By a column",
    "best": "Found by search",
    "kept": "Kept from before",
}
# Python and the command start from this seed. A page, where people count from 1, does not.
LIBRARY_SEED = 0
PREFIX = "prefix"  # the rule that links a tip to those whose names start with its own


@dataclass(frozen=True)
class Preparation(Options):
    """How two trees are made comparable. Each field is an argument of `compare`."""

    root: str | tuple[str, ...] = option(
        "auto",
        Choice(ROOTS, or_taxa=True),
        "Root",
        "Automatic keeps the root of a rooted tree. An unrooted tree takes another's root, or "
        "else all are rooted on the same taxon.",
        "--root",
    )
    match_names: bool = option(
        True,
        Switch(),
        "Match names loosely",
        "Ignore case, and take underscores for spaces or punctuation, where no other name "
        "competes.",
        "--exact-names",
    )
    leave_out: tuple[str, ...] = option(
        (), Names(), "Leave out", "Compare the trees without these taxa.", "--leave-out"
    )
    min_support: float | None = option(
        None,
        Threshold("percent", most=100),
        "Collapse support below",
        "A collapsed branch becomes a polytomy, which neither agrees nor conflicts. "
        "Supports from 0 to 1, or up to 1000, are turned into percentages.",
        "--min-support",
    )
    max_length: float | None = option(
        None,
        Threshold("length"),
        "Collapse lengths up to",
        "IQ-TREE and RAxML write about 0.000001 for a branch without changes.",
        "--max-length",
    )
    unrooted: bool = option(
        False,
        Switch(),
        "Take the trees as unrooted",
        "Ignore the roots that the files have. ASTRAL and other programs write an unrooted tree "
        "as if it had a root.",
        "--unrooted",
    )
    support: str = option(
        "first",
        Choice(SUPPORTS),
        "Support that counts",
        "Where a branch has several, as in 88.1/41. IQ-TREE's order is SH-aLRT, local "
        "bootstrap, aBayes, UFBoot, gCF, sCF. A tree that has fewer uses its last.",
        "--support",
    )
    match_near: bool = option(
        False,
        Switch(),
        "Accept near matches",
        "Take two names that would be left out as one taxon, if they differ only by punctuation, "
        "by one letter, or by an added part such as an accession.",
        "--match-near",
    )
    links: str | tuple[tuple[str, str], ...] = option(
        (),
        Pairs(PREFIX),
        "Links between tips",
        "Where the trees name their tips differently, as hosts and parasites or species and genes "
        "do: two columns of names, a 0/1 matrix, or Jane's NEXUS.",
    )

    @classmethod
    def from_arguments(
        cls,
        root: str | Iterable[str],
        unrooted: bool,
        min_support: float | None,
        max_length: float | None,
        support: str,
        leave_out: Iterable[str] | None,
        match_names: bool,
        match_near: bool,
    ) -> Preparation:
        """The options from a public function's arguments, which may be lists or NumPy's values."""
        return cls(
            root=root if isinstance(root, str) else tuple(map(str, root)),
            unrooted=bool(unrooted),
            min_support=min_support,
            max_length=max_length,
            support=support,
            leave_out=tuple(map(str, leave_out or ())),
            match_names=bool(match_names),
            match_near=bool(match_near),
        )


@dataclass(frozen=True)
class Ordering(Options):
    """A `kind` of taxon order. Those from ``typed`` on come with their `names`."""

    kind: str = option(
        "auto",
        Choice(ORDERS),
        "Taxon order",
        "Which taxon gets which number. The HOP distance depends on it. Automatic means natural "
        "if all names are whole numbers. Other trees start as in Tree A, and your own take the "
        "best order once it is found.",
    )
    seed: int = option(1, Count(), "Seed", "Where a random order, or a search, starts.", "--seed")
    names: tuple[str, ...] = option((), Names(), "Names, separated by commas or lines")

    @property
    def order(self) -> str | tuple[str, ...] | None:
        """As `compare` takes it."""
        if self.kind in ("typed", "column", "best", "kept"):
            return self.names or None
        return None if self.kind == "auto" else self.kind
