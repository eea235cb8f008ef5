"""How an option is declared: once, as a field of a record, with its default, check and help.

`cli.flags` makes its flag from that, `formats.saved` its saved field, and `pages.widgets.options`
its control.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from math import inf
from numbers import Real
from typing import Any

from ..errors import PhylovecError

LARGEST_COUNT = 10**9
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")  # JSON can hold one, and UTF-8 cannot


def is_text(value: object) -> bool:
    return isinstance(value, str) and not _HALF_A_CHARACTER.search(value)


@dataclass(frozen=True)
class Switch:
    """On or off."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, bool)


@dataclass(frozen=True)
class Threshold:
    """A number, or None for off. A page offers 0 to `most`, but any number has a meaning."""

    unit: str
    most: float = inf

    def accepts(self, value: object) -> bool:
        return isinstance(value, Real) and value == value  # NaN differs from itself


@dataclass(frozen=True)
class Count:
    """A whole number, not negative."""

    def accepts(self, value: object) -> bool:
        return type(value) is int and 0 <= value <= LARGEST_COUNT


@dataclass(frozen=True)
class Counts:
    """Any number of counts."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, tuple) and all(map(Count().accepts, value))


@dataclass(frozen=True)
class Names:
    """Any number of taxon names."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, tuple) and all(map(is_text, value))


@dataclass(frozen=True)
class TwoTexts:
    """A text for each of two trees."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, tuple) and len(value) == 2 and all(map(is_text, value))


@dataclass(frozen=True)
class NameLists:
    """Any number of lists of names, each of two or more."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, tuple) and all(
            Names().accepts(names) and len(names) > 1 for names in value
        )


@dataclass(frozen=True)
class ColumnName:
    """A column of the table of taxa, or an empty text for none."""

    def accepts(self, value: object) -> bool:
        return is_text(value)


@dataclass(frozen=True)
class Pairs:
    """Any number of pairs of names, or the name of a `rule` that makes them."""

    rule: str

    def accepts(self, value: object) -> bool:
        if not isinstance(value, tuple):
            return value == self.rule
        return all(Names().accepts(pair) and len(pair) == 2 for pair in value)


@dataclass(frozen=True)
class Choice:
    """One of the keys of `labels`, or with `or_taxa` a taxon or several."""

    labels: Mapping[str, str]
    or_taxa: bool = False

    def accepts(self, value: object) -> bool:
        if self.or_taxa:
            return is_text(value) or Names().accepts(value)
        return isinstance(value, str) and value in self.labels


Kind = (
    Switch | Threshold | Count | Counts | Names | NameLists | TwoTexts | ColumnName | Pairs | Choice
)


@dataclass(frozen=True)
class Option:
    """`label` names its control. A switch's `flag` turns it away from its default."""

    default: Any
    kind: Kind
    label: str = ""
    help: str = ""
    flag: str = ""

    def accepts(self, value: object) -> bool:
        return (value is None and self.default is None) or self.kind.accepts(value)


def option(default: Any, kind: Kind, label: str = "", help: str = "", flag: str = "") -> Any:
    """A field of a record of `Options`."""
    return field(default=default, metadata={"option": Option(default, kind, label, help, flag)})


class OptionError(PhylovecError):
    """The option `name` was given a value that makes no sense."""

    def __init__(self, name: str) -> None:
        super().__init__(f"The value given for “{name}” makes no sense.")
        self.name = name


@dataclass(frozen=True)
class Options:
    """A record whose fields are options. It checks its values when it is made."""

    @classmethod
    def declared(cls) -> dict[str, Option]:
        return {one.name: one.metadata["option"] for one in fields(cls)}

    def __post_init__(self) -> None:
        for name, declared in self.declared().items():
            if not declared.accepts(getattr(self, name)):
                raise OptionError(name)
