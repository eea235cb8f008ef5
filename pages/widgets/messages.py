"""Headlines, notices and errors. Streamlit reads Markdown, so users' text is escaped here."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

import streamlit as st

from phylovec_core.errors import FormatError, PhylovecError
from phylovec_core.formats.text import to_text


class Number(NamedTuple):
    """A figure in a page's summary, with its name and what it means."""

    value: str
    name: str
    meaning: str


def code(text: str) -> str:
    """Markdown for text that must appear exactly as typed."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.splitlines())} {fence}"


def as_markdown(message: str) -> str:
    """Markdown for one of the core's messages, which set users' text in “quotes”."""
    parts = re.split("“(.+?)”", message)
    return "".join(
        code(part) if index % 2 else re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", part)
        for index, part in enumerate(parts)
    )


def _notice_list(notices: Iterable[str], label: str = "What was done") -> str:
    items = "".join(f"<li>{escape(notice)}</li>" for notice in notices)
    return f'<ul class="pv-notices" aria-label="{label}">{items}</ul>' if items else ""


def show_notices(notices: Iterable[str]) -> None:
    """Short remarks, which may hold users' text."""
    if markup := _notice_list(notices, "Remarks"):
        st.html(markup)


def show_summary(
    headline: str, numbers: Sequence[Number] = (), notices: Iterable[str] = (), lead: str = ""
) -> None:
    """The top of a page: the answer in a sentence, then in numbers."""
    cells = "".join(
        f'<div><dt>{escape(name)}</dt><dd class="value">{escape(value)}</dd>'
        f"<dd>{escape(meaning)}</dd></div>"
        for value, name, meaning in numbers
    )
    parts = {"h1": escape(headline), "p": escape(lead), "dl": cells}
    body = "".join(f"<{tag}>{content}</{tag}>" for tag, content in parts.items() if content)
    st.html(f'<div class="pv-summary">{body}{_notice_list(notices)}</div>')


def show_error(error: PhylovecError, text: str = "") -> None:
    """The message, and where it has a place in `text`, that line with the place marked."""
    st.error(as_markdown(str(error)), icon=":material/error:")
    if isinstance(error, FormatError) and error.line and error.column and text:
        line = to_text(text).split("\n", error.line)[: error.line][-1]
        start = max(0, error.column - 45)
        excerpt = line[start : error.column + 40].replace("\t", " ")
        st.code(f"{excerpt}\n{' ' * (error.column - 1 - start)}^", language=None)
