"""Which files of an archive or a folder hold trees."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping

from .._support.wording import counted, listed, quoted
from ..errors import FormatError
from ..order import natural_key

# Reads up to so many bytes of one file.
Member = Callable[[int], bytes]

_HIDDEN = re.compile(r"(?:^|/)(?:__MACOSX/|\.[^/.])")
_PACKED = r"(?:\.[bgx]z2?)?\Z"
_TREE_NAME = re.compile(
    rf"\.(?:nwk|newick|nhx|tre|trees?|treefile|contree|treeout|jplace|dot){_PACKED}", re.I
)
_TREE_START = re.compile(
    rb"\A\W{0,5}(?:\[[^\]]*+\]\s*+)?\([^\n]*[,(]|\A\W{0,5}tread\b|begin\s+trees|<phylogeny"
    rb"|<(?:\w+:)?nexml"
    # The list of taxa may be longer than what is looked at.
    rb"|\A\W{0,5}nexus\s++(?:\[[^\]]*+\]\s*+)*+begin\s++taxa\s*+;[^;]*+;[^;]*+\Z",
    re.I,
)
_BYTES_LOOKED_AT = 4096
# What IQ-TREE, RAxML-NG and RAxML write for one analysis, with its main result first.
_OUTPUTS = (
    *("treefile", "contree", "ufboot", "boottrees", "bionj", "parstree"),
    *("support", "supportFBP", "supportTBE", "bipartitions", "bipartitionsBranchLabels"),
    *("bestTree", "bestTreeCollapsed", "result", "mlTrees", "bootstraps", "bootstrap"),
    *("startTree", "parsimonyTree"),
)
_ENDING = re.compile(rf"(?P<name>.+?)(?:\.raxml)?\.(?P<output>[^./]+?){_PACKED}")
_RAXML = re.compile(rf"(?P<folder>.*/)?RAxML_(?P<output>[A-Za-z]+)\.(?P<name>.+?){_PACKED}")


def analysis_of(path: str) -> tuple[str, str]:
    """A file's path without what says which of a program's outputs it is, and that word.

    >>> analysis_of("out/g1.raxml.bestTree"), analysis_of("RAxML_bestTree.g1")
    (('out/g1', 'bestTree'), ('g1', 'bestTree'))
    """
    if found := _RAXML.fullmatch(path):
        return (found["folder"] or "") + found["name"], found["output"]
    found = _ENDING.fullmatch(path)
    return (found["name"], found["output"]) if found else (path, "")


def _main_results(paths: Iterable[str]) -> list[str]:
    """Without an analysis's other trees, which would make its gene count several times."""
    ranks: dict[str, dict[str, int]] = {}
    kept = []
    for path in paths:
        analysis, output = analysis_of(path)
        if output in _OUTPUTS:
            ranks.setdefault(analysis, {})[path] = _OUTPUTS.index(output)
        else:
            kept.append(path)
    kept += [min(rank, key=rank.__getitem__) for rank in ranks.values()]
    return sorted(kept, key=natural_key)


def tree_files(members: Mapping[str, Member], place: str, notices: list[str]) -> list[str]:
    """The only file, or else those that are named as trees or start as one.

    `place` is "archive" or "folder".
    """
    names = [name for name in members if not _HIDDEN.search(name)]
    if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names):
        raise FormatError("This is an Office document. Save its text as a plain text file.")
    if any(re.fullmatch(r"[^/]+/metadata\.yaml", name) for name in names):
        # QIIME 2 keeps its result in data/, and its history beside it.
        names = [name for name in names if re.match("[^/]+/data/", name)] or names
    if len(names) == 1:
        return names
    trees = _main_results(
        name
        for name in names
        if _TREE_NAME.search(name) or _TREE_START.search(members[name](_BYTES_LOOKED_AT))
    )
    if not trees:
        raise FormatError(f"This {place} holds no file that looks like a tree.")
    which = quoted(trees[0]) if len(trees) == 1 else f"{len(trees):,} files ({listed(trees, 2)})"
    others = len(names) - len(trees)
    unread = f", and not its {counted(others, 'other file')}" if others else ""
    notices.append(f"Read {which} from the {place}{unread}.")
    return trees
