"""From bytes to text, the limits on input, and places in a text."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator

from ..errors import FormatError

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
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"BZh9": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"{\\rtf": "a rich-text document",
}


def _not_text(kind: str) -> FormatError:
    return FormatError(f"This is {kind}. Give the tree as plain text, which may be gzipped.")


def _check_size(size: int, when: str = "") -> None:
    if size > MAX_BYTES:
        raise FormatError(
            f"The input is larger than {MAX_BYTES // 10**6} MB{when}, which is the most that "
            "Phylovec reads. Thin the trees out, or split the file."
        )


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as archive:
            data = archive.read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise FormatError("This gzip file is damaged or incomplete.") from None
    _check_size(len(data), " once unzipped")
    return data


def _decode(data: bytes) -> str:
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise _not_text(kind)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200].rstrip(b"\0"):
        big_endian = data[:200:2].count(0) > data[1:200:2].count(0)
        encoding = "utf-16-be" if big_endian else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding or b"\0" in data.rstrip(b"\0"):
            raise _not_text("not a text file") from None
    return _decode_legacy(data)


def _decode_legacy(data: bytes) -> str:
    """Windows-1252, or UTF-8 with a few stray bytes. Other code pages cannot be told apart."""
    lenient = data.decode(errors="replace")
    strays = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * strays:
        text, foreign = lenient, re.search("\ufffd{3}", lenient)
    else:
        text = data.decode("cp1252", "replace")
        foreign = re.search(r"[^\x00-\x7f]{4}|\ufffd", text)
    if foreign:
        cause = "This text is neither UTF-8 nor Windows-1252. Save the file as UTF-8."
        raise error_at(text, foreign.start(), cause)
    return text


def to_text(data: str | bytes) -> str:
    """Unzip and decode as the content demands, and make all line ends plain newlines."""
    _check_size(len(data))
    if isinstance(data, bytes):
        text = _decode(_gunzip(data) if data.startswith(b"\x1f\x8b") else data)
    else:
        text = data if data.isascii() else data.encode(errors="replace").decode()
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise _not_text("not a text file")
    for invisible in "\ufeff\u200b":
        text = text.replace(invisible, "")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from a chat or a notebook comes with Markdown's fences.
    return re.sub(r"(?m)^```\w*+[ \t]*+$", "", text) if "```" in text else text


def place(text: str, offset: int) -> tuple[int, int]:
    """The line and column of an offset, counting from 1."""
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def error_at(text: str, offset: int, cause: str) -> FormatError:
    """An error located at an offset."""
    return FormatError(cause, *place(text, offset))


def line_end(text: str, offset: int) -> int:
    """Where the line that holds `offset` ends."""
    end = text.find("\n", offset)
    return len(text) if end < 0 else end


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, stripped, with their numbers."""
    number, at = 1, 0
    for line in re.finditer(r"\S[^\n]*+", text):
        number, at = number + text.count("\n", at, line.start()), line.start()
        yield number, line[0].rstrip()
