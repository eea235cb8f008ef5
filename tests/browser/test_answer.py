"""The titles, and the answer by group."""

from app_driver import ask_player, choose, settle, shared_link
from playwright.sync_api import expect

from browser.workbench import wait_for_findings


def test_a_title_is_renamed_in_place_and_goes_with_its_tree(visit):
    page = visit("/", reduced_motion="reduce")
    headline = page.locator("h1")
    expect(headline).to_have_text("Anatomy and DNA disagree in two places: 2 subtrees must move")
    wait_for_findings(page)
    page.locator("button.conflict").first.click()

    def rename(old, new, key="Enter"):
        page.locator(".titles").get_by_role("button", name=old).click()
        page.get_by_label("Title", exact=True).fill(new)
        page.keyboard.press(key)
        settle(page)

    rename("Anatomy", "Bones", "Escape")
    rename("DNA", "<b>Genes</b>")
    expect(headline).to_contain_text("Anatomy and <b>Genes</b> disagree")
    expect(page.locator("button.conflict").first).to_contain_text("Manatee in <b>Genes</b>")
    expect(page.locator(".player")).to_have_attribute("data-conflict", "1")

    page.get_by_role("button", name="below 70%").click()
    expect(page.get_by_label("What was done")).to_contain_text("<b>Genes</b>: collapsed 1 branch")
    page.get_by_role("button", name="Swap A and B").click()
    expect(headline).to_contain_text("<b>Genes</b> and Anatomy disagree in one place")
    settle(page)
    rename("Genes", "")
    expect(headline).to_contain_text("DNA and Anatomy")
    expect(visit(shared_link(page)).locator("h1")).to_contain_text("DNA and Anatomy")


def test_groups_lead_where_the_trees_disagree_throughout(visit):
    page = visit(reduced_motion="reduce")
    choose(page, "Example", "Wasp tribes")
    expect(page.locator("h1")).to_contain_text("COI and 28S disagree throughout")
    groups = page.get_by_label("The answer by group")
    expect(groups).to_contain_text("Kept whole")
    first = groups.get_by_role("button").first
    first.click()
    assert ask_player(page, "view.stage.lit.tips.size") > 0
    move = groups.get_by_label("Its moves").get_by_role("button").first
    move.click()
    expect(page.locator(".player")).to_have_attribute("data-step", move.get_attribute("data-step"))
    page.get_by_role("button", name="Conflicts", exact=True).click()
    expect(groups).to_be_hidden()
    expect(page.locator("button.conflict").first).to_be_visible()
