"""The Network page's piece of work, its memory and its box."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from phylovec_core._support.gallery import Example
from phylovec_core.formats import saved_network
from phylovec_core.formats.same_data import have_the_same_taxa
from phylovec_core.formats.saved_network import Held, SavedNetwork
from phylovec_core.options import Preparation
from phylovec_core.options.network_view import NetworkView

from ...memory.page_memory import PageMemory
from ...memory.work import Content, Work, passing, spare, viewed
from ...widgets.text_box import TextBox

LINK = "n"  # the query parameter of a shared link


@dataclass(kw_only=True)
class NetworkWork(Work):
    """`given` is networks, or trees to join. `view` is the one to open with, or None for the usual.

    `sharing` is the view on screen, while the dialog that shares it is open.
    """

    TREE_BOXES = ("given",)

    given: Content = field(default_factory=Content)
    held: Held = viewed(Held())
    view: NetworkView | None = viewed(None)
    sharing: NetworkView | None = passing(None)

    def new_picture(self) -> None:
        self.held, self.view = Held(), None
        super().new_picture()


def _from_example(example: Example) -> NetworkWork:
    return NetworkWork(given=spare(example.a), preparation=Preparation(example.outgroup or "auto"))


def _from_saved(saved: SavedNetwork) -> NetworkWork:
    given = replace(spare(saved.text), pick=saved.held.pick)
    work = NetworkWork(given=given, preparation=saved.preparation, held=saved.held, view=saved.view)
    work.with_saved_table(saved.table, saved.table_view)
    return work


def _from_file(text: str) -> NetworkWork | None:
    is_saved = saved_network.is_saved_network(text)
    return _from_saved(saved_network.network_from_file(text)) if is_saved else None


MEMORY = PageMemory(
    "network",
    NetworkWork,
    "networks",
    _from_example,
    from_file=_from_file,
    link_parameter=LINK,
    from_link=lambda link: _from_saved(saved_network.network_from_link(link)),
)
BOX = TextBox(
    MEMORY, "given", "Network", takes_several_files=True, belong_together=have_the_same_taxa
)
