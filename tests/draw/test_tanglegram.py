"""The figure of two trees for print, judged by its marks."""

from dataclasses import replace
from random import Random

import pytest
from definitions import clade_set, random_tree

from phylovec_core import best_order, compare, read_tree
from phylovec_core.draw.comparison.scene import scene_of
from phylovec_core.draw.marks import outline
from phylovec_core.draw.paper import PAGE_HEIGHT, pixels
from phylovec_core.draw.render import render
from phylovec_core.export.comparison_files import figures_of
from phylovec_core.formats.table_reader import read_table
from phylovec_core.options import FigureOptions, TableView, View
from phylovec_core.tree import restrict

from .overlaps import overlaps, text_box

A = "((((Bos_taurus,Orca)91,(Cat,Dog)100)72,Bat)100,(Rat,Mouse,Vole)88);"
B = "((((Bos_taurus,Bat)64,Orca)55,(Cat,Dog)99)100,((Rat,Mouse)97,Vole)90);"
TABLE = "Taxon,Home\nBos_taurus,Land\nOrca,Sea\nCat,Land\nDog,Land\nBat,Air\nRat,Sewer\nMouse,Land"
WORDS = ["Acacia", "sp.", "WWMM", "A/Hong_Kong/4801", "gypsophila", "(x)", "i"]


def figures(a=A, b=B, table="", view=None, **options):
    comparison = compare(a, b, **options)
    table = read_table(table, comparison.taxa) if table else None
    return figures_of(scene_of(comparison, table, TableView(colour="Home")), view or View())


def words_of(printed):
    return [mark.text for layer in printed.drawing.layers for mark in layer if mark.text]


def decorated_tree(names, rng):
    """With polytomies, supports and lengths, some of them zero."""
    tree = random_tree(len(names), rng, collapse=rng.choice([0, 0.5]))
    name_of = dict(zip(sorted(tree.taxa), names, strict=True))
    return replace(
        tree,
        labels=tuple(name_of.get(label, label) for label in tree.labels),
        supports=tuple(rng.choice([7, 58, 100]) if below else None for below in tree.children),
        lengths=tuple(rng.choice([0, 0.01, 1, 3]) for _ in tree.parents),
    )


@pytest.mark.parametrize("seed", range(40))
def test_nothing_overlaps_at_either_width(seed):
    rng = Random(seed)
    count, most_words = rng.choice([3, 7, 15, 45]), rng.randint(1, 3)
    names = [
        "_".join([*rng.sample(WORDS, rng.randint(1, most_words)), str(x)]) for x in range(count)
    ]
    a, b = (decorated_tree(names, rng) for _ in "ab")
    b = restrict(b, names[2:]) if count > 3 and seed % 3 == 0 else b
    table = "\n".join(["Taxon,Home", *(f"{x},{rng.choice(WORDS) * 2}" for x in names)])
    view = View(rng.choice([0, 0, 1]), lengths=seed % 4 == 0, folded=seed % 5 == 0, unshared=True)
    titles = " ".join(WORDS * rng.randint(1, 2)), "B"
    made = figures(a, b, table if seed % 2 else "", view, root="as-written", names=titles)
    if seed % 7 == 0 and made.scene.comparison.hop:
        made = figures_of(made.scene, replace(view, conflict=1))
    for width in (85, 180):
        options = FigureOptions(width, italics=seed % 3 == 1, encoding=seed % 5 < 2)
        for draw in (made.trees, made.forest, made.vectors):
            assert overlaps(draw(options).drawing) == [], (draw.__name__, width)


@pytest.mark.parametrize(
    ("a", "b", "table", "columns", "support", "conflict"),
    [
        (
            "cuckoo_mtdna.contree",
            "cuckoo_autosomes.contree",
            "cuckoo_metadata.txt",
            ("", "Haplogroup"),
            95,
            0,
        ),
        ("flu_h3n2_ha.nwk", "flu_h3n2_na.nwk", "", (), None, 0),
        ("1kp_astral.nwk", "1kp_concatenation.nwk", "1kp_annotations.csv", ("Species",), None, 1),
    ],
)
def test_real_trees_fit_a_page_in_legible_type(corpus, a, b, table, columns, support, conflict):
    comparison = compare(corpus / "pairs" / a, corpus / "pairs" / b, min_support=support)
    table = table and read_table((corpus / "tables" / table).read_text(), comparison.taxa)
    made = figures_of(
        scene_of(comparison, table or None, TableView(*columns)), View(conflict=conflict)
    )
    for width in (85, 180):
        printed = made.trees(FigureOptions(width))
        assert overlaps(printed.drawing) == []
        assert printed.drawing.width == pytest.approx(pixels(width))
        assert printed.smallest_points >= 5 and printed.millimetres[1] <= PAGE_HEIGHT


def test_the_boxes_of_the_marks_are_those_that_matplotlib_sets():
    picture = figures().trees(FigureOptions(85, italics=True)).drawing
    figure, (marks,) = render(picture), picture.layers
    figure.set_dpi(960)
    for mark, text in zip((x for x in marks if x.text), figure.axes[0].texts, strict=True):
        (left, _, right, _), box = text_box(mark), text.get_window_extent()
        assert left - 0.2 * mark.size < box.x0 / 10 and box.x1 / 10 < right + 0.2 * mark.size


def drawn_clades(picture, is_left):
    """Read from the lines alone: what hangs from each upright line is a clade."""
    (marks,), toward = picture.layers, 1 if is_left else -1
    own = [mark for mark in marks if (mark.points[0] < picture.width / 2) == is_left]
    names = {mark.points[1]: mark.text for mark in own if mark.text.startswith("t")}
    level, upright = [], []
    for corners in (outline(mark) for mark in own if mark.node):
        upright += [corners[:2]] if corners[0][0] == corners[1][0] else []
        level += [corners[-2:]] if corners[-2][1] == corners[-1][1] else []
    below = {}
    for start, end in sorted(level, key=lambda line: -toward * line[0][0]):
        x, y = end
        rows = [at for line in upright if line[0] == end for _, at in line]
        parts = [
            taxa
            for (at, row), taxa in below.items()
            if rows and at == x and min(rows) <= row <= max(rows)
        ]
        below[start] = frozenset().union(*parts) if parts else frozenset([names[y]])
    return set(below.values())


@pytest.mark.parametrize("seed", range(15))
def test_the_clades_drawn_are_exactly_those_of_the_prepared_trees(seed):
    rng = Random(seed)
    a, b = (decorated_tree([f"t{x}" for x in range(14)], rng) for _ in "ab")
    made = figures(a, b, min_support=50, order="random", seed=seed)
    picture, pair = made.trees(FigureOptions(180, legend=False)).drawing, made.scene.comparison.pair
    for tree, is_left in ((pair.a, True), (pair.b, False)):
        inner = {clade for clade in drawn_clades(picture, is_left) if len(clade) > 1}
        assert inner == {clade for clade in clade_set(tree) if len(clade) > 1}


def test_the_defaults_and_each_option():
    made, plain = figures(names=("mt_DNA", "ITS")), FigureOptions(180)
    words = words_of(made.trees(plain))
    assert {"mt DNA", "ITS", "Bos taurus", "91", "88", "Cut by a move"} <= set(words)
    assert not {"1", "2", "Several taxa"} & set(words)

    def changed(**options):
        return set(words) ^ set(words_of(made.trees(replace(plain, **options))))

    assert changed(underscores=True) == {"mt DNA", "mt_DNA", "Bos taurus", "Bos_taurus"}
    assert changed(encoding=True) == set("12345678")
    assert {"91", "Bold:"} <= changed(supports=False) and "Orca" not in changed(supports=False)
    assert "Cut by a move" in changed(legend=False) and "Orca" in changed(taxon_names=False)


def test_only_the_names_of_taxa_are_in_italics():
    a, b = (
        "(((Poa_sp._2,(Zea_mays,Zea_b,Zea_c)),x),y);",
        "(((Poa_sp._2,x),(Zea_mays,Zea_b,Zea_c)),y);",
    )
    printed = figures(a, b, view=View(conflict=1)).trees(FigureOptions(180, italics=True))
    italic = {mark.text for mark in printed.drawing.layers[0] if "italic" in mark.style}
    assert italic == {"Poa", "2", "Zea mays", "x"}
    assert {"sp.", "+ 2 others"} <= set(words_of(printed))


def test_with_a_table_its_colours_are_the_only_scheme_and_the_legend_has_those_on_view():
    whole = figures(table=TABLE).trees(FigureOptions(180))
    assert not [
        x for x in whole.drawing.layers[0] if x.colour in ("c1", "c2") or x.style == "dashed"
    ]
    assert "pieces" not in whole.caption and "coloured by Home" in whole.caption
    close_up = figures(table=TABLE, view=View(conflict=1)).trees(FigureOptions(180))
    assert set(words_of(whole)) & {"Sea", "Sewer"} == {"Sea", "Sewer"}
    assert set(words_of(close_up)) & {"Sea", "Sewer"} == {"Sea"}


def test_a_figure_gives_way_step_by_step_and_says_so():
    def printed(letters, width=85, taxa=4, **options):
        names = [f"{at}{'x' * letters}" for at in range(taxa)]
        tree = read_tree(f"({','.join(names)});")
        return figures(tree, tree, root="as-written").trees(FigureOptions(width, **options))

    assert (printed(5).smallest_points, printed(5).notices()) == (7, [])
    assert (printed(36).smallest_points, printed(36).notices()) == (5, [])
    assert printed(60).notices() == ["There is room for the names only once, beside the left tree."]
    assert "named on the left" in printed(60).caption and not printed(60, 180).notices()
    assert "smallest type is only 3." in printed(120).notices()[-1]
    assert "mm tall" in printed(5, taxa=150).notices()[0]
    assert printed(5, taxa=150, taxon_names=False).notices() == []


def test_a_caption_claims_only_what_is_known_and_shown():
    a, b = "(((a,b),c),(d,(e,f)));", "(((a,c),b),((d,e),f));"
    comparison, options = compare(a, b), FigureOptions(180)
    scene = scene_of(comparison)
    caption = figures_of(scene, View()).trees(options).caption
    assert "Moving 2 subtrees" in caption and "not to scale" in caption
    assert not [x for x in ("support", "wedge", "Underlined", "collapsed") if x in caption]
    close_up = figures_of(scene, View(conflict=2)).trees(options).caption
    assert "one of the 2 conflicts" in close_up and "3 of their 6 taxa" in close_up

    ladders = compare("((((a,b),c),d),e);", "((((b,c),d),e),a);", root="as-written")
    caption = figures_of(scene_of(ladders), View(), best_order(ladders)).trees(options).caption
    assert "Moving 3 subtrees" in caption and "least" not in caption
    assert "assumed" not in caption
    assert "That root is assumed" in figures(unrooted=True).trees(options).caption
    assert "below 70% are collapsed" in figures(min_support=70).trees(options).caption
