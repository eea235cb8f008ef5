"""The choices on the Tree sets page that a saved tree set holds."""

from __future__ import annotations

from dataclasses import dataclass

from .declaration import Choice, Count, Names, Options, Switch, Threshold, option

QUESTIONS = {"genes": "Gene trees", "analyses": "Analyses", "samples": "Samples or runs"}
REFERENCES = {
    "species": "Species tree",
    "consensus": "Majority consensus",
    "strict": "Strict consensus",
    "central": "Central tree",
}


@dataclass(frozen=True)
class SetChoices(Options):
    """`question` and `reference` are None where the data decide.

    The reference is the tree with the index `reference_tree`, if that is given. `branch` has the
    first and the last taxon of the branch that is picked, and `sort` the column by which the list
    is sorted, counted from 0.
    """

    question: str | None = option(None, Choice(QUESTIONS), "What the trees are")
    reference: str | None = option(None, Choice(REFERENCES), "Reference tree")
    reference_tree: int | None = option(None, Count(), "Reference tree")
    strong_support: float = option(
        95,
        Threshold("percent", most=100),
        "Strong from (%)",
        "From this support on, an analysis has a branch strongly, or rejects it.",
    )
    burn_in: int = option(0, Count(), "Burn-in")
    every: int = option(1, Count(), "Thinning")
    branch: tuple[str, ...] = option((), Names())
    sort: int = option(0, Count())
    is_reversed: bool = option(False, Switch())
