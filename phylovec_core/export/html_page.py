"""One HTML file with the player and the forest. It loads nothing, and so opens offline."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

from ..draw.comparison.forest_sheet import forest_sheet
from ..draw.comparison.scene import Scene
from ..draw.player.bundle import colour_variables, player_css, player_script, script_json
from ..draw.player.data import picture_data
from ..draw.player.workbench import Workbench
from ..options import View
from ..search.result import SearchResult
from .answer import answer_html, headline

_PAGE_CSS = """
body { max-width: 1200px; margin: 1.2rem auto 3rem; padding: 0 1.5rem; color-scheme: light dark;
  font: 15px / 1.35 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
h1, body > details, body > details > p { margin: 0 0 0.3rem; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; }
summary { cursor: pointer; }
footer, body > details > summary { color: var(--muted); font-size: 0.9rem; }
footer { margin-top: 2rem; }
"""
_FRAMED_CSS = "body { margin: 0.3rem auto 0; padding: 0 0.3rem; }"
_PLAYER = '<div id="player"><noscript>The player needs JavaScript.</noscript></div>'


def _document(
    title: str, body: str, views: Mapping[str, Mapping[str, object]], css: str = ""
) -> str:
    """`views` has the data to be mounted in the `body`, by the id of each one's element."""
    styles = f":root {{ color-scheme: light dark; {colour_variables()} }}{_PAGE_CSS}{css}"
    mounts = "\n".join(
        f'mount(document.getElementById("{name}"), {script_json(data)});'
        for name, data in views.items()
    )
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)} · Phylovec</title>
<style>{styles}{player_css()}</style>
{body}
<script type="module">{player_script()}
{mounts}
</script>
</html>
"""


def player_page(scene: Scene) -> str:
    """The player alone, to stand in a frame."""
    views = {"player": Workbench(scene).data(View())}
    return _document(headline(scene.comparison), _PLAYER, views, _FRAMED_CSS)


def comparison_content(
    scene: Scene, view: View, more: Mapping[str, object], found: SearchResult | None
) -> tuple[str, str, dict[str, Mapping[str, object]]]:
    """A page's title, its body, and the data to be mounted in that by each element's id."""
    from ..draw.comparison.forest_toytree import forest_svg  # toytree takes seconds to import

    comparison = scene.comparison
    workbench = {**Workbench(scene).data(view), **more}
    forest = picture_data(forest_svg(forest_sheet(scene)), "The pieces of the common forest")
    title = headline(comparison, found)
    body = f"""<h1>{escape(title)}</h1>
{answer_html(comparison, scene.naming, found)}
{_PLAYER}
<h2>The common forest</h2>
<div id="forest"></div>
<footer>Made with Phylovec, after Chauve, Colijn and Zhang, “A Vector Representation for
Phylogenetic Trees”.</footer>"""
    return title, body, {"player": workbench, "forest": {"kind": "figure", **forest}}


def html_page(
    scene: Scene,
    view: View | None = None,
    more: Mapping[str, object] | None = None,
    found: SearchResult | None = None,
) -> str:
    """`more` is what a page adds to the workbench's data, and `found` what a search has proven."""
    return _document(*comparison_content(scene, view or View(), more or {}, found))
