import io
import json
import re
from zipfile import ZipFile

import pytest

import phylovec_core as pv
from phylovec_core._support import gallery
from phylovec_core.api import website
from phylovec_core.export.website.folder import write_folder, zipped
from phylovec_core.teaching.lessons import LESSONS

SMALL = ("Mammals", "The order matters", "Apes and lice")


@pytest.fixture(scope="module")
def files():
    """Without the large examples, whose searches take seconds."""
    few = {
        title: one for title, one in gallery.examples("pairs").items() if title.startswith(SMALL)
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(gallery, "examples", lambda _section: few)
        return website.site_files((7, 2))


@pytest.fixture
def quick(monkeypatch):
    def site_files(seeds):
        pages = {f"practice-{seed}.html": f"set {seed}" for seed in seeds}
        return pages | {"phylovec.js": "code", "index.html": f"contents\nof {seeds}\n"}

    monkeypatch.setattr(website, "site_files", site_files)


def data_of(page):
    return json.loads(re.search(r'id="page">(.*?)</script>', page)[1])


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_the_contents_name_every_lesson_and_every_address_is_a_file_of_the_site(files):
    links = dict(re.findall(r'<a href="([^"]*)">([^<]*)', files["index.html"])[: len(LESSONS)])
    assert list(links.values()) == [lesson.title for lesson in LESSONS.values()]
    assert links["practice-7.html"] == "Practice"
    named = {"index.html"}
    for name in (name for name in files if name.endswith(".html")):
        named |= set(re.findall(r'(?:href|src)="([^"?]*)', files[name]))
        named |= set(re.findall(r'"([^"]*\.html)"', files[name]))
    assert named == set(files)


def test_going_onward_leads_through_all_the_lessons_and_sets(files):
    visited = ["why.html"]
    while visited[-1] != "index.html":
        page = files[visited[-1]]
        link = re.search(r'class="onward"><a href="([^"]*)', page)
        visited.append(link[1] if link else data_of(page)["onward"])
    lessons = [f"{key}.html" for key in LESSONS if key != "practice"]
    visited.remove("hop-by-hand.html")
    assert visited == [*lessons, "practice-7.html", "practice-2.html", "index.html"]


def test_an_example_has_compares_answer_at_each_level_of_its_threshold(files):
    example = gallery.opening_example("pairs")
    scale = data_of(files["example-mammals-anatomy-and-dna.html"])["views"]["player"]["scale"]
    for level, address in zip(scale["levels"], scale["pages"], strict=True):
        fewest = pv.best_order(pv.compare(example.a, example.b, min_support=level)).distance
        player = data_of(files[address])["views"]["player"]
        assert (len(player["moves"]), player["scale"]["current"]) == (fewest, level)
    assert "move in this taxon order" in files["example-the-order-matters.html"]


def test_the_archive_can_be_unpacked_and_written_over(files, tmp_path):
    ZipFile(io.BytesIO(zipped(files))).extractall(tmp_path)
    unpacked = contents(tmp_path)
    write_folder(tmp_path, files)
    assert contents(tmp_path) == unpacked and set(unpacked) == set(files)


def test_writing_again_replaces_our_pages_and_leaves_all_else(cli, quick, tmp_path):
    folder = tmp_path / "course" / "lessons"
    assert cli("site", "course/lessons")[0] == 0
    assert len(contents(folder)) == 12
    (folder / "notes.txt").write_text("mine")
    index = folder / "index.html"
    index.write_bytes(index.read_bytes().replace(b"\n", b"\r\n"))  # as Git does on Windows
    assert pv.write_site(folder, [11, 3]) == index
    assert "of (11, 3)" in index.read_text() and (folder / "notes.txt").read_text() == "mine"
    assert len(contents(folder)) == 14


@pytest.mark.parametrize("name", ["index.html", "practice-2.html"])
@pytest.mark.parametrize("is_edited", [False, True])
def test_nothing_is_written_if_a_file_of_the_users_is_in_the_way(
    cli, quick, tmp_path, name, is_edited
):
    if is_edited:
        pv.write_site(tmp_path, "1-2")
    old = (tmp_path / name).read_text() if is_edited else ""
    (tmp_path / name).write_text(f"My own words. {old}")
    before = contents(tmp_path)
    status, output, errors = cli("site", ".", "--seeds", "1-3")
    assert (status, output, contents(tmp_path)) == (2, "", before)
    assert name in errors and "Nothing was written" in errors


@pytest.mark.parametrize("out", ["tree.nwk", "tree.nwk/lessons", ""])
def test_out_must_be_a_folder(cli, quick, tmp_path, out):
    status, _, errors = cli("site", out, **{"tree.nwk": "(a,b);"})
    assert (status, contents(tmp_path)) == (2, {"tree.nwk": b"(a,b);"}) and "folder" in errors


@pytest.mark.parametrize("seeds", ["", "x", "5-1", "-1", "1-999999", "1000000", [], [1.5], None])
def test_seeds_that_do_not_fit_are_refused_before_anything_is_made(quick, tmp_path, seeds):
    with pytest.raises(pv.PhylovecError, match="question set"):
        pv.write_site(tmp_path / "out", seeds)
    assert not contents(tmp_path)
