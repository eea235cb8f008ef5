"""Figures for a paper, read back by other programs."""

import io
import json
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from conftest import ROOT, library
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image, ImageChops

from phylovec_core import __version__, best_order, compare, read_tree, read_trees, save_figure
from phylovec_core.draw.marks import Mark, Picture
from phylovec_core.draw.paper import PICTURES
from phylovec_core.draw.printed import Printed
from phylovec_core.export.methods import methods_sentence

PAIR = "((('Łoś $1$',wren)95,Ախալ)60,yak); ((('Łoś $1$',yak)99,Ախալ)80,wren);"
NAMES = ["Łoś $1$", "wren", "Ախալ", "yak"]


def pdf_page(path):
    return library("pypdf").PdfReader(path).pages[0]


def millimetres(path):
    if path.suffix == ".pdf":
        return pdf_page(path).mediabox.width / 72 * 25.4
    if path.suffix == ".png":
        with Image.open(path) as image:
            return image.width / image.info["dpi"][0] * 25.4
    return float(ElementTree.parse(path).getroot().get("width").removesuffix("mm"))


@pytest.mark.parametrize("name", ["out.svg", "out.pdf", "out.png"])
@pytest.mark.parametrize("width", [85, 180.5])
def test_a_figure_has_the_width_asked_for(cli, tmp_path, name, width):
    status, output, errors = cli("compare", "pair", "--figure", name, "--width", width, pair=PAIR)
    assert (status, errors) == (0, "") and output.startswith("HOP distance")
    assert millimetres(tmp_path / name) == pytest.approx(width, abs=0.1)


def test_text_stays_text_and_on_the_page(cli, tmp_path):
    for name in ("out.svg", "out.pdf"):
        cli("compare", "pair", "--figure", name, "--width", 85, pair=PAIR)
    assert set(NAMES) <= set(ElementTree.parse(tmp_path / "out.svg").getroot().itertext())
    page, lefts = pdf_page(tmp_path / "out.pdf"), {}
    text = page.extract_text(visitor_text=lambda words, at, *_: lefts.update({words: at[4]}))
    assert [name for name in NAMES if name not in text] == []
    assert 0.8 < max(lefts.values()) / page.mediabox.width < 1


def test_a_shrunk_pdf_keeps_every_line():
    picture = Picture(1000, 400, [[Mark("line", (x, 0, x, 400)) for x in range(50, 1000, 100)]])
    for width in (None, 85):
        page = pdf_page(io.BytesIO(Printed(picture, width).as_bytes("pdf")))
        assert sum(step[1] == b"S" for step in page.get_contents().operations) == 10


def svg_words(path):
    return {words for words in ElementTree.parse(path).getroot().itertext() if words.strip()}


def test_titles_are_the_files_names_unless_given_and_the_encoding_is_an_option(cli, tmp_path):
    files = {"mt_DNA": "((a_1,b),c);", "ITS": "((a_1,c),b);"}
    cli("compare", "mt_DNA", "ITS", "--figure", "plain.svg", **files)
    plain = svg_words(tmp_path / "plain.svg")
    assert {"mt DNA", "ITS", "a 1"} <= plain and "2" not in plain
    flags = ["--names", "X", "Y", "--encoding", "--underscores", "--caption", "--json"]
    output = cli("compare", "mt_DNA", "ITS", "--figure", "more.svg", *flags)[1]
    assert {"X", "Y", "a_1", "1", "2", "3"} <= svg_words(tmp_path / "more.svg")
    assert "X on the left and Y on the right" in json.loads(output)["caption"]


@pytest.mark.parametrize("picture", PICTURES)
def test_python_draws_what_the_command_draws(cli, tmp_path, picture):
    flags = f"--picture {picture} --width 85 --conflict 1 --italics --no-legend --caption".split()
    flags += ["--names", "X", "Y", "--table", "table", "--colour", "Home", "--colour-pieces"]
    table = "Taxon,Home\nŁoś $1$,bog\nwren,hedge\nԱխալ,steppe\nyak,steppe"
    output = cli("compare", "pair", "--figure", "one.png", *flags, pair=PAIR, table=table)
    options = {"picture": picture, "conflict": 1, "italics": True, "legend": False}
    options |= {"table": tmp_path / "table", "colour": "Home", "colour_pieces": True}
    result = compare(*read_trees(PAIR).trees, names=("X", "Y"))
    caption = save_figure(result, tmp_path / "other.png", width=85, caption=True, **options)
    assert output[1].endswith(f"\nCaption: {caption}\n")
    assert (tmp_path / "one.png").read_bytes() == (tmp_path / "other.png").read_bytes()


def test_python_says_when_a_table_lacks_some_of_the_linked_tips(tmp_path):
    result = compare("((a,b),c);", "((x,y),z);", links=[("a", "x"), ("b", "z"), ("c", "y")])
    with pytest.warns(UserWarning, match="covers 2 of the 6"):
        save_figure(result, tmp_path / "out.svg", table="Tip,Name\na,Gopher\nx,Louse", label="Name")
    assert {"Gopher", "Louse", "b", "z"} <= svg_words(tmp_path / "out.svg")


def test_type_that_is_too_small_gets_a_notice(cli):
    pair = PAIR.replace("yak", "yak" * 20)
    errors = cli("compare", "pair", "--figure", "out.svg", "--width", 25, pair=pair)[2]
    assert re.search(r"Note: At 25 mm, the figure's smallest type is only \d\.\d points", errors)


def test_the_command_writes_a_gif(cli, tmp_path):
    assert cli("compare", "pair", "--figure", "out.GIF", pair="((a,b),c); ((a,c),b);")[0] == 0
    assert Image.open(io.BytesIO((tmp_path / "out.GIF").read_bytes())).n_frames > 10


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--figure out.jpg", "must end in .svg, .pdf, .png or .gif."),
        ("--figure out.pdf --width 0", "from 20 to 2,000"),
        ("--figure out.pdf --width nan", "from 20 to 2,000"),
        ("--width 85", "give --figure too"),
        ("--no-legend", "--no-legend is for a figure"),
        ("--figure out.gif --picture forest", "A GIF shows the trees."),
        ("--figure out.gif --width 85", "no width in millimetres"),
        ("--figure no/folder.svg", "Cannot write"),
    ],
)
def test_a_figure_that_cannot_be_made(cli, tmp_path, flags, message):
    status, output, errors = cli("compare", "pair", *flags.split(), pair=PAIR)
    assert (status, output) == (2, "") and message in errors
    assert [path.name for path in tmp_path.iterdir()] == ["pair"]


def test_a_conflict_that_is_not_there(cli):
    status, _, errors = cli("compare", "pair", "--figure", "out.pdf", "--conflict", 2, pair=PAIR)
    assert status == 2 and "There is no conflict 2: these trees have 1." in errors


RARE = "\U00030000"  # a Chinese character that hardly any font has


def write_font_with_a_block(path):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 800), (900, 800), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder([".notdef", "block"])
    font.setupCharacterMap({ord(RARE): "block"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "block": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (500, 0), "block": (1000, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Block", "styleName": "Regular", "psName": "Block"})
    font.setupOS2()
    font.setupPost()
    font.save(path)


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.skipif(sys.platform != "linux", reason="It installs a font as Linux does.")
def test_a_font_is_used_as_soon_as_it_is_installed(cli, tmp_path):
    errors = cli("compare", "pair", "--figure", "before.png", pair=PAIR.replace("yak", RARE))[2]
    if "No installed font has" not in errors:
        pytest.skip("This machine has a font for the character already.")
    (tmp_path / "fonts").mkdir()
    write_font_with_a_block(tmp_path / "fonts" / "block.ttf")
    run = subprocess.run(
        [sys.executable, "-m", "phylovec_core.cli", "compare", "pair", "--figure", "after.png"],
        env=os.environ | {"XDG_DATA_HOME": str(tmp_path), "PYTHONPATH": str(ROOT)},
        capture_output=True,
        check=True,
    )
    assert b"font" not in run.stderr
    before, after = (Image.open(tmp_path / name) for name in ("before.png", "after.png"))
    assert ImageChops.difference(before.convert("L"), after.convert("L")).getbbox()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "rooted as written, with no branches collapsed, by"),
        ({}, "in the order in which the first tree is written."),
        ({"root": "midpoint"}, "rooted at their midpoints"),
        ({"root": "YAK"}, "rooted on “yak”"),
        ({"root": ["wren", "Łoś $1$"]}, "rooted on “wren”,"),
        ({"unrooted": True}, "rooted on “"),
        ({"min_support": 70}, "support is below 70% collapsed and polytomies resolved to agree"),
        ({"max_length": 1e-6}, "whose length is at most 1e-06"),
        ({"leave_out": ["yak"]}, "3 shared taxa (1 other left out)"),
        ({"order": "random", "seed": 4}, "a random order (seed 4)"),
        ({"order": "natural"}, "the natural order"),
        ({"order": NAMES[::-1]}, "an order that was given"),
    ],
)
def test_the_methods_sentence_says_what_was_done(options, words):
    sentence = methods_sentence(compare(*read_trees(PAIR).trees, **options))
    assert words in sentence
    assert f"Phylovec {__version__}" in sentence and "Chauve, Colijn and Zhang 2025" in sentence


def test_the_methods_sentence_claims_a_minimum_only_for_the_order_found(cli):
    ladders = "(((a,b),c),d);", "(((b,c),d),a);"
    as_written = compare(*map(read_tree, ladders))
    assert "proven" not in methods_sentence(as_written, best_order(as_written))
    output = cli("compare", "pair", "--order", "best", "--methods", "--json", pair="".join(ladders))
    assert json.loads(output[1])["methods"].endswith("an order proven to minimise it.")
    assert "\nMethods: The trees were compared" in cli("compare", "pair", "--methods")[1]
