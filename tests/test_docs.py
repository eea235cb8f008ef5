"""The manual's shell examples and links. Its Python examples run as doctests."""

import os
import re
import shlex
import subprocess
import sys

import pytest
from conftest import ROOT

import phylovec_core
from phylovec_core.cli.parser import EXAMPLES, build_parser

PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
    ROOT / "assets/examples/README.md",
]
SESSIONS = [
    example.partition("\n")[::2]
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.S)
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]
]


@pytest.mark.skipif(os.name != "posix", reason="The examples are written for a POSIX shell.")
@pytest.mark.parametrize(("command", "output"), SESSIONS, ids=range(len(SESSIONS)))
def test_a_shell_example_prints_what_the_manual_says(command, output):
    program = f'phylovec() {{ {shlex.quote(sys.executable)} -m phylovec_core.cli "$@"; }}'
    shell = ["sh", "-c", f"{program}; {{ {command}; }} 2>&1"]
    assert subprocess.check_output(shell, cwd=ROOT, encoding="utf-8") == output


def anchors(page):
    """The headings, as GitHub spells them in an address."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page_of_the_manual():
    readme = (ROOT / "README.md").read_text("utf-8")
    pages = (ROOT / "docs").glob("*.md")
    assert [page.name for page in pages if f"](docs/{page.name})" not in readme] == []


def test_the_whole_public_interface_is_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    assert [name for name in phylovec_core.__all__ if f"`{name}" not in manual] == []


@pytest.mark.parametrize("command", ["", *EXAMPLES])
def test_every_flag_is_in_the_manual(capsys, command):
    with pytest.raises(SystemExit):
        build_parser().parse_args([*command.split(), "--help"])
    flag, manual = re.compile("--[a-z-]+"), (ROOT / "docs/interface.md").read_text("utf-8")
    assert set(flag.findall(capsys.readouterr().out)) <= set(flag.findall(manual))
