"""How a figure is made for print. The export dialog, the command and `save_figure` share these."""

from __future__ import annotations

from dataclasses import dataclass

from .declaration import Options, Switch, Threshold, option


@dataclass(frozen=True)
class FigureOptions(Options):
    """`width` is in millimetres, or None for a figure that is meant for the screen."""

    width: float | None = option(None, Threshold("mm"), "Width in print")
    supports: bool = option(True, Switch(), "Show supports", flag="--no-supports")
    taxon_names: bool = option(
        True,
        Switch(),
        "Name the taxa",
        "Without names, trees of any size fit on one page.",
        "--no-taxon-names",
    )
    italics: bool = option(
        False, Switch(), "Names in italics", "Set the taxa's names in italics.", "--italics"
    )
    underscores: bool = option(
        False,
        Switch(),
        "Keep underscores",
        "Keep the underscores in names, which otherwise become spaces.",
        "--underscores",
    )
    encoding: bool = option(
        False,
        Switch(),
        "Show the encoding",
        "Add the taxon numbers and the node labels, of which the vectors are made.",
        "--encoding",
    )
    legend: bool = option(True, Switch(), "Add a legend", flag="--no-legend")

    def spelled(self, name: str) -> str:
        """A name or a title, as the figure and its caption write it.

        >>> FigureOptions().spelled("Cuculus_canorus")
        'Cuculus canorus'
        """
        return name if self.underscores else name.replace("_", " ")
