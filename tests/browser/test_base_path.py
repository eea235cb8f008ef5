import os
import re
import socket
import sys
from subprocess import PIPE, Popen

import pytest
from app_driver import ROOT, open_export, settle
from playwright.sync_api import expect

from pages.widgets.address import app_address

BASE = "bio/phylo-network"


@pytest.mark.parametrize(
    ("seen", "base", "address"),
    [
        ("http://h:1", "", "http://h:1"),
        ("http://h:1/network", "", "http://h:1"),
        ("http://h/bio/phylo-", BASE, f"http://h/{BASE}"),
        (f"http://h/{BASE}/network", f"/{BASE}/", f"http://h/{BASE}"),
        ("http://h/bio", "bio/network", "http://h/bio/network"),
        ("http://h/bio/network/learn", "bio/network", "http://h/bio/network"),
        ("http://h", "learn", "http://h/learn"),
        ("http://h/proxy/bio/phylo-", BASE, f"http://h/proxy/{BASE}"),
    ],
)
def test_the_address_of_the_app(seen, base, address):
    assert app_address(seen, base) == address


@pytest.fixture
def server():
    """The app under the base path, where its health check has moved too."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "phylovec_core.cli", "--no-browser", "--host=127.0.0.1"]
    environment = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": BASE, "PYTHONUNBUFFERED": "1"}
    with Popen([*command, f"--port={port}"], cwd=ROOT, env=environment, stdout=PIPE) as process:
        try:
            assert any(BASE.encode() in line for line in process.stdout)  # It prints its address.
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def test_a_link_opens_under_a_base_path_that_ends_in_a_pages_name(chromium, server):
    with chromium.new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        page.goto(f"{server}/{BASE}/")
        page.get_by_role("button", name="Next step").wait_for(timeout=90_000)
        settle(page)
        page.get_by_role("button", name="Next step").click()
        expect(page.locator(".player")).to_have_attribute("data-step", "1")
        code = open_export(page, "Link").locator("code")
        expect(code).to_have_text(re.compile(f"^{re.escape(server)}/{BASE}/\\?c="))
        page.goto(code.inner_text())
        expect(page.locator(".player")).to_have_attribute("data-step", "1")
