"""Links between tips that are named differently. Each link becomes one taxon of both trees."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from .._support.wording import counted, listed
from ..errors import PhylovecError
from ..options.choices import PREFIX
from ..order import loose_index, loose_name
from ..tree import Tree, build_tree, with_nodes_of
from .taxa import respellings

Link = tuple[str, str]

MOST_LINKS = 200_000
MEANING = (
    "A move is then a host switch or a gene transfer, but duplications and losses count as "
    "moves too."
)
# Where a name may end inside a longer one: sp1 starts sp1_a and sp1g, but not sp10.
_WORD_END = re.compile(r"(?<=.)(?=[\W_])|(?<=\d)(?=\D)|(?<=\D)(?=\d)|(?<=[a-z])(?=[A-Z])")


class Linked(NamedTuple):
    """Two trees whose linked tips are named after their links. `ends` has each link's two tips."""

    a: Tree
    b: Tree
    ends: dict[str, Link]
    notices: list[str]

    def taxa_at(self, tips: Iterable[str]) -> tuple[str, ...]:
        """The names, with each that is a linked tip replaced by its links."""
        at_tip: dict[str, list[str]] = {}
        for link, ends in self.ends.items():
            for tip in ends:
                at_tip.setdefault(tip, []).append(link)
        return tuple(dict.fromkeys(link for tip in tips for link in at_tip.get(tip, [tip])))


def _starting_with(short: Sequence[str], long: Sequence[str]) -> list[Link]:
    """Each long name with the longest short name that starts it."""
    known, loose, links = set(short), loose_index(short), []
    for name in long:
        ends = [len(name), *(end.start() for end in reversed(list(_WORD_END.finditer(name))))]
        starts = (name[:end] for end in ends)
        owners = (start if start in known else loose.get(loose_name(start)) for start in starts)
        if owner := next(filter(None, owners), None):
            links.append((owner, name))
    return links


def links_by_prefix(a: Sequence[str], b: Sequence[str]) -> list[Link]:
    """B's names that start with one of A's, or the other way round if that links more.

    >>> links_by_prefix(["Mus", "Mus_spretus"], ["Mus_g1", "mus_spretus|g2", "Musca_g3"])
    [('Mus', 'Mus_g1'), ('Mus_spretus', 'mus_spretus|g2')]
    """
    backwards = [(in_a, in_b) for in_b, in_a in _starting_with(b, a)]
    return max(_starting_with(a, b), backwards, key=len)


def _between(pairs: Sequence[Link], a: Sequence[str], b: Sequence[str]) -> dict[Link, Link]:
    """The pairs whose first name is a tip of `a` and second of `b`, as the trees spell them."""
    spellings = []
    for side, taxa in enumerate((a, b)):
        names = list(dict.fromkeys(pair[side] for pair in pairs))
        spellings.append({name: name for name in taxa} | respellings(taxa, names))
    in_a, in_b = spellings
    return {(x, y): (in_a[x], in_b[y]) for x, y in pairs if x in in_a and y in in_b}


def fitting_links(pairs: Sequence[Link], a: Sequence[str], b: Sequence[str]) -> dict[Link, Link]:
    """For each pair that names a tip of each tree, either way round: A's tip and B's."""
    backwards = {pair: (in_a, in_b) for pair, (in_b, in_a) in _between(pairs, b, a).items()}
    fewer, more = sorted((backwards, _between(pairs, a, b)), key=len)
    found = fewer | more
    return {pair: found[pair] for pair in pairs if pair in found}


def with_links(tree: Tree, at_tip: Mapping[str, Sequence[str]]) -> Tree:
    """Each tip takes the name that `at_tip` gives it, or becomes a polytomy of several."""
    children, labels = list(map(list, tree.children)), list(tree.labels)
    lengths, supports = list(tree.lengths), list(tree.supports)
    no_length = 0.0 if any(lengths) else None
    for leaf in tree.leaves:
        names = at_tip.get(labels[leaf], [labels[leaf]])
        labels[leaf] = names[0] if len(names) == 1 else ""
        for name in names if len(names) > 1 else ():
            children[leaf].append(len(children))
            children.append([])
            labels.append(name)
            lengths.append(no_length)
            supports.append(None)
    return with_nodes_of(tree, build_tree(children, 0, labels, lengths, supports))


def _links_of(a: Tree, b: Tree, given: str | Sequence[Link]) -> tuple[list[Link], list[str]]:
    if isinstance(given, str):
        assert given == PREFIX
        return links_by_prefix(a.taxa, b.taxa), []
    fitting = fitting_links(given, a.taxa, b.taxa)
    if unknown := [" ~ ".join(pair) for pair in given if pair not in fitting]:
        notice = f"Skipped {counted(len(unknown), 'link')} whose tips the trees lack: "
        return list(dict.fromkeys(fitting.values())), [f"{notice}{listed(unknown, 3)}."]
    return list(dict.fromkeys(fitting.values())), []


def link_trees(a: Tree, b: Tree, given: str | Sequence[Link]) -> Linked:
    """A tip with several links becomes a polytomy of them. One with none keeps its name.

    >>> from phylovec_core import read_tree, write_newick
    >>> pairs = [("p", "x"), ("q", "x"), ("r", "y")]
    >>> write_newick(link_trees(read_tree("(x,y);"), read_tree("(p,(q,r));"), pairs).a)
    "(('x ~ p','x ~ q'),'y ~ r');"
    """
    if not given:
        return Linked(a, b, {}, [])
    links, skipped = _links_of(a, b, given)
    if len(links) < 2:
        what = "The rule that one name starts with the other" if given == PREFIX else "The table"
        raise PhylovecError(
            f"{what} gives {counted(len(links), 'link')} between these trees, and a comparison "
            f"needs two. Tree A has {listed(a.taxa, 3)}; Tree B has {listed(b.taxa, 3)}."
        )
    if len(links) > MOST_LINKS:
        raise PhylovecError(f"There are more than {MOST_LINKS:,} links, too many to compare.")
    ends: dict[str, Link] = {}
    at_tips: tuple[dict[str, list[str]], ...] = ({}, {})
    taken = {*a.taxa, *b.taxa}
    for link in links:
        name = " ~ ".join(link)
        while name in taken:
            name += "′"
        taken.add(name)
        ends[name] = link
        for tip, at_tip in zip(link, at_tips, strict=True):
            at_tip.setdefault(tip, []).append(name)
    several = any(len(at_tip) < len(links) for at_tip in at_tips)
    notice = (
        f"{len(links):,} links join {len(at_tips[0]):,} tips of Tree A to {len(at_tips[1]):,} of "
        f"Tree B{', by the start of their names' if given == PREFIX else ''}. Each link is one "
        f"taxon{', so a tip with several is repeated' if several else ''}. {MEANING}"
    )
    return Linked(with_links(a, at_tips[0]), with_links(b, at_tips[1]), ends, [notice, *skipped])
