"""How a comparison was made, for the methods section of a paper."""

from __future__ import annotations

from .._support.titles import with_titles
from .._support.version import __version__
from .._support.wording import counted
from ..comparison import Comparison
from ..order import taxon_order
from ..prepare.pair import TreePair
from ..search.result import SearchResult

CITATION = (
    "Chauve, Colijn and Zhang 2025, “A vector representation for phylogenetic trees”, "
    "Phil. Trans. R. Soc. B"
)


def collapsed_branches(pair: TreePair) -> str:
    """Which branches were collapsed, in words. Empty if no threshold was set."""
    options, limits = pair.options, []
    if options.min_support:
        which = f"{options.support} support value" if pair.support_choices else "support"
        limits.append(f"whose {which} is below {options.min_support:g}%")
    if options.max_length is not None:
        limits.append(f"whose length is at most {options.max_length:g}")
    return f"branches {' or '.join(limits)}" if limits else ""


def _collapsing(pair: TreePair) -> str:
    collapsed = collapsed_branches(pair) or "no branches"
    resolved = "" if pair.is_binary else " and polytomies resolved to agree"
    return f"{collapsed} collapsed{resolved}"


def _order(comparison: Comparison, found: SearchResult | None) -> str:
    taxa = comparison.taxa
    if found and found.distance == comparison.hop and set(found.order) == set(taxa):
        if found.optimal:
            return "an order proven to minimise it"
        return f"an order that a search did not better (none gives less than {found.lower_bound:,})"
    if comparison.seed is not None:
        return f"a random order (seed {comparison.seed})"
    if taxa == comparison.pair.written:
        return "the order in which the first tree is written"
    is_natural = taxa == taxon_order(taxa, "natural")
    return "the natural order of their names" if is_natural else "an order that was given"


def methods_sentence(comparison: Comparison, found: SearchResult | None = None) -> str:
    """Say how a comparison was made: version, root, thresholds, taxon order and citation.

    Parameters
    ----------
    comparison
        The result of `compare`.
    found
        The result of `best_order` for the same trees and options, if there was a search.

    Returns
    -------
    str
        One sentence, for the methods section of a paper.

    Examples
    --------
    >>> from phylovec_core import compare, read_trees
    >>> a, b = read_trees("((a,b)90,(c,d)40); ((a,c)95,(b,d)85);").trees
    >>> result = compare(a, b, root="d", min_support=70)
    >>> "rooted on “d”, with branches whose support is below 70%" in methods_sentence(result)
    True
    """
    pair = comparison.pair
    left_out = f" ({counted(len(pair.left_out), 'other')} left out)" if pair.left_out else ""
    how_rooted = with_titles(pair.how_rooted, comparison.titles)
    taxa = "links between their tips" if pair.links else "shared taxa"
    return (
        f"The trees were compared on {len(comparison.taxa):,} {taxa}{left_out} in Phylovec "
        f"{__version__}, rooted {how_rooted}, with {_collapsing(pair)}, by the HOP distance "
        f"({CITATION}), with the taxa in {_order(comparison, found)}."
    )
