"""The site's first page, which lists all the others."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ..._support.gallery import Example
from ..._support.version import __version__
from ...teaching.lessons import LESSONS
from .examples import example_address
from .lessons import lesson_links, practice_link
from .page import Link, tabs, web_page

_TITLE = "How do two evolutionary trees differ?"


def _card(link: Link, about: str, attributes: str = "") -> str:
    return f"<li{attributes}>{link.html()}<p>{escape(about)}</p></li>"


def contents_page(seeds: Sequence[int], examples: Iterable[Example]) -> str:
    lessons = "".join(
        _card(link, LESSONS[key].headline, f' data-lesson="{key}"')
        for key, link in lesson_links(seeds).items()
    )
    gallery = "".join(
        _card(Link(example_address(example), example.title), example.look_for)
        for example in examples
    )
    body = f"""<header><h1>{_TITLE}</h1></header>
<main>
<p>These lessons show how a tree can be written as a row of numbers, and how that reveals which
subtrees have moved. Each one asks before it tells. Your progress stays in this browser.</p>
<h2>Lessons</h2>
<ol class="cards">{lessons}</ol>
<p class="settings"><span id="progress"></span>
<button type="button" id="afresh">Start afresh</button>
<label><input type="checkbox" id="lecturer"> Lecturer’s mode: skip the questions in lessons</label>
</p>
<h2>Question sets</h2>
<p>A set has the same questions for everyone, and ends with a sheet to hand in.</p>
{tabs("Question sets", map(practice_link, seeds), "")}
<h2>Examples to explore</h2>
<p>Each shows two trees as the Compare page of the Phylovec app does.</p>
<ul class="cards">{gallery}</ul>
</main>
<footer>Made with Phylovec {__version__}, after Chauve, Colijn and Zhang, “A Vector Representation
for Phylogenetic Trees”. To use your own trees, install the Phylovec app.</footer>"""
    return web_page(_TITLE, body, {"kind": "contents"})
