"""Commands, and flags made from the declarations in `options`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Collection
from typing import Any, Protocol, TypeVar

from ..formats.vector_text import parse_names
from ..options.declaration import Choice, ColumnName, Names, Option, Options, Switch, Threshold
from ..prepare.taxa import respellings

Record = TypeVar("Record", bound=Options)

# A command returns its output, and adds to the notices what it did on the way.
Command = Callable[[Namespace, list[str]], str]


class AddCommand(Protocol):
    def __call__(self, name: str, summary: str, run: Command) -> ArgumentParser: ...


def _settings(option: Option) -> dict[str, Any]:
    match option.kind:
        case Switch() if option.default:
            return {"action": "store_false", "help": f"Do not {option.label.lower()}."}
        case Switch():
            return {"action": "store_true"}
        case Threshold(unit):
            words = f"{option.label} this {unit}. {option.help}"
            return {"type": float, "metavar": unit.upper(), "help": words}
        case Names():
            words = f"{option.help} Separate them by commas, or repeat the flag."
            listing = {"action": "extend", "type": parse_names, "default": []}
            return listing | {"metavar": "NAMES", "help": words}
        case ColumnName():
            return {"metavar": "COLUMN"}
        case Choice(labels, or_taxa=True):
            words = f"{option.help} Separate an outgroup's taxa by commas, or repeat the flag."
            listing = {"action": "append", "default": None}
            return listing | {"metavar": "|".join([*labels, "TAXA"]), "help": words}
        case Choice(labels):
            return {"choices": list(labels)}
        case _:
            return {"type": int, "metavar": "N"}


def add_flags(parser: ArgumentParser, record: type[Options], only: Collection[str] = ()) -> None:
    """A flag for each of the record's options that has one, or `only` for these."""
    for name, option in record.declared().items():
        if option.flag and (name in only or not only):
            settings = {"default": option.default, "help": option.help} | _settings(option)
            settings["help"] = settings["help"].replace("%", "%%")
            parser.add_argument(option.flag, dest=name, **settings)


def _value(option: Option, given: Any, taxa: Collection[str]) -> Any:
    if not (isinstance(option.kind, Choice) and option.kind.or_taxa):
        return tuple(given) if isinstance(given, list) else given
    names: list[str] = []
    for text in given or [option.default]:
        is_one_taxon = "," in text and (text in taxa or respellings(list(taxa), [text]))
        names += [text] if is_one_taxon else parse_names(text) or [text]
    return names[0] if len(names) == 1 else tuple(names)


def from_flags(arguments: Namespace, record: type[Record], taxa: Collection[str] = ()) -> Record:
    """The record, with the values of the flags that `add_flags` made.

    A comma parts the names of an outgroup, unless the whole text is one of the `taxa`.
    """
    given = {
        name: _value(option, getattr(arguments, name), taxa)
        for name, option in record.declared().items()
        if option.flag and name in arguments
    }
    return record(**given)
