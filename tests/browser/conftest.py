import pytest
from app_driver import CHROMIUM_FLAGS, LONGEST_WAIT_MS, find_chromium, running_app, settle
from conftest import unavailable
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def chromium():
    if not (path := find_chromium()):
        unavailable("Chromium is not on the PATH, and PHYLOVEC_CHROMIUM is not set.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def app(chromium):
    with running_app() as address:
        yield address


@pytest.fixture
def visit(chromium, app):
    """Opens an address as a new visitor. The test fails on any error in the page."""
    pages, problems = [], []

    def open_page(address="/?example=vertebrates", **options):
        options.setdefault("viewport", {"width": 1440, "height": 900})
        page = chromium.new_context(**options).new_page()
        page.on("pageerror", lambda error: problems.append(error.stack))
        pages.append(page)
        page.goto(app + address if address.startswith("/") else address)
        if not address.startswith("file:"):
            page.locator("h1, [data-testid=stAlert], [data-testid=stException]").first.wait_for(
                timeout=LONGEST_WAIT_MS
            )
            settle(page)
            assert not page.get_by_test_id("stException").count()
        return page

    yield open_page
    for page in pages:
        problems += page.get_by_test_id("stException").all_inner_texts()
        page.context.close()
    assert not problems
