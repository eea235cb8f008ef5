"""What Newick says about one node: ``label#tag:length:support:probability``, with comments.

label    bare text up to the next ``(),:;[``, inner spaces allowed; or text in single, double or
         word-processor quotes, in which a doubled quote stands for one
tag      ``#``, letters and digits: the node is a reticulation (``#H1``, ``#LGT2``, ``#3``)
mark     after the label or the length: HyPhy's ``{Foreground}``, or PAML's ``#1`` or ``$1``
comment  ``[...]``, anywhere, nested up to three deep; but ``[Ulo]_albus`` is a name

`_support.labels` has the grammar of an inner node's label.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from .._support.labels import NUMBER, split_label, support_in_label
from .._support.wording import quoted
from ..errors import FormatError
from .written import to_number

COMMENT = r"\[(?:[^\[\]]++|\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\])*+\]"
GAP = rf"(?:\s++|{COMMENT})*+"
QUOTE_MARKS = "'\"‘’“”„"
QUOTED = (
    r"''[^'\s(),:;][^'\n]*+''(?=\s*+(?:[,():;\[#]|\Z))"  # SplitsTree doubles the outer quotes
    r"|'(?:[^']++|'')*+'"
    r'|"(?:[^"]++|"")*+"'
    r"|[‘’](?:[^‘’]++|’[‘’]|’(?!\s*+(?:[,():;\[#]|\Z))){0,50}+’"
    r"|[“”„][^“”„]*+[“”]"
)
# NCBI puts brackets around a genus that is in doubt.
BRACKETS_IN_A_NAME = (
    r"(?<=_)\[[A-Za-z][\w .-]*+\]|\[[A-Za-z][\w .-]*+\](?=_)|\[[A-Z][a-z]++\](?= [a-z]{3})"
)

_PARTS = re.compile(rf"((?:\s++|(?!{BRACKETS_IN_A_NAME}){COMMENT})*+)({QUOTED})?(.*)", re.S)
_COMMENT = re.compile(COMMENT)
_COMMENT_OR_NAME = re.compile(rf"({BRACKETS_IN_A_NAME})|{COMMENT}")
_WORDS_IN_BRACKETS = re.compile(
    r"\[[A-Za-z][\w .-]*+\](?= ?\w)|(?:(?<=\w)|(?<=\w ))\[[A-Za-z][\w .-]*+\]"
)
_TAG = re.compile(r"#[A-Za-z]*+[0-9]++\Z")
_MARK = re.compile(rf"(?:\{{[^{{}}]*+\}}|[#$] ?{NUMBER}|'[#$] ?{NUMBER}')\s*+\Z")
_SUPPORT_COMMENT = re.compile(
    r"\[([-+.0-9/][-+.0-9/eE]*+)\]"
    r"|[\[&,:;](?:(?i:posterior|prob|support|bootstrap|bs|label)|localPP|pp1|B)="
    r"""(?:"([^"]*+)"|([^,:;\]]++))(?=[,:;\]])"""
)
_PROBABILITY = re.compile(rf"[&,]gamma=({NUMBER})")
_NEEDS_QUOTES = re.compile(rf"[\s()\[\]{{}},:;=#{QUOTE_MARKS}]|\$[-+.0-9]")


class Field(NamedTuple):
    """One node's text, understood.

    `suffix` is what was taken off a bare label as a mark, as it was written. Only the whole tree
    shows whether it is one, or a part of the name, or, if it is also the `tag`, a reticulation.
    """

    label: str
    tag: str
    length: float | None
    support: float | None
    probability: float | None
    mark: str = ""
    suffix: str = ""


def unquote(token: str) -> str:
    """The text of a quoted label.

    >>> unquote("'Pel''s owl'"), unquote("“Pel’s owl”")
    ("Pel's owl", "Pel's owl")
    """
    mark, body = token[0], token[1:-1]
    if token.startswith("''") and token[2:3] not in ("", "'"):
        body = token[2:-2]
    elif mark == "'":
        body = body.replace("''", "'")
    else:
        # Whoever changes the outer quotes often leaves the inner one doubled.
        body = re.sub("[‘’']{1,2}", "'", body.replace('""', '"'))
    return re.sub(r" ?\n[ \t]*", " ", body).strip()


def quote(label: str) -> str:
    """The label as Newick and NEXUS readers need it."""
    return "'" + label.replace("'", "''") + "'" if _NEEDS_QUOTES.search(label) else label


def is_number(label: str) -> bool:
    return re.fullmatch(NUMBER, label) is not None


def _without_marks(text: str) -> tuple[str, str]:
    """The text before its branch marks, and the marks with the space before them."""
    rest = text
    for _ in range(3):  # A branch may be marked for each program.
        if mark := _MARK.search(rest, max(len(rest) - 200, 0)):
            rest = rest[: mark.start()].rstrip()
    return rest, text[len(rest) :]


def _numbers(texts: list[str]) -> list[float | None]:
    try:
        if len(texts) <= 3:
            return [*map(to_number, texts), None, None, None][:3]
    except ValueError:
        pass
    raise FormatError(
        f"{quoted(':'.join(texts).strip())} is not a branch length. Is a comma missing? A name "
        "that holds a colon needs quotes."
    )


def _support_in_comments(text: str, label: str) -> tuple[float | None, str]:
    """The support, and the label, which takes it up if there are several to choose from."""
    for match in _SUPPORT_COMMENT.finditer(text):
        value = match[match.lastindex or 0]
        if (support := support_in_label(value)) is not None:
            name, supports = split_label(value)
            if len(supports) > 1 and "/" not in label:
                label = f"{label}/{value}" if label and not name else value
            return support, label
    return None, label


def _with_added_supports(text: str, label: str, added: str) -> str:
    """``'[q1=0.4;pp1=0.71]'/66.7`` becomes ``0.71/66.7``."""
    if support_in_label(label) is None:
        support, _ = _support_in_comments(text.partition(added)[0], "")
        label = label if support is None else f"{support:.12g}"
    return label + added


def label_and_support(label: str, comments: str) -> tuple[str, float | None]:
    """An inner node's label and support, from what another library kept of its text."""
    if (support := support_in_label(label)) is None:
        support, label = _support_in_comments(label + comments, label)
    return label, support


def about_wrapping(name: str) -> str:
    return f"A line ends inside a quoted name, and was read as a space: {quoted(name)}."


def lost_words(text: str) -> str:
    """A comment that touches a leaf's name, and so may have been meant as a part of it."""
    kept = re.sub(BRACKETS_IN_A_NAME, "", text[:1000].partition(":")[0])
    match = None if kept.lstrip()[:1] in QUOTE_MARKS else _WORDS_IN_BRACKETS.search(kept)
    return match[0] if match else ""


def parse_field(text: str, is_leaf: bool) -> Field:
    """Understand one node's text. Errors come without a place, which the caller knows."""
    parts = _PARTS.match(text)
    assert parts is not None
    _, in_quotes, rest = parts.groups()
    if "[" in rest:
        may_be_a_name = is_leaf and not in_quotes and ("_" in rest or "] " in rest)
        rest = _COMMENT_OR_NAME.sub(r"\1", rest) if may_be_a_name else _COMMENT.sub("", rest)
    bare, *number_texts = rest.split(":")
    # A name that line wrapping broke is joined; indentation after the break was a space.
    bare = " ".join(bare.replace("\n", "").split())
    tag = mark = suffix = ""
    if "#" in rest or "{" in rest or "$" in rest:
        tag = match[0] if (match := _TAG.search(bare)) else ""
        bare, suffix = _without_marks(bare)
        bare = bare if suffix else bare.removesuffix(tag)
        unmarked = [_without_marks(number) for number in number_texts]
        number_texts = [number for number, _ in unmarked]
        mark = "".join([suffix, *(after for _, after in unmarked)]).strip()
    # IQ-TREE adds its concordance factors to whatever label it is given, even one in quotes.
    added = bare if not is_leaf and bare[:1] == "/" and split_label(bare).supports else ""
    if in_quotes and bare.strip() and not added:
        raise FormatError(
            f"{quoted(bare)} follows a quoted name. Is a comma or a closing quote missing? "
            "A quote inside a name is written twice."
        )
    length, support, probability = _numbers(number_texts)
    label = unquote(in_quotes) if in_quotes else bare
    if added and (in_quotes or "[" in text):
        label = _with_added_supports(text, label if in_quotes else "", added)
    if support is None and not is_leaf:
        # A number is put in quotes to say that it is a name.
        if label and not (in_quotes and is_number(label)):
            support = support_in_label(label)
        if support is None and "[" in text:
            support, label = _support_in_comments(text, label)
    if tag and probability is None and (match := _PROBABILITY.search(text)):
        probability = float(match[1])
    return Field(label, tag, length, support, probability, mark, "" if in_quotes else suffix)
