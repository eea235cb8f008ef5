"""A series: its steps, its positions, its film and its files."""

import csv
import io
import json
from itertools import pairwise
from random import Random

import msgspec
import pytest
from PIL import Image

from phylovec_core import (
    FormatError,
    PhylovecError,
    best_order,
    compare,
    read_trees,
    save_figure,
    series,
)
from phylovec_core.cli import main
from phylovec_core.draw.comparison.arrangement import Arrangement
from phylovec_core.draw.layout import taxon_of
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.player.data_types import FilmData
from phylovec_core.draw.series.data import film_data
from phylovec_core.draw.series.film import AS_WRITTEN, Film, most_trees
from phylovec_core.draw.series.timeline import Timeline, shares_of
from phylovec_core.draw.series.words import largest_change
from phylovec_core.export.series_tables import step_rows
from phylovec_core.export.spreadsheet import write_csv
from phylovec_core.formats.positions import positions_in_names, read_positions
from phylovec_core.sets.concordance import concordance
from phylovec_core.simulate import apply_random_sprs, random_tree
from phylovec_core.tree import remove_nodes, restrict

LADDERS = "(((a,b),c),d); (((b,c),d),a); (((b,c),d),a);"


def walk(seed, has_polytomies=False, lacks_taxa=False):
    rng = Random(seed)
    trees = [random_tree(14, rng)]
    for _ in range(6):
        trees.append(apply_random_sprs(trees[-1], rng.randrange(4), rng))
    if has_polytomies:
        inner = [[x for x in range(1, len(t.parents)) if t.children[x]] for t in trees]
        trees = [remove_nodes(t, set(rng.sample(x, 4))) for t, x in zip(trees, inner, strict=True)]
    if lacks_taxa:
        trees = [restrict(tree, rng.sample(tree.taxa, rng.randint(11, 14))) for tree in trees]
    return [tree.declared(rooted=True) for tree in trees]


@pytest.mark.parametrize("seed", range(4))
def test_each_step_is_what_compare_gives_in_the_best_order(seed):
    trees = walk(seed, has_polytomies=seed % 2, lacks_taxa=seed // 2)
    for step, pair in zip(series(trees).steps, pairwise(trees), strict=True):
        alone = compare(*pair)
        found = best_order(alone)
        assert (step.hop, step.rf, step.optimal) == (found.distance, alone.rf, True)


def test_unrooted_trees_all_get_the_root_that_the_notice_names():
    trees = ["(a,b,(c,(d,e)));", "(a,d,(c,(b,e)));", "(e,c,(d,(a,b)));", "(e,d,(a,(c,b)));"]
    result = series(trees)
    assert "all were rooted on “a”" in result.notices[0]
    alone = [best_order(compare(*pair, root="a")).distance for pair in pairwise(trees)]
    assert [step.hop for step in result.steps] == alone


def rows_of(scene, moves):
    tips = Arrangement(scene, AS_WRITTEN).layout_at(moves).tips
    return [scene.comparison.taxa[taxon_of(tip) - 1] for tip in tips]


@pytest.mark.parametrize("seed", range(4))
def test_a_step_starts_in_the_rows_that_the_last_one_left(seed):
    scenes = Film(series(walk(seed, has_polytomies=seed % 2))).scenes
    for at, scene in enumerate(scenes.steps):
        hop, binary = scene.comparison.hop, scene.comparison.pair.is_binary
        if hop or binary:  # Without a move, a polytomy opens only as the next tree fades in.
            assert rows_of(scene, hop) == rows_of(scenes.at_rest(at + 1), 0)
        if binary:
            carried = {name for one in scene.regrafts for name in scene.members(one.moving)}
            before, after = ([x for x in rows_of(scene, t) if x not in carried] for t in (0, hop))
            assert before == after


def test_trees_with_nothing_in_common_have_no_distance_and_still_a_film():
    result = series("((a,b),c); ((x,y),z); ((x,z),y);")
    assert [step.hop for step in result.steps] == [None, 1]
    assert "In 1 step the two trees share fewer than two taxa" in result.notices[-1]
    sent = json.loads(json.dumps(film_data(Film(result))))
    assert json.loads(json.dumps(msgspec.convert(sent, FilmData))) == sent
    assert [bool(still) for still in sent["stills"]] == [True, False, True]


def test_the_largest_change_is_said_with_what_moves():
    assert largest_change(Film(series(LADDERS))) == (
        "The largest change is from Tree 1 to Tree 2: 1 move",
        "What moves there: a.",
    )
    same = largest_change(Film(series("((a,b),c); (c,(b,a));")))
    assert same.headline == "No tree conflicts with the next"


@pytest.mark.parametrize(
    "table",
    [
        "scaffold\tstart\tend\tmid\tlnL\n7\t1\t100\t50\t-3.2\n7\t101\t300\t200\t-1",
        "# made by hand\nWindow_End,CHROM,window start\n100,7,1\n300,7,101",
        "#chrom chromStart chromEnd\n7 1 100\n7 101 300",
        "7\t1\t100\n7\t101\t300",
    ],
)
def test_positions_from_a_table(table):
    assert read_positions(table, 2) == (("7", 1, 100), ("7", 101, 300))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("start,end\n1,2", "1 row for 2 trees"),
        ("start,end\n1,2\nx,4", "Row 3 has “x” where a position should be"),
        ("start,end\n5,2\n6,7", "Row 2 ends at 2"),
        ("position\n9\n3", "Row 3 lies before the row above it"),
        ("a,b\nc,d", "No positions were found"),
    ],
)
def test_bad_positions_are_named(table, words):
    with pytest.raises(FormatError, match=words):
        read_positions(table, 2)


@pytest.mark.parametrize(
    ("text", "middles"),
    [
        ("chrom\tstart\tend\ttree\nc\t1\t99\t((a,b),c);\nc\t101\t199\t((a,c),b);", [50, 150]),
        ('Chromosome,Window,NewickTree\nc,100,"((a,b),c);"\nc,200,"((a,c),b);"', [100, 200]),
        ("ms 3 1 -T -r 1 30\n1 2 3\n\n//\n[9]((1,2),3);\n[21]((1,3),2);\n", [5, 20]),
        (LADDERS, []),
    ],
)
def test_positions_from_the_trees_own_file(text, middles):
    names = [tree.name for tree in read_trees(text).trees]
    assert [one.middle for one in positions_in_names(names)] == middles


def test_sequences_lie_end_to_end():
    positions = read_positions("chr,start,end\nI,1,9\nI,11,19\nII,101,109", 3)
    timeline = Timeline("abc", positions)
    assert timeline.places == [5, 15, 24]
    assert timeline.ticks == [(5, "I"), (24, "II")]


def test_quartet_shares_are_twissts_weights(corpus):
    folder = corpus / "series"
    trees = read_trees(folder / "twisst_windows.trees").trees[:5]
    judged = concordance("(((A,B),C),D);", trees, links=folder / "twisst_groups.tsv")
    published = (folder / "twisst_weights.tsv").read_text().splitlines()[4:9]
    shares = shares_of(judged.branches[0], Naming())
    for ours, line in zip(shares.by_tree, published, strict=True):
        first, *others = (int(count) / 10_000 for count in line.split())
        assert [ours[0], *sorted(ours[1:])] == pytest.approx([first, *sorted(others)])


def test_the_chart_the_gif_and_the_table(tmp_path):
    result = series(LADDERS, positions="chr,start,end\n=I,1,9\n=I,11,19\n=I,21,29")
    caption = save_figure(result, tmp_path / "chart.svg", caption=True)
    assert "from =I:1–9 to =I:11–19: 1 move" in caption
    assert "Position on =I" in (tmp_path / "chart.svg").read_text()
    save_figure(result, tmp_path / "film.gif")
    with Image.open(tmp_path / "film.gif") as gif:
        assert gif.n_frames > 10
    first, _ = csv.DictReader(io.StringIO(write_csv(step_rows(result))))
    assert (first["hop"], first["optimal"], first["to_sequence"]) == ("1", "true", "'=I")


def test_a_film_has_limits(tmp_path):
    assert (most_trees(40), most_trees(334)) == (1_000, 299)
    with pytest.raises(PhylovecError, match="at most 1,000 taxa"):
        most_trees(1_001)
    with pytest.raises(PhylovecError, match="at most 1,000 trees, and these are 1,001"):
        save_figure(series("(a,b);" * 1_001), tmp_path / "film.html")


def test_the_command_thins_the_positions_with_the_trees(tmp_path, capsys):
    trees, places, page = (tmp_path / name for name in ("t.nwk", "p.csv", "film.html"))
    trees.write_text("(((a,b),c),d); ((a,b),(c,d)); (((b,c),d),a);")
    places.write_text("position\n10\n20\n30")
    flags = ["--positions", places, "--thin", 2, "--json", "--html", page]
    assert main(list(map(str, ["series", trees, *flags]))) == 0
    printed = json.loads(capsys.readouterr().out)
    (step,) = printed["steps"]
    assert (step["hop"], step["rf"], step["optimal"], step["to_start"]) == (1, 4, True, 30)
    assert printed["notices"][0].startswith("Thinning")
    assert "The largest change is from 10 to 30: 1 move" in page.read_text()
