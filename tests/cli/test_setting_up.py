"""`./run` and the server's start."""

import os
import subprocess
import tomllib

import pytest
from conftest import ROOT
from packaging.requirements import Requirement

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


def run(python, venv):
    settings = os.environ | {"PYTHON": str(python), "PHYLOVEC_VENV": str(venv)}
    return subprocess.run([ROOT / "run"], env=settings, capture_output=True, text=True, check=False)


def fake_python(path, version):
    """It tells its version, makes an environment that holds itself, and installs nothing."""
    return script(
        path,
        f"""case $1$2 in
        --version) echo Python {version} ;;
        -mvenv) for venv; do :; done; mkdir -p "$venv/bin"; cp "$0" "$venv/bin/python"
            touch "$venv/pyvenv.cfg"; printf '#!/bin/sh\\necho started' >"$venv/bin/phylovec"
            chmod +x "$venv/bin/phylovec" ;;
        esac""",
    )


@pytest.mark.parametrize("version", ["2.7.18", "3.9.6", "3.11.4"])
def test_too_old_a_python_is_named_and_leaves_nothing_behind(tmp_path, version):
    ended = run(fake_python(tmp_path / "old", version), tmp_path / "venv")
    needed = PROJECT["requires-python"].removeprefix(">=")
    assert ended.returncode == 2 and not (tmp_path / "venv").exists()
    assert f"needs Python {needed} or later" in ended.stderr and version in ended.stderr


def test_a_missing_python_is_said_to_be_missing(tmp_path):
    assert "was not found" in run(tmp_path / "none", tmp_path / "venv").stderr


@pytest.mark.parametrize("version", ["3.11.5", "3.13.0rc1"])
def test_an_environment_that_an_old_python_left_is_made_anew(tmp_path, version):
    fake_python(tmp_path / "venv/bin/python", "3.9.6")
    (tmp_path / "venv/pyvenv.cfg").touch()
    ended = run(fake_python(tmp_path / "new", version), tmp_path / "venv")
    assert ended.stdout == "started\n" and version in (tmp_path / "venv/bin/python").read_text()


def test_a_folder_that_is_no_environment_is_never_cleared(tmp_path):
    python = fake_python(tmp_path / "prefix/bin/python", "3.9.6")
    ended = run(fake_python(tmp_path / "new", "3.12.1"), tmp_path / "prefix")
    assert ended.returncode == 2 and "3.9.6" in python.read_text()


def test_intel_macs_stay_on_the_last_numba_that_has_a_wheel_for_them():
    def allows(version, **machine):
        needs = [need for need in map(Requirement, PROJECT["dependencies"]) if need.name == "numba"]
        return all(
            version in x.specifier for x in needs if not x.marker or x.marker.evaluate(machine)
        )

    intel_mac = {"sys_platform": "darwin", "platform_machine": "x86_64"}
    assert allows("0.62.1", **intel_mac) and not allows("0.63.0", **intel_mac)
    assert allows("0.63.0", sys_platform="darwin", platform_machine="arm64")
    assert allows("0.63.0", sys_platform="linux", platform_machine="x86_64")


def test_the_server_asks_no_outside_service_for_its_address(cli, monkeypatch):
    """Nothing here opens a socket: the server and both look-ups are replaced."""
    from streamlit import net_util
    from streamlit.web import bootstrap
    from streamlit.web.server.server_util import is_url_from_allowed_origins

    settings = {"server.headless": True, "server.enableCORS": True, "server.port": 8501}
    real_option = bootstrap.config.get_option

    def as_streamlit_would(*_, **__):
        bootstrap._print_url(False)
        assert not is_url_from_allowed_origins("http://elsewhere.example")

    monkeypatch.setattr(bootstrap.config, "get_option", lambda x: settings.get(x, real_option(x)))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "127.0.0.1")
    monkeypatch.setattr(net_util, "get_external_ip", lambda: pytest.fail("It asked."))
    monkeypatch.setattr("streamlit.web.cli.main", as_streamlit_would)
    status, output, _ = cli("--host", "0.0.0.0", "--no-browser")
    assert status == 0 and "Network URL" in output and "External URL" not in output
