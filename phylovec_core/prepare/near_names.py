"""Names that nearly match. They may well be one taxon, but only the user can say so."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product, takewhile

# With more names than this left over, the trees are of different things, and looking is slow.
MOST_NAMES_SEARCHED = 5_000
_SHORTEST_WITH_A_SLIP = 5
_LONGEST_WITH_A_SLIP = 100
_PHYLIP_WIDTH = 10
_MOST_RIVALS = 20  # A form that more names share, such as a genus, says nothing.
_MOST_FIELDS = 12
_MOST_WORDS_DROPPED = 2
_LEAST_SHARE_TOLD_APART = 0.8  # A few strains may have been sequenced twice.
_ACCESSION = re.compile(r"(?<![A-Za-z0-9])(?:EPI_ISL_|[A-Z]{1,6}_?)[0-9]{5,}(?:\.[0-9]+)?")


def _words(name: str) -> list[str]:
    """In lower case, without accents or punctuation."""
    letters = (x for x in unicodedata.normalize("NFKD", name) if not unicodedata.combining(x))
    return re.findall(r"[^\W_]+", "".join(letters).casefold())


def _whole(name: str) -> Iterator[str]:
    if words := _words(name):
        yield "".join(words)
        # IQ-TREE writes an underscore for each byte of a letter such as ü.
        if not name.isascii() and (plain := _words(name.encode("ascii", "ignore").decode())):
            yield "".join(plain)


def _shortened(name: str) -> Iterator[str]:
    """Without its last or first words, such as an accession or a year, or cut as PHYLIP cuts."""
    words = _words(name)[:12]
    parts = [part for cut in range(1, len(words)) for part in (words[:cut], words[cut:])]
    if len(name) > _PHYLIP_WIDTH:
        parts.append(_words(name[:_PHYLIP_WIDTH]))
    return (text for text in map("".join, parts) if len(text) > 2)


def _with_a_slip(name: str) -> Iterator[str]:
    """The name's forms with at most one letter left out, to find misspellings.

    Digits and letters that stand alone tell taxa apart, so they are never left out.
    """
    words = _words(name)
    if _SHORTEST_WITH_A_SLIP <= len(text := "".join(words)) <= _LONGEST_WITH_A_SLIP:
        yield text
        start = 0
        for word in words:
            if len(word) > 3 and word.isalpha():
                yield from (text[:at] + text[at + 1 :] for at in range(start, start + len(word)))
            start += len(word)


def _common_start(rows: Sequence[Sequence[str]]) -> int:
    """How many words all the rows start with, up to the most that may be dropped."""
    shared = takewhile(lambda column: len(set(column)) == 1, zip(*rows, strict=False))
    return min(len(list(shared)), _MOST_WORDS_DROPPED)


def _without_common_ends(names: Sequence[str]) -> Iterator[list[str]]:
    """Without accessions, and without some of the first and last words that all the names share."""
    words = [_words(_ACCESSION.sub("", name)) for name in names]
    at_start = _common_start(words)
    at_end = _common_start([row[::-1] for row in words])
    for first, last in product(range(at_start + 1), range(at_end + 1)):
        yield ["".join(row[first : len(row) - last]) for row in words]


def _keyings(names: Sequence[str]) -> Iterator[dict[str, str]]:
    """For each part of the names that tells nearly all of them apart, the names by that part."""
    fields = [name.split("|") for name in names]
    width = min(max(map(len, fields)), _MOST_FIELDS)
    columns = [["".join(_words(x[at])) if x[at:] else "" for x in fields] for at in range(width)]
    for keys in (*columns, *_without_common_ends(names)):
        uses = Counter(keys)
        # A number alone, such as a rank or a date, may be the same by chance.
        keyed = {k: x for k, x in zip(keys, names, strict=True) if uses[k] == 1 and k.islower()}
        if len(keyed) >= _LEAST_SHARE_TOLD_APART * len(names):
            yield keyed


class TellingFields:
    """Matches names by the part that tells the taxa apart, where other parts differ by tree.

    Each segment of a virus, and each gene from GenBank, has its own name for the same taxon.

    >>> known = TellingFields(["EPI1|A/Ula/1|HA", "EPI2|A/Ula/2|HA"])
    >>> known.match(["EPI9|A/Ula/2|NA", "EPI8|A/Ula/3|NA"])
    [('EPI2|A/Ula/2|HA', 'EPI9|A/Ula/2|NA')]
    """

    def __init__(self, names: Sequence[str]) -> None:
        self._name_of: dict[str, str] = {}
        self.match(names)

    def match(self, names: Sequence[str]) -> list[tuple[str, str]]:
        """Pairs of an earlier name and one of this tree's. Its other names are remembered."""
        known, keyings, own = self._name_of, list(_keyings(names)), set(names)

        def fit(keyed: dict[str, str]) -> tuple[int, int]:
            keys = keyed.keys() & known.keys()
            return len(keys), sum(map(len, keys))

        best = max(keyings, key=fit, default={})
        earlier = {name: known[key] for key, name in best.items() if key in known}
        for keyed in keyings:
            known |= {key: x for key, x in keyed.items() if key not in known and x not in earlier}
        uses = Counter(earlier.values())
        return [(old, new) for new, old in earlier.items() if old not in own and uses[old] == 1]


def near_matches(in_a: Sequence[str], in_b: Sequence[str]) -> list[tuple[str, str]]:
    """Pairs of names, one from each list, that are near to each other and to no third.

    >>> near_matches(["Ulo_albus", "t10", "Vex"], ["Ulo_albsu", "t11", "Vex_AB123"])
    [('Ulo_albus', 'Ulo_albsu'), ('Vex', 'Vex_AB123')]
    """
    if not 0 < min(len(in_a), len(in_b)) <= max(len(in_a), len(in_b)) <= MOST_NAMES_SEARCHED:
        return []
    found: dict[str, str] = {}
    rounds = [
        [(_whole, _whole)],
        [(_whole, _shortened), (_shortened, _whole)],
        [(_with_a_slip, _with_a_slip)],
    ]
    for tests in rounds:
        taken = set(found.values())
        pairs = set()
        for forms_a, forms_b in tests:
            by_form: dict[str, set[str]] = defaultdict(set)
            for other in set(in_b) - taken:
                for form in forms_b(other):
                    by_form[form].add(other)
            for name in set(in_a) - found.keys():
                for form in forms_a(name):
                    if len(others := by_form.get(form, ())) <= _MOST_RIVALS:
                        pairs |= {(name, other) for other in others}
        uses_a, uses_b = Counter(a for a, _ in pairs), Counter(b for _, b in pairs)
        found |= {a: b for a, b in pairs if uses_a[a] == uses_b[b] == 1}
    return [(name, found[name]) for name in in_a if name in found]
