"""What Python sends to the player, key by key.

`assets/player/data-types.js` declares the same for JavaScript, and a test holds the two together.
Taxa count from 1. A node is known as in `draw.layout`. A list "for each tree" has two items.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict

from ..colour_strip import StripData

Numbers = Sequence[int]
Sides = tuple[float | None, float | None]  # a support or a length in each tree


class PathData(TypedDict):
    """A start vector and moves, from which the player works out every frame."""

    names: Sequence[str]  # of the taxa, as they are shown
    start: Numbers
    moves: Sequence[tuple[int, int]]
    captions: Sequence[str]  # one for each move
    target: Numbers | None  # the vector of the tree that faces the moving one
    colours: Numbers  # by taxon, an index into the palette; item 0 is unused


class FrameData(TypedDict):
    """What stays the same whichever trees are on view."""

    titles: tuple[str, str]
    aligned: bool  # whether the moves are a shortest path to the target
    metrics: Mapping[str, float]  # those of `draw.comparison.metrics`
    view: Mapping[str, Any]  # the fields of `options.View`


class OneTreeData(PathData, FrameData):
    """A tree that is not aligned with another."""

    opening: NotRequired[str]  # the caption before the first move
    replay: NotRequired[bool]  # play the last move at once


class WalkData(OneTreeData):
    """One tree and any moves from it."""

    kind: Literal["player"]


class HandData(OneTreeData):
    """A tree on which a learner makes the moves. With a `target`, it is a puzzle."""

    kind: Literal["hand"]


class KeyData(TypedDict):
    """An item of the legend of pieces."""

    text: str
    colours: Numbers


class TurnsData(TypedDict):
    """For each tree, the taxa whose paths leave upwards."""

    untangled: Sequence[Numbers]
    written: Sequence[Numbers]


class TableData(TypedDict):
    """What a table, links and unshared taxa add to two trees."""

    # For each strip and taxon: its classes, each with its share.
    cells: NotRequired[Sequence[Sequence[Sequence[tuple[int, float]]]]]
    about: NotRequired[Sequence[str]]  # by taxon, more words for its tooltip and the search
    ownNames: NotRequired[Sequence[Sequence[tuple[int, str]]]]  # for each tree, its tips' names
    twigs: NotRequired[Sequence[Sequence[tuple[int, str]]]]  # for each tree, hosts and names


class TreesData(PathData, TableData):
    """Two trees face to face, and a shortest path between them."""

    pieces: Numbers  # by taxon, the number of its piece; item 0 is unused
    isCrowded: bool  # whether pieces have to share colours
    legend: Sequence[KeyData]
    up: TurnsData
    lengths: Sequence[Sequence[float] | None]  # for each tree, by node
    supports: Sequence[Sequence[tuple[int, float]]]  # for each tree, nodes and their supports
    clashing: Sequence[Numbers]  # for each tree, the nodes that the other contradicts
    added: Sequence[Numbers]  # for each tree, the nodes that only resolve a polytomy
    resolving: Sequence[tuple[Numbers, Numbers, Numbers]]  # each move's `resolving.Change`
    arbitrary: Numbers  # the labels of the forest's nodes that neither tree has
    writtenRows: Sequence[Numbers]  # with polytomies: for each tree, each taxon's place in its text
    folds: Sequence[tuple[int, str]]  # the clades that "Differences only" folds, and their names


class WholeTreesData(TreesData, FrameData):
    """Two trees as they were given, and not in close-up."""

    switches: Mapping[str, tuple[str, str]]  # the label and the help of each switch of the view
    strips: Sequence[StripData]
    taxa: Sequence[str] | None  # the files' own names, where other `names` are shown
    compact: bool  # leave out the lists of moves and names


class ComparisonData(WholeTreesData):
    kind: Literal["player"]


class CloseUpData(TreesData):
    """One explanation of a conflict. Its taxa are the conflict's units."""

    leaders: Numbers  # each unit's smallest taxon in the whole trees
    sizes: Numbers  # each unit's number of taxa
    unresolved: Sequence[Numbers]  # for each tree, the units that are a clade only in the other
    ranks: Sequence[tuple[int, int, int, float | None, Sides]]  # each move's `ranking.Rank`
    words: tuple[str, str]  # the subject of the conflict's sentence, and the rest


class ConflictData(TypedDict):
    size: int
    home: str  # the group that its taxa belong to, or empty
    sides: Sides
    restsOnRoot: bool
    steps: Numbers  # its moves in the whole path, counting from 1
    closeUp: CloseUpData


class GroupMoveData(TypedDict):
    words: tuple[str, str]  # what moves, and the rest of the sentence
    taxa: Numbers
    steps: Numbers  # the moves of the whole path that are summed, counting from 1


class ByGroupData(TypedDict):
    """The answer by groups of taxa."""

    basis: str  # a heading that names the columns that the groups come from
    keptWhole: Sequence[str]
    moves: Sequence[GroupMoveData]
    leads: bool  # whether the list opens on the groups rather than the conflicts


class WorkbenchData(WholeTreesData):
    """Compare's picture, with its conflicts, strongest first."""

    kind: Literal["workbench"]
    conflicts: Sequence[ConflictData]
    byGroup: ByGroupData | None
    measure: Literal["support", "length"] | None  # what a conflict's strength is
    onlySupports: str | None  # the title of the one tree that has supports


class ExplanationsData(TypedDict):
    """The equally short explanations of one conflict, which are found later."""

    fewest: int
    count: int
    isComplete: bool
    others: Sequence[CloseUpData]
    shared: Sequence[Numbers]  # for each explanation, its moves that all of them have


class PictureData(TypedDict):
    """An SVG that follows the page's theme."""

    svg: str
    description: str
    width: float


class SceneData(TypedDict):
    """One step of a film, or one tree at rest, in its own taxon order."""

    taxa: Numbers  # for each taxon, its index among the film's names
    start: Numbers
    moves: Sequence[tuple[int, int]]
    captions: Sequence[str]  # one for each move
    moving: Sequence[Numbers]  # for each move, what it carries, as indices among the film's names
    up: Sequence[Numbers]  # the taxa whose paths leave upwards, at the start and once they moved
    rows: Numbers  # by taxon, its row at the start; item 0 is unused
    added: Sequence[Numbers]  # as in `TreesData`, like `resolving`
    resolving: Sequence[Sequence[Numbers]]


class FilmStepData(TypedDict):
    """The step from one tree to the next."""

    scene: SceneData | None  # None if they share too few taxa
    words: str  # how many moves it takes
    isProven: bool


class CladeData(TypedDict):
    """Taxa that have one colour all through a film."""

    text: str
    colour: int
    taxa: Numbers


class SharesData(TypedDict):
    """The quartet shares of one branch along a series."""

    pairings: Sequence[str]
    colours: Sequence[str]
    byTree: Sequence[Sequence[float] | None]


class FilmData(TypedDict):
    """A series of trees. There are `labels` and `places` for all, but perhaps only some `steps`."""

    kind: Literal["film"]
    names: Sequence[str]  # of all taxa, which here count from 0
    about: Sequence[str]
    colours: Numbers
    clades: Sequence[CladeData]
    strips: Sequence[StripData]
    cells: Sequence[Sequence[Sequence[tuple[int, float]]]]
    metrics: Mapping[str, float]
    rows: int  # the most taxa that a tree has
    labels: Sequence[str]
    places: Sequence[float]  # on the timeline, whose title is `axis`
    axis: str
    ticks: Sequence[tuple[float, str]]
    steps: Sequence[FilmStepData]
    stills: Sequence[SceneData | None]  # for each tree that its step does not show whole
    shares: SharesData | None
    view: Mapping[str, Any]  # the `tree` on view, the `followed` names, and `numbers`
    viewKey: NotRequired[str]
    isLive: NotRequired[bool]
