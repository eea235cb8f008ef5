"""Sequences in which work used to be lost or options used to leak: reloads, tabs and hand-overs."""

import re

from app_driver import choose, field, paste, settle, type_into, uploader
from conftest import ROOT
from playwright.sync_api import expect

A = "[&R] ((((a,b)96,c)100,(((d,e)60,f)100,(g,h)100)100)100,i);"
B = "[&R] ((((a,c)99,b)100,(((d,f)80,e)100,(g,h)100)100)100,i);"
OTHER_A, OTHER_B = "((cow,pig),(bat,elk));", "((cow,bat),(pig,elk));"
TABLE = "id,Kind,Size\na,x,big\nb,x,big\nc,y,big\nd,y,small\ne,y,small"


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(re.compile(title))
    settle(page)


def new_tab(page):
    tab = page.context.new_page()
    tab.goto(page.url)
    return tab


def give_files(page, **texts):
    files = [{"name": x, "mimeType": "text/plain", "buffer": texts[x].encode()} for x in texts]
    uploader(page).set_input_files(files)
    settle(page)


def test_work_outlasts_a_table_a_page_an_example_and_a_reload_and_does_not_leak(visit):
    page = visit(reduced_motion="reduce")
    paste(page, A, B)
    choose(page, "Root", "On an outgroup")
    choose(page, "Outgroup", "i")
    page.keyboard.press("Escape")
    choose(page, "Taxon order", "As in Tree A")
    page.locator("button.conflict").nth(1).click()
    page.get_by_text("Table of taxa").click()
    type_into(page, "Table", TABLE)
    choose(page, "Colour by", "Size")
    expect(page.locator(".strip-legend")).to_contain_text("small")
    go_to(page, "Experiments")
    go_to(page, "Compare")
    expect(page.locator(".player")).to_have_attribute("data-conflict", "2")

    choose(page, "Example", "One HOP")
    type_into(page, "Tree A", OTHER_A)
    page.reload()
    expect(field(page, "Tree A")).to_have_value(OTHER_A)
    press(page, "Back to your own trees")
    expect(field(page, "Tree B")).to_have_value(B)
    expect(page.locator(".player")).to_have_attribute("data-conflict", "2")
    expect(page.locator(".strip-legend")).to_contain_text("small")
    root = page.get_by_role("combobox", name="Root")
    expect(root).to_have_value("On an outgroup")

    paste(page, B, A.replace("[&R] ", ""))
    type_into(page, "Tree A", "((a,b),(i,(c,d)));")
    expect(root).to_have_value("Automatic")
    press(page, "Reuse the last options")
    expect(root).to_have_value("On an outgroup")
    press(page, "Forget")
    page.wait_for_function("!Object.keys(localStorage).some((key) => key.includes('compare'))")


def test_each_tab_keeps_its_own_work_and_a_closed_tabs_work_is_not_lost(visit):
    first = visit()
    paste(first, A, B)
    second = new_tab(first)
    expect(second.get_by_role("button", name="Back to your own trees")).to_be_visible()
    paste(second, OTHER_A, OTHER_B)
    second.wait_for_function("localStorage['phylovec.work.compare.index']?.includes('cow,bat')")
    first.reload()
    expect(field(first, "Tree B")).to_have_value(B)
    type_into(first, "Tree B", B.replace("h", "hen"))
    first.wait_for_function("localStorage['phylovec.work.compare.index'].includes('hen')")
    second.close()
    address = first.url
    first.goto("about:blank")
    third = first.context.new_page()
    third.goto(address)
    expect(field(third, "Tree B")).to_have_value(B.replace("h", "hen"))


def test_old_storage_opens_and_a_changed_link_outlasts_a_reload(visit):
    stored = (ROOT / "tests/stored/compare_browser_version_1.txt").read_text().strip()
    page = visit("/experiments")
    page.evaluate("(text) => localStorage.setItem('phylovec.compare', text)", stored)
    go_to(page, "Compare")
    expect(page.locator(".strip-legend")).to_contain_text("pig")
    expect(page.get_by_role("combobox", name="Taxon order")).to_have_value("Typed")

    link = (ROOT / "tests/stored/version_2.link").read_text().strip()
    page.goto(f"{page.url.split('?')[0]}?c={link}")
    expect(page.get_by_role("button", name="Back to your own trees")).to_be_visible()
    settle(page)
    choose(page, "Taxon order", "Random")
    expect(page).not_to_have_url(re.compile("c="))
    page.reload()
    expect(field(page, "Seed")).to_be_visible()

    page.goto(f"{page.url.split('?')[0]}?c={link[:-20]}")
    expect(field(page, "Seed")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    choose(page, "Example", "One HOP")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_runs_are_added_and_removed_and_a_hand_over_overwrites_nothing(visit):
    network = "((a,(b)#H1),(#H1,c));"
    page = visit("/network")
    type_into(page, "Network", network)
    go_to(page, "Tree sets")
    give_files(page, east=A * 4)
    page.get_by_text("More options").click()
    type_into(page, "Burn-in (%)", "25", "Enter")
    give_files(page, west=B * 4)
    burn_in = page.get_by_text("dropped 2 of 8 trees")
    expect(burn_in).to_be_attached()
    page.reload()
    expect(burn_in).to_be_attached()
    settle(page)

    page.get_by_role("radio", name="Topologies").click()
    press(page, "Join in a network")
    expect(field(page, "Network")).to_have_value(re.compile("^'east"))
    press(page, "Open these two trees in Compare")
    expect(page.locator(".player .titles")).to_contain_text("west")
    go_to(page, "Network")
    press(page, "Back to your own input")
    expect(field(page, "Network")).to_have_value(network)

    go_to(page, "Tree sets")
    press(page, "2 files")
    page.get_by_role("dialog").get_by_role("button", name="east").click()
    expect(page.locator("h1")).to_contain_text("3 trees")
    give_files(page, genes=OTHER_A * 8)
    expect(page.locator(".pv-summary > p")).to_contain_text("8 trees")
    give_files(page, junk="\0\1\2" * 99)
    expect(page.get_by_role("alert")).to_contain_text("The upload is not used")
    type_into(page, "Species tree (optional)", OTHER_B)
    expect(page.get_by_role("alert")).to_have_count(0)
