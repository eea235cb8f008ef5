"""The Tree sets page's piece of work, its memory and its boxes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Annotated

from msgspec import Meta

from phylovec_core._support.gallery import Example
from phylovec_core.formats.same_data import have_the_same_taxa
from phylovec_core.formats.saved_set import SavedFile, SavedSet, is_saved_set, set_from_file
from phylovec_core.formats.sheets import tables_text
from phylovec_core.options import Preparation, TableView
from phylovec_core.options.set_view import SetChoices

from ...memory.page_memory import PageMemory
from ...memory.work import Content, Index, Work, chosen, passing, spare, viewed
from ...widgets.text_box import TextBox

FILM = "Film"  # the view
MOST_BURN_IN = 99
MOST_THINNING = 10**6


@dataclass(kw_only=True)
class SetWork(Work):
    """The fields that `SetChoices` has too are explained there.

    `move` is the rank of the move that is picked. `chosen_trees` are places among all the trees
    that were given, or None before the page has suggested some.
    """

    TREE_BOXES = ("trees", "species")

    trees: Content = field(default_factory=Content)
    species: Content = field(default_factory=Content)
    links: Content = chosen(Content(), "Links")
    positions: Content = chosen(Content(), "Positions")
    question: str | None = chosen(None, "What the trees are")
    reference: str | None = chosen(None, "Reference tree")
    reference_tree: Index | None = viewed(None)
    strong_support: float = chosen(SetChoices.strong_support, "Strong support")
    burn_in: Annotated[int, Meta(ge=0, le=MOST_BURN_IN)] = chosen(0, "Burn-in")
    every: Annotated[int, Meta(ge=1, le=MOST_THINNING)] = chosen(1, "Thinning")
    metric: str = chosen("hop", "Distance")
    is_scaled: bool = chosen(False, "Scaled by shared taxa")
    only_common_taxa: bool = chosen(False, "Only taxa that are in every tree")
    view: str = viewed("")
    branch: tuple[str, ...] = viewed(())
    sort: Index = viewed(0)
    is_reversed: bool = viewed(False)
    move: Index = viewed(0)
    chosen_trees: tuple[Index, ...] | None = viewed(None)
    are_trees_suggested: bool = viewed(False)
    is_sharing: bool = passing(False)

    def new_picture(self) -> None:
        self.branch, self.move = (), 0
        super().new_picture()

    def choose(self, **changes: object) -> None:
        """Change fields on which the picture depends."""
        self.set(**changes)
        self.new_picture()

    def is_new_data(self, box: str) -> bool:
        """The options belong to the trees. They outlast a change of species tree."""
        return super().is_new_data(box) if box == "trees" else not self.is_own

    def take(self, box: str, content: Content, is_same_data: bool = False) -> None:
        super().take(box, content, is_same_data)
        self.reference_tree = None
        if box == "species":
            self.question = self.reference = None
            return
        self.chosen_trees = None
        if self.species.is_spare:
            self.species = Content()

    def saved(self, table: str, table_view: TableView) -> SavedSet:
        files = self.trees.files or [(self.trees.file_name, self.trees.text)]
        return SavedSet(
            tuple(SavedFile.of(name, content) for name, content in files),
            self.species.text,
            self.links.text,
            self.preparation,
            SetChoices(**{name: getattr(self, name) for name in SetChoices.declared()}),
            table,
            table_view,
            self.positions.text,
        )


def _from_example(example: Example) -> SetWork:
    files = tuple((name, text.encode()) for name, text in example.files)
    work = SetWork(
        trees=Content(example.a, files=files, is_spare=True),
        species=spare(example.b),
        preparation=Preparation(example.outgroup or "auto"),
        burn_in=example.burn_in,
        view=FILM if example.is_series else "",
    )
    work.with_saved_table(example.table, TableView(colour=example.colour))
    return work


def _from_file(text: str) -> SetWork | None:
    if not is_saved_set(text):
        return None
    saved = set_from_file(text)
    first, *others = saved.files
    trees = Content(first.text, first.name)
    if others or first.is_base64:
        trees = Content(files=tuple((file.name, file.content) for file in saved.files))
    work = SetWork(
        trees=trees,
        species=Content(saved.species),
        links=Content(saved.links),
        positions=Content(saved.positions),
        preparation=saved.preparation,
    )
    work.restore(vars(saved.choices))
    work.with_saved_table(saved.table, saved.table_view)
    return work


MEMORY = PageMemory("tree-sets", SetWork, "sets", _from_example, _from_file)
BOX = TextBox(
    MEMORY,
    "trees",
    "Trees",
    "Files of trees",
    takes_several_files=True,
    belong_together=have_the_same_taxa,
)
SPECIES_BOX = TextBox(MEMORY, "species", "Species tree (optional)", "File for the species tree")
POSITIONS_BOX = TextBox(
    MEMORY, "positions", "Positions", "File for the positions", read_files=tables_text
)
LINKS_BOX = TextBox(MEMORY, "links", "Links", "File for the links", read_files=tables_text)
