"""The reference tree with each branch's values in comments, as FigTree and ggtree read them."""

from __future__ import annotations

from ..errors import PhylovecError
from ..formats.newick import nest
from ..formats.newick_field import quote
from ..sets.concordance import Concordance
from ..sets.verdicts import Branch, Verdict

FORMATS = ("newick", "nexus")
_SHARES = {
    "gCF": [Verdict.CONCORDANT],
    "gDF1": [Verdict.FIRST_PAIRING],
    "gDF2": [Verdict.SECOND_PAIRING],
    "gDFP": [Verdict.OTHER_CONFLICT, Verdict.UNRESOLVED],
}


def _values(number: int, branch: Branch) -> dict[str, float | None]:
    """A branch's values, named as IQ-TREE names concordance and ASTRAL names quartets."""
    values: dict[str, float | None] = {"branch": number}
    for name, verdicts in _SHARES.items() if branch.shares else ():
        values[name] = round(100 * sum(map(branch.shares.__getitem__, verdicts)), 2)
    first, second = branch.pairings
    values |= {"gN": branch.decisive, "gCF_N": branch.concordant, "gDF1_N": first, "gDF2_N": second}
    values |= zip(("q1", "q2", "q3"), branch.quartets or (), strict=False)
    return values | {"p_lopsided": branch.p_lopsided, "p_corrected": branch.p_corrected}


def _newick(result: Concordance) -> str:
    tree = result.reference
    values = {x.node: _values(number, x) for number, x in enumerate(result.branches, 1)}
    if len(top := tree.children[0]) == 2 and top[0] in values:
        values[top[1]] = values[top[0]]  # The root lies on one branch of the unrooted tree.
    fields = []
    for node, (label, length) in enumerate(zip(tree.labels, tree.lengths, strict=True)):
        own = {"support": tree.supports[node], **values[node]} if node in values else {}
        notes = ",".join(f"{key}={x:.6g}" for key, x in own.items() if x is not None)
        text = "" if tree.children[node] else quote(label)
        text += f"[&{notes}]" if notes else ""
        fields.append(text if length is None else f"{text}:{length!r}")
    return nest(tree.parents, fields)


def write_annotated(result: Concordance, file_format: str = "nexus") -> str:
    """Write the reference tree with what the gene trees say about each branch.

    The values stand in comments such as ``[&gCF=75,gN=4]``, which FigTree reads, and ggtree through
    treeio's ``read.beast`` and ``read.beast.newick``.

    Parameters
    ----------
    result
        From `concordance`.
    file_format
        ``"nexus"`` or ``"newick"``.

    Returns
    -------
    str
        A branch has its number, counted from 1, as ``branch``; the reference's own ``support``;
        the percentages ``gCF``, ``gDF1``, ``gDF2`` and ``gDFP``; the counts ``gN``, ``gCF_N``,
        ``gDF1_N`` and ``gDF2_N``; the quartet frequencies ``q1``, ``q2`` and ``q3``; and
        ``p_lopsided`` and ``p_corrected``. A value that is not defined is left out.

    Raises
    ------
    PhylovecError
        If the format is another.

    Examples
    --------
    >>> from phylovec_core import concordance
    >>> result = concordance("(((a,b),c),d);", "((a,b),c,d); ((a,c),b,d);")
    >>> write_annotated(result, "newick")[:40]
    '(((a,b)[&branch=1,gCF=50,gDF1=50,gDF2=0,'
    """
    if file_format not in FORMATS:
        raise PhylovecError("The format must be newick or nexus.")
    if file_format == "newick":
        return _newick(result) + "\n"
    taxa = result.reference.taxa
    lines = [
        "#NEXUS",
        "begin taxa;",
        f"\tdimensions ntax={len(taxa)};",
        "\ttaxlabels",
        *(f"\t\t{quote(name)}" for name in taxa),
        "\t;",
        "end;",
        "begin trees;",
        f"\ttree concordance = [&R] {_newick(result)}",
        "end;",
    ]
    return "\n".join(lines) + "\n"
