"""What the player must know of a set of practice questions, to score it and make its sheet."""

from __future__ import annotations

from .practice import questions


def practice_settings(seed: int) -> dict[str, object]:
    """`assets/player/hand-in.js` has a row for each of the prompts, which are the chapters'."""
    sheet = {"seed": seed, "prompts": [question.prompt for question in questions(seed)]}
    return {"isScored": True, "skipsQuestions": False, "handIn": sheet}
