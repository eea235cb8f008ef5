"""Outputs are checked first, never destroy anything, and never cost the user the numbers."""

import errno
import os
import sys
from pathlib import Path
from queue import Queue

import pytest

import phylovec_core as pv
from phylovec_core._support.writing import write_file
from phylovec_core.cli import progress

PAIR = "((a,b),(c,d)); ((a,c),(b,d));"
WRITERS = [
    "compare trees --html",
    "compare trees --figure",
    "network trees --html",
    "network trees --figure",
    "join trees --html",
    "join trees --figure",
    "concordance trees trees --figure",
]


def no_space(*_):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


@pytest.mark.parametrize("command", WRITERS)
def test_an_input_is_never_overwritten_under_any_name(cli, command):
    cli("convert", "trees", "--to", "newick", trees=PAIR)
    Path("link.svg").symlink_to("trees")
    for name in ("trees", "./trees", "link.svg"):
        status, output, errors = cli(*command.split(), name)
        assert (status, output) == (2, "") and "one of the inputs" in errors
    assert Path("trees").read_text() == PAIR


def test_nor_is_a_table_standard_input_or_a_tree_that_was_meant_as_an_input(cli, monkeypatch):
    files = {"trees": PAIR, "t.html": "taxon,x\na,1\n", "b.nwk": PAIR}
    assert "inputs" in cli("compare", "trees", "--table", "t.html", "--html", "t.html", **files)[2]
    assert "not a web page" in cli("compare", "trees", "--html", "b.nwk")[2]
    assert "same file" in cli("compare", "trees", "--html", "x.svg", "--figure", "x.svg")[2]
    with Path("trees").open() as redirected:
        monkeypatch.setattr(sys, "stdin", redirected)
        assert "inputs" in cli("compare", "-", "--html", "trees")[2]
    assert {name: Path(name).read_text() for name in files} == files
    # A page that Phylovec wrote is replaced, whatever it is called.
    assert [cli("compare", "trees", "--html", "page")[0] for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("command", WRITERS)
def test_a_bad_path_is_refused_before_the_trees_are_read(cli, command):
    Path("folder.svg").mkdir()
    for path, reason in (("missing/out.svg", "no folder missing"), ("folder.svg", "is a folder")):
        status, output, errors = cli(*command.split(), path, trees="not a tree")
        assert (status, output) == (2, "") and reason in errors


@pytest.mark.parametrize("command", WRITERS)
def test_on_a_full_disk_the_older_file_stays_and_the_result_is_printed(cli, command, monkeypatch):
    *plain, flag = command.split()
    name = "old.html" if flag == "--html" else "old.svg"
    expected = cli(*plain, **{"trees": PAIR, name: "older"})[1]
    monkeypatch.setattr(os, "fsync", no_space)
    status, output, errors = cli(*plain, flag, name)
    assert (status, output) == (2, expected)
    assert errors.endswith(f"phylovec: Cannot write {name}: No space left on device.\n")
    assert Path(name).read_text() == "older" and len(list(Path().iterdir())) == 2


def test_python_saves_in_the_same_way(tmp_path, monkeypatch):
    (old := tmp_path / "old.svg").write_text("older")
    monkeypatch.setattr(os, "fsync", no_space)
    with pytest.raises(pv.PhylovecError, match="No space left"):
        pv.save_figure(pv.read_tree(PAIR), old)
    assert old.read_text() == "older" and list(tmp_path.iterdir()) == [old]


def test_standard_output_on_a_full_disk_is_one_message(cli, monkeypatch):
    monkeypatch.setattr(sys.stdout, "write", no_space)
    status, _, errors = cli("compare", "trees", trees=PAIR)
    assert (status, errors) == (2, "phylovec: Cannot write the result: No space left on device.\n")


def test_too_many_taxa_to_draw_are_refused_before_a_search_and_else_get_their_numbers(
    cli, monkeypatch
):
    star = f"({','.join(map(str, range(5_001)))});"
    status, output, errors = cli("compare", "big", "big", "--html", "out.html", big=star)
    assert status == 2 and "HOP distance: 0" in output and "5,000" in errors
    monkeypatch.setattr("phylovec_core.cli.compare.best_order", pytest.fail)
    status, output, errors = cli("compare", "big", "big", "--html", "out.html", "--order", "best")
    assert (status, output) == (2, "") and "5,000" in errors and not Path("out.html").exists()


def test_links_permissions_and_pipes_are_respected(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_file(link, "new")
    assert link.is_symlink() and real.read_text() == "new" and real.stat().st_mode & 0o777 == 0o600
    reading, writing = os.pipe()
    write_file(f"/dev/fd/{writing}", "through")
    assert os.read(reading, 10) == b"through"
    os.close(reading)
    os.close(writing)


def test_long_drawing_says_on_a_terminal_that_it_goes_on(monkeypatch):
    said = Queue()
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_REPORTS", 0.001)
    monkeypatch.setattr(progress, "show_progress", said.put)
    with progress.showing_time("Drawing"):
        assert said.get(timeout=60).startswith("Drawing: ")
