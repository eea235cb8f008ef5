"""``phylovec`` without a command: the app."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .._support.paths import APP_FOLDER
from ..errors import PhylovecError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument("--host", default="localhost", help="the address to listen on")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=serve)


def _keep_the_address_private() -> None:
    """Streamlit would ask an outside service for this machine's public address.

    It does so to print that address, and when a page from another site tries to connect. It has no
    setting for this. Without an answer it prints none, and refuses such a page.
    """
    from streamlit import net_util

    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


def serve(arguments: Namespace, notices: list[str]) -> str:
    from streamlit.web import cli as streamlit_cli

    if arguments.port is not None and not 0 < arguments.port < 65536:
        raise PhylovecError("The port must be between 1 and 65535.")
    flags = {
        "server.address": arguments.host,
        "server.port": arguments.port,
        "server.headless": "true" if arguments.no_browser else None,
        "server.fileWatcherType": "none",
        "server.showEmailPrompt": "false",
        "browser.gatherUsageStats": "false",
    }
    options = [f"--{name}={value}" for name, value in flags.items() if value is not None]
    _keep_the_address_private()
    streamlit_cli.main(["run", str(APP_FOLDER / "app.py"), *options], prog_name="phylovec")
    return ""
