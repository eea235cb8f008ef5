"""A set of practice questions as the player gets it, with what its sheet to hand in must know."""

from __future__ import annotations

from .lessons import laid_out
from .practice import questions
from .storyboards.quiz import practice_story
from .storyboards.storyboard import Data


def practice_settings(seed: int) -> Data:
    """`assets/player/hand-in.js` has a row for each of the prompts, which are the chapters'."""
    sheet = {"seed": seed, "prompts": [question.prompt for question in questions(seed)]}
    return {"isScored": True, "skipsQuestions": False, "handIn": sheet}


def practice_data(seed: int) -> Data:
    return laid_out(practice_story, seed) | practice_settings(seed)
