"""What the player is sent for a storyboard, key by key. `assets/player/storyboard.js` reads it.

The keys that have no comment here are the fields of `Mark`, `Frame` and the classes of `asking`.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

MarkNumbers = Sequence[int]  # places in the storyboard's list of all marks


class MarkData(TypedDict):
    """A field that is empty is left out."""

    key: str
    kind: str
    points: Sequence[float]
    size: float
    opacity: float
    text: NotRequired[str]
    colour: NotRequired[str]
    style: NotRequired[str]
    node: NotRequired[str]
    origin: NotRequired[tuple[float, float]]
    value: NotRequired[int]
    title: NotRequired[str]


class WrongData(TypedDict):
    reason: str
    note: str
    evidence: MarkNumbers


class ChoiceData(TypedDict):
    label: str
    wrong: WrongData | None
    area: Sequence[float] | None
    shows: MarkNumbers
    keys: Sequence[str]
    along: str


class QuestionData(TypedDict):
    prompt: str
    choices: Sequence[ChoiceData]
    marks: MarkNumbers
    needed: int
    clashes: Sequence[tuple[int, int, WrongData]]  # two choices, and why not both
    variants: Sequence[tuple[Sequence[int], int]]  # some choices, and the variant that follows
    elsewhere: str
    asides: Mapping[str, str]
    isGuess: bool


class StoryFrameData(TypedDict):
    caption: str
    chapter: str
    marks: MarkNumbers
    question: QuestionData | None


class LayoutData(TypedDict):
    width: float
    height: float
    frames: Sequence[StoryFrameData]
    variants: Sequence[Sequence[StoryFrameData]]  # each has as many frames


class StoryboardData(TypedDict):
    """Learn and the static site add their own keys, which `storyboard.js` lists."""

    kind: Literal["storyboard"]
    description: str
    step: int  # the frame to open at
    switch: str | None  # the label of the switch that swaps the variants in
    switchSharedAs: str | None  # under which name other lessons find the variant that was chosen
    marks: Sequence[MarkData]
    wide: LayoutData
    narrow: NotRequired[LayoutData]  # for a small screen
    scrolls: NotRequired[bool]  # a still picture that may be longer than the screen
