import csv
import io

import pytest
from conflicts.pairs import random_comparison

from phylovec_core import PhylovecError, compare, comparison_rows

A, B = "((((a,b)96,c),((d,e)60,f)),g);", "((((a,c)99,b),((d,f)80,e)),g);"


@pytest.mark.parametrize("seed", range(20))
def test_each_taxon_has_its_tree_of_the_forest_and_the_conflict_that_moves_it(seed):
    result = random_comparison(seed)
    rows = comparison_rows(result)
    assert sorted(row["taxon"] for row in rows) == sorted(result.taxa)
    for row in rows:
        piece = result.forest[row["piece"] - 1].taxa
        assert row["taxon"] in piece and row["piece_size"] == len(piece)
        assert (row["conflict"] is None) == (result.taxa[0] in piece)
    for number, conflict in enumerate(result.conflicts, 1):
        own = [row for row in rows if row["conflict"] == number]
        assert len({row["piece"] for row in own}) == conflict.moves
        assert {row["taxon"] for row in own} <= set().union(*conflict.unit_taxa)


@pytest.mark.parametrize("kind", ["taxa", "conflicts", "moves"])
def test_the_command_writes_the_rows_that_python_gives(cli, kind):
    status, output, _ = cli("compare", "a", "b", "--rows", kind, a=A, b=B)
    expected = [
        {name: "" if cell is None else str(cell) for name, cell in row.items()}
        for row in comparison_rows(compare(A, B), kind)
    ]
    assert (status, list(csv.DictReader(io.StringIO(output)))) == (0, expected)
    assert len(expected) == (7 if kind == "taxa" else 2)


def test_rows_that_cannot_be_given_are_refused(cli):
    status, output, errors = cli("compare", "a", "b", "--rows", "taxa", "--json", a=A, b=B)
    assert (status, output) == (2, "") and "--rows" in errors
    with pytest.raises(PhylovecError, match="taxa, conflicts or moves"):
        comparison_rows(compare(A, B), "genes")
