"""What Python sends to the network's view, key by key.

`assets/player/network-types.js` declares the same for JavaScript, and a test holds the two
together. An edge is named ``parent>child``, and a part is a component's index.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict

from ..colour_strip import StripData

NeedData = tuple[int, Sequence[int]]  # a `shapes.Need`
BandData = tuple[tuple[float, float], NeedData, float, float]  # a `shapes.Band`


class ShapeData(TypedDict):
    """A `shapes.Shape`, with the fields of its mark."""

    kind: str
    role: str
    part: int
    colour: str
    size: float
    points: Sequence[float]
    text: NotRequired[str]
    style: NotRequired[str]
    opacity: NotRequired[float]
    node: NotRequired[str]
    title: NotRequired[str]
    fold: NotRequired[int]  # the top of the subtree that a click on it unfolds
    need: NotRequired[NeedData]
    standIn: NotRequired[bool]
    edge: NotRequired[str]
    shift: NotRequired[tuple[float, float]]


class SheetData(TypedDict):
    """A `shapes.NetworkShapes`."""

    shapes: Sequence[ShapeData]
    columns: Sequence[BandData]
    rows: Sequence[BandData]
    width: float
    height: float
    namesWidth: float
    stem: float


class StretchData(TypedDict):
    """A component's part of the vector."""

    title: str
    part: int
    colour: str
    entries: Sequence[tuple[str, int, bool]]  # each one's text, node, and whether it is a leaf


class DisplayedTreeData(TypedDict):
    """A tree that can be lit in the network."""

    title: str
    unused: Sequence[str]  # edges


class DonorData(TypedDict):
    """One edge into a reticulation, in words."""

    parent: int
    share: str  # its probability or its trees, if it has either
    source: str


class EventData(TypedDict):
    """A reticulation, in words."""

    node: int
    tag: str
    colour: str
    recipient: str
    donors: Sequence[DonorData]


class NetworkData(TypedDict):
    """A network, its events and the steps to its vector."""

    kind: Literal["network"]
    whole: SheetData
    apart: Sequence[tuple[str, SheetData]]  # each component's title and picture
    steps: Sequence[tuple[str, str]]  # each one's name and caption
    stretches: Sequence[StretchData]
    reasons: Sequence[str]  # why each component has its place in the vector
    events: Sequence[EventData]
    trees: Sequence[DisplayedTreeData]
    isJoined: bool  # whether the network was made from those trees
    isTinted: bool  # whether the components have their colours before the cut
    taxa: int
    folds: Sequence[int]
    legend: str
    strips: Sequence[StripData]
    view: Mapping[str, Any]  # the fields of `NetworkView`
    # The rest needs a page that answers messages.
    viewKey: NotRequired[str]  # the same key keeps the viewer's own view
    shareable: NotRequired[bool]
    hasLengths: NotRequired[bool]
    noRoot: NotRequired[Mapping[str, str]]  # why an edge cannot take the root; all others can
