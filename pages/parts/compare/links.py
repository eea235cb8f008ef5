"""Links between tips that are named differently: their box, and the offer of a rule."""

from __future__ import annotations

from dataclasses import replace
from html import escape

import streamlit as st

from phylovec_core.errors import FormatError
from phylovec_core.formats.link_reader import has_janes_links, read_links
from phylovec_core.formats.reader import errors_about
from phylovec_core.options import Preparation
from phylovec_core.options.choices import PREFIX
from phylovec_core.prepare.links import Link, links_by_prefix

from ...memory.work import Content
from ...widgets.messages import show_error
from ...widgets.session import remember
from .inputs import Inputs
from .memory import BOX_LINKS
from .state import State

_DECLARED = Preparation.declared()["links"]
_LINKS_IN_A_PREVIEW = 5


def _text(state: State) -> str:
    """The text of the links box, or else of a file that holds both trees and their links."""
    if not state.links.is_empty:
        return state.links.text
    texts = {box.text for box in (state.a, state.b) if not box.is_empty}
    return next(filter(has_janes_links, texts), "") if len(texts) == 1 else ""


def take_links(state: State, inputs: Inputs) -> None:
    """Copy the box's links into the options. Links that cannot be read are only reported."""
    links: str | tuple[Link, ...] = PREFIX if state.preparation.links == PREFIX else ()
    try:
        with errors_about(BOX_LINKS.label):
            if text := _text(state):
                links = remember("compare.links", read_links, text, inputs.a.taxa, inputs.b.taxa)
    except FormatError as error:
        show_error(error)
    if links != state.preparation.links:
        state.preparation = replace(state.preparation, links=links)


def few_names_match(inputs: Inputs, shared: int) -> bool:
    return shared < 2 or 2 * shared < min(len(inputs.a.taxa), len(inputs.b.taxa))


def _by_rule(inputs: Inputs) -> list[Link]:
    """The rule's links, if they reach most tips of a tree and several of each."""
    links = links_by_prefix(inputs.a.taxa, inputs.b.taxa)
    in_a, in_b = (len({link[side] for link in links}) for side in (0, 1))
    is_most = 2 * in_a > len(inputs.a.taxa) or 2 * in_b > len(inputs.b.taxa)
    return links if is_most and min(in_a, in_b) > 1 else []


def offer_the_rule(state: State, inputs: Inputs, shared: int) -> bool:
    """Returns whether there is an offer."""
    links = remember("compare.rule", _by_rule, inputs)
    if len(links) <= 2 * shared:
        return False
    rows = "".join(
        f"<tr><td>{escape(in_a)}</td><td>{escape(in_b)}</td></tr>"
        for in_a, in_b in links[:: max(1, len(links) // _LINKS_IN_A_PREVIEW)][:_LINKS_IN_A_PREVIEW]
    )
    with st.container(border=True, gap="xsmall"):
        st.markdown(
            f"**{'Few' if shared else 'No'} names match, but one tree’s names start with the "
            f"other’s.** That gives {len(links):,} links, such as:"
        )
        st.html(f'<table class="pv-preview"><tr><th>Tree A</th><th>Tree B</th></tr>{rows}</table>')
        st.button("Link them", type="primary", on_click=state.prepare, kwargs={"links": PREFIX})
    return True


def show_links_box(state: State, is_needed: bool) -> None:
    """It appears where the names call for links, and stays while there are some."""
    is_set = not state.links.is_empty or state.preparation.links == PREFIX
    if not (is_needed or is_set):
        return
    icon = ":material/check:" if state.preparation.links else None
    with st.expander(_DECLARED.label, is_needed, icon=icon):
        with st.container(key="box_links"):
            BOX_LINKS.draw("louse_1, gopher_1\nlouse_2, gopher_1", 68)
        st.caption(_DECLARED.help)
        if is_set:
            remove, nothing = state.take_other, ("links", Content())
            st.button("Remove the links", icon=":material/close:", on_click=remove, args=nothing)
