import base64
import io
import json
import zlib
from dataclasses import replace
from random import Random

import pytest
from conftest import ROOT
from definitions import mutations, random_tree
from PIL import Image

from phylovec_core import FormatError, compare, read_tree, read_trees
from phylovec_core.draw.comparison.alignment import alignment_columns, vectors_picture
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.render import render
from phylovec_core.export.comparison_files import ComparisonFigures
from phylovec_core.export.gif import animation_gif
from phylovec_core.export.saved import to_file, to_link
from phylovec_core.formats import saved
from phylovec_core.hop import after
from phylovec_core.options import FigureOptions, Ordering, Preparation, TableView, View

EVERYTHING = saved.SavedComparison(
    "((('Pel''s owl':1.0,b:1.0)40:1.0,c:1.0):1.0,(中:1.0,x:1.0):1.0);",
    "((('Pel''s owl',c),中),(b,x));",
    Preparation(("c",), False, ("x",), 50, 0.001),
    Ordering("typed", 7, ("b", "中", "c", "Pel's owl")),
    View(1, False, True, True, (4,)),
)


def test_what_version_1_saved_still_opens_whole():
    """These two files were written once, and must never be regenerated."""
    stored = ROOT / "tests" / "stored"
    assert saved.from_file((stored / "version_1.phylovec").read_text("utf-8")) == EVERYTHING
    assert saved.from_link((stored / "version_1.link").read_text().strip()) == EVERYTHING


WITH_A_TABLE = saved.SavedComparison(
    "((h1,h2)90/40,(h3,h4));",
    "((p1,p3)80/70,(p2,p4));",
    Preparation(
        unrooted=True, support="second", match_near=True, links=(("h1", "p1"), ("p2", "h2"))
    ),
    Ordering("column", names=("h2 ~ p2", "h1 ~ p1")),
    View(supports=True, unshared=True, turned_a=(2,), turned_b=(2,), conflict=1, explanation=1),
    "Taxon\tName\tYear\nh1\t中\t2014\nh2\t=1+1\t2001\n",
    TableView("Name", "Year", "Name", "Year", connectors=True),
)


def test_what_version_2_saved_still_opens_whole():
    stored = ROOT / "tests" / "stored"
    assert saved.from_file((stored / "version_2.phylovec").read_text("utf-8")) == WITH_A_TABLE
    assert saved.from_link((stored / "version_2.link").read_text().strip()) == WITH_A_TABLE


NAMED_BY_HAND = saved.SavedComparison(
    "(((a,b)90/40,c),(d,e));",
    "(((a,c)80/70/60,b),(d,e));",
    Preparation(root=("d", "e"), support="last"),
    Ordering("kept", names=("d", "e", "a", "b", "c")),
    View(
        titles=("Pel’s mtDNA", "中 (edited)"),
        folded_clades=(("d", "e"),),
        clade_names=(("Owls", "d", "e"),),
        numbers=False,
        piece_colours=True,
    ),
    "Taxon\tHost\tYear\na\tbat\t2014\nb\tpig\t2001\n",
    TableView(colour="Host", more_colours=("Year",)),
)


def test_what_version_3_saved_still_opens_whole():
    stored = ROOT / "tests" / "stored"
    assert saved.from_file((stored / "version_3.phylovec").read_text("utf-8")) == NAMED_BY_HAND
    assert saved.from_link((stored / "version_3.link").read_text().strip()) == NAMED_BY_HAND


def test_round_trips():
    assert (
        saved.from_link(to_link(EVERYTHING)) == saved.from_file(to_file(EVERYTHING)) == EVERYTHING
    )
    assert len(read_trees(to_file(EVERYTHING)).trees) == 2


def test_folds_names_and_strips_travel_in_a_link_and_are_checked():
    view = View(folded_clades=(("b", "c"),), clade_names=(("Owls", "b", "c"),), numbers=False)
    kept = replace(WITH_A_TABLE, view=view, table_view=TableView(more_colours=("Year", "Name")))
    assert saved.from_link(to_link(kept)) == kept
    record = json.loads(to_file(kept))
    record["view"]["clade_names"] = [["Owls"]]
    with pytest.raises(FormatError, match="clade_names"):
        saved.from_record(record)


def link_of(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()


@pytest.mark.parametrize(
    ("link", "message"),
    [
        (to_link(EVERYTHING)[:-9], "damaged"),
        ("", "damaged"),
        ("1.é", "damaged"),
        ("4.abcd", "later Phylovec"),
        ("1." + "A" * 200_000, "too much"),
        (link_of(b" " * 20_000_000), "too much"),
        (link_of(b"[1]"), "damaged"),
        (link_of(to_file(EVERYTHING).replace('"step":1', '"step":"x"').encode()), "“step”"),
    ],
    ids=lambda value: value[:14],
)
def test_a_bad_link_gets_a_clear_message(link, message):
    with pytest.raises(FormatError, match=message):
        saved.from_link(link)


def test_any_change_to_a_file_gives_a_comparison_or_our_own_error():
    opened = 0
    for text in mutations([to_file(EVERYTHING)], Random(0), 4000):
        try:
            opened += bool(saved.from_file(text))
        except FormatError:
            continue
    assert 0 < opened < 4000


def long_named_scene():
    names = ["A/swine/Minnesota/A01279807/2012|1B.2.2.2|2002A|TTTPPT", "WWWWMMMM" * 4, "$a$ <b>&"]
    a, b, c = (f"'{name}'" for name in names)
    return Scene(
        compare(
            read_tree(f"((({a}:1,{b}:2,e:1):1,{c}:1):1,d:3);"),
            read_tree(f"(({a},d),(({b},e),{c}));"),
        )
    )


@pytest.mark.parametrize("view", [View(), View(1, False, True, False)])
def test_no_name_is_clipped_in_an_exported_figure(view):
    scene = long_named_scene()
    for draw in (ComparisonFigures(scene, view).trees, ComparisonFigures(scene, view).forest):
        figure = render(draw(FigureOptions()).drawing)
        texts = figure.axes[0].texts
        assert set(scene.comparison.taxa) <= {text.get_text() for text in texts}
        boxes = [text.get_window_extent() for text in texts if text.get_text()]
        assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)
        names = [text.get_window_extent() for text in texts if len(text.get_text()) > 3]
        assert all(box.count_overlaps(names) == 1 for box in names)


@pytest.mark.parametrize("seed", range(10))
def test_the_exported_vectors_are_those_of_the_step(seed):
    rng = Random(seed)
    result = compare(random_tree(9, rng), random_tree(9, rng))
    scene, step = Scene(result), rng.randint(0, result.hop)
    marks = vectors_picture(scene, alignment_columns(scene, ()), 2000, step).layers[0]
    entries = sorted(
        (mark.points[::-1], int(mark.text)) for mark in marks if mark.kind in ("disc", "leaf")
    )
    assert (
        tuple(number for _, number in entries)
        == after(result.vector_a, result.moves[:step]) + result.vector_b
    )


def test_the_gif_moves():
    scene = long_named_scene()
    gif = Image.open(
        io.BytesIO(animation_gif(scene, View(), FigureOptions(italics=True, encoding=True)))
    )
    assert gif.n_frames > 15 * scene.comparison.hop


def test_the_html_export_keeps_names_out_of_its_markup(cli, tmp_path):
    pair = "((a,'</script><img src=x>'),c); ((a,c),('</script><img src=x>',d));"
    status, output, _ = cli("compare", "pair", "--json", "--html", "out.html", pair=pair)
    page = (tmp_path / "out.html").read_text("utf-8")
    assert (status, json.loads(output)["hop"]) == (0, 1)
    assert page.count("</script>") == 1 and "<img" not in page
    assert cli("compare", "pair", "--html", "no/such/folder.html")[0] == 2
