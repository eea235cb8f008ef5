"""A piece of work: the trees, table, links, options and view that belong together.

Each page has a subclass of `Work`. How a field is declared decides what happens to it:

- A plain field is data, such as a box's text. It stays until it is replaced.
- A `chosen` field is an option. New data start from its default, and can reuse its last value.
- A `viewed` field says how the data are being looked at. New data start from its default.
- A `passing` field is not stored in the browser. All others are.

Replace a field's value, and never change it in place: values are stored again only when they are
new objects. Their annotations check what comes back from the browser.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Annotated, Any, ClassVar, Final, TypeVar, get_type_hints
from uuid import uuid4

import msgspec

from phylovec_core.errors import PhylovecError
from phylovec_core.options import Preparation, TableView
from phylovec_core.options.declaration import Options

Value = TypeVar("Value")
Index = Annotated[int, msgspec.Meta(ge=0)]

_CHOSEN: Final = "chosen"
_VIEWED: Final = "viewed"
_PASSING: Final = "passing"
_MOST_CHARACTERS_CORRECTED = 60


def chosen(default: Value, label: str = "") -> Value:
    """An option. Its `label` names it in the offer to reuse the last options."""
    return field(default=default, metadata={"role": _CHOSEN, "label": label})


def viewed(default: Value) -> Value:
    return field(default=default, metadata={"role": _VIEWED})


def passing(default: Value) -> Value:
    return field(default=default, compare=False, metadata={"role": _PASSING})


def new_name() -> str:
    return uuid4().hex


@dataclass(frozen=True)
class Content:
    """What a box holds: one text, or else several `files`, each with its name.

    `pick` is the item in use, of a text that has several. A spare text was put there by the app,
    for an example or a hand-over, and not by the visitor. A tree that was changed by hand has its
    `edited` Newick shown and used in place of the text, which stays as it was.
    """

    text: str = ""
    file_name: str = ""
    pick: Index | None = None
    files: tuple[tuple[str, bytes], ...] = ()
    notices: tuple[str, ...] = ()
    is_spare: bool = False
    edited: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.files or self.text.strip())

    @property
    def file_names(self) -> list[str]:
        return [name for name, _ in self.files] or [self.file_name] * bool(self.file_name)


def spare(text: str) -> Content:
    return Content(text, is_spare=True)


def _common_start(one: str, other: str) -> int:
    differences = (at for at, (x, y) in enumerate(zip(one, other, strict=False)) if x != y)
    return next(differences, min(len(one), len(other)))


def is_correction(old: Content, new: Content) -> bool:
    """Whether a few characters were retyped in one place, as when a name is put right.

    >>> is_correction(Content("((cow,pig),(bat,elk));"), Content("((cow,pig),(rat,elk));"))
    True
    >>> is_correction(Content("((cow,pig),(bat,elk));"), Content("((cow,bat),(pig,elk));"))
    False
    """
    if new.file_names or old.is_empty or new.is_empty:
        return False
    start = _common_start(old.text, new.text)
    end = _common_start(old.text[start:][::-1], new.text[start:][::-1])
    length = max(len(old.text), len(new.text))
    return length - start - end <= min(_MOST_CHARACTERS_CORRECTED, length // 5)


@dataclass(frozen=True)
class LastOptions:
    """The options that the previous data had, as plain JSON values by field, and their labels."""

    values: dict[str, Any]
    labels: tuple[str, ...]


@dataclass(kw_only=True)
class Work:
    """What every page's work has.

    `name` tells it from all other work. It changes with new data, and `picture` with any option.
    `table_view` is None until columns have been suggested. Without a table, `fields_view` says how
    the fields inside the names are used. `link` is the shared link that it still equals, if any.
    A root of no taxa is an outgroup that has yet to be named.
    """

    TREE_BOXES: ClassVar[tuple[str, ...]] = ()

    name: str = field(default_factory=new_name)
    picture: str = field(default_factory=new_name)
    table: Content = field(default_factory=Content)
    table_view: TableView | None = None
    fields_view: TableView = chosen(TableView())
    preparation: Preparation = chosen(Preparation())
    last_options: LastOptions | None = None
    example: str | None = None
    link: str = ""
    is_own: bool = False
    is_changed: bool = False
    # A refused upload or a damaged link, by its place. It is shown until something is changed.
    errors: tuple[tuple[str, PhylovecError], ...] = passing(())

    @classmethod
    @cache
    def stored_types(cls) -> dict[str, Any]:
        """The type of each field that is stored in the browser."""
        types = get_type_hints(cls, include_extras=True)
        return {x.name: types[x.name] for x in fields(cls) if x.metadata.get("role") != _PASSING}

    @property
    def is_worth_keeping(self) -> bool:
        """An example, a link and a hand-over can be opened again, until they are added to."""
        has_own_table = not (self.table.is_empty or self.table.is_spare)
        return self.is_own or has_own_table or (self.is_changed and self.example is None)

    @property
    def description(self) -> str:
        """A few words by which the visitor will know it."""
        boxes: list[Content] = [getattr(self, name) for name in self.TREE_BOXES]
        names = list(dict.fromkeys(name for box in boxes for name in box.file_names))
        if names:
            return ", ".join(names[:2]) + (f" and {len(names) - 2:,} more" if names[2:] else "")
        text = " ".join(boxes[0].text[:200].split())
        return text if len(text) <= 40 else f"{text[:40]}…"

    def changed(self) -> None:
        """Call this after any change that the visitor made."""
        self.is_changed, self.link, self.errors = True, "", ()

    def new_picture(self) -> None:
        """The trees or options have changed, so forget what was picked in the picture."""
        self.picture = new_name()
        self.changed()

    def set(self, **changes: Any) -> None:
        """Change fields that do not affect the picture, so that what is picked in it stays."""
        for name, value in changes.items():
            setattr(self, name, value)
        self.changed()

    def prepare(self, **changes: Any) -> None:
        self.preparation, self.last_options = replace(self.preparation, **changes), None
        self.new_picture()

    def pick(self, box: str, index: int) -> None:
        """Use another item of the box's text."""
        setattr(self, box, replace(getattr(self, box), pick=index))
        self.new_picture()

    def is_new_data(self, box: str) -> bool:
        """Whether filling this box starts a new piece of work, rather than completing this one."""
        old: Content = getattr(self, box)
        return not (self.is_own and (old.is_spare or old.is_empty))

    def take(self, box: str, content: Content, is_same_data: bool = False) -> None:
        """The visitor has typed in a box of trees, or given it files."""
        if is_same_data or is_correction(getattr(self, box), content):
            self.adopt()
        elif self.is_new_data(box):
            self._start_afresh()
        setattr(self, box, content)
        self.example, self.is_own = None, True
        self.new_picture()

    def take_other(self, box: str, content: Content) -> None:
        """The visitor has filled a box that holds no trees, such as the table's."""
        # A new table gets new suggestions. One that was retyped keeps the columns chosen.
        if box == "table" and (content.file_name or content.is_empty):
            self.table_view = None
        self.set(**{box: content})

    def adopt(self) -> None:
        """The visitor goes on from the trees that the app gave, which makes them their own."""
        for box in self.TREE_BOXES:
            if (content := getattr(self, box)).is_spare:
                setattr(self, box, replace(content, is_spare=False))
        self.example, self.is_own = None, True

    def reusable_options(self) -> Iterator[tuple[str, Any, str]]:
        """The name, value and label of each option that is not at its default."""
        for one in fields(self):
            value = getattr(self, one.name)
            if one.metadata.get("role") != _CHOSEN or value == one.default:
                continue
            if isinstance(value, Options) and not one.metadata["label"]:
                for name, option in value.declared().items():
                    if getattr(value, name) != option.default:
                        yield one.name, value, option.label
            else:
                yield one.name, value, one.metadata["label"]

    def _start_afresh(self) -> None:
        options = list(self.reusable_options()) if self.is_own else []
        if labels := tuple(dict.fromkeys(label for _, _, label in options if label)):
            values = {name: msgspec.to_builtins(value) for name, value, _ in options}
            self.last_options = LastOptions(values, labels)
        for one in fields(self):
            if one.metadata.get("role") in (_CHOSEN, _VIEWED):
                setattr(self, one.name, one.default)
        if self.table.is_spare:
            self.table, self.table_view = Content(), None
        self.name = new_name()

    def reuse_last_options(self) -> None:
        if self.last_options:  # On the second click of a double click, there are none.
            self.restore(self.last_options.values)
            self.last_options = None
            self.new_picture()

    def restore(self, values: dict[str, Any]) -> None:
        """Set fields from plain JSON values. A field that is unknown or damaged is passed over."""
        types = self.stored_types()
        for name in types.keys() & values.keys():
            try:
                setattr(self, name, msgspec.convert(values[name], types[name]))
            except (msgspec.ValidationError, PhylovecError):
                continue

    def with_table_of(self, other: Work) -> None:
        """Take along the table of the work that this was handed over from."""
        self.table = replace(other.table, is_spare=True)
        self.table_view, self.fields_view = other.table_view, other.fields_view

    def with_saved_table(self, text: str, view: TableView) -> None:
        """The table of an example or a saved file. Without a text, the view is of the names."""
        if text:
            self.table, self.table_view = spare(text), view
        else:
            self.fields_view = view
