"""The strips of colours beside the tips, each from a column of categories, numbers or dates.

Their colours are pale blocks, and none is a colour of the forest, whose pieces are lines and names.
The hues follow Paul Tol's light and muted schemes, and for quantities viridis and ColorBrewer. A
further strip takes colours that those before it have left, for as long as there are any.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10
from typing import NamedTuple, TypedDict

from ..order import natural_key
from ..table.taxon_table import Column

# fmt: off
CATEGORY_COLOURS = (
    "#77aadd", "#eedd88", "#ee8866", "#44bb99", "#ffaabb", "#99ddff",
    "#bbcc33", "#bb99dd", "#c9a27e", "#3f7f86", "#aa5566", "#77772a",
)
RAMP = ("#fde725", "#b5de2b", "#6ece58", "#35b779", "#1f9e89", "#26828e", "#3e5f9c", "#58388c")
_FURTHER_COLOURS = (
    "#332288", "#cc6677", "#117733", "#ddaa33", "#aa4499", "#225599",
    "#994411", "#b5e8c8", "#663355", "#ffd6a0", "#004444", "#e0ccff",
)
_FURTHER_RAMPS = (
    ("#fee8c8", "#fdd49e", "#fdbb84", "#fc8d59", "#ef6548", "#d7301f", "#b30000", "#7f0000"),
    ("#e0ecf4", "#bfd3e6", "#9ebcda", "#8c96c6", "#8c6bb1", "#88419d", "#810f7c", "#4d004b"),
)
# fmt: on
OTHER = "#b9bec6"
STRIP_WIDTH = 12
STRIP_PITCH = 14  # from one strip to the next
_MOST_KEYS = 24
MOST_BANDS_IN_A_CELL = 4

# From top to bottom: a class, and its share of the cell's height.
Cell = tuple[tuple[int, float], ...]


class Class(NamedTuple):
    """A category, or a range of numbers or dates."""

    text: str
    colour: str


class Band(NamedTuple):
    """A colour beside a tip, its share of the row's height, and which strip it is in."""

    colour: str
    share: float
    strip: int = 0


class StripKeyData(TypedDict):
    text: str
    colour: str
    classes: Sequence[int]


class StripData(TypedDict):
    title: str
    classes: Sequence[tuple[str, str]]
    legend: Sequence[StripKeyData]
    coloursConnectors: bool


class StripKey(NamedTuple):
    """An item of the legend, and the classes that it stands for."""

    text: str
    colour: str
    classes: tuple[int, ...]


@dataclass(frozen=True)
class Strip:
    """`class_of` has the taxa that have a value."""

    title: str
    classes: tuple[Class, ...]
    class_of: Mapping[str, int]
    colours_connectors: bool = False

    def cell(self, names: Sequence[str]) -> Cell:
        """For a tip that stands for these taxa, the commonest class first."""
        counts = Counter(self.class_of[name] for name in names if name in self.class_of)
        bands = counts.most_common(MOST_BANDS_IN_A_CELL)
        return tuple((index, round(count / len(names), 3)) for index, count in bands)

    def bands(self, names: Sequence[str]) -> tuple[tuple[str, float], ...]:
        """The cell, with colours for classes."""
        return tuple((self.classes[index].colour, share) for index, share in self.cell(names))

    @cached_property
    def legend(self) -> list[StripKey]:
        own = [StripKey(*one, (at,)) for at, one in enumerate(self.classes) if one.colour != OTHER]
        listed = {key.classes[0] for key in own[:_MOST_KEYS]}
        rest = tuple(at for at in range(len(self.classes)) if at not in listed)
        others = [StripKey(f"{len(rest):,} others", OTHER, rest)] if rest else []
        if len(rest) == 1:
            others = [StripKey(*self.classes[rest[0]], rest)]
        return own[:_MOST_KEYS] + others

    def as_data(self) -> StripData:
        """For `assets/player/colour-strip.js`."""
        return {
            "title": self.title,
            "classes": self.classes,
            "legend": [
                StripKeyData(text=x.text, colour=x.colour, classes=x.classes) for x in self.legend
            ],
            "coloursConnectors": self.colours_connectors,
        }


def _categories(column: Column, colours: Column | None, taken: Collection[str]) -> dict[str, Class]:
    members = column.members
    commonest = sorted(members, key=lambda value: (-len(members[value]), natural_key(value)))
    palette = sorted((*CATEGORY_COLOURS, *_FURTHER_COLOURS), key=taken.__contains__)
    colour = dict(zip(commonest, palette[: len(CATEGORY_COLOURS)], strict=False))
    if colours:
        colour = {x: colours.cells.get(taxa[0], OTHER).lower() for x, taxa in members.items()}
    in_order = sorted(members, key=natural_key) if len(members) <= _MOST_KEYS else commonest
    return {value: Class(value, colour.get(value, OTHER)) for value in in_order}


def _step(low: float, high: float, is_dates: bool) -> float:
    """A round width for the ranges, so that the ramp has a colour for each."""
    power = floor(log10((high - low) / len(RAMP)))
    steps = [digit * 10.0**power for digit in (1, 2, 5, 10, 20)]
    if is_dates and steps[0] < 1:
        steps = [months / 12 for months in (1, 2, 3, 6, 12, 24)]
    return next(step for step in steps if floor(high / step) - floor(low / step) < len(RAMP))


def _range_text(start: float, step: float, column: Column) -> str:
    if column.kind == "dates" and step < 1:
        year, month = divmod(round(12 * start), 12)
        return f"{year}-{month + 1:02}" + (
            f" to {month + months:02}" if (months := round(12 * step)) > 1 else ""
        )
    if column.kind == "dates" or all(x.is_integer() for x in column.quantities.values()):
        return f"{start:.10g}" if step == 1 else f"{start:.10g} to {start + step - 1:.10g}"
    return f"{start:.10g} to {start + step:.10g}"


def _quantities(column: Column, taken: Collection[str]) -> dict[str, Class]:
    ramp = next((one for one in (RAMP, *_FURTHER_RAMPS) if one[0] not in taken), RAMP)
    values = dict(sorted(column.quantities.items(), key=lambda item: item[1]))
    distinct = list(dict.fromkeys(values.values()))
    if len(distinct) <= len(RAMP):
        first_spelling = {number: value for value, number in reversed(values.items())}
        place = {value: distinct.index(number) for value, number in values.items()}
        texts = {value: first_spelling[number] for value, number in values.items()}
    else:
        step = _step(distinct[0], distinct[-1], column.kind == "dates")
        # Rounding keeps 0.3 out of the range that ends there.
        ranges = {value: floor(round(number / step, 9)) for value, number in values.items()}
        first = min(ranges.values())
        place = {value: at - first for value, at in ranges.items()}
        range_texts = {at: _range_text(at * step, step, column) for at in set(ranges.values())}
        texts = {value: range_texts[at] for value, at in ranges.items()}
    stretch = (len(RAMP) - 1) / (max(place.values()) or 1)
    return {value: Class(texts[value], ramp[round(place[value] * stretch)]) for value in values}


def make_strip(
    column: Column,
    colours: Column | None = None,
    connectors: bool = False,
    before: Sequence[Strip] = (),
) -> Strip:
    """`colours` may have the table's own colour for each taxon. It stands after those `before`."""
    taken = {one.colour for strip in before for one in strip.classes}
    is_measured = column.kind != "categories" and not colours
    by_value = _quantities(column, taken) if is_measured else _categories(column, colours, taken)
    index = {one: at for at, one in enumerate(dict.fromkeys(by_value.values()))}
    class_of = {name: index[by_value[x]] for name, x in column.cells.items() if x in by_value}
    return Strip(column.name, tuple(index), class_of, connectors)
