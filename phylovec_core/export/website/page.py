"""What all pages of the site share: their frame, one script and one style sheet.

Every address is a bare file name, so the folder works wherever it is put. The script is a classic
one, because browsers refuse to load a module from a folder on the disk.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Mapping
from functools import cache
from html import escape
from typing import NamedTuple

from ..._support.paths import ASSETS
from ...draw.player.bundle import colour_variables, player_css, script_json, site_script

INDEX = "index.html"
_SCRIPT, _STYLES, _ICON = "phylovec.js", "phylovec.css", "phylovec.svg"


class Link(NamedTuple):
    address: str
    words: str

    def html(self, on_view: str = "") -> str:
        """`on_view` is the address of the page that it stands on."""
        current = ' aria-current="page"' if self.address == on_view else ""
        return f'<a href="{escape(self.address)}"{current}>{escape(self.words)}</a>'


@cache
def shared_files() -> dict[str, str]:
    own_styles = (ASSETS / "site.css").read_text("utf-8")
    return {
        _SCRIPT: site_script(),
        _STYLES: f":root{{{colour_variables()}}}\n{player_css()}\n{own_styles}",
        _ICON: (ASSETS / "icon.svg").read_text("utf-8"),
    }


@cache
def _address_of(shared_file: str) -> str:
    """An address that changes with the content, so that no page meets an old script in a cache."""
    return f"{shared_file}?v={zlib.crc32(shared_files()[shared_file].encode()):x}"


def web_page(title: str, body: str, page: Mapping[str, object]) -> str:
    """`page` tells `assets/player/site.js` what to show in the `body`."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)} · Phylovec</title>
<link rel="icon" href="{_ICON}">
<link rel="stylesheet" href="{_address_of(_STYLES)}">
<body class="{page["kind"]}-page">
{body}
<noscript><p>The pictures need JavaScript.</p></noscript>
<script type="application/json" id="page">{script_json(page)}</script>
<script src="{_address_of(_SCRIPT)}"></script>
</html>
"""


def page_header(headline: str, controls: str = "") -> str:
    """The way back to the contents, the headline, and the HTML of the page's own `controls`."""
    back = Link(INDEX, "← Contents").html()
    return f"<header><nav>{back}</nav><h1>{escape(headline)}</h1>{controls}</header>"


def tabs(label: str, links: Iterable[Link], on_view: str) -> str:
    row = "".join(link.html(on_view) for link in links)
    return f'<nav class="tabs" aria-label="{escape(label)}">{row}</nav>'
