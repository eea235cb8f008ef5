"""The export dialog and its downloads."""

from app_driver import download, open_export, paste, settle, type_into
from playwright.sync_api import expect


def test_the_export_dialog_previews_warns_and_keeps_its_options(visit):
    page = visit()
    long = "Homo_sapiens_" + "x" * 40
    paste(page, f"((({long},b)90,c),d);", f"((({long},c)80,b),d);")
    tab = open_export(page)
    expect(tab.get_by_role("img", name="Preview: Trees")).to_be_visible()
    expect(tab).to_contain_text("Tanglegram of two trees: Tree A on the left")
    expect(tab).to_contain_text("The trees were compared on 4 shared taxa")
    svg = download(page, "SVG")
    assert b'width="180mm"' in svg and b"Homo sapiens" in svg and b">90<" in svg
    assert download(page, "Animation as GIF").startswith(b"GIF89a")
    assert download(page, "PNG").startswith(b"\x89PNG")

    tab.get_by_text("Keep underscores").click()
    tab.get_by_text("Other", exact=True).click()
    type_into(page, "Millimetres", "42.5", "Enter")
    expect(tab.get_by_text("smallest type is only")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()
    settle(page)
    open_export(page).get_by_text("Forest", exact=True).click()
    expect(tab.get_by_role("img", name="Preview: Forest")).to_be_visible()
    settle(page)
    svg = download(page, "SVG")
    assert b'width="42.5mm"' in svg and long.encode() in svg
