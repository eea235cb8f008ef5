"""One HTML file around a view of the player. It loads nothing, and so opens offline."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

from ..draw.player.bundle import colour_variables, player_css, player_script, script_json

_STYLE = """
html { color-scheme: light dark; color: var(--ink); background: var(--paper); }
body { max-width: 80rem; margin: 1rem auto; padding: 0 1rem; font: 15px system-ui, sans-serif; }
header > * { margin: 0 0 0.3rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; }
header p, footer { color: var(--muted); font-size: 0.9rem; }
"""


def offline_page(headline: str, remarks: Sequence[str], data: Mapping[str, object]) -> str:
    """`data` describes the view, as for the app."""
    lines = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(headline)} · Phylovec</title>",
        f"<style>html {{ {colour_variables()} }}{_STYLE}{player_css()}</style>",
        f"<header><h1>{escape(headline)}</h1>",
        *(f"<p>{escape(remark)}</p>" for remark in remarks),
        "</header><main><noscript>The picture needs JavaScript.</noscript></main>",
        "<footer><p>Made with Phylovec.</p></footer>",
        f'<script type="module">{player_script()}',
        f'mount(document.querySelector("main"), {script_json(data)});',
        "</script></html>",
    ]
    return "\n".join(lines) + "\n"
