"""Tables of taxa and links between tips, as people save them."""

import io
import zipfile
from datetime import datetime
from random import Random

import openpyxl
import pytest
from definitions import mutations

from phylovec_core import FormatError, read_tree, read_trees
from phylovec_core.formats.link_reader import read_links
from phylovec_core.formats.sheets import tables_text
from phylovec_core.formats.table_reader import read_table, table_text
from phylovec_core.prepare.links import fitting_links

TAXA = ["ulo_1", "tarp", "vex"]
HOSTS = {"ulo_1": "bat", "tarp": "pig"}
TABLES = {
    "commas": "id,Host\nulo_1,bat\ntarp,pig\nvex,NA\n",
    "key second": "Host;id\r\nbat;ulo_1\r\npig;tarp\r\n",
    "old Mac": "id\tHost\t\rulo_1\tbat\t\rtarp\tpig\t\r#N/A\tcow\t",
    "title": "Table S1,,\n,,\nid,Host,Year\nwim,cow,1\nulo_1,bat,2\n\ntarp,pig\n",
    "Excel's hint": "sep=|\nid|Host\nulo_1|bat\ntarp|pig",
    "R": '"Host"\n"ulo_1" "bat"\n"tarp" "pig"\n',
    "empty corner": ',Host\n"ulo_1" , "bat"\ntarp,pig',
    "QIIME": "# made today\n#SampleID\tHost\tx\n#q2:types\tcategorical\tnumeric\n"
    "ulo_1\tbat\t1\ntarp\tpig\t2",
    "respelt": "id,Host\nUlo 1,bat\nTARP,pig",
    "repeated alike": "id,Host\nulo_1,bat\ntarp,pig\ntarp,pig",
    "stray quote": 'id\tHost\tNote\nulo_1\tbat\t"big\ntarp\tpig\t5" long',
    "iTOL": "DATASET_COLORSTRIP\n#a\nSEPARATOR COMMA\nDATASET_LABEL,Host\nDATA\n"
    "ulo_1,#f00,bat\ntarp,rgb(0, 0, 255),pig",
}


def read(data, taxa=TAXA):
    return read_table(
        tables_text([data if isinstance(data, bytes) else data.encode(errors="replace")]), taxa
    )


@pytest.mark.parametrize("text", TABLES.values(), ids=TABLES)
def test_each_way_to_save_a_table_gives_the_same_cells(text):
    for encoding in ("utf-8-sig", "utf-16"):
        assert read(text.encode(encoding)).require("host").cells == HOSTS


def test_a_table_without_a_header_loses_no_row_and_a_key_may_be_a_field():
    assert read("ulo_1,bat\ntarp,pig").require("Column 2").cells == HOSTS
    table = read("acc,Host\nX1,bat\nX2,pig", ["a|X1|2014", "b|X2|2014"])
    assert table.require("Host").cells == {"a|X1|2014": "bat", "b|X2|2014": "pig"}


def test_rows_of_one_taxon_keep_the_cells_that_agree_and_say_so():
    table = read("id,Host,Run\nulo_1,bat,r1\ntarp,pig,r2\ntarp,pig,r3")
    assert (table.require("Host").cells, table.require("Run").cells) == (HOSTS, {"ulo_1": "r1"})
    assert table.notices[1].startswith("Row 4 describes “tarp” again, and not as row 3 does.")


def workbook(*sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def test_a_workbook_is_read_from_the_sheets_that_name_taxa():
    rows = [["id", "Date", "Mass"], [7, datetime(2014, 3, 1), 0.1 + 0.2], [8.0, None, 2.0]]
    table = read(workbook([["Read me"]], rows), ["7", "8"])
    assert table.require("Date").cells == {"7": "2014-03-01"}
    assert table.require("Mass").cells == {"7": "0.3", "8": "2"}


def test_a_damaged_or_swollen_workbook_is_refused():
    data = workbook([["id", "Host"], ["tarp", "pig"]])
    with pytest.raises(FormatError, match="damaged"):
        read(data[:-40])
    swollen = io.BytesIO(data)
    with zipfile.ZipFile(swollen, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/filler.xml", bytes(101_000_000))
    with pytest.raises(FormatError, match="too large"):
        read(swollen.getvalue())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,Host\nulo_1,bat\ntarp,pig, wild\nvex,cow", "Row 3 has 3 cells, and the header only 2"),
        ('id,Host\nulo_1,bat\ntarp,"pig\nvex,cow', "Row 3 opens a quote"),
        ("id,Host\ntarp,bat\nvex,cow\n\ntarp,pig", "Row 5 describes “tarp” again.*row 2"),
        ("id,Host\nwim,bat", "No row names a taxon"),
        ("ulo_1\ntarp", "No row names a taxon"),
        ("id,Host\ntarp,\nvex,NA", "other cells are empty"),
        ("DATASET_COLORSTRIP\nSEPARATOR TAB\nDATA\ntarp\tred", "Row 4 has “red” where a colour"),
        ("LABELS\nSEPARATOR TAB\nDATA\ntarp,Pig", "Row 4 has one cell"),
        ("DATASET_HEATMAP\nSEPARATOR TAB\nDATA\ntarp\t1", "iTOL's DATASET_HEATMAP"),
        (b"\xd0\xcf\x11\xe0" + bytes(20), "old or protected Excel"),
    ],
)
def test_a_bad_table_gets_its_row_and_cause(text, message):
    with pytest.raises(FormatError, match=message):
        read(text)


def test_a_saved_table_reads_back_whole():
    table = read('id,"=a\tb",Taxon\nulo_1,"say ""x""",<b>\ntarp,#1,\nvex,,"1,5"')
    assert read_table(table_text(table), TAXA).columns == table.columns


@pytest.mark.parametrize(
    ("tree", "files", "column", "values"),
    [
        ("pairs/1kp_astral.nwk", ["1kp_annotations.csv"], "Very Brief Classification", 17),
        ("pairs/1kp_astral.nwk", ["1kp_annotations.csv"], "Brief Classification", 48),
        ("pairs/cuckoo_mtdna.contree", ["cuckoo_metadata.txt"], "ID", None),
        ("tables/shigella_tree.nwk", ["shigella_info.csv"], "id", None),
        ("tables/itol_tree.nwk", ["itol_labels.txt", "itol_color_strip.txt"], "ID", None),
    ],
)
def test_real_tables_cover_their_trees(corpus, tree, files, column, values):
    taxa = read_tree((corpus / tree).read_bytes()).taxa
    table = read_table(tables_text([(corpus / "tables" / x).read_bytes() for x in files]), taxa)
    assert f"covers all {len(taxa):,} taxa" in table.notices[0]
    if values:
        assert len(table.require(column).members) == values
    else:
        assert f"“{column}”" in table.notices[0]


A, B = ["h1", "h2", "h:3"], ["p1", "p2", "p3"]
LINKS = {
    "commas": "h1,p1\nh1,p2\nh2,p3",
    "header, reversed": "louse\thost\np1\th1\np2\th1\np3\th2\n",
    "colons": "p1:h1\r\np2 : h1\r\np3:h2",
    "spaces": "# links\nh1   p1\nh1 p2\nh2 p3 ",
    "more columns": "n;host;site;louse\n1;h1;x;p1\n2;h1;y;p2\n3;h2;z;p3\n4;h:3;z;",
    "ASTRAL, with counts": "h1 2 p1 p2\nh2\t1\tp3\n",
    "ASTRAL, with a colon": "h1:p1,p2\nh2: p3",
    "a colon and spaces": "h1: p1 p2\nh2: p3",
    "rows of any length": "host,lice\nh1,p1,p2\nh2,p3,",
    "mixed separators": "h1,p1\nh1,p2\nh2;p3",
    "GeneRax": "h1:p1;p2\nh2:p3",
    "matrix": ",p1,p2,p3\nh1,1,1,0\nh2,0,,1\nh:3,0,0,0",
    "R's matrix": '"h1" "h2"\n"p1" 1 0\n"p2" 1 0\n"p3" 0 1',
    "Jane": "#NEXUS\nbegin distribution; [a]\nrange p1: h1, 'p2':h1\n p3 : h2;\nend;",
}


@pytest.mark.parametrize("text", LINKS.values(), ids=LINKS)
def test_each_way_to_give_links_gives_the_same(text):
    pairs = read_links(text, A, B)
    links = fitting_links(pairs, A, B)
    assert sorted(links.values()) == [("h1", "p1"), ("h1", "p2"), ("h2", "p3")]
    assert len(pairs) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",p1,p2\nh1,1,0\nh2,0,yes?", "Row 3 has “yes.” under “p2”"),
        ("x,h1,p1\ny,h1,p2\nz;h2;p3", "Row 3 separates its names in another way"),
        ("x,y\nz,w", "No row links a tip of Tree A"),
        ("begin distribution;\nrange p1:h1,\n p2 h2;", "line 3, column 2: A link is written"),
    ],
)
def test_bad_links_get_their_place_and_cause(text, message):
    with pytest.raises(FormatError, match=message):
        read_links(text, A, B)


def test_the_count_in_astrals_map_is_no_tip():
    assert read_links("A 1 2\nB 1 3", ["A", "B"], ["1", "2", "3"]) == (("A", "2"), ("B", "3"))


def test_janes_file_and_the_matrix_hold_the_same_links(corpus):
    jane = (corpus / "links/warbler_mite_jane.nex").read_text()
    hosts, mites = (tree.taxa for tree in read_trees(jane).trees)
    found = [
        set(fitting_links(read_links(text, hosts, mites), hosts, mites).values())
        for text in (jane, (corpus / "links/warbler_mite_matrix.csv").read_text())
    ]
    assert found[0] == found[1]
    assert len(found[0]) == 32


def test_any_change_to_a_table_gives_a_result_or_our_own_error():
    outcomes = set()
    for texts, reader in ((TABLES, read), (LINKS, lambda text: read_links(text, A, B))):
        for text in mutations(list(texts.values()), Random(1), 1500):
            try:
                outcomes.add(bool(reader(text)))
            except FormatError:
                outcomes.add("refused")
    assert outcomes == {True, "refused"}
