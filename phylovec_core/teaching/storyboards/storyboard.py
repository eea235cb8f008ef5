"""A storyboard: frames of marks, each with a caption and perhaps a question.

A mark that has the same key in two frames glides from one place to the other. Marks with the same
`node` light each other. A frame's question is answered by the frame after it.
`assets/player/storyboard.js` shows all this.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, cast

from ...draw.marks import Mark, Marks
from .asking import Question, Wrong
from .data_types import (
    ChoiceData,
    LayoutData,
    MarkData,
    QuestionData,
    StoryboardData,
    StoryFrameData,
    WrongData,
)
from .sheet import NARROW, WIDE, Sheet, unbroken
from .targets import kept_apart

WIDTH = 1000


@dataclass
class Frame:
    caption: str
    marks: Marks
    chapter: str = ""
    question: Question | None = None


class Switch(NamedTuple):
    """Other tellings of a story, each with as many frames, that the learner can swap in.

    Stories whose switches have the same `shared_as` open with the same variant.
    """

    label: str
    variants: Sequence[Storyboard]
    shared_as: str = ""


@dataclass
class Storyboard:
    """New frames join `chapter`."""

    height: float
    description: str
    frames: list[Frame] = field(default_factory=list)
    width: float = WIDTH
    chapter: str = ""
    switch: Switch | None = None

    @classmethod
    def on(cls, sheet: Sheet, description: str, chapter: str = "") -> Storyboard:
        return cls(sheet.height, description, width=sheet.width, chapter=chapter)

    def add(self, caption: str, marks: Marks) -> Storyboard:
        self.frames.append(Frame(caption, dict(marks), self.chapter))
        return self

    def ask(self, question: Question) -> None:
        """Wait at the last frame for an answer. That frame is then part of the current chapter."""
        frame = self.frames[-1]
        frame.question = replace(question, choices=kept_apart(question.choices, frame.marks))
        frame.chapter = self.chapter

    def data(self, step: int = 0, narrow: Storyboard | None = None) -> StoryboardData:
        """For the browser, which takes the same story's `narrow` layout on a small screen."""
        packer = _Packer()
        data: StoryboardData = {
            "kind": "storyboard",
            "description": self.description,
            "step": step,
            "switch": self.switch.label if self.switch else None,
            "switchSharedAs": self.switch.shared_as if self.switch else None,
            "wide": packer.layout(self),
            "marks": [],
        }
        if narrow:
            data["narrow"] = packer.layout(narrow)
        data["marks"] = [_plain(key, mark) for key, mark in packer.numbers]
        return data


Story = Callable[[Sheet], Storyboard]


def story_data(story: Story) -> StoryboardData:
    """A story laid out on both sheets."""
    return story(WIDE).data(narrow=story(NARROW))


def _rounded(numbers: Iterable[float]) -> list[float]:
    return [round(number, 1) for number in numbers]


def _plain(key: str, mark: Mark) -> MarkData:
    given = {name: value for name, value in vars(mark).items() if value not in ("", None)}
    rounded = {"points": _rounded(mark.points), "size": round(mark.size, 1)}
    return cast("MarkData", given | rounded | {"key": key})


class _Packer:
    """Most marks stay for many frames, so each is sent once, and frames hold their numbers."""

    def __init__(self) -> None:
        self.numbers: dict[tuple[str, Mark], int] = {}

    def _keyed(self, marks: Iterable[tuple[str, Mark]]) -> list[int]:
        return [self.numbers.setdefault(keyed, len(self.numbers)) for keyed in marks]

    def _loose(self, marks: Iterable[Mark]) -> list[int]:
        return self._keyed(("", mark) for mark in marks)

    def _wrong(self, wrong: Wrong) -> WrongData:
        return {
            "note": wrong.note,
            "reason": unbroken(wrong.reason),
            "evidence": self._loose(wrong.evidence),
        }

    def _question(self, question: Question) -> QuestionData:
        choices: list[ChoiceData] = [
            {
                "label": choice.label,
                "wrong": self._wrong(choice.wrong) if choice.wrong else None,
                "area": _rounded(choice.area) if choice.area else None,
                "shows": self._loose(choice.shows),
                "keys": list(choice.keys),
                "along": choice.along,
            }
            for choice in question.choices
        ]
        return {
            "prompt": question.prompt,
            "choices": choices,
            "marks": self._loose(question.marks),
            "needed": question.needed,
            "clashes": [(*pair, self._wrong(why)) for pair, why in question.clashes.items()],
            "variants": list(question.variants.items()),
            "elsewhere": question.elsewhere,
            "asides": dict(question.asides),
            "isGuess": question.is_guess,
        }

    def _frames(self, board: Storyboard) -> list[StoryFrameData]:
        return [
            {
                "caption": unbroken(frame.caption),
                "chapter": frame.chapter,
                "marks": self._keyed(frame.marks.items()),
                "question": self._question(frame.question) if frame.question else None,
            }
            for frame in board.frames
        ]

    def layout(self, board: Storyboard) -> LayoutData:
        return {
            "width": board.width,
            "height": board.height,
            "frames": self._frames(board),
            "variants": list(map(self._frames, board.switch.variants)) if board.switch else [],
        }


def faded(marks: Marks, keep: Collection[str] = (), opacity: float = 0.3) -> Marks:
    """Push back every mark but those of the nodes in `keep`, and those of no node."""
    return {
        key: replace(mark, opacity=opacity * mark.opacity)
        if mark.node and mark.node not in keep
        else mark
        for key, mark in marks.items()
    }


def restyled(marks: Marks, keys: Iterable[str], style: str) -> Marks:
    """The same marks, with one more style on those of these keys that are there."""
    chosen = marks.keys() & set(keys)
    return marks | {key: replace(marks[key], style=f"{marks[key].style} {style}") for key in chosen}
