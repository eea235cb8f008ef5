"""The answer to each of the three questions, in words: a headline, and the line under it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..._support.wording import counted
from ...sets.analyses import Stance
from ...sets.findings import Findings, lead_over_rivals
from ...sets.moves import RecurrentMoves
from ...sets.questions import ANALYSES, GENES
from ...sets.runs import ADEQUATE_ASDSF, GOOD_ASDSF, RunFrequencies
from ...sets.splits import ROUNDING, is_majority
from ...sets.verdicts import Branch, Verdict
from ..naming import Naming
from .labels import group_label

_FIRM_PERCENT = 95


class Answer(NamedTuple):
    headline: str
    lead: str


def _of_branches(part: int, whole: int, one_does: str, several_do: str) -> str:
    verb = one_does if part == 1 else several_do
    return f"{part:,} of {counted(whole, 'branch', 'branches')} {verb}"


def _in_most(branches: Sequence[Branch]) -> int:
    return sum(is_majority(x.shares.get(Verdict.CONCORDANT, 0)) for x in branches)


def _about_genes(findings: Findings, against: str) -> Answer:
    branches, genes = findings.result.branches, findings.result.genes
    beaten = sum(x.has_four_groups and lead_over_rivals(x) < -ROUNDING for x in branches)
    lopsided = sum(branch.is_lopsided for branch in branches)
    is_partial = any(branch.decisive < len(genes) for branch in branches)
    sentences = [
        f"{counted(len(genes), 'tree')} against {against}"
        f"{', each counted where it has the taxa to judge' if is_partial else ''}."
    ]
    if any(branch.has_four_groups for branch in branches):
        on = f"On {counted(beaten, 'branch', 'branches')}" if beaten else "On no branch does"
        sentences.append(f"{on} a rival {'has' if beaten else 'have'} more quartets.")
    if lopsided:
        sentences.append(
            f"{counted(lopsided, 'branch is', 'branches are')} lopsided: one of the two rivals "
            "is clearly commoner than the other."
        )
    headline = f"{_of_branches(_in_most(branches), len(branches), 'is', 'are')} in most gene trees"
    return Answer(headline, " ".join(sentences))


def _about_analyses(findings: Findings, against: str) -> Answer:
    count = len(findings.result.genes)
    everyone = "both analyses" if count == 2 else f"all {count:,} analyses"
    rejected = sum(any(cell.stance == Stance.REJECTS for cell in row) for row in findings.cells)
    some = counted(rejected, "branch is", "branches are") if rejected else "no branch is"
    threshold = f"{findings.threshold:g}%"
    lead = (
        f"{count:,} trees against {against}, in which {some} rejected by some analysis with "
        f"support of {threshold} or more."
    )
    trees = findings.result.genes
    if bare := sum(tree.supports.count(None) == len(tree.supports) for tree in trees):
        lead += f" {counted(bare, 'tree has', 'trees have')} no supports, and every branch there "
        lead += "counts as strong."
    if not findings.has_same_taxa:
        lead += " An analysis that lacks taxa is judged on those that it has."
    return Answer(f"{_of_branches(*findings.in_all, 'holds', 'hold')} in {everyone}", lead)


def _about_runs(runs: RunFrequencies, trees: str) -> Answer:
    which = f"The {len(runs.runs):,} runs"
    if (asdsf := runs.asdsf) is None:
        return Answer(f"{which} cannot be compared", "No split is in a tenth of any run’s trees.")
    verdict = "nearly agree" if asdsf < ADEQUATE_ASDSF else "do not agree"
    return Answer(
        f"{which} {'agree' if asdsf < GOOD_ASDSF else verdict}: ASDSF {asdsf:.3g}",
        "That is the average standard deviation of split frequencies between runs. By MrBayes’ "
        f"manual, under {GOOD_ASDSF:g} is very good and up to {ADEQUATE_ASDSF:g} may be adequate. "
        "Runs that agree can still have missed the same trees. "
        f"Below the plot are {trees}.",
    )


def _about_a_sample(findings: Findings, against: str) -> Answer:
    branches = findings.result.branches
    firm = sum((branch.percent or 0) > _FIRM_PERCENT - ROUNDING for branch in branches)
    some_have = _of_branches(firm, len(branches), "has", "have")
    return Answer(
        f"{some_have} a frequency of {_FIRM_PERCENT}% or more",
        f"{counted(len(findings.result.genes), 'tree')} against {against}, in which "
        f"{counted(_in_most(branches), 'branch has', 'branches have')} more than 50%. Give a file "
        "for each run to see whether the runs agree.",
    )


def answer(findings: Findings, against: str = "the reference tree") -> Answer:
    """`against` names the reference, as in “their majority consensus”."""
    trees = f"{counted(len(findings.result.genes), 'tree')} against {against}"
    if runs := findings.run_frequencies:
        headline, lead = _about_runs(runs, trees)
        if not findings.has_same_taxa:
            taxa = counted(len(findings.splits.taxa), "taxon", "taxa")
            lead += f" The runs are compared on the {taxa} that all trees have."
        return Answer(headline, lead)
    if findings.question == ANALYSES:
        return _about_analyses(findings, against)
    if not findings.result.branches:
        return Answer(
            trees,
            "The reference tree has no inner branch to judge. Try another reference.",
        )
    return (_about_genes if findings.question == GENES else _about_a_sample)(findings, against)


def blame(findings: Findings, found: RecurrentMoves, against: str, naming: Naming) -> Answer:
    """Which taxon is to blame, and how to read the moves."""
    rogues, trees = findings.rogues, counted(len(findings.result.genes), "tree")
    headline = "There are too many taxa to search for rogues"
    if rogues and rogues.ranked:
        headline = f"{group_label([rogues.ranked[0].taxon], naming)} is the taxon most to blame"
    elif rogues:
        headline = "No single taxon is to blame"
    if not found.moves:
        return Answer("No tree conflicts with the reference", f"{trees} against {against}.")
    return Answer(headline, f"{what_the_rogues_cost(findings)} {trees} against {against}.".strip())


def what_the_rogues_cost(findings: Findings) -> str:
    if not (rogues := findings.rogues):
        return ""
    resolution, before = "resolution (how far the trees agree)", f"{rogues.resolution:.1%}"
    if not rogues.ranked:
        return f"The {resolution} is {before}, and leaving out any one taxon does not raise it."
    gain = rogues.ranked[0].gain
    rise = f"from {before} to {rogues.resolution + gain:.1%}"
    return f"Without it, {resolution} rises {rise if gain >= 0.001 else 'by under 0.1 points'}."
