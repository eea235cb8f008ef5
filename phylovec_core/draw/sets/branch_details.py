"""What the trees say about one branch, in the panel beside the reference tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NotRequired, TypedDict

from ..._support.wording import counted
from ...sets.analyses import Cell, Stance
from ...sets.findings import Findings
from ...sets.gene_verdicts import AgreeingGenes, GeneSupport, GeneSupports, genes_by_verdict
from ...sets.lopsided import SIGNIFICANCE
from ...sets.questions import ANALYSES, GENES
from ...sets.verdicts import Branch, Verdict
from ..naming import Naming
from ..player.data_types import PictureData
from .branch_list import p_value
from .captions import conflict_caption
from .labels import branch_phrase, group_label, group_letters, group_phrase, percent, short_names
from .reference import COLOURS, RIVALS
from .stances import LOOKS

MOST_TREES_LISTED = 500
_MOST_CLADES_LISTED = 50
_LOPSIDED_CAVEAT = (
    "Lineage sorting alone makes the two rivals equally common. Gene flow is one cause of a "
    "lopsided branch among several, such as paralogues and errors of inference. The test needs "
    "independent genes, and means little for neighbouring windows."
)


class Listing(TypedDict):
    """Each of the `trees` is its index, its name and its support. `more` are not listed."""

    words: str
    trees: list[tuple[int, str, int | None]]
    more: int


class Row(TypedDict):
    """A number of trees, and `words` for what they say. Opening the row lists the trees."""

    count: int
    words: str
    lists: list[Listing]
    colour: NotRequired[str]
    opacity: NotRequired[float]
    badge: NotRequired[int]
    aside: NotRequired[str]
    detail: NotRequired[str]
    isOpen: NotRequired[bool]
    spot: NotRequired[int]
    picture: NotRequired[PictureData]


class Details(TypedDict):
    """`groups` has letters with their taxa, and `cells` each analysis's stance and support.

    The `verdict` stands above the rows, and the `remarks` below.
    """

    title: str
    groups: list[tuple[str, str]]
    cells: list[tuple[int, int | None]]
    verdict: str
    rows: list[Row]
    remarks: list[str]


def _whole(support: float | None) -> int | None:
    """Rounded down, or 94.6% would look as if it reached a threshold of 95%."""
    return None if support is None else int(support)


def cell_data(cells: Sequence[Cell]) -> list[tuple[int, int | None]]:
    return [(int(cell.stance), _whole(cell.support)) for cell in cells]


def listing(names: Sequence[str], genes: Sequence[GeneSupport], words: str = "") -> Listing:
    shown = [(at, names[at], _whole(support)) for at, support in genes[:MOST_TREES_LISTED]]
    return {"words": words, "trees": shown, "more": len(genes) - len(shown)}


def _about_lopsidedness(branch: Branch) -> str:
    if branch.p_lopsided is None or branch.p_corrected is None or not any(branch.pairings):
        return ""
    first, second = branch.pairings
    test = f"{first:,} against {second:,} (p {'' if branch.p_lopsided < 0.001 else '= '}"
    test += p_value(branch.p_lopsided)
    if branch.p_lopsided >= SIGNIFICANCE:
        return f"Not lopsided: chance can give {test})."
    test += f"; corrected for the number of branches, {p_value(branch.p_corrected)})"
    if not branch.is_lopsided:
        return f"Not lopsided: among this many branches, chance can give {test}."
    return f"Lopsided: {test}."


class BranchDetails:
    """With `keeps_supports`, each tree is read once for all branches, which takes memory."""

    def __init__(self, findings: Findings, naming: Naming, keeps_supports: bool = False) -> None:
        self._findings, self._naming = findings, naming
        self._supports: GeneSupports | None = {} if keeps_supports else None
        self.names = short_names([tree.name for tree in findings.result.genes])

    def _lists(self, said: Sequence[AgreeingGenes]) -> list[Listing]:
        if len(said) == 1 and said[0].verdict != Verdict.OTHER_CONFLICT:
            return [listing(self.names, said[0].genes)]
        shown, rest = said[:_MOST_CLADES_LISTED], said[_MOST_CLADES_LISTED:]
        lists = [listing(self.names, x.genes, conflict_caption(x, self._naming)) for x in shown]
        others = [gene for agreeing in rest for gene in agreeing.genes]
        return lists + ([listing(self.names, others, "Rarer clades:")] if others else [])

    def _verdict_rows(self, branch: Branch, said: Sequence[AgreeingGenes]) -> Iterator[Row]:
        words = {Verdict.CONCORDANT: "have this clade", Verdict.OTHER_CONFLICT: "disagree"}
        if branch.has_four_groups:
            a, b, c = group_letters(branch)
            words = {
                Verdict.CONCORDANT: f"agree: {a} with {b}",
                Verdict.FIRST_PAIRING: f"put {a} with {c}",
                Verdict.SECOND_PAIRING: f"put {b} with {c}",
                Verdict.OTHER_CONFLICT: "disagree in other ways",
            }
        words[Verdict.UNRESOLVED] = "leave it open, by a polytomy"
        words[Verdict.NOT_DECISIVE] = "lack a group, and do not count"
        quartets = branch.quartets if self._findings.question == GENES else None
        quartet_share = dict(zip((Verdict.CONCORDANT, *RIVALS), quartets or (), strict=False))
        for verdict, phrase in words.items():
            own = [agreeing for agreeing in said if agreeing.verdict == verdict]
            if not own and verdict >= Verdict.UNRESOLVED:
                continue
            shares = [percent(branch.shares[verdict])] if verdict in branch.shares else []
            if verdict in quartet_share:
                shares.append(f"{quartet_share[verdict]:.2f} of quartets")
            yield {
                "colour": COLOURS.get(verdict, "paper"),
                "count": branch.verdicts.count(verdict),
                "words": phrase,
                "aside": " · ".join(shares),
                "lists": self._lists(own),
            }

    def _stance_rows(self, cells: Sequence[Cell]) -> Iterator[Row]:
        threshold = f"{self._findings.threshold:g}%"
        for stance, words in {
            Stance.STRONG: "with the branch, strongly supported",
            Stance.WEAK: f"with the branch, below {threshold}",
            Stance.COMPATIBLE: "without it, but with no strong conflict",
            Stance.REJECTS: f"against it, with {threshold} or more",
            Stance.TOO_FEW_TAXA: "with too few of its taxa to say",
        }.items():
            trees = [GeneSupport(at, x.support) for at, x in enumerate(cells) if x.stance == stance]
            if trees:
                yield {
                    "colour": LOOKS[stance].colour,
                    "opacity": LOOKS[stance].opacity,
                    "count": len(trees),
                    "words": words,
                    "isOpen": stance == Stance.REJECTS,
                    "lists": [listing(self.names, trees)],
                }

    def _commonest_rival(self, branch: Branch, said: Sequence[AgreeingGenes]) -> str:
        against = [x for x in said if Verdict.CONCORDANT < x.verdict <= Verdict.OTHER_CONFLICT]
        if not (rival := max(against, key=lambda agreeing: len(agreeing.genes), default=None)):
            return ""
        if rival.verdict != Verdict.OTHER_CONFLICT:
            a, b, c = group_letters(branch)
            put = counted(len(rival.genes), "puts", "put")
            mover = a if rival.verdict == Verdict.FIRST_PAIRING else b
            return f"Instead of {a} with {b}, {put} {mover} with {c}."
        clade = [*(name for name in branch.taxa if name not in rival.lost), *rival.gained]
        if len(clade) == 2 and self._findings.has_same_taxa:
            pair = group_phrase(clade, self._naming)
            return f"Instead, {counted(len(rival.genes), 'has', 'have')} {pair} as sisters."
        return f"Instead, {conflict_caption(rival, self._naming)[:-1]}."

    def of(self, index: int) -> Details:
        findings, naming = self._findings, self._naming
        branch = findings.result.branches[index]
        said = genes_by_verdict(findings.result, branch, self._supports)
        groups = zip(
            group_letters(branch), branch.groups if branch.has_four_groups else (), strict=False
        )
        cells: Sequence[Cell] = ()
        remarks = []
        if findings.question == ANALYSES:
            cells, verdict = findings.cells[index], self._commonest_rival(branch, said)
            rows = list(self._stance_rows(cells))
        else:
            rows = list(self._verdict_rows(branch, said))
            verdict = _about_lopsidedness(branch) if findings.question == GENES else ""
            if verdict and branch.is_lopsided:
                remarks.append(_LOPSIDED_CAVEAT)
            if findings.question == GENES and sum(branch.quartets or [1]) < 0.995:
                remarks.append("The rest of the quartets are left open by polytomies.")
            if findings.gene_trees.is_weighted:
                remarks.append("The percentages count each tree by its weight.")
        return {
            "title": f"The branch to {branch_phrase(branch, naming)}",
            "groups": [(letter, group_label(taxa, naming)) for letter, taxa in groups],
            "cells": cell_data(cells),
            "verdict": verdict,
            "rows": rows,
            "remarks": remarks,
        }
