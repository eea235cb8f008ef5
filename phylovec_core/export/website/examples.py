"""The pages of the gallery's comparisons.

Collapsing weak branches needs Python. So an example has a page for each level of its threshold,
and the threshold's bars lead from one to another.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from ..._support.gallery import Example
from ...conflicts.explanations import Explanations
from ...draw.comparison.scene import Scene
from ...draw.player.workbench import Workbench
from ...options import View
from ...search.result import SearchResult
from ...search.thresholds import Scale
from ..html_page import comparison_content
from .page import INDEX, Link, web_page


class AtLevel(NamedTuple):
    """An example at one level of the threshold, with what a search has found about it."""

    level: float | None
    scene: Scene
    found: SearchResult
    explained: Sequence[Explanations]


def example_address(example: Example, level: float | None = None) -> str:
    """
    >>> example_address(Example("The paper’s first pair", "", ""), 70.0)
    'example-the-papers-first-pair-70.html'
    """
    words = re.findall(r"[a-z0-9]+", example.title.lower().replace("’", ""))
    return "-".join(["example", *words, *([] if level is None else [f"{level:g}"])]) + ".html"


def example_pages(
    example: Example, scale: Scale | None, levels: Sequence[AtLevel]
) -> Iterator[tuple[str, str]]:
    addresses = [example_address(example, one.level) for one in levels]
    curve = [(one.found.distance, one.found.optimal) for one in levels]
    about = f"<b>{escape(example.title)}.</b> {escape(example.look_for)} {escape(example.credit)}"
    header = f"<header><nav>{Link(INDEX, '← Contents').html()}</nav><p>{about}</p></header>"
    view = View(unshared=bool(example.links))
    for address, (level, scene, found, explained) in zip(addresses, levels, strict=True):
        explanations = Workbench(scene).explanations_data(explained) if explained else None
        findings = {"token": address, "curve": curve, "explanations": explanations}
        more: dict[str, object] = {"token": address, "findings": findings}
        if scale:
            more["scale"] = vars(scale) | {"current": level, "pages": addresses}
        _, body, views = comparison_content(scene, view, more, found)
        page = {"kind": "views", "views": views}
        yield address, web_page(example.title, f"{header}<main>{body}</main>", page)
