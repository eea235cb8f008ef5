from app_driver import choose, download, field, paste, settle, type_into, upload, vector_on_screen
from playwright.sync_api import expect

from phylovec_core.formats.network_reader import read_networks


def test_the_encoding_step_by_step(visit):
    page = visit("/network")
    expect(page.locator(".stretch")).to_have_text(["C11524125", "C23423", "C34"])
    page.locator(".stretch").nth(1).click()
    expect(page.locator("#part0-edges").first).to_have_class("dim")
    expect(page.locator("#part1-edges").first).not_to_have_class("dim")
    page.locator(".stretch span").nth(1).hover()
    expect(page.locator("svg .lit").first).to_have_text("5")
    page.get_by_text("4 Order").click()
    expect(page.get_by_text("C3: Its last parent is the 4 at position 9, in C2.")).to_be_visible()
    assert download(page, "Vector").decode() == "1 5 2 4 1 2 5 | 3 4 2 3 | 4\n"
    page.get_by_role("button", name="Network").first.click()
    assert download(page, "Network as PDF").startswith(b"%PDF")


def test_displayed_trees_go_to_compare(visit):
    page = visit("/network")
    type_into(page, "Network", "((a,(b)#H1),(#H1,c));")
    assert vector_on_screen(page) == (1, 3, 2, 1, 2, 3)
    choose(page, "Tree A: parent of C2", "above c")
    assert vector_on_screen(page) == (1, 2, 1, 3, 2, 3)
    choose(page, "Tree B: parent of C2", "above a")
    page.get_by_role("button", name="Open these two trees in Compare").click()
    expect(field(page, "Tree A")).to_have_value("(a,(b,c));")
    expect(field(page, "Tree B")).to_have_value("((a,b),c);")


def test_from_compare_to_the_joined_network_and_back(visit):
    page = visit()
    paste(page, "((a,b),(c,d));", "((a,c),(b,d));")
    page.get_by_role("button", name="Join both trees in a network").click()
    expect(page.get_by_role("heading", name="tree-child")).to_have_text(
        "A tree-child network: 4 taxa, 2 reticulations, 3 components"
    )
    settle(page)
    assert vector_on_screen(page) == (1, 3, 2, 1, 2, 4, 3, 4)
    assert vector_on_screen(page, 1) == (1, 2, 3, 1, 4, 2, 3, 4)
    assert len(read_networks(download(page, "Extended Newick"))) == 1
    page.get_by_role("link", name="Compare").click()
    expect(field(page, "Tree B")).to_have_value("((a,c),(b,d));")


def test_a_network_pasted_on_compare_is_handed_over(visit):
    page = visit()
    type_into(page, "Tree A", "((x,(y)#H1),(#H1,z));")
    page.get_by_role("link", name="Open it on the Network page").click()
    expect(field(page, "Network")).to_have_value("((x,(y)#H1),(#H1,z));")


def test_real_files(visit, corpus):
    page = visit("/network")
    upload(page, corpus / "networks/admixture_lazaridis2014.phy")
    expect(page.locator("h1")).to_contain_text("Not tree-child")
    expect(page.locator("#offenders")).to_be_visible()
    upload(page, corpus / "networks/phylonet_rhizoplaca.txt")
    choose(page, "Show, of 5", "Inferred Network #2")
    expect(page.locator(".stretch").last).to_have_text("C22")


def test_a_random_network(visit):
    page = visit("/network")
    page.get_by_text("A random network").click()
    page.get_by_label("Next seed").wait_for()
    page.wait_for_function("document.getAnimations().every(one => one.playState !== 'running')")
    page.get_by_role("button", name="Make one").click()
    expect(page.locator("h1")).to_contain_text("10 taxa, 3 reticulations")
