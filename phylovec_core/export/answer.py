"""What a comparison found, in words: for the page, the offline page and the notebook alike."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

from .._support.titles import UNTITLED, with_titles
from .._support.wording import counted, with_shorter_lists
from ..comparison import Comparison
from ..conflicts.extent import holds_most, is_throughout
from ..draw.naming import Naming
from ..prepare.supports import MAYBE_UNLIKE
from ..search.result import SearchResult

_MOST_PLACES_THAT_ARE_FEW = 6


def _lower_bound(comparison: Comparison, found: SearchResult | None) -> int:
    """Even without a search, each conflict is known to need a move."""
    return max(len(comparison.conflicts), found.lower_bound if found else 0)


def _agreement(comparison: Comparison, trees: str) -> str:
    pair = comparison.pair
    if pair.options.min_support or pair.options.max_length is not None:
        return f"{trees} do not conflict once weak branches are collapsed"
    same = "are the same" if comparison.titles == UNTITLED else "are the same tree"
    scope = " on the taxa compared" if pair.left_out else ""
    return f"{trees} {'do not conflict' if comparison.rf else same}{scope}"


def _where(comparison: Comparison) -> str:
    conflicts, taxa = comparison.conflicts, len(comparison.taxa)
    if is_throughout(conflicts, taxa):
        return " throughout"
    if len(conflicts) == 1:
        # A few moves anywhere in most of a tree are one conflict, but hardly one place.
        return "" if comparison.hop > 1 and holds_most(conflicts[0], taxa) else " in one place"
    if len(conflicts) == 2:
        return " in two places"
    return f" in {'a few' if len(conflicts) <= _MOST_PLACES_THAT_ARE_FEW else 'many'} places"


def headline(comparison: Comparison, found: SearchResult | None = None) -> str:
    """The answer in one sentence. `found` is what a search knows of the fewest moves."""
    trees = "The trees" if comparison.titles == UNTITLED else " and ".join(comparison.titles)
    hop = comparison.hop
    if not hop:
        return _agreement(comparison, trees)
    moves = f"{counted(hop, 'subtree')} must move"
    if found and found.distance < hop:
        moves = f"{hop:,} subtrees move in this taxon order"
    elif _lower_bound(comparison, found) < hop:
        moves = f"at most {moves}"
    return f"{trees} disagree{_where(comparison)}: {moves}"


def opening_line(comparison: Comparison) -> str:
    """The line that opens to the `details`. It names what bears most on the answer."""
    pair = comparison.pair
    options, changes = pair.options, []
    if pair.left_out:
        changes.append(f"{counted(len(pair.left_out), 'taxon', 'taxa')} left out")
    if pair.is_root_guessed:
        changes.append("root guessed")
    elif pair.how_rooted != "as written":
        changes.append("rerooted")
    if options.min_support:
        changes.append(f"support below {options.min_support:g}% collapsed")
    if options.max_length is not None:
        changes.append(f"lengths up to {options.max_length:g} collapsed")
    if any(MAYBE_UNLIKE in notice for notice in pair.notices):
        changes.append("supports may be of different kinds")
    what = "this HOP distance was found" if comparison.hop else "the trees were compared"
    return " · ".join([f"How {what}", *changes])


def _about_the_minimum(comparison: Comparison, found: SearchResult | None) -> str:
    bound = _lower_bound(comparison, found)
    fewest = min(comparison.hop, found.distance) if found else comparison.hop
    scope = " for this root" if comparison.pair.is_root_guessed else ""
    if bound == fewest:
        known = f"The minimum over all orders{scope} is proven to be {fewest:,}."
    elif found:
        known = f"The minimum over all orders{scope} is between {bound:,} and {fewest:,}."
    else:
        known = "Another order may need fewer moves."
    return f"The distance depends on the order in which the taxa are numbered. {known}"


def details(comparison: Comparison, found: SearchResult | None = None) -> list[str]:
    """The numbers behind the headline, each with its meaning."""
    (a, b), hop, rf = comparison.titles, comparison.hop, comparison.rf
    kind, parts = ("rooted", "clades") if comparison.pair.is_rf_rooted else ("unrooted", "splits")
    counts = (
        f"On their {len(comparison.taxa):,} {'links' if comparison.pair.links else 'shared taxa'}, "
        f"the trees have {counted(len(comparison.conflicts), 'independent conflict')}. "
        f"Their {kind} RF distance, the number of {parts} that only one of them has, is {rf:,}."
    )
    if not hop:
        return [f"The HOP distance is 0: no subtree has to move to turn {a} into {b}.", counts]
    moves = (
        "A move, or HOP, cuts off one subtree and attaches it elsewhere. The HOP distance is the "
        f"number of moves that turn {a} into {b}, here {hop:,}."
    )
    return [moves, _about_the_minimum(comparison, found), counts]


def notices_as_shown(comparison: Comparison, naming: Naming) -> list[str]:
    """What was done to the trees, with their titles and with the taxa as the picture names them."""
    titled = (with_titles(with_shorter_lists(x), comparison.titles) for x in comparison.notices)
    return list(map(naming.in_notice, titled))


def paragraphs(sentences: Iterable[str]) -> str:
    return "".join(f"<p>{escape(sentence)}</p>" for sentence in sentences)


def answer_html(comparison: Comparison, naming: Naming, found: SearchResult | None = None) -> str:
    """The line that opens, and all that it holds."""
    said = paragraphs([*details(comparison, found), *notices_as_shown(comparison, naming)])
    return f"<details><summary>{escape(opening_line(comparison))}</summary>{said}</details>"
