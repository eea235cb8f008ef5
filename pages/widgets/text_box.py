"""A box that takes pasted text or uploaded files, and the picker for texts with many items."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from phylovec_core.errors import FormatError
from phylovec_core.formats.many_files import files_in
from phylovec_core.formats.reader import errors_about
from phylovec_core.formats.text import to_text

from ..memory.page_memory import PageMemory
from ..memory.work import Content, Work
from .binding import tie
from .messages import as_markdown, code, show_error

# A longer text makes the browser's text area, and every rerun, slow.
MOST_CHARACTERS_IN_THE_BOX = 200_000
MOST_ITEMS_IN_A_LIST = 2_000
_MOST_FILES_LISTED = 12

File = tuple[str, bytes]
Files = tuple[tuple[str, bytes | str], ...]


def numbered(number: int, name: str) -> str:
    """An item's name with its number, unless it is called just that."""
    return name if name in (f"Tree {number}", f"Network {number}") else f"{number}. {name}"


def _unpacked(file: File, notices: list[str]) -> list[File]:
    """The tree files in an archive that has several. Any other file stays as it is."""
    said: list[str] = []
    try:
        inside = files_in(file, said)
    except FormatError:  # It is reported when the file is read.
        return [file]
    if len(inside) == 1:
        return [file]
    notices += said
    return inside


@dataclass(frozen=True)
class TextBox:
    """Shows the field `name` of the page's work, which is a `Content`.

    `read_files` makes one text of an upload. Where `belong_together` is given, the box takes
    several files, and an upload is added to those it holds if that says so of one file of each.
    """

    memory: PageMemory[Any]
    name: str
    label: str
    upload_label: str = "Upload a file"
    takes_several_files: bool = False
    read_files: Callable[[Sequence[bytes]], str] | None = None
    belong_together: Callable[[bytes, bytes], bool] | None = None

    @property
    def key(self) -> str:
        return f"{self.memory.page}.{self.name}"

    @property
    def content(self) -> Content:
        content: Content = getattr(self.memory.work, self.name)
        return content

    def files(self) -> Files:
        """The name and content of each file, or else of the one text."""
        content = self.content
        return content.files or ((content.file_name or self.label, content.text),)

    def _give(self, content: Content, is_same_data: bool = False) -> None:
        work: Work = self.memory.work
        if self.name not in work.TREE_BOXES:
            work.take_other(self.name, content)
        elif not self.memory.open_saved(content.text):
            work.take(self.name, content, is_same_data)

    def _read(self, files: Sequence[File], unpacking: Sequence[str]) -> Content:
        if len(files) > 1 and not self.read_files:
            return Content(files=tuple(files), notices=tuple(unpacking))
        names, data = zip(*files, strict=True)
        notices: list[str] = []
        with errors_about(self.label):
            text = self.read_files(data) if self.read_files else to_text(data[0], notices)
        return Content(text, ", ".join(names), notices=tuple(notices))

    def _give_files(
        self, files: Sequence[File], is_same_data: bool, unpacking: Sequence[str] = ()
    ) -> None:
        try:
            self._give(self._read(files, unpacking), is_same_data)
        except FormatError as error:
            self.memory.work.errors = ((self.name, error),)

    def _files_held(self) -> list[File]:
        content = self.content
        one = [(content.file_name, content.text.encode())] if content.file_name else []
        return list(content.files) or one

    def take_files(self, files: Sequence[File]) -> None:
        """An upload. A file takes the place of one that has its name."""
        unpacking: list[str] = []
        if self.takes_several_files and not self.read_files:
            files = [inner for file in files for inner in _unpacked(file, unpacking)]
        names = {name for name, _ in files}
        held = self._files_held() if self.belong_together else []
        others = [file for file in held if file[0] not in names]
        if others and self.belong_together and self.belong_together(others[0][1], files[0][1]):
            self._give_files([*others, *files], is_same_data=True, unpacking=unpacking)
        else:
            self._give_files(files, is_same_data=False, unpacking=unpacking)

    def remove_file(self, name: str) -> None:
        if others := [file for file in self.content.files if file[0] != name]:
            self._give_files(others, is_same_data=True)

    def _list_files(self) -> None:
        names = list(dict.fromkeys(self.content.file_names))
        with st.popover(f"{len(self.content.files):,} files", icon=":material/folder_open:"):
            st.caption("Upload more trees of these taxa to add them. Choose a file to remove it.")
            if len(names) > _MOST_FILES_LISTED:
                tied = tie(f"{self.key}.removed", None, self.remove_file)
                st.selectbox("Remove a file", names, None, **tied)
                return
            for name in names:
                remove, key = partial(self.remove_file, name), f"{self.key}.remove.{name}"
                st.button(code(name), key, None, remove, type="tertiary", icon=":material/close:")

    def _show_source(self) -> None:
        content = self.content
        if error := dict(self.memory.work.errors).get(self.name):
            show_error(FormatError(f"{error} The upload is not used."))
        if content.files:
            self._list_files()
        elif content.file_name:
            st.caption(f"From {code(content.file_name)}{' (edited)' if content.edited else ''}")
        for notice in content.notices:
            st.caption(as_markdown(notice))

    def draw(self, placeholder: str, height: int = 110) -> None:
        state, counter = st.session_state, f"{self.key}.uploads"
        uploads = state.setdefault(counter, 0)

        def uploaded() -> None:
            given = state.get(f"{self.key}.upload.{uploads}")
            # A late request may bring a file again that has already been taken.
            if not given or state[counter] != uploads:
                return
            files = given if isinstance(given, list) else [given]
            self.take_files([(file.name, file.getvalue()) for file in files])
            # A new key empties the uploader, which frees the file and lets it be given again.
            state[counter] += 1

        text = self.content.edited or self.content.text
        if len(text) > MOST_CHARACTERS_IN_THE_BOX:
            text, placeholder = "", "The text is in use, but too long to show. Type to replace it."
        elif self.content.files:
            placeholder = "The files are in use. Type to replace them."
        typed = tie(f"{self.key}.text", text, lambda new: self._give(Content(new)))
        st.text_area(self.label, text, height=height, placeholder=placeholder, **typed)
        is_waiting = st.file_uploader(
            self.upload_label,
            accept_multiple_files=self.takes_several_files,
            key=f"{self.key}.upload.{uploads}",
            on_change=uploaded,
            label_visibility="collapsed",
        )
        # A newer request can stop a run inside its callback, which Streamlit then calls no more.
        if is_waiting:
            uploaded()
            st.rerun()
        self._show_source()

    def pick(self, label: str, names: Sequence[str], default: int = 0) -> int:
        """Choose among several items, by name or number. Returns the index."""
        if len(names) == 1:
            return 0
        picked = self.content.pick
        index = min(default if picked is None else picked, len(names) - 1)
        is_listed = len(names) <= MOST_ITEMS_IN_A_LIST
        items: Sequence[str | int] = range(1, len(names) + 1)
        if is_listed:
            items = [numbered(number, name) for number, name in enumerate(names, 1)]

        def chosen(item: str | int) -> None:
            self.memory.work.pick(self.name, items.index(item))

        label, tied = f"{label}, of {len(names):,}", tie(f"{self.key}.picker", items[index], chosen)
        if is_listed:
            st.selectbox(label, items, index, **tied)
        else:
            st.number_input(label, 1, len(names), index + 1, **tied)
        return index
