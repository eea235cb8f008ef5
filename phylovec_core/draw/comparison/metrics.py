"""Proportions that the canvas and the exported figures share. The player is sent them."""

from ..colour_strip import MOST_BANDS_IN_A_CELL, STRIP_PITCH, STRIP_WIDTH
from ..palette import LONE, PIECES

METRICS = {
    "thinnestNamedRow": 10,
    "rowsToALine": 8,  # a branch is this many times thinner than a row
    "thickestLine": 2.6,
    "wedgeLength": 14,  # in a phylogram; in a cladogram a wedge reaches the tips
    "wedgeShare": 0.84,  # of a row
    "tallestWedge": 18.5,
    "smallestNumberedDisc": 7,
    "supportType": 10.5,
    "scaleBar": 0.25,  # at most this share of a tree's width
    "pieceColours": len(PIECES),  # grey, and then those that a piece may have to itself
    # The colour of pieces of one taxon, where there are too many pieces to colour each.
    "lone": LONE,
    "stripWidth": STRIP_WIDTH,
    "stripPitch": STRIP_PITCH,
    "mostBandsInACell": MOST_BANDS_IN_A_CELL,
    "mostTaxaNumbered": 20,  # on screen, until the viewer says otherwise
    "twigOpacity": 0.7,  # of the taxa that only one tree has
    "liftShift": 26,  # how far a subtree in flight stands out
}
