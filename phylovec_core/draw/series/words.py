"""What a series says in a line: where its largest change is, and what moves there."""

from __future__ import annotations

from statistics import median

from ..._support.wording import counted
from ...sets.series import SeriesStep
from ..comparison.scene import Scene
from ..sets.answers import Answer
from .film import Film

_MOST_MOVERS_NAMED = 3


def moves_in_words(step: SeriesStep) -> str:
    if step.hop is None:
        return "too few taxa in common to count moves"
    if not step.hop:
        return "no moves"
    return ("" if step.optimal else "at most ") + counted(step.hop, "move")


def _what_moves(scene: Scene) -> str:
    """The largest first. One that is most of the tree says little, and so comes last."""
    half = len(scene.comparison.taxa) / 2
    movers = [scene.members(one.moving) for one in scene.regrafts]
    movers.sort(key=lambda taxa: (len(taxa) > half, -len(taxa)))
    named = "; ".join(map(scene.naming.phrase, movers[:_MOST_MOVERS_NAMED]))
    if len(movers) > _MOST_MOVERS_NAMED:
        return f"Among the subtrees that move there: {named}."
    return f"What moves there: {named}."


def largest_change(film: Film) -> Answer:
    series, labels = film.series, film.timeline.labels
    is_whole = len(series.steps) == len(labels) - 1
    moves = [step.hop for step in series.steps if step.hop is not None]
    if not moves:
        return Answer("Neighbouring trees have too few taxa in common to be compared", "")
    if (at := series.largest) is None:
        return Answer(f"No tree conflicts with the next{'' if is_whole else ' so far'}", "")
    step = series.steps[at]
    assert step.comparison is not None
    equal = moves.count(max(moves)) - 1
    headline = (
        f"The largest change{'' if is_whole else ' so far'} is from {labels[at]} to "
        f"{labels[at + 1]}: {moves_in_words(step)}"
    )
    lead = [_what_moves(Scene(step.comparison, film.naming))]
    if equal:
        lead.append(f"{counted(equal, 'later step needs', 'later steps need')} as many.")
    if len(moves) > 2:
        lead.append(f"The median is {median(moves):g}.")
    return Answer(headline, " ".join(lead))
