import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from random import Random

import pytest

from phylovec_core import FormatError, read_tree, read_trees

TREE = "((Müller,b),c);".encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w") as archive:
        for name, data in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return buffer.getvalue()


PACKERS = {
    "bzip2": bz2.compress,
    "xz": lambda data: lzma.compress(data, preset=0),
    "zip": lambda data: zipped({"d/": b"", "d/x": data, "__MACOSX/d/._x": b"\0", ".DS_Store": b""}),
    "tar": lambda data: tarred({"./x": data}),
    "tar.gz": lambda data: gzip.compress(tarred({"x.gz": gzip.compress(data, mtime=0)}), mtime=0),
    "qza": lambda data: zipped(
        {"id/metadata.yaml": b"type: x", "id/provenance/a.nwk": b"(x,y);", "id/data/tree.nwk": data}
    ),
}


@pytest.mark.parametrize("kind", PACKERS)
def test_an_archive_is_read_within_the_size_limit(kind, monkeypatch):
    file = read_trees(PACKERS[kind](TREE))
    assert (file.trees[0].taxa, file.notices) == (("Müller", "b", "c"), ())
    monkeypatch.setattr("phylovec_core.formats.text.MAX_BYTES", 50_000)
    with pytest.raises(FormatError, match="larger than"):
        read_trees(PACKERS[kind](TREE + b" " * 50_000))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_the_one_tree_among_other_files(pack):
    files = {"README": b"Our tree (final, really).", "a.fasta": b">a\nACGT", "result": TREE}
    assert "Read “result” from the archive" in read_trees(pack(files)).notices[0]
    with pytest.raises(FormatError, match=r"several tree files: “b\.nwk”, “result”"):
        read_tree(pack(files | {"b.nwk": TREE}))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({}), "no file that looks like a tree"),
        (zipped({"[Content_Types].xml": b"", "word/document.xml": TREE}), "Office document"),
        (zipped({"x": TREE}, zipfile.ZIP_BZIP2), "rare way"),
        (zipped(dict.fromkeys(map(str, range(11)), b"")), "more than 10 files"),
        (bz2.compress(bz2.compress(bz2.compress(bz2.compress(TREE)))), "within archives"),
        (bz2.compress(TREE)[:-5], "bzip2 file is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_archives_that_are_refused(data, message, monkeypatch):
    monkeypatch.setattr("phylovec_core.formats.archives.MOST_MEMBERS", 10)
    with pytest.raises(FormatError, match=message):
        read_trees(data)


@pytest.mark.parametrize("kind", PACKERS)
def test_a_damaged_archive_gives_a_tree_or_our_own_error(kind):
    rng, whole, refused = Random(0), PACKERS[kind](TREE), 0
    for _ in range(300):
        data = bytearray(whole[: rng.choice([len(whole)] * 3 + [rng.randint(1, len(whole))])])
        for _ in range(rng.randint(1, 3)):
            data[rng.randrange(min(len(data), 600))] = rng.randrange(256)
        try:
            assert read_tree(bytes(data)).taxa
        except FormatError:
            refused += 1
    assert refused > 100
