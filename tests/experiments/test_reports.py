import csv
import io

import pytest

from phylovec_core._support.progress import ignore
from phylovec_core.draw.charts import experiments as figures
from phylovec_core.draw.paper import room_in
from phylovec_core.draw.printed import Printed
from phylovec_core.experiments.neighbourhoods import neighbourhoods
from phylovec_core.experiments.setup import Setup
from phylovec_core.experiments.spr import spr_experiment
from phylovec_core.experiments.storage import storage
from phylovec_core.export import experiment_tables as tables
from phylovec_core.space import hop_graph
from phylovec_core.teaching.storyboards.stills import graph_picture


def test_a_csv_gives_the_settings_of_its_own_rows_but_not_of_the_published_ones():
    setup = Setup(3, 12, "ladder", seed=77)
    table = tables.storage_table(storage(setup, ignore))
    header, plain, gzipped, published = csv.reader(io.StringIO(table.as_csv(setup)))
    assert header[:1] + header[4:] == ["File", "Trees", "Taxa", "Shape", "Seed"]
    assert plain[4:] == gzipped[4:] == ["3", "12", "ladder", "77"]
    assert published == ["Plain, published", "", "", "92%", "", "", "", ""]


def test_the_remark_on_the_first_tree_gives_its_count_whatever_the_shape(monkeypatch):
    monkeypatch.setattr("phylovec_core.experiments.neighbourhoods.GROWTH_TAXA", (5,))
    result = neighbourhoods(Setup(5, 12, "ladder"), ignore)
    first, low, high = result.true[0], min(result.true[1:]), max(result.true[1:])
    words = f"It has {first} neighbours, and the others have from {low} to {high}."
    assert tables.about_the_first_tree(result).endswith(words)


@pytest.mark.parametrize("width", [85, 180])
def test_the_spr_figure_has_legible_type_in_a_journals_columns(width):
    result = spr_experiment(Setup(2, 10), ignore, steps_a_taxon=1)
    printed = Printed(figures.spr_figure(result, True, room_in(width, figures.WIDTH)), width)
    assert printed.smallest_points > 5.5 and printed.notices() == []


def test_no_dot_of_the_graph_moves_when_the_path_changes():
    def dots(path):
        marks = graph_picture(5, path).frames[0].marks
        return {key: mark.points for key, mark in marks.items() if mark.kind == "disc"}

    trees = list(hop_graph(5))
    assert len(dots(trees[:1])) == 105 and dots(trees[:1]) == dots(trees[50:51])
