"""The player's ES modules and CSS as two strings, for a Streamlit component or one HTML file."""

from __future__ import annotations

import json
import re
from functools import cache
from graphlib import TopologicalSorter

from ..._support.paths import ASSETS
from ..palette import NAMED

_FOLDER = ASSETS / "player"
# The modules use only these two forms, so joining them needs no build tool.
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./([\w-]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:class|const|function) (\w+))", re.MULTILINE)


def script_json(value: object) -> str:
    """JSON that cannot end the script element that it stands in."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _modules_for(entry: str) -> dict[str, str]:
    """The sources of a module and of all that it imports, each after those that it needs."""
    sources = {path.name: path.read_text("utf-8") for path in _FOLDER.glob("*.js")}
    imports: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        if (name := waiting.pop()) not in imports:
            imports[name] = [needed for _, needed in _IMPORT.findall(sources[name])]
            waiting += imports[name]
    return {name: sources[name] for name in TopologicalSorter(imports).static_order()}


def _in_a_function(name: str, source: str) -> str:
    """A module as a statement that keeps its names to itself, and puts its exports in `modules`."""
    body = _IMPORT.sub(r'const \1 = modules["\2"];', _EXPORT.sub("", source))
    exports = ", ".join(_EXPORT.findall(source))
    return f'modules["{name}"] = (() => {{\n"use strict";\n{body}return {{ {exports} }};\n}})();\n'


def _joined(entry: str) -> str:
    """One script that defines ``modules``. Loading each by itself takes a browser much longer."""
    statements = (_in_a_function(name, source) for name, source in _modules_for(entry).items())
    return "const modules = {};\n" + "".join(statements)


@cache
def player_script() -> str:
    """Module code that defines ``mount(element, data, send)``."""
    return _joined("mount.js") + 'const { mount } = modules["mount.js"];\n'


def site_script() -> str:
    """A classic script that brings a page of the static site to life."""
    return _joined("site.js") + 'modules["site.js"].showPage();\n'


def colour_variables() -> str:
    """The palette as CSS declarations."""
    return "".join(f"--{name}:{colour.css};" for name, colour in NAMED.items())


@cache
def player_css() -> str:
    """The player's styles, with the palette."""
    sheets = [path.read_text("utf-8") for path in sorted(_FOLDER.glob("*.css"))]
    return f".phylovec{{{colour_variables()}}}\n" + "\n".join(sheets)
