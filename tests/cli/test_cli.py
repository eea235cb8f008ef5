import csv
import io
import json
import re
import sys
from itertools import count

import pytest
from definitions import clade_set

from phylovec_core import apply_hop, compare, read_tree, read_trees
from phylovec_core._support import progress
from phylovec_core.cli.parser import EXAMPLES, build_parser
from phylovec_core.export.rows import rows_csv

PAIR = "((1,2),(3,4));\n((1,3),(2,4));\n"


def test_compare_json(cli):
    status, output, errors = cli("compare", "pair", "--json", pair=PAIR)
    result = json.loads(output)
    assert (status, errors) == (0, "")
    assert list(result) == [
        "taxa",
        "vector_a",
        "vector_b",
        "hop",
        "rf",
        "moves",
        "forest",
        "conflicts",
        "notices",
        "rf_rooted",
    ]
    assert (result["taxa"], result["hop"], result["rf"]) == (list("1234"), 2, 4)
    assert result["forest"] in (["(1,3);", "2;", "4;"], ["(1,2);", "3;", "4;"])
    vector = result["vector_a"]
    for move in result["moves"]:
        vector = apply_hop(vector, move)
    assert list(vector) == result["vector_b"] == [1, 2, 3, 1, 4, 2, 3, 4]


def test_notices_go_to_standard_error_and_into_the_json(cli):
    _, output, errors = cli("compare", "a", "b", "--json", a="(((a)),(b,(c,x)));", b="(a,(b,c));")
    notices = json.loads(output)["notices"]
    assert len(notices) == 2 and all(notice in errors for notice in notices)


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(PAIR.encode("utf-16"))))
    assert cli("compare", "-")[1].startswith("HOP distance: 2 (at most 2)\nRF distance: 4\n")


@pytest.mark.parametrize("order", ["b\nc\nd\na\n", "b, c, d, a", "b c d a", "#order b,c,d,a"])
def test_an_order_file(cli, order):
    pair = "(((a,b),c),d); (((b,c),d),a);"
    result = json.loads(cli("compare", "pair", "--order", "o", "--json", pair=pair, o=order)[1])
    assert (result["taxa"], result["hop"]) == (list("bcda"), 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["compare", "good", "bad"], "Tree B (bad), line 1, column 9: The name “a”"),
        (["compare", "both"], "Tree B (both), line 2, column 9"),
        (["compare", "good"], "only one tree"),
        (["compare", "good", "absent"], "Cannot read absent"),
        (["compare", "good", "good", "--root", "z"], "Cannot root on “z”"),
        (["compare", "good", "."], "Cannot read ."),
    ],
)
def test_bad_input_gives_status_2_and_one_message(cli, arguments, message):
    good, bad = "((a,b),c);", "((a,b),(a,c));"
    status, output, errors = cli(*arguments, good=good, bad=bad, both=f"{good}\n{bad}")
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert message in errors


@pytest.mark.parametrize("target", ["newick", "vector", "cedar", "json"])
def test_convert_writes_what_it_reads(cli, target):
    text = "(('Pel''s owl',b,d),c); ((c,b),('Pel''s owl',d)); (b,(x,y));"
    output = cli("convert", "trees", "--to", target, trees=text)[1]
    assert list(map(clade_set, read_trees(output).trees)) == list(
        map(clade_set, read_trees(text).trees)
    )


def test_convert_output(cli):
    assert cli("convert", "t", "--to", "vector", t="((4,2,1),3);")[1] == "1 3 {2 4} 1 2 3 4\n"
    assert json.loads(cli("convert", "t", "--to", "json")[1]) == [
        {"name": "Tree 1", "taxa": list("1234"), "vector": [1, 3, [2, 4], 1, 2, 3, 4]}
    ]


def test_a_name_cannot_run_as_a_formula():
    result = compare(
        read_tree("((@a,b),'=1+1');"), read_tree("((@a,'=1+1'),b);"), order=["b", "@a", "=1+1"]
    )
    cells = [cell for row in csv.reader(io.StringIO(rows_csv(result, "moves"))) for cell in row]
    assert "'@a" in cells and not any(cell.startswith(("=", "@")) for cell in cells)


@pytest.mark.parametrize("command", EXAMPLES)
def test_help_shows_examples_that_the_command_accepts(capsys, command):
    with pytest.raises(SystemExit):
        build_parser().parse_args([command, "--help"])
    shown = re.findall(r"^  phylovec (.*)", capsys.readouterr().out, re.M)
    assert len(shown) > 1
    assert all(build_parser().parse_args(line.split()).run.__name__ == command for line in shown)


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_is_only_for_a_terminal(cli, monkeypatch, is_terminal):
    monkeypatch.setattr(progress, "monotonic", count(step=10).__next__)  # All work seems slow.
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    trees = "(((a,b),c),d); (((b,c),d),a); (((a,d),c),b);"
    for command in ("compare trees --order best", "join trees", "concordance trees trees"):
        lines = cli(*command.split(), trees=trees)[2].splitlines()
        assert any(not line.startswith("Note: ") for line in lines) == is_terminal


def test_compare_says_whether_its_rf_is_rooted(cli):
    unrooted = "(Ua,Ub,(Uc,(Ud,Ue))); (Ua,Ud,(Ub,(Uc,Ue)));"
    assert "RF counts: unrooted splits" in cli("compare", "trees", trees=unrooted)[1]
    assert json.loads(cli("compare", "trees", "--root", "as-written", "--json")[1])["rf_rooted"]
