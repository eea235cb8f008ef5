"""Inputs that are easy to misread give one answer in Python, the command and the app."""

import json
import lzma
import re
from dataclasses import replace
from html import unescape

import pytest
from app_driver import LONGEST_WAIT_MS, ROOT
from streamlit.testing.v1 import AppTest

from phylovec_core import compare, distance_matrix, read_trees
from phylovec_core.options import Preparation
from phylovec_core.sets.summary import summarise
from phylovec_core.sets.tree_set import make_set

from . import samples
from .test_archives import zipped
from .test_many_files import GENES, LOG

PLAIN = "((ulo,tarp),(vex,(wim,yar)));"
ASTRAL = "(a,(b,(c,(d,(e,(f,(g,h)))))));", "(h,(g,(f,(e,(d,(b,(a,c)))))));"
WEAK_ROOT = "(((ulo,tarp)100,vex)30,(wim,yar));", "(((ulo,tarp)100,wim)100,(vex,yar)100);"
FOUR = "((ulo,tarp),(vex,wim));\n((ulo,vex),(tarp,wim));\n"
UNLIKE = "(((a,b)90/95,c),d);", "(((a,c)90/0.99/40,b),d);"
INVISIBLE = "digraph { r -> {x c}; a -> x [dir=back]; x -> b; edge [style=invis]; a -> c }"
SEGMENTS = "((A/u/1|HA,A/u/2|HA),A/u/3|HA);", "((E7|A/u/1|NA,E8|A/u/3|NA),E9|A/u/2|NA);"
JANE = """#NEXUS
begin host; tree * h = (a,(b,(c,(d,e)))); endblock;
begin parasite; tree * p = (t,(s,(r,(p,q)))); endblock;
begin distribution; range p:a, q:b, r:c, s:d, t:e; endblock;
"""
WEIGHTED = """[&W 0.96] ((Ua,Ub),Uc,(Ud,Ue));
[&W 0.03] ((Ua,Uc),Ub,(Ud,Ue));
[&W 1/100] ((Ub,Uc),Ua,(Ud,Ue));
"""
NEXML = (
    "<nexml><trees><tree>"
    + "".join(f'<node id="{name}" label="{name}"/>' for name in "rxabc")
    + "".join(f'<edge source="{x}" target="{y}"/>' for x, y in ("rx", "rc", "xa", "xb"))
    + "</tree></trees></nexml>"
)


def weak(label, other="", **options):
    """The one conflict goes if the label is read as less than 50%."""
    return f"(((a,b){label},c){other},d);", "(((a,c),b),d);", {"min_support": 50, **options}


# Tree A; Tree B, or nothing if A has two; options; the taxa; the HOP distance; words of a notice.
PAIRS = [
    (*ASTRAL, {}, 8, 6, "Neither file declares"),
    (*ASTRAL, {"unrooted": True}, 8, 1, "unrooted"),
    (*WEAK_ROOT, {"min_support": 70, "root": "ulo"}, 5, 0, "collapsed 1 branch"),
    (PLAIN, "((ulo,tarp),((vex{Foreground},wim:0.1 #1)30{FG},yar));", {}, 5, 1, "Branch marks"),
    ("((('K1|bat',K2),K3),(K4,K5));", "((K2,K3),((K1_bat,K4),K5));", {}, 5, 3, "IQ-TREE"),
    (*weak("'31.0:g__Ulo'"), 4, 0, "collapsed 1 branch"),
    (*weak("88.1/41"), 4, 1, "the first counts"),
    (*weak("88.1/41", support="second"), 4, 0, "the second counts"),
    (*weak("310", "1000"), 4, 0, "out of 1000"),
    (*weak("'[q1=0.4;pp1=0.71]'/36.7:0.1", support="second"), 4, 0, "the second counts"),
    (*UNLIKE, {"min_support": 70, "support": "second"}, 4, 1, "may not be the same kind"),
    (*UNLIKE, {"min_support": 70, "support": "last"}, 4, 0, "the last counts"),
    ("(((a,b)1,c)0,d); (((a,c)95,b)90,d);", "", {"min_support": 70}, 4, 0, "no support above 1"),
    (
        "tread (((a b )=[60] c )=90 d );",
        "(((a,c),b),d);",
        {"min_support": 50},
        4,
        0,
        "contradicted",
    ),
    (INVISIBLE, "((a,c),b);", {}, 3, 1, ""),
    (*SEGMENTS, {"match_near": True}, 3, 1, "Accepted 3 near matches"),
    (samples.FOSSIL, "((fossil,tarp),ulo);", {}, 3, 1, "length zero"),
    (FOUR + "(((ulo,ulo),tarp),(vex,wim));", "", {}, 4, 2, "appears twice"),
    (samples.PAML, "", {}, 4, 2, "// end of file"),
    (samples.MS, "", {}, 3, 1, ""),
    (samples.TNT, "", {}, 4, 1, ""),
    (samples.JPLACE, "((ulo,vex),tarp);", {}, 3, 1, "reference tree"),
    (samples.LINKED, "((Ulo,Vex),Tarp);", {}, 3, 1, ""),
    (NEXML, "((a,c),b);", {}, 3, 0, "unrooted"),
    (samples.GENES, "((g1,g3),g2);", {}, 3, 0, "sequence/name"),
    (samples.SUBTREES, "((ulo,vex),tarp);", {}, 3, 1, "separate subtrees"),
    ("(([Ulo]_albus,'a\nb'),c);", "(('[Ulo]_albus',c),'a b');", {}, 3, 1, "A line ends"),
]


def open_page(name):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=LONGEST_WAIT_MS / 1000)
    return app.switch_page(f"pages/{name}.py").run()


def words_on(app):
    assert not app.exception and not app.error
    markup = [x.proto.body for x in app.get("html")] + [x.value for x in app.caption]
    return " ".join(unescape(re.sub("<[^>]*>", " ", " ".join(markup))).replace("\\", "").split())


@pytest.fixture(scope="module")
def compare_page():
    return open_page("compare")


@pytest.fixture(scope="module")
def network_page():
    return open_page("network")


@pytest.mark.parametrize(("a", "b", "options", "taxa", "hop", "notice"), PAIRS)
def test_two_trees(cli, compare_page, a, b, options, taxa, hop, notice):
    files = [read_trees(text) for text in (a, b) if text]
    result = compare(files[0].trees[0], files[-1].trees[0 if b else 1], **options)
    assert (len(result.taxa), result.hop) == (taxa, hop)
    assert notice in " ".join([*files[0].notices, *files[-1].notices, *result.notices])

    flags = [f"--{key.replace('_', '-')}={x}".removesuffix("=True") for key, x in options.items()]
    names = ["a", "b"] if b else ["a"]
    status, output, errors = cli(
        "compare", *names, "--json", *flags, a=lzma.compress(a.encode()), b=b
    )
    assert (status, json.loads(output)["hop"]) == (0, hop) and notice in errors

    for box, text in zip(compare_page.sidebar.text_area, (a, b), strict=False):
        box.set_value(text)
    state = compare_page.run().session_state["desks"]["compare"].work
    state.preparation = Preparation(**options)
    # Or the page would go on to a better order than the command's.
    state.ordering = replace(state.ordering, kind="kept", names=result.taxa)
    shown = words_on(compare_page.run())
    assert (f"here {hop}." if hop else "The HOP distance is 0:") in shown
    assert f"their {taxa} shared taxa" in shown and notice in shown


@pytest.mark.parametrize("text", samples.NETWORKS)
def test_a_network(cli, network_page, text):
    status, output, _ = cli("network", "file", "--json", file=text)
    assert (status, json.loads(output)[0]["reticulations"]) == (0, 1)
    network_page.sidebar.text_area[0].set_value(text)
    assert "3 taxa, 1 reticulation" in words_on(network_page.run())


def upload(app, *files):
    app.sidebar.file_uploader[0].set_value([(name, data, "text/plain") for name, data in files])
    return words_on(app.run())


def test_janes_file_takes_the_place_of_both_older_trees(compare_page):
    for box, text in zip(compare_page.sidebar.text_area, ASTRAL, strict=False):
        box.set_value(text).run()
    shown = words_on(compare_page.sidebar.text_area[0].set_value(JANE).run())
    assert "5 links join" in shown and "ASTRAL" not in shown
    for box, text in zip(compare_page.sidebar.text_area, ASTRAL, strict=False):
        box.set_value(text)
    assert "links join" not in words_on(compare_page.run())


def test_two_network_files_and_then_an_archive_of_trees(network_page):
    one, two = b"((a,(b)#H1),(#H1,c));", samples.QPGRAPH.encode()
    assert "3 taxa, 1 reticulation" in upload(network_page, ("one.net", one), ("two.txt", two))
    (picker,) = (x for x in network_page.sidebar.selectbox if x.label.startswith("Show, of"))
    assert picker.options == ["1. one", "2. two"]
    assert "Read 4 files" in upload(network_page, ("genes.zip", zipped(GENES)))


def test_weights_count_wherever_trees_are_counted(cli):
    output = cli("concordance", "file", "file", "--json", file=WEIGHTED)[1]
    assert sorted(round(x["percent"]) for x in json.loads(output)["branches"]) == [96, 100]
    assert ")0.96" in cli("consensus", "file", file=WEIGHTED)[1]
    trees = make_set(read_trees(WEIGHTED).trees)
    summary = summarise(trees, distances := distance_matrix(WEIGHTED, "rf").values)
    sample = [0] * 96 + [1] * 3 + [2]
    assert summary.overall_mean == pytest.approx(distances[sample][:, sample].mean())
    assert summary.mean_distance == pytest.approx(distances[:, sample].mean(1))
    shown = upload(open_page("tree-sets"), ("x.trprobs", WEIGHTED.encode()))
    assert "2 branches have a frequency of 95% or more" in shown


def test_tree_sets_takes_an_archive_and_a_log_of_two_runs():
    page = open_page("tree-sets")
    assert "4 trees" in upload(page, ("genes.zip", zipped(GENES)))
    assert "2 runs" in upload(page, ("run.trees", LOG.encode()))
