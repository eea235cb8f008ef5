"""The player's ES modules and CSS as two strings, for a Streamlit component or one HTML file."""

from __future__ import annotations

import json
import re
from functools import cache
from graphlib import TopologicalSorter

from ..._support.paths import ASSETS
from ..palette import NAMED

_FOLDER = ASSETS / "player"
_IMPORT = re.compile(r'from "\./([\w-]+\.js)"')

# Inline code has no folder to import from, so each module gets a blob address instead.
_LOADER = """
const urls = {};
for (const [name, source] of MODULES) {
  const linked = source.replace(/from "\\.\\/([\\w-]+\\.js)"/g, (_, to) => `from "${urls[to]}"`);
  urls[name] = URL.createObjectURL(new Blob([linked], { type: "text/javascript" }));
}
"""


def script_json(value: object) -> str:
    """JSON that cannot end the script element that it stands in."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _loading_code() -> str:
    """Code that defines ``urls``, the address of each module by its name."""
    sources = {path.name: path.read_text("utf-8") for path in sorted(_FOLDER.glob("*.js"))}
    imports = {name: _IMPORT.findall(source) for name, source in sources.items()}
    modules = [(name, sources[name]) for name in TopologicalSorter(imports).static_order()]
    return f"const MODULES = {script_json(modules)};{_LOADER}"


@cache
def player_script() -> str:
    """Module code that defines ``mount(element, data, send)``."""
    return _loading_code() + 'const { mount } = await import(urls["mount.js"]);\n'


def site_script() -> str:
    """A classic script that brings a page of the static site to life."""
    return _loading_code() + 'import(urls["site.js"]).then((site) => site.showPage());\n'


def colour_variables() -> str:
    """The palette as CSS declarations."""
    return "".join(f"--{name}:{colour.css};" for name, colour in NAMED.items())


@cache
def player_css() -> str:
    """The player's styles, with the palette."""
    sheets = [path.read_text("utf-8") for path in sorted(_FOLDER.glob("*.css"))]
    return f".phylovec{{{colour_variables()}}}\n" + "\n".join(sheets)
