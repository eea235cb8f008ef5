"""Questions that a storyboard waits for. Every answer's verdict is worked out here, beforehand."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...draw.marks import Box, Mark, Point


@dataclass(frozen=True)
class Wrong:
    """Why not: in a sentence, in a few words at the place clicked, and in marks on the picture."""

    reason: str
    note: str = ""
    evidence: Sequence[Mark] = ()


@dataclass(frozen=True)
class Choice:
    """An `area` of the picture to click, or without one, a button. `label` is also read aloud.

    `shows` is drawn while the choice is one of those picked. A click on a mark whose key is in
    `keys` picks it too. An area on a branch may be moved `along` the line that has this key.
    """

    label: str
    wrong: Wrong | None = None
    area: Box | None = None
    shows: Sequence[Mark] = ()
    keys: Sequence[str] = ()
    along: str = ""


@dataclass(frozen=True)
class Question:
    """Answered once `needed` right choices are picked, no two of which clash.

    `marks` point out what is asked about. A guess is never wrong. In a tie, `variants` says with
    which telling of the story each right answer goes on.

    A click on anything else in the picture is not scored, but it is answered: by the sentence that
    `asides` has for the mark's key, or else by `elsewhere`, which says where to look instead.
    """

    prompt: str
    choices: Sequence[Choice]
    marks: Sequence[Mark] = ()
    needed: int = 1
    clashes: Mapping[tuple[int, int], Wrong] = field(default_factory=dict)
    variants: Mapping[tuple[int, ...], int] = field(default_factory=dict)
    is_guess: bool = False
    elsewhere: str = ""
    asides: Mapping[str, str] = field(default_factory=dict)


def number_choices(
    numbers: Iterable[int], right: int, why_not: Callable[[int], Wrong]
) -> list[Choice]:
    return [Choice(str(one), None if one == right else why_not(one)) for one in numbers]


def branch_choice(
    label: str, wrong: Wrong | None, point: Point, key: str, more_keys: Sequence[str] = ()
) -> Choice:
    """The line that has this key, with its target at `point` if there is room for it there."""
    return Choice(label, wrong, around(point, 11), keys=(key, *more_keys), along=key)


def around(point: Point, half_width: float, half_height: float = 0) -> Box:
    (x, y), half_height = point, half_height or half_width
    return x - half_width, y - half_height, 2 * half_width, 2 * half_height


def glow(box: Box, colour: str = "ink") -> Mark:
    """A patch of colour that draws the eye to what lies there."""
    return Mark("box", box, colour=colour, opacity=0.2)


def traced(lines: Iterable[Mark]) -> list[Mark]:
    """Lines gone over with a highlighter."""
    return [replace(line, size=13, opacity=0.28, style="", node="") for line in lines]


def link(start: Point, end: Point, colour: str = "ink", style: str = "") -> Mark:
    return Mark("line", (*start, *end), "", colour, 2.5, style)


def joined(words: Iterable[object]) -> str:
    """A list in a sentence.

    >>> joined([1, 2, 3]), joined(["Bat"])
    ('1, 2 and 3', 'Bat')
    """
    *first, last = map(str, words)
    return f"{', '.join(first)} and {last}" if first else last
