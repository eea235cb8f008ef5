"""Pictures from Python: saved to files, and as a cell's result."""

from random import Random
from xml.etree import ElementTree

import matplotlib as mpl
import pytest
from PIL import Image

import phylovec_core as pv
from phylovec_core.draw.single_tree import tree_picture
from phylovec_core.options import FigureOptions
from phylovec_core.simulate import random_tree

TREES = "(((ant,'<bee>'),cod),doe); (((ant,cod),'<bee>'),doe);"
SUBJECTS = {
    "tree": lambda: pv.read_tree(TREES),
    "network": lambda: pv.read_network("(((ant,('<bee>')#H1),(#H1,cod)),doe);"),
    "not tree-child": lambda: pv.read_network("((((ant)#H1,('<bee>')#H2),cod),(#H1,(#H2,doe)));"),
    "joined": lambda: pv.join_trees(TREES),
    "joined network": lambda: pv.join_trees(TREES).network,
    "concordance": lambda: pv.concordance(TREES, TREES),
}


def words_in(svg):
    return set(ElementTree.fromstring(svg).itertext())


@pytest.mark.parametrize("kind", SUBJECTS)
def test_a_picture_names_every_taxon(tmp_path, kind):
    subject, path = SUBJECTS[kind](), tmp_path / "out.svg"
    pv.save_figure(subject, path, width=150)
    assert ElementTree.parse(path).getroot().get("width") == "150mm"
    for svg in (path.read_bytes(), subject._repr_mimebundle_()["image/svg+xml"]):
        assert {"ant", "<bee>", "cod", "doe"} <= words_in(svg)


@pytest.mark.parametrize("text", ["a;", "(a:0,b:0);", "(a:-1,b:1e308);", "((a,(b)#H1),(#H1,c));"])
def test_text_is_drawn_as_what_it_is(tmp_path, text):
    pv.save_figure(text, tmp_path / "out.svg")
    assert "a" in words_in((tmp_path / "out.svg").read_bytes())


def test_a_tree_is_drawn_to_scale_with_its_supports():
    (marks,) = tree_picture(pv.read_tree("((a:1,b:3)95:2,c:4);"), FigureOptions()).layers
    x = {mark.text: mark.points[0] for mark in marks}
    assert x["b"] - x["a"] == pytest.approx(2 * (x["c"] - x["a"])) and "95" in x


def test_a_comparison_is_saved_as_a_page(tmp_path):
    pv.save_figure(pv.compare(*pv.read_trees(TREES).trees), str(tmp_path / "out.html"))
    assert "The common forest" in (tmp_path / "out.html").read_text("utf-8")


def test_what_cannot_be_saved_or_read_is_said(tmp_path):
    for name, width, cause in [
        ("a.gif", None, "must end"),
        ("a.svg", 5, "width"),
        ("b/a.svg", None, "Cannot write"),
    ]:
        with pytest.raises(pv.PhylovecError, match=cause):
            pv.save_figure(TREES, tmp_path / name, width=width)
    with pytest.warns(UserWarning, match="points high"):
        pv.save_figure(TREES, tmp_path / "a.svg", width=20)


def test_what_is_too_large_to_draw_shows_as_words():
    tree = random_tree(5001, Random(1))
    for subject in (tree, pv.compare(tree, tree)):
        ((kind, words),) = subject._repr_mimebundle_().items()
        assert kind == "text/plain" and "5001 taxa" in words and "not drawn" in words


def test_a_scripts_own_style_and_ours_leave_each_other_alone(tmp_path):
    tree = pv.read_tree(TREES)
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update({"savefig.bbox": "tight", "svg.fonttype": "path"})
        before = dict(mpl.rcParams)
        pv.save_figure(tree, tmp_path / "out.png", width=127)
        assert "ant" in words_in(tree._repr_mimebundle_()["image/svg+xml"])
        assert dict(mpl.rcParams) == before
    with Image.open(tmp_path / "out.png") as image:
        assert image.width == pytest.approx(5 * 600, abs=1)
