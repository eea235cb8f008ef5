from app_driver import (
    ask_player,
    choose,
    clades_on_screen,
    display,
    download,
    open_export,
    paste,
    settle,
    shared_link,
    upload,
    uploader,
    vector_on_screen,
)
from conftest import ROOT
from playwright.sync_api import expect


def test_a_link_a_file_and_an_offline_page_restore_the_comparison(visit, tmp_path):
    page = visit(reduced_motion="reduce")
    choose(page, "Example", "Gall wasps")
    page.locator(".moves button").nth(3).click()
    display(page, "Branch lengths")
    seen = vector_on_screen(page), clades_on_screen(page)
    link = shared_link(page)
    (tmp_path / "c.phylovec").write_bytes(download(page, "Saved comparison"))
    (tmp_path / "c.html").write_bytes(download(page, "Page as HTML"))
    open_export(page)
    assert b"after 4 moves" not in download(page, "SVG")
    page.get_by_text("Trees at step 4").click()
    page.get_by_role("img", name="Preview: Trees at step 4").wait_for()
    settle(page)
    assert b"after 4 moves" in download(page, "SVG")

    by_file = visit()
    uploader(by_file).set_input_files(tmp_path / "c.phylovec")
    offline = visit((tmp_path / "c.html").as_uri(), offline=True)
    for other in (visit(link), by_file, offline):
        expect(other.locator(".player")).to_have_attribute("data-step", "4")
        expect(other.get_by_label("Branch lengths")).to_be_checked()
        assert clades_on_screen(other) == seen[1]
    assert vector_on_screen(by_file) == seen[0]
    offline.get_by_role("button", name="Next step").click()
    expect(offline.locator(".player")).to_have_attribute("data-step", "5")
    expect(offline.locator(".figure svg")).to_contain_text("Ibalia")


def test_a_version_1_link_opens_and_a_damaged_one_says_so(visit):
    link = (ROOT / "tests/stored/version_1.link").read_text().strip()
    page = visit(f"/?c={link}")
    expect(page.get_by_label("What was done").first).to_contain_text("at your request: “x”")
    expect(page.locator(".key li")).to_have_text(["1 b", "2 中", "3 c", "4 Pel's owl"])
    expect(visit(f"/?c={link[:-20]}").get_by_role("alert").first).to_contain_text("damaged")


def test_large_trees_open_folded_and_can_be_searched_and_unfolded(visit, corpus):
    page = visit()
    upload(page, corpus / "pairs/1kp_astral.nwk")
    choose(page, "Taxon order", "As in Tree A")
    uploader(page, 1).set_input_files(corpus / "pairs/1kp_concatenation.nwk")
    expect(page.get_by_label("Differences only")).to_be_checked()
    rows = ask_player(page, "view.model.rows")
    assert rows < 1178 and not ask_player(page, "view.stage.look.named")
    page.get_by_label("Find a taxon").fill(ask_player(page, "view.data.names[500]"))
    assert ask_player(page, "view.stage.look.named")
    page.get_by_role("button", name="The whole vectors").click()
    page.locator(".entry.run").first.dispatch_event("click")
    assert ask_player(page, "view.model.rows") > rows
    open_export(page, "Link")
    expect(page.get_by_text("too large for a link")).to_be_visible()


def test_trees_too_large_to_draw_give_numbers_and_say_why(visit):
    page = visit()
    star = "(" + ",".join(f"t{at}" for at in range(5001)) + ");"
    paste(page, star, star)
    expect(page.get_by_text("more than 5,000 taxa are not drawn")).to_be_visible()
    open_export(page, "Data")
    assert download(page, "Forest as Newick").count(b",") == 5000


def test_presentation_mode(visit):
    page = visit(viewport={"width": 1280, "height": 720})
    page.get_by_role("button", name="Present").click()
    expect(page.get_by_role("button", name="Leave")).to_be_in_viewport()
    assert ask_player(page, "view.stage.look.scale") > 1.15


def test_visitors_do_not_see_each_others_trees(visit):
    first = visit()
    paste(first, "((secret,b),c);", "((secret,c),b);")
    assert "secret" not in visit().locator("body").inner_text()
