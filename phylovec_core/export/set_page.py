"""A tree set's answer and its branches, as a page that opens offline."""

from __future__ import annotations

from collections.abc import Sequence

from ..draw.sets.answers import Answer
from ..draw.sets.reference_views import BranchesView
from .offline_page import offline_page


def set_page(
    answer: Answer, notices: Sequence[str], view: BranchesView, selected: int, sort: int = 1
) -> str:
    return offline_page(answer.headline, [answer.lead, *notices], view.offline_data(selected, sort))
