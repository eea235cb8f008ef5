"""The dialog through which a page gives out its figures, its data and a link to itself.

A page lists what it has to offer. The dialog holds the options for print, which are the same on
every page, and shows the figure as it will be saved, with its warnings and its caption.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from phylovec_core.draw.paper import COLUMN_WIDTHS, LEAST_WIDTH, MOST_WIDTH
from phylovec_core.errors import PhylovecError
from phylovec_core.options import FigureOptions

from .binding import tie
from .browser_script import run_in_browser
from .downloads import download
from .libraries import load_libraries
from .messages import as_markdown, show_error
from .options import control

if TYPE_CHECKING:
    from phylovec_core.draw.printed import Printed

_OPTIONS = "export.options"
_OTHER_WIDTH = "Other"
_PREVIEW_PIXELS_A_MILLIMETRE = 5.4
_PREVIEW_WIDTH, _PREVIEW_HEIGHT = 820, 400


@dataclass(frozen=True)
class FileOffer:
    """A download that is made when it is clicked. `about` says in a sentence what it holds."""

    label: str
    file_name: str
    make: Callable[[], str | bytes]
    about: str = ""


@dataclass(frozen=True)
class FigureOffer:
    """A figure, whose files are named after `stem`.

    `switches` are the fields of `FigureOptions` that `draw` heeds, besides the width. `more_files`
    gives other forms of the same figure, such as an animation.
    """

    label: str
    stem: str
    draw: Callable[[FigureOptions], Printed]
    switches: Sequence[str] = ()
    more_files: Callable[[FigureOptions], Sequence[FileOffer]] = lambda _options: ()


def _options() -> FigureOptions:
    options: FigureOptions = st.session_state.get(_OPTIONS, FigureOptions(COLUMN_WIDTHS[-1]))
    return options


def _store(name: str, value: object) -> None:
    st.session_state[_OPTIONS] = replace(_options(), **{name: value})  # type: ignore[arg-type]


def _choose_width() -> None:
    """One column, two columns, the screen, or any number of millimetres."""
    widths: dict[str, float | None] = {f"{width} mm": width for width in COLUMN_WIDTHS}
    widths["Screen"] = None
    width = _options().width
    in_use = next((words for words, one in widths.items() if one == width), _OTHER_WIDTH)
    is_other = st.session_state.get("export.is_other_width", False)

    def chosen(words: str) -> None:
        st.session_state["export.is_other_width"] = words == _OTHER_WIDTH
        _store("width", widths.get(words, _options().width or COLUMN_WIDTHS[-1]))

    shown = _OTHER_WIDTH if is_other else in_use
    st.segmented_control(
        "Width",
        [*widths, _OTHER_WIDTH],
        default=shown,
        required=True,
        help="In most journals, 85 mm is one column and 180 mm is two. Screen suits slides.",
        **tie("export.columns", shown, chosen),
    )
    if shown == _OTHER_WIDTH:
        millimetres = float(width or 0)
        tied = tie("export.width", millimetres, partial(_store, "width"))
        limits = float(LEAST_WIDTH), float(MOST_WIDTH)
        st.number_input("Millimetres", *limits, millimetres, 5.0, "%g", width=160, **tied)


def _choose_figure(figures: Sequence[FigureOffer]) -> FigureOffer:
    by_label = {figure.label: figure for figure in figures}
    if len(figures) == 1:
        return figures[0]
    label = st.segmented_control(
        "Figure",
        list(by_label),
        default=figures[0].label,
        required=True,
        key="export.figure",
        label_visibility="collapsed",
        wrap=True,
    )
    return by_label.get(label or "", figures[0])


def _file_content(figure: FigureOffer, options: FigureOptions, file_format: str) -> bytes:
    return figure.draw(options).as_bytes(file_format)


def _show_preview(printed: Printed, label: str) -> None:
    width, height = printed.millimetres
    facts = [f"{width:,.4g} × {height:,.0f} mm."] if printed.width else []
    if printed.width and (points := printed.smallest_points):
        facts.append(f"The smallest type is {points:g} points.")
    if not printed.is_preview_whole:
        facts.append("The preview shows only the top.")
    for notice in printed.notices():
        st.warning(as_markdown(notice))
    pixels = min(_PREVIEW_WIDTH, round(_PREVIEW_PIXELS_A_MILLIMETRE * width))
    is_tall = pixels * height / width > _PREVIEW_HEIGHT
    with st.container(
        border=True, height=_PREVIEW_HEIGHT if is_tall else "content", horizontal_alignment="center"
    ):
        # Given a width of its own, the image would be resampled to it, and lose its sharpness.
        frame = st.container(width=pixels)
        frame.image(
            printed.preview(), width="stretch", output_format="PNG", alt=f"Preview: {label}"
        )
    st.caption(" ".join(facts))


def _show_figures(figures: Sequence[FigureOffer]) -> None:
    controls, preview = st.columns([2, 5], gap="medium")
    with controls, st.container(gap="xsmall"):
        figure = _choose_figure(figures)
        _choose_width()
        options, declared = _options(), FigureOptions.declared()
        for name in figure.switches:
            control(declared[name], f"export.{name}", getattr(options, name), partial(_store, name))
        with st.container(horizontal=True, gap="xsmall"):
            for ending in ("pdf", "svg", "png"):
                make = partial(_file_content, figure, options, ending)
                download(ending.upper(), f"{figure.stem}.{ending}", make)
            for file in figure.more_files(options):
                download(file.label, file.file_name, file.make)
    with preview, st.container(gap="xsmall"):
        try:
            printed = figure.draw(options)
        except PhylovecError as error:
            show_error(error)
            return
        _show_preview(printed, figure.label)
    if printed.caption:
        st.markdown("**A caption** to copy")
        st.code(printed.caption, language=None, wrap_lines=True)


def show_files(files: Sequence[FileOffer]) -> None:
    """Each file's button, with its sentence beside it."""
    for file in files:
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width=180):
                download(file.label, file.file_name, file.make)
            st.caption(as_markdown(file.about))


def show_export_dialog(
    figures: Sequence[FigureOffer],
    files: Sequence[FileOffer],
    show_link: Callable[[], None] | None = None,
    methods: str = "",
    on_close: Callable[[], None] | None = None,
) -> None:
    """Open the dialog. It has a tab for each of the three that the page gives.

    `show_link` fills the tab for sharing. `methods` is a sentence for a paper's methods section.
    """

    @st.dialog("Share and export", width="large", on_dismiss=on_close or "ignore")
    def dialog() -> None:
        run_in_browser("dialog_keys", "dialog_keys")
        offered = {"Figure": figures, "Data": files, "Link": show_link}
        titles = [title for title, offer in offered.items() if offer]
        # The server keeps the open tab, since a job that ends draws the whole page again.
        panels = st.tabs(titles, key="export.tab", on_change="rerun")
        tabs = dict(zip(titles, panels, strict=True))
        if files:
            with tabs["Data"], st.container(gap="xsmall"):
                show_files(files)
        if show_link:
            with tabs["Link"]:
                show_link()
        with tabs[titles[0]]:
            if figures and tabs["Figure"].open:
                load_libraries()
                _show_figures(figures)
            if methods:
                st.markdown("**For the methods section** of a paper")
                st.code(methods, language=None, wrap_lines=True)

    dialog()
