import csv
import io
import re

from app_driver import choose, download, field, open_export, settle, type_into, upload, uploader
from playwright.sync_api import expect

from phylovec_core import read_tree, read_trees

PROJECTOR = {"width": 1280, "height": 720}


def show(page, view):
    page.get_by_role("radio", name=view).click()
    settle(page)


def saved(page, tab, label):
    expect(open_export(page, tab).get_by_role("button", name=label)).to_be_visible()
    content = download(page, label)
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    settle(page)
    return content


def saved_table(page, label):
    return list(csv.reader(io.StringIO(saved(page, "Data", label).decode())))


def test_from_upload_to_a_branch_to_a_gene_on_compare(visit, corpus):
    page = visit("/tree-sets", viewport=PROJECTOR)
    expect(page.get_by_role("img", name="The reference tree")).to_be_in_viewport(ratio=0.95)
    genes, species = corpus / "sets/whelan_genes.tre", corpus / "sets/whelan_species.nwk"
    upload(page, genes, species)
    expect(page.locator("h1")).to_have_text("43 of 72 branches are in most gene trees")
    expect(page.locator(".spot")).to_have_count(72)
    expect(page.locator(".overview")).to_be_visible()
    picked = page.locator(".spot[aria-pressed=true]")
    expect(picked).to_have_accessible_name(re.compile(": 0 of 14 trees agree"))
    expect(picked).to_be_in_viewport()
    for _ in range(2):
        page.get_by_role("button", name="Agree", exact=True).click()
    expect(page.locator(".branch-list tbody tr").first).to_contain_text("97%")

    # IQ-TREE's branch 85: of 35 decisive genes, 15 agree, 6 and 3 pair otherwise, 11 do neither.
    page.get_by_role("button", name=": 15 of 35 trees agree").click()
    panel = page.get_by_role("region", name="What the trees say")
    expect(panel.locator("summary b")).to_have_text(["15", "6", "3", "11", "82"])
    expect(panel).to_be_in_viewport(ratio=0.95)
    expect(page.locator("tr[aria-current=true]")).to_contain_text("43%")
    expect(page.locator("tr[aria-current=true]")).to_be_in_viewport(ratio=0.9)
    panel.get_by_text("put A with C").click()
    against = panel.locator("details[open] .chip")
    expect(against).to_have_count(6)

    number = int(against.nth(4).inner_text().split()[1])
    expect(panel.locator(".keys")).to_contain_text("CVallicula")
    against.nth(4).click()
    expect(field(page, "Tree B")).to_be_visible()
    settle(page)
    for label, given in (("Tree A", species), ("Tree B", genes)):
        expected = read_trees(given.read_bytes()).trees[number - 1 if given is genes else 0]
        assert set(read_tree(field(page, label).input_value()).taxa) == set(expected.taxa)
    # Compare is at the conflict over that branch, and not at the strongest or on the whole trees.
    conflict = int(page.locator(".player").get_attribute("data-conflict"))
    assert conflict > 1
    expect(page.locator("button.conflict").nth(conflict - 1)).to_contain_text("Coeloplana")


def test_moves_are_picked_by_keyboard_and_saved(visit):
    page = visit("/tree-sets")
    show(page, "Moves")
    expect(page.locator(".verdicts")).to_contain_text("Lineage sorting")
    expect(page.locator("details[open] summary")).to_contain_text("Skud next to Sbay")
    page.locator(".spot[aria-pressed=true]").focus()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    picked = page.locator(".spot[aria-pressed=true]")
    expect(picked).not_to_have_accessible_name("Skud next to Sbay")
    expect(picked).to_be_focused()
    expect(page.locator(".row[open]")).to_contain_text(picked.get_attribute("aria-label"))
    counts = page.locator(".verdicts summary b").all_inner_texts()
    assert [row[0] for row in saved_table(page, "Moves as CSV")[1:8]] == counts


def test_analyses_are_shared_and_a_cell_opens_at_its_conflict(visit, tmp_path):
    page = visit("/tree-sets?example=gall wasps: 8", viewport=PROJECTOR)
    expect(page.locator("h1")).to_have_text("11 of 29 branches hold in all 8 analyses")
    choose(page, "Reference tree", "Strict consensus")
    expect(page.locator(".spot")).to_have_count(11)
    choose(page, "Reference tree", "All genes, JC")
    page.get_by_role("button", name="Leave out Panteliella").click()
    expect(page.locator("h1")).to_contain_text("of 28 branches")
    expect(page.locator(".spot")).to_have_count(28)
    page.locator(".branch-list tbody tr").nth(2).click()
    expect(page.locator(".verdicts")).to_have_attribute("aria-busy", "false")
    title = page.locator(".verdicts h2").inner_text()
    (tmp_path / "page.html").write_bytes(saved(page, "Link", "Page as HTML"))
    (tmp_path / "set.phylovec").write_bytes(saved(page, "Link", "Saved tree set"))

    offline = visit((tmp_path / "page.html").as_uri())
    expect(offline.locator(".verdicts h2")).to_have_text(title)
    offline.locator("tr[aria-current=true]").press("ArrowUp")
    expect(offline.locator(".verdicts h2")).not_to_have_text(title)
    expect(offline.locator(".verdicts .cell")).to_have_count(8)

    choose(page, "Example", "2 short runs")
    expect(page.locator("h1")).to_have_text("The 2 runs do not agree: ASDSF 0.169")
    expect(page.get_by_role("img", name="run against run")).to_be_in_viewport(ratio=0.95)
    uploader(page).set_input_files(tmp_path / "set.phylovec")
    expect(page.locator(".pv-summary > p")).to_contain_text("8 trees against “All genes, JC”")
    expect(page.locator(".verdicts h2")).to_have_text(title)
    expect(page.get_by_role("button", name="Put back")).to_contain_text("Panteliella")
    page.get_by_role("button", name="Cynipini (4): Nuclear, GTR+G lacks it").click()
    expect(page.locator(".player .titles")).to_contain_text("Nuclear, GTR+G")
    expect(page.locator(".player")).to_have_attribute("data-conflict", re.compile("[1-9]"))


def test_several_tips_a_species_are_linked_and_the_links_go_with_their_trees(visit):
    page = visit("/tree-sets")
    type_into(page, "Trees", "(((p,q),r),s,t); ((p,r),(q,s),t);")
    type_into(page, "Species tree (optional)", "(((A,B),C),D);")
    expect(page.get_by_role("alert")).to_contain_text("link them")
    type_into(page, "Links", "A:p,q\nB:r\nC:s\nD:t")
    expect(page.locator(".branch-list tbody tr")).to_contain_text(re.compile(r"50%.*\.75\s\.25"))
    type_into(page, "Trees", "(((A_1,A_2),C_1),B_1,D_1);" + "((A_1,C_1),B_1,D_1);" * 2)
    expect(page.get_by_label("What was done")).to_contain_text("by the start of their names")
    expect(page.locator(".verdicts summary b")).to_have_text(["0", "3", "0", "0"])


def test_a_cell_of_the_heat_map_opens_on_compare_with_its_number(visit, corpus):
    page = visit("/tree-sets")
    upload(page, corpus / "pairs/1kp_genetrees_first20.tre")
    show(page, "Distances")
    expect(page.locator("h1")).to_contain_text("20 trees")
    expect(page.get_by_label("What was done").first).to_contain_text("taxa that they share")
    header, *rows = saved_table(page, "Matrix as CSV")
    cells = page.locator("#cells")
    cells.scroll_into_view_if_needed()
    box = cells.bounding_box()
    cells.hover(position={"x": 0.825 * box["width"], "y": 0.325 * box["height"]})
    one, other = (
        page.locator(".readout")
        .first.inner_text()
        .removeprefix("Click to compare ")[:-1]
        .split(" with ")
    )
    page.mouse.down()
    page.mouse.up()
    expected = rows[header.index(one) - 1][header.index(other)]
    expect(page.locator("h1")).to_contain_text(re.compile(rf"\b{expected} subtrees"))


def test_two_runs_are_thinned_apart_told_apart_and_sent_to_the_network(visit, tmp_path):
    runs = {"east.t": "(((a,b),c),(d,e));", "<b>west.t": "(((a,c),b),(d,e));"}
    page = visit("/tree-sets")
    uploader(page).set_input_files(
        [
            {"name": name, "mimeType": "text/plain", "buffer": (tree * 10).encode()}
            for name, tree in runs.items()
        ]
    )
    expect(page.locator("h1")).to_contain_text("all 20 analyses")
    show(page, "Distances")
    page.get_by_text("More options").click()
    for label, value in (("Burn-in (%)", "20"), ("Keep one in", "3")):
        page.get_by_role("spinbutton", name=label).fill(value)
        page.keyboard.press("Enter")
        settle(page)
    page.keyboard.press("Escape")
    expect(page.locator("h1")).to_contain_text("6 trees")
    expect(
        page.get_by_role("img", name="map of the trees").get_by_text("<b>west", exact=True)
    ).to_be_visible()
    page.locator(".spot").last.hover()
    expect(page.locator(".readout").last).to_have_text(
        "3 trees: <b>west: Tree 3, <b>west: Tree 6, <b>west: Tree 9"
    )
    chosen = page.get_by_test_id("stMain").get_by_test_id("stMultiSelect")
    before = chosen.inner_text()
    show(page, "RF")
    expect(page.locator("h1")).to_contain_text("branches apart")
    expect(chosen).to_have_text(before, use_inner_text=True)
    expect(page.locator(".spot[aria-pressed=true]")).to_have_count(2)
    page.get_by_role("button", name="Join in a network").click()
    expect(page).to_have_url(re.compile("/network"))
    sent = page.locator("textarea").first
    expect(sent).to_have_value(re.compile("^'east: Tree 3' = "))
    assert [tree.taxa[1] for tree in read_trees(sent.input_value()).trees] == ["b", "c"]


def test_trees_that_share_no_taxa_get_a_warning_and_no_invented_distance(visit, tmp_path):
    page, file = visit("/tree-sets", viewport=PROJECTOR), tmp_path / "trees.nwk"
    file.write_text("(((a,b),c),d); (((a,c),b),d); (((a,c),b),d); (((w,x),y),z); (((w,x),y),z);")
    upload(page, file)
    show(page, "Distances")
    expect(page.locator("h1")).to_contain_text("on average 0.5 moves apart where they share taxa")
    expect(page.get_by_test_id("stAlert")).to_contain_text("6 pairs of trees share fewer than two")
    expect(page.get_by_text("Not shown: 2 trees")).to_be_attached()
