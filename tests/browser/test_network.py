import re

from accessibility import accessibility_problems
from app_driver import (
    ask_player,
    choose,
    download,
    field,
    open_export,
    paste,
    settle,
    shared_link,
    type_into,
    upload,
    uploader,
    vector_on_screen,
)
from conftest import ROOT
from playwright.sync_api import expect

from phylovec_core.formats.network_reader import read_networks

DIM = re.compile(r"\bdim\b")
# Resolves with the opacities that a label had on the way, and the requests sent meanwhile.
WATCH_A_STEP = """async (root, name) => {
    const send = WebSocket.prototype.send, seen = new Set();
    let requests = 0;
    WebSocket.prototype.send = function (message) { requests += 1; send.call(this, message); };
    [...root.querySelectorAll("button")].find((one) => one.textContent === name).click();
    while (root.dataset.step !== String(name[0] - 1)) {
        await new Promise(requestAnimationFrame);
        seen.add(getComputedStyle(root.querySelector(".window .label")).opacity);
    }
    WebSocket.prototype.send = send;
    return [[...seen].map(Number), requests];
}"""


def shapes(page, selector):
    return page.locator(f".window {selector}").filter(visible=True)


def drawn(page, selector):
    """How many are on view. A level line has no height, so Playwright would call it hidden."""
    return page.locator(f".window .alike > {selector}")


def test_the_encoding_step_by_step(visit):
    page = visit("/network")
    expect(page.locator(".stretch")).to_have_text(["C11524125", "C23423", "C34"])
    page.locator(".stretch").nth(1).click()
    expect(page.locator(".edge[data-part='0']").first).to_have_class(DIM)
    expect(page.locator(".edge[data-part='1']").first).not_to_have_class(DIM)
    ask_player(page, "view.transport.jump(4)")
    page.locator(".stretch span").nth(1).hover()
    expect(page.locator("svg .lit").first).to_have_text("5")

    ask_player(page, "view.transport.jump(3.5)")
    assert page.locator(".sky span").filter(visible=True).count() > 3
    ask_player(page, "view.transport.jump(1)")
    opacities, requests = page.locator(".network").evaluate(WATCH_A_STEP, "3 Label")
    assert requests == 0 and any(0 < opacity < 1 for opacity in opacities)
    page.emulate_media(reduced_motion="reduce")
    assert page.locator(".network").evaluate(WATCH_A_STEP, "2 Cut") == [[0], 0]

    page.get_by_text("4 Order").click()
    expect(page.get_by_text("C3: Its last parent is the 4 at position 9, in C2.")).to_be_visible()
    open_export(page, "Data")
    vector = download(page, re.compile(r"^\D*Vector$"))  # not the step, "5 Vector"
    assert vector.decode() == "1 5 2 4 1 2 5 | 3 4 2 3 | 4\n"


def test_trees_are_joined_lit_thinned_and_shared(visit, tmp_path):
    page = visit("/network", reduced_motion="reduce")
    type_into(page, "Network", "(((a,b),c),d); (((a,c),b),d); x = (((a,b),c),d); (((a,b),d),c);")
    expect(page.get_by_text("2 is the minimum among tree-child networks")).to_be_visible()
    expect(page.locator("h1")).to_contain_text(
        "4 trees in one tree-child network: 4 taxa, 2 reticulations"
    )
    settle(page)
    edges = drawn(page, ".hybrid").count()
    page.get_by_role("slider", name="Hide rare edges").press("End")
    expect(drawn(page, ".hybrid")).to_have_count(0)
    page.get_by_role("button", name="Tree B", exact=True).click()
    expect(drawn(page, ".hybrid")).to_have_count(edges)
    expect(drawn(page, ".hybrid.unused")).to_have_count(2)
    assert all("B" in note for note in drawn(page, ".note:not(.unused)").all_text_contents())
    assert accessibility_problems(page) == []

    link = shared_link(page)
    (tmp_path / "page.html").write_bytes(download(page, "Page as HTML"))
    picture = page.locator(".window").text_content()
    for address in (link, (tmp_path / "page.html").as_uri()):
        page.goto(address)
        expect(page.get_by_role("button", name="Tree B", pressed=True)).to_be_visible()
        expect(page.locator(".window")).to_have_text(picture)


def test_a_stored_file_opens_and_a_search_can_be_stopped(visit, corpus):
    page = visit("/network")
    uploader(page).set_input_files(ROOT / "tests/stored/network_version_1.phylovec")
    expect(page.get_by_role("button", name="PB2", exact=True, pressed=True)).to_be_visible()
    expect(page.get_by_role("button", name="3 Label", pressed=True)).to_be_visible()
    uploader(page).set_input_files(corpus / "bacteria/40taxa_8trees_1.nwk")
    expect(page.locator("h1")).to_contain_text("8 trees in one")
    longer = page.get_by_role("button", name="Search longer")
    stop = page.get_by_role("button", name="Stop the search")
    stop.or_(longer).wait_for()
    # The short search may end by itself first, on a slow machine.
    if longer.is_visible():
        longer.click()
    stop.click()
    expect(page.get_by_text("the fewest possible is between")).to_be_visible()


def test_a_file_for_each_gene(visit):
    def give(**texts):
        files = [
            {"name": f"{name}.nwk", "mimeType": "text/plain", "buffer": text.encode()}
            for name, text in texts.items()
        ]
        uploader(page).set_input_files(files)

    page = visit("/network")
    give(HA="((a,b),c);", NA="((a,c),b")
    expect(page.get_by_label("What was done").get_by_text("NA.nwk")).to_be_in_viewport()
    settle(page)
    give(HA="((a,b),c);", NA="((a,c),b);")
    expect(page.locator(".network [data-tree]")).to_have_text(["HA", "NA"])
    settle(page)
    give(long=f"[{'x' * 200_000}] ((a,(b)#H1),(#H1,(c,d)));")  # too long for the box
    expect(page.locator("h1")).to_contain_text("4 taxa, 1 reticulation")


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
    open_export(page, "Data")
    assert len(read_networks(download(page, "Extended Newick"))) == 1
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    page.get_by_role("link", name="Compare").click()
    expect(field(page, "Tree B")).to_have_value("((a,c),(b,d));")


def test_a_network_is_rerooted_read_and_shared(visit):
    snaq = "(C:1,D:1,((O:2,(E:1,#H7:1::0.2):1):1,(B:1,(A:1)#H7:1::0.8):1):4);"
    page = visit("/network", reduced_motion="reduce")
    type_into(page, "Network", f"{snaq}\n{snaq.replace('B', 'F')}")
    expect(page.get_by_text("The root splits 3 ways")).to_be_visible()

    def click_the_edge_of(taxon):
        node = shapes(page, ".name").get_by_text(taxon).locator("..").get_attribute("data-node")
        edge = f"view.stage.sheet.shapes.find((x) => x.edge?.endsWith('>{node}')).element"
        box = ask_player(page, f"{edge}.getBoundingClientRect().toJSON()")
        rows = shapes(page, f".name[data-node='{node}']").bounding_box()
        page.mouse.click(box["right"] - 8, rows["y"] + rows["height"] / 2)

    click_the_edge_of("A")
    expect(page.locator(".network .menu")).to_contain_text("would reverse an edge into #H7")
    for taxon in "BO":
        click_the_edge_of(taxon)
        before = page.locator(".stretches").text_content()
        page.get_by_role("button", name="Root the network here").click()
        expect(page.locator(".stretches")).not_to_have_text(before)
        settle(page)
    expect(page.get_by_text("and so the vector, which was")).to_be_visible()
    page.get_by_label("Branch lengths").first.check()
    expect(page.locator(".meaning")).to_contain_text("drawn to scale")
    page.get_by_role("button", name="20% from the lineage of E").click()
    expect(shapes(page, ".name:not(.dim)")).to_have_count(3)
    choose(page, "Tree A: parent of C2", "above E")
    assert accessibility_problems(page) == []
    open_export(page)
    assert download(page, "PDF").startswith(b"%PDF")
    open_export(page, "Data")
    assert download(page, "Extended Newick").startswith(b"(O:1.0,")

    page.goto(shared_link(page))
    expect(page.get_by_role("button", name="#H7", pressed=True)).to_be_visible()
    expect(page.get_by_text("Rooted on the edge that you chose")).to_be_visible()
    parent = page.get_by_role("combobox", name="Tree A: parent of C2")
    expect(parent).to_have_value(re.compile("Parent 2"))
    choose(page, "Show, of 2", "Network 2")
    expect(parent).to_have_value(re.compile("Parent 1"))
    choose(page, "Root on an outgroup", "A")
    expect(page.get_by_test_id("stAlert")).to_contain_text("It is shown as written")


def test_a_network_pasted_on_compare_is_handed_over(visit):
    page = visit()
    type_into(page, "Tree A", "((x,(y)#H1),(#H1,z));")
    page.get_by_role("link", name="Open it on the Network page").click()
    expect(field(page, "Network")).to_have_value("((x,(y)#H1),(#H1,z));")


def test_real_files(visit, corpus):
    page = visit("/network", viewport={"width": 1280, "height": 720})
    upload(page, corpus / "networks/admixture_lazaridis2014.phy")
    expect(page.locator("h1")).to_have_text("A network of 7 taxa with 4 reticulations")
    expect(page.locator(".offender").first).to_be_visible()
    upload(page, corpus / "networks/phylonet_rhizoplaca.txt")
    choose(page, "Show, of 5", "Inferred Network #2")
    expect(page.locator(".stretch").last).to_have_text("C22")

    upload(page, corpus / "networks/treeknit_h3n2_arg.nwk")
    assert page.locator(".window").bounding_box()["height"] < 720
    folded = shapes(page, ".name").count()
    page.locator(".network").get_by_role("searchbox").fill("victoria/361")
    expect(shapes(page, ".name.lit")).to_be_in_viewport(ratio=0.9)
    shapes(page, ".wedge").first.dispatch_event("click")
    assert folded < shapes(page, ".name").count() < 100
    page.get_by_label("Fold subtrees").uncheck()
    expect(shapes(page, ".name")).to_have_count(100)


def test_a_random_network(visit):
    page = visit("/network")
    page.get_by_text("A random network").click()
    page.get_by_label("Next seed").wait_for()
    page.wait_for_function("document.getAnimations().every(one => one.playState !== 'running')")
    page.get_by_role("button", name="Make one").click()
    expect(page.locator("h1")).to_contain_text("10 taxa, 3 reticulations")
