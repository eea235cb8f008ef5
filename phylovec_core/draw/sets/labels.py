"""Names from a `Naming`, fitted to the pictures of a tree set. Every name passes through here."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...sets.verdicts import Branch
from ..lettering import printable
from ..naming import Naming
from ..tree import NAME_GAP, TipStyle

AS_WRITTEN = Naming()
MOST_LETTERS = 40
_LETTERS_KEPT_AT_THE_END = 16  # room for "+ 1,000 others", or an accession
_LONGEST_NAME_KEPT = 12
_BETWEEN_WORDS = re.compile(r"([._\- ])")


def _fitted(words: str) -> str:
    words = printable(words)
    if len(words) <= MOST_LETTERS:
        return words
    start = MOST_LETTERS - _LETTERS_KEPT_AT_THE_END - 1
    return f"{words[:start]}…{words[-_LETTERS_KEPT_AT_THE_END:]}"


def shortened(name: str, most: int) -> str:
    """A tree's or a file's name, cut in the middle. Of ``run: tree``, both parts are kept.

    >>> shortened("protein_alignment_seeds: Tree 12", 24)
    'protein…t_seeds: Tree 12'
    """
    if len(name := printable(name)) <= most:
        return name
    run, colon, tree = name.partition(": ")
    if colon and most > 16:
        tree = shortened(tree, most // 2)
        return f"{shortened(run, most - len(tree) - 2)}: {tree}"
    start = (most - 1) // 2
    return f"{name[:start]}…{name[start + 1 - most :]}"


def _words_in_common(rows: Sequence[Sequence[str]]) -> int:
    """How many words can be dropped from the start of every row, as all have them.

    Every row must keep something, and more than just a number.
    """
    differing = (at for at, words in enumerate(zip(*rows, strict=False)) if len(set(words)) > 1)
    count = next(differing, min(map(len, rows)) - 1)
    return count - 2 if count > 1 and any("".join(x[count:]).isdigit() for x in rows) else count


def short_names(names: Sequence[str]) -> list[str]:
    """Long names of trees or runs, without the words with which all their files start or end.

    >>> short_names(["abce_iqtree_CDS_seeds: Tree 1", "abce_iqtree_protein_seeds: Tree 1"])
    ['CDS: Tree 1', 'protein: Tree 1']
    >>> short_names(["primates.nex.run1", "primates.nex.run2"]), short_names(["Tree 1", "Tree 2"])
    (['run1', 'run2'], ['Tree 1', 'Tree 2'])
    """
    parts = [name.partition(": ") for name in names]
    files = list(dict.fromkeys(file for file, _, _ in parts))
    if len(files) < 2 or max(map(len, files)) <= _LONGEST_NAME_KEPT:
        return list(names)
    rows = [_BETWEEN_WORDS.split(file) for file in files]
    start = _words_in_common(rows)
    rows = [row[start:][::-1] for row in rows]
    end = _words_in_common(rows)
    short = {
        x: "".join(row[end:][::-1]).strip("._- ") or x for x, row in zip(files, rows, strict=True)
    }
    if len(set(short.values())) < len(files):
        return list(names)
    return [short[file] + colon + tree for file, colon, tree in parts]


def percent(share: float) -> str:
    """Rounded, but never to all or nothing.

    >>> percent(0.9996), percent(1), percent(0.004), percent(0.435)
    ('>99%', '100%', '<1%', '44%')
    """
    return "<1%" if 0 < share < 0.005 else ">99%" if 0.995 <= share < 1 else f"{share:.0%}"


def taxon_tip(taxon: str, size: float, naming: Naming, row: float) -> TipStyle:
    name, gap = _fitted(naming.taxon(taxon)), NAME_GAP + naming.room_for_strip
    return TipStyle(name, size=size, gap=gap, strip=naming.bands([taxon]), strip_height=row)


def group_label(taxa: Sequence[str], naming: Naming) -> str:
    """A group at a tip."""
    return _fitted(naming.label(taxa))


def group_phrase(taxa: Sequence[str], naming: Naming) -> str:
    """A group in a sentence, which can wrap."""
    return printable(naming.phrase(taxa))


def _smaller_group_first(branch: Branch) -> list[str]:
    """Nested clades are then named after different taxa."""
    groups = sorted(branch.groups[: len(branch.below)], key=len)
    return [taxon for group in groups for taxon in group]


def branch_label(branch: Branch, naming: Naming) -> str:
    return group_label(_smaller_group_first(branch), naming)


def branch_phrase(branch: Branch, naming: Naming) -> str:
    return group_phrase(_smaller_group_first(branch), naming)


def group_letters(branch: Branch) -> tuple[str, str, str]:
    """Letters for the three groups at and beside a branch, chosen not to be any taxon's name."""
    usual = "A", "B", "C"
    return usual if set(usual).isdisjoint(branch.all_taxa) else ("X", "Y", "Z")
