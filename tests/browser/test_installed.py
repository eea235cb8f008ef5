"""The wheel, installed away from the checkout. Its dependencies are those of this environment."""

import json
import os
import subprocess
import sys

from app_driver import ROOT, running_app
from playwright.sync_api import expect


def test_the_wheel_holds_the_whole_app(visit, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    subprocess.run(
        [
            sys.executable,
            "-m",
            "pip",
            "install",
            "--no-deps",
            "--no-index",
            "--target",
            site,
            wheel,
        ],
        check=True,
    )
    assert {path.name.split("-")[0] for path in site.iterdir()} == {
        "bin",
        "phylovec",
        "phylovec_app",
        "phylovec_core",
    }

    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = "from phylovec_core._support.paths import APP_FOLDER; print(APP_FOLDER)"
    assert subprocess.check_output(
        [sys.executable, "-c", where], text=True, **elsewhere
    ).strip() == str(site / "phylovec_app")
    command = [site / "bin" / "phylovec"]
    pair = b"((a,b),(c,d)); ((a,c),(b,d));"
    output = subprocess.check_output([*command, "compare", "-", "--json"], input=pair, **elsewhere)
    assert json.loads(output)["hop"] == 2
    output = subprocess.check_output(
        [*command, "convert", "-", "--to", "vector"], input=pair, **elsewhere
    )
    assert b"1 3 2 1 2 4 3 4" in output

    with running_app(command, **elsewhere) as address:
        page = visit(address)
        expect(page.get_by_role("button", name="Play")).to_be_visible()
        expect(page.locator(".figure svg").first).to_contain_text("Manatee")
