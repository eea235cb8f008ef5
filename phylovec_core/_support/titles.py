"""What the two trees of a comparison are called, in pictures and in sentences."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PureWindowsPath

Titles = tuple[str, str]

UNTITLED: Titles = ("Tree A", "Tree B")
_LONGEST_DEFAULT = 40
_EDITED = " (edited)"
# What programs call a tree that nobody named: TREE1 and STATE_1000 (BEAST), con_50_majrule and
# gen.500 (MrBayes), PAUP_1, "[1]Tree2" (Dendroscope), UNTITLED, or only numbers.
_FILLER = re.compile(
    r"[\W\d_]*"
    r"(trees?|state|paup|gen|rep|sample|untitled|unnamed|default|none|con_all_compat"
    r"|con_\d+_majrule|majrule|strict|map|mcc)?"
    r"[\W\d_]*",
    re.IGNORECASE,
)
_COMPRESSION = re.compile(r"\.(gz|bz2|xz|zip)$", re.IGNORECASE)
# Names inside quotation marks are the user's own, whatever they say.
_LETTERED_TREE = re.compile(r"“[^“”]*”|\bTree ([AB])\b")


def _shortened(name: str) -> str:
    """Files of one study differ at the start or at the end, so the middle goes."""
    if len(name) <= _LONGEST_DEFAULT:
        return name
    half = _LONGEST_DEFAULT // 2
    return f"{name[:half]}…{name[1 - half :]}"


def _candidates(given: str, own_name: str, file: str, untitled: str) -> tuple[str, ...]:
    """A tree's title, and then fuller ones for when the other tree has the same."""
    path = PureWindowsPath(
        _COMPRESSION.sub("", file).replace("_", " ")
    )  # It knows both kinds of slash.
    stem, own_name = _shortened(path.stem.strip()), _shortened(own_name)
    if given:
        return (given,) * 4
    if not _FILLER.fullmatch(own_name):
        return own_name, stem or own_name, own_name, own_name
    if stem:
        in_folder = f"{path.parent.name}/{stem}" if path.parent.name else stem
        return stem, _shortened(path.name), in_folder, f"{stem} ({own_name})"
    return (untitled,) * 4


def choose_titles(
    own_names: Sequence[str], files: Sequence[str] = ("", ""), given: Sequence[str] = ()
) -> Titles:
    """The title that the user has `given`, else the tree's own name unless a program made it up,
    else its file's name with spaces for underscores, else "Tree A" or "Tree B". An empty text
    stands for none.

    >>> choose_titles(["Chloroplast", "TREE1"], ["", "data/its_dated.tre.gz"])
    ('Chloroplast', 'its dated')
    >>> choose_titles(["Tree 1", "Tree 1"], given=["", "Mitochondrial"])
    ('Tree A', 'Mitochondrial')

    The two titles always differ.

    >>> choose_titles(["Tree 1", "Tree 1"], ["ha/best.nwk", "na/best.nwk"])
    ('ha/best', 'na/best')
    >>> choose_titles(["Tree 3", "Tree 8"], ["genes.nwk", "genes.nwk"])
    ('genes (Tree 3)', 'genes (Tree 8)')
    >>> choose_titles(["ITS", "ITS"])
    ('ITS (A)', 'ITS (B)')
    """
    given, own_names = ([" ".join(x.split()) for x in xs] for xs in (given or ("", ""), own_names))
    for_a, for_b = (
        _candidates(*one) for one in zip(given, own_names, files, UNTITLED, strict=True)
    )
    different = (pair for pair in zip(for_a, for_b, strict=True) if pair[0] != pair[1])
    return next(different, (f"{for_a[0]} (A)", f"{for_b[0]} (B)"))


def marked_as_edited(titles: Titles, are_edited: Sequence[bool]) -> Titles:
    """A tree that was changed by hand says so in its title, and so wherever it is named.

    >>> marked_as_edited(("HA", "NA (edited)"), (True, True))
    ('HA (edited)', 'NA (edited)')
    """
    a, b = (
        f"{title.removesuffix(_EDITED)}{_EDITED}" if is_edited else title
        for title, is_edited in zip(titles, are_edited, strict=True)
    )
    return a, b


def with_titles(notice: str, titles: Titles) -> str:
    """A notice about "Tree A" and "Tree B", with their titles in place of those words.

    >>> with_titles("Left out of Tree B: “Tree A”.", ("HA", "NA"))
    'Left out of NA: “Tree A”.'
    """
    return _LETTERED_TREE.sub(lambda x: titles["AB".index(x[1])] if x[1] else x[0], notice)
