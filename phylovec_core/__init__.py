"""Phylogenetic trees as vectors, and the HOP distance between them.

`__all__` is the public interface, which later releases keep working. The rest may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._support.version import __version__ as __version__
from .api.figures import save_figure
from .api.trees import compare, encode, read_tree, read_trees, write_newick
from .api.website import write_site
from .comparison import Comparison
from .conflicts.conflict import Conflict
from .counting import all_vectors, count_trees, random_vector
from .distance import hop_distance, hop_similarity, shortest_path
from .errors import FormatError, PhylovecError, VectorError
from .export.annotated_tree import write_annotated
from .export.methods import methods_sentence
from .export.rows import comparison_rows
from .hop import apply_hop, neighbourhood, neighbourhood_size, random_hop
from .robinson_foulds import clades, rf_distance
from .search.result import SearchResult, best_order
from .sets.concordance import Concordance, concordance
from .sets.consensus import Consensus, consensus
from .sets.matrix import DistanceMatrix, distance_matrix
from .sets.series import Series, series
from .tree import Tree
from .vector import decode, validate

if TYPE_CHECKING:
    from .api.networks import (
        decode_network,
        encode_network,
        network_events,
        read_network,
        read_networks,
        root_network,
    )
    from .join.result import JoinResult, join_trees
    from .network.graph import Network

# These need networkx, which takes as long to load as all the rest.
_LOADED_ON_FIRST_USE = {
    "JoinResult": ".join.result",
    "Network": ".network.graph",
    "decode_network": ".api.networks",
    "encode_network": ".api.networks",
    "join_trees": ".join.result",
    "network_events": ".api.networks",
    "read_network": ".api.networks",
    "read_networks": ".api.networks",
    "root_network": ".api.networks",
}

__all__ = [
    "Comparison",
    "Concordance",
    "Conflict",
    "Consensus",
    "DistanceMatrix",
    "FormatError",
    "JoinResult",
    "Network",
    "PhylovecError",
    "SearchResult",
    "Series",
    "Tree",
    "VectorError",
    "all_vectors",
    "apply_hop",
    "best_order",
    "clades",
    "compare",
    "comparison_rows",
    "concordance",
    "consensus",
    "count_trees",
    "decode",
    "decode_network",
    "distance_matrix",
    "encode",
    "encode_network",
    "hop_distance",
    "hop_similarity",
    "join_trees",
    "methods_sentence",
    "neighbourhood",
    "neighbourhood_size",
    "network_events",
    "random_hop",
    "random_vector",
    "read_network",
    "read_networks",
    "read_tree",
    "read_trees",
    "rf_distance",
    "root_network",
    "save_figure",
    "series",
    "shortest_path",
    "validate",
    "write_annotated",
    "write_newick",
    "write_site",
]


def __dir__() -> list[str]:
    return [*globals(), *_LOADED_ON_FIRST_USE]


if not TYPE_CHECKING:  # A type checker would take any misspelt name for one of these.

    def __getattr__(name):
        if name not in _LOADED_ON_FIRST_USE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LOADED_ON_FIRST_USE[name], __name__), name)
