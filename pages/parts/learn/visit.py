"""What one part of a lesson is given, to show itself with."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from phylovec_core.teaching.lessons import Story, laid_out, story_version
from phylovec_core.teaching.material import Material

from ...widgets.binding import Binding
from ...widgets.player import show_player
from ...widgets.session import remember
from . import progress

BUTTON_ROW = 60  # pixels


@dataclass(frozen=True)
class Visit:
    """`header` is the row of the headline. `onward` names what follows, and `go_on` opens it."""

    lesson: str
    part: int
    material: Material
    header: DeltaGenerator
    onward: str
    go_on: Callable[[], None]

    def tell(self, story: Story, *inputs: object, **extras: object) -> None:
        """Show a storyboard. It asks and answers in the browser, and reports only its end."""
        name = f"{self.lesson}.{self.part}"
        data = remember("learn.story", laid_out, story, *inputs)
        settings = progress.current()

        # Going on from a scored lesson is no sign that its questions were answered.
        endings = [{"finished": name}, *([] if extras.get("isScored") else [{"onward": name}])]

        def received(message: Any) -> None:
            if not self.part and message in endings:
                progress.mark_done(self.lesson)
            if message == {"onward": name}:
                self.go_on()

        given = {
            "bookmark": self.bookmark(story_version(data)),
            "skipsQuestions": settings.is_lecturer,
            "onward": self.onward,
        }
        # One key for all lessons, so that the keyboard's focus carries over to the next.
        show_player(data | given | extras, "lesson", received)

    def bookmark(self, version: int | str) -> dict[str, object]:
        """The name under which the browser keeps the learner's place.

        `version` follows the trees.
        """
        name, restarts = f"{self.lesson}.{self.part}", progress.current().restarts
        return {"name": name, "version": version, "restarts": restarts}

    def show_still(self, story: Story, *inputs: object) -> None:
        """One picture, with room left under it for a row of buttons."""
        show_player(laid_out(story, *inputs) | {"spare": BUTTON_ROW}, "still")

    def onward_button(self) -> None:
        st.button(f"{self.onward} →", on_click=self.go_on)

    def number_input(self, label: str, value: int, least: int, most: int, binding: Binding) -> None:
        """A small box, with its label beside it."""
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            st.markdown(label, width="content")
            st.number_input(
                label, least, most, value, width=130, label_visibility="collapsed", **binding
            )
