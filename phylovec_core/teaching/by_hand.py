"""What the player is given for HOPs by hand. It makes, judges and counts the moves itself."""

from __future__ import annotations

from random import Random

from ..counting import random_vector
from ..draw.player.data import hand_data
from ..draw.player.data_types import HandData
from ..vector import BinaryVector
from .material import numbers
from .puzzle import vector_at_distance
from .storyboards.drawn import colour_index

LEVELS = {"Easy": (4, 1), "Medium": (5, 2), "Hard": (7, 4)}  # taxa, and HOPs to the target
FIRST_LEVEL = "Medium"


def hop_data(
    start: BinaryVector, taxa: tuple[str, ...], target: BinaryVector | None = None
) -> HandData:
    colours = [0, *map(colour_index, range(1, len(taxa) + 1))]
    return hand_data(start, taxa, target) | {"colours": colours}


def puzzle_data(level: str, number: int) -> HandData:
    taxa, distance = LEVELS[level]
    rng = Random(number)
    start = random_vector(taxa, rng)
    return hop_data(start, numbers(taxa), vector_at_distance(start, distance, rng))
