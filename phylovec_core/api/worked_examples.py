"""The gallery's comparisons, worked out in advance for pages that have no Python behind them."""

from __future__ import annotations

from dataclasses import replace

from .._support.effort import Effort
from .._support.gallery import Example
from .._support.progress import Progress, part_of
from .._support.titles import choose_titles
from ..comparison import compare_pair
from ..conflicts.explanations import whole_order
from ..draw.comparison.scene import scene_of
from ..export.website.examples import AtLevel, example_pages
from ..formats.given import as_tree
from ..options import Preparation, TableView
from ..prepare.pair import make_pair
from ..search.alternatives import explain_all
from ..search.result import search_with
from ..search.thresholds import WORK_A_LEVEL, at_level, threshold_scale
from .tables import table_for

_WORKED_OUT: dict[Example, dict[str, str]] = {}


def pages_of_example(example: Example, progress: Progress) -> dict[str, str]:
    """The text of each page, by its file's name. A server works them out only once."""
    if example not in _WORKED_OUT:
        _WORKED_OUT[example] = _work_out(example, progress)
    return _WORKED_OUT[example]


def _work_out(example: Example, progress: Progress) -> dict[str, str]:
    """The example as Compare opens it and at each level of the threshold, in the best order."""
    a, b = as_tree(example.a), as_tree(example.b)
    titles = choose_titles((a.name, b.name), ("", ""), example.tree_titles)
    whole = Preparation(example.outgroup or "auto", links=example.links)
    opening = compare_pair(make_pair(a, b, whole), example.best_order or None)
    table = table_for(opening.pair, example.table or None, TableView(colour=example.colour), [])
    scale = threshold_scale(opening.pair) if opening.hop else None
    levels: list[AtLevel] = []
    order, wanted = opening.taxa, scale.levels if scale else (None,)
    for at, level in enumerate(wanted):
        own_share = part_of(progress, at / len(wanted), 1 / len(wanted))
        pair = make_pair(a, b, at_level(whole, scale, level)) if scale else opening.pair
        shown = compare_pair(pair, order)
        found = search_with(shown, Effort.of_work(WORK_A_LEVEL, own_share))
        explained = explain_all(compare_pair(pair, found.order))
        # An example opens in its own order, since the point of one is that another is better.
        if level is not None and found.distance < shown.hop:
            shown = compare_pair(pair, whole_order(explained))
        order = shown.taxa
        scene = scene_of(replace(shown, titles=titles), *table)
        levels.append(AtLevel(level, scene, found, explained))
    return dict(example_pages(example, scale, levels))
