"""The distances that a matrix can hold. All that differs between them is in their records."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import PhylovecError
from ..order import ORDERS_IN_A_MEAN, taxon_order

Orders = list[tuple[str, ...]]


@dataclass(frozen=True)
class Metric:
    """A distance between two trees.

    Attributes
    ----------
    key, label
        Its name in the command and in Python, and on screen.
    unit, meaning
        What it counts, as a plural noun and in a sentence.
    orders
        From the set's taxon order, those over which the HOP distance is averaged. None for the
        distance that counts clades, and so needs neither an order nor resolved polytomies.
    largest
        What a scaled distance is divided by, from the number of taxa that the pair shares and
        whether its RF is rooted. Both may be NumPy arrays.
    cost
        Roughly how long a pair takes, where HOP takes 1.
    in_which_order
        What follows a distance in a headline or on an axis, if it depends on the taxon order.
    """

    key: str
    label: str
    unit: str
    meaning: str
    orders: Callable[[Sequence[str]], Orders] | None
    largest: Callable[[Any, Any], Any]
    cost: int = 1
    in_which_order: str = ""

    @property
    def counts_moves(self) -> bool:
        return self.orders is not None


def _the_order_itself(taxa: Sequence[str]) -> Orders:
    return [tuple(taxa)]


def _random_orders(taxa: Sequence[str]) -> Orders:
    return [taxon_order(taxa, "random", seed) for seed in range(1, ORDERS_IN_A_MEAN + 1)]


def _most_moves(taxa: Any, _is_rf_rooted: Any) -> Any:
    return taxa - 2


def _most_clades_or_splits(taxa: Any, is_rf_rooted: Any) -> Any:
    """A binary tree on k taxa has k - 2 clades besides the whole, and k - 3 inner branches."""
    return 2 * (taxa - 3 + is_rf_rooted)


HOP = Metric(
    "hop",
    "HOP",
    "moves",
    "HOP counts subtree moves. The set’s taxon order is the first tree’s, or the natural one if "
    "all names are numbers.",
    _the_order_itself,
    _most_moves,
    in_which_order=", in the set’s taxon order",
)
MEAN_HOP = Metric(
    "mean-hop",
    "Mean HOP",
    "moves",
    "Mean HOP counts subtree moves, averaged over ten random taxon orders.",
    _random_orders,
    _most_moves,
    cost=5,
    in_which_order=", in ten random taxon orders",
)
RF = Metric(
    "rf",
    "RF",
    "branches",
    "RF counts the branches that are in only one of two trees.",
    None,
    _most_clades_or_splits,
)
METRICS = {metric.key: metric for metric in (HOP, MEAN_HOP, RF)}


def metric_named(key: str) -> Metric:
    if key not in METRICS:
        *others, last = METRICS
        raise PhylovecError(f"The metric must be {', '.join(others)} or {last}.")
    return METRICS[key]
