"""The practice questions as a storyboard, and the picture of each for a worksheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...distance import align
from ...draw.marks import Box, Marks, text
from .. import practice
from ..practice import LETTERS, FinishTheVector, HowFarApart, IsItValid, WhichTree
from .asking import Choice, Question, Wrong, around, glow
from .drawn import Drawn, plain_row
from .placed import Placed
from .sheet import Sheet
from .storyboard import Storyboard, restyled

_ROW_HEIGHT = 54
_WIDEST_TREE = 440


class QuestionPicture:
    """A question's trees in a grid within `box`, and its vectors under them."""

    def __init__(self, question: practice.Question, box: Box, size: float) -> None:
        self.question, self.box = question, box
        left, top, width, height = box
        is_upright = width < height
        count = len(question.trees)
        columns = max(1, count // 2 if is_upright else count)
        lines = max(1, count // columns)
        own_rows = len(question.vectors) > 1
        cell_width = min(width / columns, _WIDEST_TREE)
        cell_height = (height if own_rows else height - _ROW_HEIGHT) / lines
        self.row_y = top + (height - _ROW_HEIGHT / 2 if count else _ROW_HEIGHT / 2)
        self.cells: list[Box] = []
        self.trees: list[Placed] = []
        for index, vector in enumerate(question.trees):
            line, column = divmod(index, columns)
            x = left + (width - columns * cell_width) / 2 + column * cell_width
            y = top + line * cell_height
            tree_height = cell_height - 12 - (_ROW_HEIGHT if own_rows else 0)
            tree = (x + 26, y + 6, cell_width - 52, tree_height)
            row = x + 6, y + cell_height - _ROW_HEIGHT / 2, cell_width - 12
            self.cells.append((x + 3, y + 2, cell_width - 6, cell_height - 6))
            self.trees.append(Placed(Drawn(vector, LETTERS[index]), tree, row, size))

    def marks(self, is_labelled: bool = False, entries_shown: int = 0) -> Marks:
        """A vector to finish shows its first `entries_shown` entries, if those are more."""
        question, (left, _, width, _) = self.question, self.box
        marks: Marks = {}
        for placed in self.trees:
            marks |= placed.tree if is_labelled else placed.unlabelled()
            if len(self.trees) > 1:
                x, y, *_ = placed.box
                marks[placed.drawn.name] = text(x - 6, y + 14, placed.drawn.name, 20, style="bold")
            if len(question.vectors) > 1:
                marks |= placed.row
        if len(question.vectors) == 1:
            entries: Sequence[int | str] = question.vectors[0]
            if isinstance(question, FinishTheVector):
                whole, shown = question.trees[0], max(entries_shown, len(entries))
                entries = [*whole[:shown], *["?"] * (len(whole) - shown)]
            is_underlined = not isinstance(question, IsItValid) or is_labelled
            marks |= plain_row(entries, left + 4, self.row_y, width - 8, "v", is_underlined)
        return marks

    def entry_area(self, position: int) -> Box:
        """Of the one vector, counting from 1."""
        mark = self.marks()[f"entry-v{position}"]
        return around((mark.points[0], mark.points[1]), 0.8 * mark.size)

    def solved(self) -> Marks:
        """The picture with the labels, and whatever else shows the answer."""
        question = self.question
        marks = self.marks(
            is_labelled=True, entries_shown=len(question.trees[0]) if question.trees else 0
        )
        if isinstance(question, WhichTree):
            marks["right"] = replace(glow(self.cells[LETTERS.index(question.answer)]), opacity=0.08)
        elif isinstance(question, HowFarApart):
            keys = [
                placed.key(part, placed.drawn.first_copy(entry))
                for entry in align(*question.vectors).moved
                for placed in self.trees
                for part in ("node", "entry")
            ]
            marks = restyled(marks, keys, "filled")
        elif isinstance(question, IsItValid) and question.fault:
            marks["fault"] = glow(self.entry_area(question.fault.position))
        elif isinstance(question, IsItValid) and self.box[3] > 3 * _ROW_HEIGHT:
            left, top, width, height = self.box
            across = min(width, _WIDEST_TREE) - 52
            box = (left + (width - across) / 2, top + _ROW_HEIGHT, across, height - _ROW_HEIGHT)
            marks |= Drawn(question.vectors[0], "V").tree(box)
        return marks


def _why_not_entry(placed: Placed, at: int, chosen: int) -> Wrong:
    drawn, taxon = placed.drawn, placed.drawn.owner[at]
    where = f"Follow path {taxon}, which is highlighted."
    if drawn.parent[at] != at - 1 and at > 1:
        where = f"After leaf {taxon - 1} comes path {taxon}, which is highlighted."
    what = "Its next node is a leaf, not a fork."
    if at not in drawn.leaves:
        what = "Its next node is a fork: take the larger of the two paths that meet there."
    return Wrong(
        f"Not {chosen}. {where} {what}",
        evidence=[*placed.trace(drawn.path(taxon)), glow(around(placed.places[at], 18))],
    )


def _finish(board: Storyboard, picture: QuestionPicture, heading: str) -> None:
    (placed,), question = picture.trees, picture.question
    (whole,), (given,) = question.trees, question.vectors
    for at in range(len(given), len(whole)):
        choices = [
            Choice(str(x), None if x == whole[at] else _why_not_entry(placed, at, x))
            for x in range(1, len(whole) // 2 + 1)
        ]
        caption = f"{heading} {question.prompt}" if at == len(given) else "Go on."
        board.add(caption, picture.marks(entries_shown=at))
        board.ask(Question("Which number comes next?", choices, [glow(picture.entry_area(at + 1))]))


def _choose(board: Storyboard, picture: QuestionPicture, heading: str) -> None:
    question = picture.question
    plain = picture.marks()
    working = [
        mark for key, mark in picture.marks(is_labelled=True).items() if mark != plain.get(key)
    ]
    if isinstance(question, IsItValid):
        working = [mark for key, mark in picture.solved().items() if key not in plain]
    choices = []
    for index, option in enumerate(question.options):
        wrong = None if option == question.answer else Wrong(question.explain(option), "", working)
        if isinstance(question, WhichTree):
            keys = list(picture.trees[index].tree)
            choices.append(Choice(f"Tree {option}", wrong, picture.cells[index], keys=keys))
        else:
            choices.append(Choice(option, wrong))
    board.add(heading, plain)
    hint = " Click it." if isinstance(question, WhichTree) else ""
    board.ask(Question(question.prompt + hint, choices))


def practice_story(sheet: Sheet, seed: int) -> Storyboard:
    board = Storyboard.on(sheet, "The question’s trees and vectors")
    for number, question in enumerate(practice.questions(seed), 1):
        board.chapter = f"Q{number}"
        height = sheet.height - (0 if sheet.is_narrow else 30)
        picture = QuestionPicture(question, (0, 6, sheet.width, height - 6), sheet.type_size)
        if isinstance(question, FinishTheVector):
            _finish(board, picture, f"Question {number}.")
        else:
            _choose(board, picture, f"Question {number}.")
        board.add(question.explain(question.answer), picture.solved())
    return board
