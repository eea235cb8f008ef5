"""Matching names between trees, and pruning the trees to the taxa they share."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

from .._support.wording import counted, listed, quoted
from ..errors import PhylovecError
from ..order import loose_index, loose_name
from ..tree import Tree, restrict
from .near_names import MOST_NAMES_SEARCHED, TellingFields, near_matches
from .titles import Titles, is_pair, listed_titles, titles_where

MOST_NAMES_IN_A_NOTICE = 50
# Near matches that are only to be pointed out are looked for until so many names have been read.
_MOST_NAMES_READ_FOR_A_HINT = 20_000

NamePair = tuple[str, str]  # a name as the earlier tree spells it, and as a later one does


def all_taxa(trees: Iterable[Tree]) -> Counter[str]:
    """The number of trees that have each taxon, in the order of first appearance."""
    return Counter(chain.from_iterable(tree.taxa for tree in trees))


def common_taxa(trees: Sequence[Tree]) -> list[str]:
    """The taxa that all the trees have, in the first one's order."""
    common = set(trees[0].taxa).intersection(*(tree.taxa for tree in trees[1:]))
    return [name for name in trees[0].taxa if name in common]


def _by_form(forms: Mapping[str, str]) -> dict[str, str]:
    """Each name by its form, leaving out forms for which several names compete."""
    uses = Counter(forms.values())
    return {form: name for name, form in forms.items() if uses[form] == 1}


def _by_underscores(names: Iterable[str]) -> dict[str, str]:
    """By what IQ-TREE and others make of a name's punctuation."""
    return _by_form({name: re.sub(r"[\W_]+", "_", name.casefold()) for name in names})


def _unmarked(name: str) -> str:
    """Without PAML's mark. Within one tree, ``vex#1`` cannot be told from a name."""
    return re.sub("[#$][0-9]\\Z", "", name)


def _by_unmarked(names: Iterable[str]) -> dict[str, str]:
    return _by_form({name: _unmarked(name) for name in names})


def _is_rewritten(one: str, other: str) -> bool:
    """Whether one has only lost something. CD4+ and CD4-, or x#1 and x#2, each have their own."""
    if _unmarked(one) == _unmarked(other):
        return _unmarked(one) in (one, other)
    marks, other_marks = (Counter(re.findall(r"[^\w\s]", name)) for name in (one, other))
    return marks <= other_marks or other_marks <= marks


def respellings(reference: Sequence[str], names: Sequence[str]) -> dict[str, str]:
    """Map `names` to those in `reference` that differ only in case, or by underscores for spaces
    or punctuation, or by a branch mark.
    """
    exact = set(reference)
    if exact.issuperset(names):
        return {}
    found: dict[str, str] = {}
    for index in (loose_index, _by_underscores, _by_unmarked):
        taken = {*names, *found.values()}
        if exact <= taken:
            break
        known = index(reference)
        found |= {
            name: known[form]
            for form, name in index(names).items()
            if form in known
            and name not in exact
            and name not in found
            and known[form] not in taken
            and _is_rewritten(name, known[form])
        }
    return found


def rename(tree: Tree, new_names: Mapping[str, str]) -> Tree:
    """The tree with some leaves renamed."""
    labels = list(tree.labels)
    for leaf in tree.leaves:
        labels[leaf] = new_names.get(labels[leaf], labels[leaf])
    return replace(tree, labels=tuple(labels))


def _pairs_text(pairs: Sequence[tuple[str, str]], link: str = "=") -> str:
    shown = ", ".join(f"{quoted(one)} {link} {quoted(other)}" for one, other in pairs[:5])
    return f"{shown} and {len(pairs) - 5:,} more" if len(pairs) > 5 else shown


def _about_respellings(pairs: Sequence[NamePair]) -> list[str]:
    plain = [pair for pair in pairs if loose_name(pair[0]) == loose_name(pair[1])]
    marked = [pair for pair in pairs if _unmarked(pair[0]) == _unmarked(pair[1])]
    explained = {*plain, *marked}
    rewritten = [pair for pair in pairs if pair not in explained]
    reasons = {
        "differing only in case, spaces or underscores": plain,
        "in which punctuation became underscores, as it does in IQ-TREE": rewritten,
        "differing only by a branch mark, as PAML uses": marked,
    }
    return [
        f"Matched {counted(len(group), 'name')} {reason}: {_pairs_text(group)}."
        for reason, group in reasons.items()
        if group
    ]


def _respell(given: Sequence[Tree]) -> tuple[list[Tree], list[NamePair]]:
    """A tree takes the first tree's spelling, and for its other names that of any earlier tree."""
    first, trees = given[0].taxa, [given[0]]
    known: dict[str, None] = dict.fromkeys(first)
    pairs: dict[NamePair, None] = {}
    for tree in given[1:]:
        for is_first in (True, False) if len(known) > len(first) else (True,):
            if all(map(known.__contains__, tree.taxa)):
                break
            if new_names := respellings(first if is_first else list(known), tree.taxa):
                tree = rename(tree, new_names)
                pairs |= {(new, old): None for old, new in new_names.items()}
        else:
            known |= dict.fromkeys(tree.taxa)
        trees.append(tree)
    return trees, list(pairs)


def _match_near(given: Sequence[Tree], accept: bool) -> tuple[list[Tree], list[NamePair]]:
    """Each tree's unshared names against the first tree's. `accept` renames those that are near."""
    first, trees = given[0].taxa, list(given)
    in_first, looked_at, names_read = set(first), set(first), 0
    find_near = cache(near_matches)  # The same names tend to be amiss in many trees.
    by_fields = cache(lambda: TellingFields(first))
    found: dict[NamePair, None] = {}

    @cache
    def trees_with() -> dict[str, set[int]]:
        index: dict[str, set[int]] = {}
        for at, tree in enumerate(given):
            for name in tree.taxa:
                index.setdefault(name, set()).add(at)
        return index

    def are_two_taxa(one: str, other: str) -> bool:
        """Names that stand together in any tree are different taxa, however alike they look."""
        return len(given) > 2 and not trees_with()[one].isdisjoint(trees_with()[other])

    for at, tree in enumerate(given[1:], 1):
        if (in_first if accept else looked_at).issuperset(tree.taxa):
            continue
        own = set(tree.taxa)
        missing = tuple(name for name in first if name not in own)
        strange = tuple(sorted(own - in_first))
        # In a huge tree, the fields are not worth reading for a hint about a few names.
        pairs = []
        if accept or len(own) <= MOST_NAMES_SEARCHED or 2 * len(strange) > len(own):
            pairs = [pair for pair in by_fields().match(tree.taxa) if pair[1] not in in_first]
        paired = set(chain.from_iterable(pairs))
        pairs += find_near(*(tuple(x for x in xs if x not in paired) for xs in (missing, strange)))
        pairs = [pair for pair in pairs if not are_two_taxa(*pair)]
        found |= dict.fromkeys(pairs)
        if accept and pairs:
            trees[at] = rename(tree, {old: new for new, old in pairs})
        looked_at |= own
        names_read += len(missing) + len(strange)
        if not accept and names_read > _MOST_NAMES_READ_FOR_A_HINT:
            break
    return trees, list(found)


def match_all_names(
    given: Sequence[Tree], loosely: bool = True, accept_near: bool = False
) -> tuple[list[Tree], list[NamePair], list[str]]:
    """The trees with one spelling for each taxon, the names that nearly match, and notices."""
    in_first = set(given[0].taxa)
    if all(in_first.issuperset(tree.taxa) for tree in given[1:]) or not (loosely or accept_near):
        return list(given), [], []
    trees, respelt = _respell(given) if loosely else (list(given), [])
    trees, near = _match_near(trees, accept_near)
    return trees, near, [*about_near_matches(near, accept_near), *_about_respellings(respelt)]


def match_names(a: Tree, b: Tree) -> tuple[Tree, list[str]]:
    """Tree B with tree A's spelling of the names that clearly mean the same taxon."""
    trees, pairs = _respell((a, b))
    return trees[1], _about_respellings(pairs)


def about_near_matches(pairs: Sequence[tuple[str, str]], are_accepted: bool) -> list[str]:
    if not pairs:
        return []
    if are_accepted:
        return [
            f"Accepted {counted(len(pairs), 'near match', 'near matches')}: {_pairs_text(pairs)}."
        ]
    return [
        f"{counted(len(pairs), 'pair')} of left-out names nearly "
        f"{'matches' if len(pairs) == 1 else 'match'}: {_pairs_text(pairs, '≈')}. If they are "
        "the same taxa, the distance may be too small: accept near matches to compare them too."
    ]


def too_few_in_common(trees: Sequence[Tree], titles: Titles) -> PhylovecError:
    """The error, with some names of the first tree and of the tree that shares least with it."""
    first, in_first = trees[0], set(trees[0].taxa)
    at = min(range(1, len(trees)), key=lambda at: len(in_first.intersection(trees[at].taxa)))
    problem = f"Fewer than two taxa are in all {len(trees):,} trees"
    if is_pair(titles):
        shared = "only one taxon" if common_taxa(trees) else "no taxa"
        problem = f"The trees have {shared} in common, and a comparison needs two"
    near = _match_near((first, trees[at]), accept=False)[1]
    hint = f" Some nearly match: {_pairs_text(near[:2], '≈')}. Accept near matches to use them."
    return PhylovecError(
        f"{problem}. {titles[0]} has {listed(first.taxa, 3)}; {titles[at]} has "
        f"{listed(trees[at].taxa, 3)}. Are the taxa named in the same way?{hint if near else ''}"
    )


def _about_left_out(groups: Mapping[str, Sequence[str]]) -> list[str]:
    return [
        f"Left out, {why}: {listed(names, MOST_NAMES_IN_A_NOTICE)}."
        for why, names in groups.items()
        if names
    ]


def prune_to_common(
    trees: Sequence[Tree], titles: Titles, leave_out: Collection[str]
) -> tuple[list[Tree], list[str]]:
    """The trees on the taxa that all of them have, less those in `leave_out`."""
    common = set(trees[0].taxa).intersection(*(tree.taxa for tree in trees[1:]))
    if len(common) < 2:
        raise too_few_in_common(trees, titles)
    kept = common.difference(leave_out) if leave_out else common
    if len(kept) < 2:
        raise PhylovecError("Fewer than two taxa are left to compare. Leave out fewer.")
    if all(len(tree.taxa) == len(kept) for tree in trees):
        return list(trees), []
    groups = {"as some trees lack them": sorted(all_taxa(trees).keys() - common)}
    if is_pair(titles):
        groups = {
            f"only in {title}": [name for name in tree.taxa if name not in common]
            for title, tree in zip(titles, trees, strict=True)
        }
    groups["at your request"] = [x for x in trees[0].taxa if x in common and x not in kept]
    notice = " ".join([f"Compared on {len(kept):,} shared taxa.", *_about_left_out(groups)])
    return [restrict(tree, kept) for tree in trees], [notice]


def prune_each(
    trees: Sequence[Tree], titles: Titles, leave_out: Collection[str]
) -> tuple[list[Tree], list[str]]:
    """Each tree on its own taxa, less those in `leave_out`."""
    if not leave_out:
        return list(trees), []
    unwanted = set(leave_out)
    kept = [set(tree.taxa) - unwanted for tree in trees]
    if emptied := titles_where(titles, (not taxa for taxa in kept)):
        raise PhylovecError(f"No taxon of {listed_titles(emptied)} is left. Leave out fewer.")
    dropped = [name for name in all_taxa(trees) if name in unwanted]
    return list(map(restrict, trees, kept)), _about_left_out({"at your request": dropped})


def shared_taxa(a: Tree, b: Tree, loosely: bool, near: bool = False) -> list[str]:
    """The names in tree A that tree B has too, once names are matched `loosely` or as `near`."""
    trees = _respell((a, b))[0] if loosely else [a, b]
    return common_taxa(_match_near(trees, accept=True)[0] if near else trees)
