"""From bytes to text, the limits on input, and places in a text."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from .._support.wording import counted, quoted
from ..errors import FormatError, PhylovecError
from .archives import unpack

MAX_BYTES = 100_000_000
MAX_NODES_IN_A_TREE = 1_000_000
MAX_NODES_IN_A_FILE = 20_000_000
MAX_TREES = 200_000

TOO_MANY_NODES = (
    f"This tree has more than {MAX_NODES_IN_A_TREE:,} nodes (about "
    f"{MAX_NODES_IN_A_TREE // 2:,} taxa), which is the most that Phylovec reads."
)

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_TEXT = "Give the tree as plain text, which may be zipped."
_UNPACK = "Unpack it first: gzip, bzip2, xz, zip and tar are read."
_FROM_R = "In R, save the tree with ape::write.tree."
_OTHER_FILES = {
    b"%PDF": f"a PDF. {_AS_TEXT}",
    b"\x89PNG": f"a picture. {_AS_TEXT}",
    b"\xff\xd8\xff": f"a picture. {_AS_TEXT}",
    b"{\\rtf": f"a rich-text document. {_AS_TEXT}",
    b"\xd0\xcf\x11\xe0": f"an Office document. {_AS_TEXT}",
    b"7z\xbc\xaf": f"a 7-Zip archive. {_UNPACK}",
    b"Rar!\x1a": f"a RAR archive. {_UNPACK}",
    b"\x28\xb5\x2f\xfd": f"a Zstandard archive. {_UNPACK}",
    b"RDX2\n": f"R's saved data. {_FROM_R}",
    b"RDX3\n": f"R's saved data. {_FROM_R}",
    b"X\n\0\0\0": f"R's saved data. {_FROM_R}",
    b"\x89KAS": "a tskit tree sequence. Save its trees with Tree.as_newick or write_nexus.",
}


def _not_text(kind: str = f"not a text file. {_AS_TEXT}") -> FormatError:
    return FormatError(f"This is {kind}")


def check_size(size: int, when: str = "") -> None:
    if size > MAX_BYTES:
        raise FormatError(
            f"The input is larger than {MAX_BYTES // 10**6} MB{when}, which is the most that "
            "Phylovec reads. Thin the trees out, or split the file."
        )


def check_tree_count(trees: int, nodes: int = 0) -> None:
    """Parsers call this first with a quick count, so that too large a file is refused at once."""
    if trees > MAX_TREES or nodes > MAX_NODES_IN_A_FILE:
        raise FormatError(
            f"The input has more than {MAX_TREES:,} trees or {MAX_NODES_IN_A_FILE:,} nodes, "
            "which is the most that Phylovec reads. Thin the trees out."
        )


def _decode(data: bytes) -> str:
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise _not_text(kind)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].rstrip(b"\0").count(0) > 1:
        big_endian = data[:200:2].count(0) > data[1:200:2].count(0)
        encoding = "utf-16-be" if big_endian else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding or b"\0" in data.rstrip(b"\0"):
            raise _not_text() from None
    return _decode_legacy(data)


def _stray_letter(escaped: re.Match[str]) -> str:
    return escaped[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _decode_legacy(data: bytes) -> str:
    """Windows-1252, or UTF-8 with a few stray bytes. Other code pages cannot be told apart."""
    lenient = data.decode(errors="replace")
    strays = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * strays:
        foreign = re.search("\ufffd{3}", lenient)
        text = re.sub("[\udc80-\udcff]", _stray_letter, data.decode(errors="surrogateescape"))
    else:
        text = data.decode("cp1252", "replace")
        foreign = re.search(r"[^\x00-\x7f]{4}|\ufffd", text)
    if foreign:
        cause = "This text is neither UTF-8 nor Windows-1252. Save the file as UTF-8."
        raise error_at(text, foreign.start(), cause)
    return text


def to_text(data: str | bytes, notices: list[str] | None = None) -> str:
    """Unzip and decode as the content demands, and make all line ends plain newlines."""
    check_size(len(data))
    if isinstance(data, bytes):
        data = unpack(data, MAX_BYTES, [] if notices is None else notices)
        check_size(len(data), " once unzipped")
        text = _decode(data)
    else:
        text = data if data.isascii() else data.encode(errors="replace").decode()
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise _not_text()
    for invisible in "\ufeff\u200b":
        text = text.replace(invisible, "")
    # Web pages lend their no-break spaces to what is copied, and terminals their colours.
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    text = re.sub(r"\x1b\[[0-9;]*+m", "", text) if "\x1b" in text else text
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from a chat or a notebook comes with Markdown's fences.
    return re.sub(r"(?m)^```\w*+[ \t]*+$", "", text) if "```" in text else text


def place(text: str, offset: int) -> tuple[int, int]:
    """The line and column of an offset, counting from 1."""
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def error_at(text: str, offset: int, cause: str) -> FormatError:
    """An error located at an offset."""
    return FormatError(cause, *place(text, offset))


def line_end(text: str, offset: int, limit: int | None = None) -> int:
    """Where the line that holds `offset` ends, or `limit` if that comes first."""
    limit = len(text) if limit is None else limit
    end = text.find("\n", offset, limit)
    return limit if end < 0 else end


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, stripped, with their numbers."""
    number, at = 1, 0
    for line in re.finditer(r"\S[^\n]*+", text):
        number, at = number + text.count("\n", at, line.start()), line.start()
        yield number, line[0].rstrip()


@contextmanager
def on_line(number: int) -> Iterator[None]:
    """Place the errors from one line's text in the file."""
    try:
        yield
    except FormatError as error:
        raise FormatError(error.cause, number, error.column or 1) from None
    except PhylovecError as error:
        raise FormatError(str(error), number, 1) from None


@dataclass
class SkippedLines:
    """Counts the lines that a parser passes over, to say so."""

    count: int = 0
    first: str = ""

    def add(self, text: str) -> None:
        if lines := [line for _, line in numbered_lines(text)]:
            self.count, self.first = self.count + len(lines), self.first or lines[0]

    def notices(self) -> list[str]:
        if not self.count:
            return []
        which = ":" if self.count == 1 else ", starting with"
        return [f"Skipped {counted(self.count, 'line')} of other text{which} {quoted(self.first)}."]
