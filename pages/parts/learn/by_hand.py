"""Free play: HOPs by hand, the puzzle, and the taxon order."""

from __future__ import annotations

from random import Random

import streamlit as st

from phylovec_core import best_order
from phylovec_core._support.wording import counted
from phylovec_core.comparison import compare_pair
from phylovec_core.teaching.by_hand import LEVELS, hop_data, puzzle_data
from phylovec_core.teaching.material import example_material
from phylovec_core.teaching.storyboards.ordering import order_picture

from ...widgets.messages import code
from ...widgets.player import show_player
from ...widgets.session import remember
from . import progress
from .visit import Visit


def hop_freely(visit: Visit) -> None:
    material = visit.material
    bookmark = visit.bookmark(str(material.binary))
    show_player(hop_data(material.binary, material.taxa) | {"bookmark": bookmark}, "hop")
    visit.onward_button()


def puzzle_lesson(visit: Visit) -> None:
    level, number = progress.current().level, progress.current().puzzle
    with visit.header:
        st.segmented_control(
            "Level",
            LEVELS,
            default=level,
            required=True,
            label_visibility="collapsed",
            **progress.bind_setting("level"),
        )
        binding = progress.bind_setting("puzzle")
        visit.number_input("Puzzle number", number, 1, progress.LAST_PUZZLE, binding)
    data = puzzle_data(level, number) | {"bookmark": visit.bookmark(f"{level} {number}")}
    # Its one message says that it was solved.
    show_player(data, "puzzle", lambda _: progress.mark_done(visit.lesson))
    visit.onward_button()


def order_freely(visit: Visit) -> None:
    material = visit.material if visit.material.is_own else example_material(shows_names=True)
    pair = material.comparison
    # The example's usual order is already the best, so it starts from the reverse.
    start = pair.taxa if material.is_own else pair.taxa[::-1]
    order: list[str] = remember("learn.order", list, start)
    best = remember("learn.best", best_order, pair, 2)

    def send_to_the_end(name: str) -> None:
        order.remove(name)
        order.append(name)

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("Click a taxon to give it the last number:", width="content")
        for number, name in enumerate(order, 1):
            st.button(
                f"{number} {code(name)}",
                key=f"learn.taxon.{name}",
                on_click=send_to_the_end,
                args=(name,),
            )
    distance = compare_pair(pair.pair, order).hop
    apart = f"In this order the trees are **{counted(distance, 'HOP')}** apart."
    if distance <= best.lower_bound:
        st.success(f"{apart} No order does better: this minimum is called mHOP.")
    elif distance <= best.distance:
        st.success(f"{apart} A short search found no better order.")
    else:
        st.info(f"{apart} Can you find an order that needs only {best.distance}?")
    usual = [pair.taxa.index(name) + 1 for name in order]
    visit.show_still(order_picture, (pair.vector_a, pair.vector_b), pair.taxa, usual)
    with st.container(horizontal=True):
        st.button("Shuffle", icon=":material/shuffle:", on_click=Random().shuffle, args=(order,))
        visit.onward_button()
