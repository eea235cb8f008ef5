"""The lessons in order, and the storyboard of each. The app and the static site both show these."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from typing import NamedTuple

from .examples import POLYTOMY
from .material import Material, example_material
from .storyboards.clades import clade_story
from .storyboards.counting import counting_story
from .storyboards.data_types import StoryboardData
from .storyboards.decoding import decoding_story
from .storyboards.distance import distance_story
from .storyboards.encoding import encoding_story
from .storyboards.hopping import hop_story
from .storyboards.networks import network_story
from .storyboards.ordering import order_story
from .storyboards.reading import reading_story
from .storyboards.shapes import shapes_story
from .storyboards.storyboard import Storyboard, story_data
from .storyboards.why import why_story

Story = Callable[..., Storyboard]  # of a sheet, and then of the lesson's inputs
LARGEST_SEED = 999_999


class Script(NamedTuple):
    """A story with its inputs. `notice` says why these are not the learner's own trees."""

    story: Story
    inputs: tuple[object, ...] = ()
    notice: str = ""


class Lesson(NamedTuple):
    """`title` is for the list. Some lessons go on to free play, which has a title too.

    The puzzle and Practice have no `script`, since they depend on a number and not on the trees.
    """

    title: str
    headline: str
    script: Callable[[Material], Script] | None = None
    free_play: str = ""


def _networks(material: Material) -> Script:
    if material.comparison.hop:
        return Script(network_story, (material.comparison,))
    notice = "Your two trees are the same and need no network, so here is the example."
    return Script(network_story, (example_material(material.shows_names).comparison,), notice)


def _shapes(material: Material) -> Script:
    if material.vector == material.binary:
        taxa = example_material(material.shows_names).taxa
        return Script(shapes_story, (POLYTOMY, material.binary, taxa))
    return Script(shapes_story, (material.vector, material.binary, material.taxa))


def _distance(material: Material) -> Script:
    return Script(distance_story, (material.comparison.alignment, material.comparison.taxa))


def _clades(material: Material) -> Script:
    pair = material.comparison
    vectors = material.unresolved or (pair.vector_a, pair.vector_b)
    return Script(clade_story, (*vectors, pair.taxa))


# By the name in the page's address.
LESSONS = {
    "why": Lesson("Why", "How different are two trees?", lambda _: Script(why_story)),
    "encode": Lesson(
        "Encode",
        "From a tree to a vector",
        lambda material: Script(encoding_story, (material.vector, material.taxa)),
    ),
    "decode": Lesson(
        "Decode",
        "From a vector to a tree",
        lambda material: Script(decoding_story, (material.vector, material.taxa)),
        "Type a vector",
    ),
    "hop": Lesson(
        "The HOP",
        "A HOP moves one entry",
        lambda material: Script(hop_story, (material.binary, material.taxa)),
        "HOP by hand",
    ),
    "puzzle": Lesson("Puzzle", "Reach the target in the fewest HOPs"),
    "distance": Lesson("The HOP distance", "Why the distance is easy to compute", _distance),
    "order": Lesson(
        "Order matters",
        "The same trees, numbered differently",
        lambda _: Script(order_story),
        "Try any order",
    ),
    "networks": Lesson("Networks", "One network that holds both trees", _networks),
    "shapes": Lesson(
        "Polytomies, unrooted trees", "Trees that are not binary, or not rooted", _shapes
    ),
    "counting": Lesson(
        "Counting trees",
        "How many trees are there?",
        lambda material: Script(counting_story, (material.binary, material.taxa)),
    ),
    "clades": Lesson("Clades and RF", "Reading clades from the vector", _clades),
    "reading": Lesson(
        "Reading a real comparison", "Which conflicts matter?", lambda _: Script(reading_story)
    ),
    "practice": Lesson("Practice", "Eight questions"),
}


def laid_out(story: Story, *inputs: object) -> StoryboardData:
    """The player's data for a story."""
    return story_data(lambda sheet: story(sheet, *inputs))


def story_version(data: StoryboardData) -> int:
    """A checksum of each frame's numbers. It changes with the trees, but not with their names."""
    marks = data["marks"]
    numbers = [
        [
            marks[number].get("text")
            for number in frame["marks"]
            if marks[number]["kind"] in ("disc", "leaf")
        ]
        for frame in data["wide"]["frames"]
    ]
    return zlib.crc32(repr(numbers).encode())
