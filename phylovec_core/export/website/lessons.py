"""The pages of the lessons, the puzzle and Practice."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape

from ...teaching.by_hand import FIRST_LEVEL, LEVELS, hop_data, puzzle_data
from ...teaching.hand_in import practice_settings
from ...teaching.lessons import LESSONS, laid_out, story_version
from ...teaching.material import Material, example_material
from ...teaching.storyboards.data_types import StoryboardData
from ...teaching.storyboards.quiz import practice_story
from .page import INDEX, Link, page_header, tabs, web_page

PUZZLES_A_LEVEL = 20
# The other kinds of free play work out their pictures in Python, and so need the app.
_BY_HAND = Link("hop-by-hand.html", LESSONS["hop"].free_play)
_PLAYER = '<main id="player"></main>'

Pages = Iterator[tuple[str, str]]  # each with its file's name


def practice_link(seed: int) -> Link:
    return Link(f"practice-{seed}.html", f"Set {seed}")


def lesson_links(seeds: Sequence[int]) -> dict[str, Link]:
    """A link to each lesson, by its name in `LESSONS`. Practice opens on the first set."""
    links = {key: Link(f"{key}.html", lesson.title) for key, lesson in LESSONS.items()}
    links["practice"] = links["practice"]._replace(address=practice_link(seeds[0]).address)
    return links


def _menu(label: str, options: Mapping[str, str], chosen: str) -> str:
    """`options` has the words for each value."""
    rows = "".join(
        f'<option value="{escape(value)}"{" selected" * (value == chosen)}>{escape(words)}</option>'
        for value, words in options.items()
    )
    return f'<select aria-label="{label}" autocomplete="off">{rows}</select>'


def _onward_link(onward: Link) -> str:
    return f'<p class="onward">{Link(onward.address, f"{onward.words} →").html()}</p>'


def _bookmark(name: str, version: int | str) -> dict[str, object]:
    """Here, starting afresh deletes the places, so there are no restarts to count."""
    return {"bookmark": {"name": name, "version": version, "restarts": 0}}


def _story(key: str, data: StoryboardData, onward: Link, **settings: object) -> dict[str, object]:
    bookmark = _bookmark(f"{key}.0", story_version(data))
    view = {**data, **settings, **bookmark, "onward": onward.words}
    return {"kind": "story", "lesson": key, "view": view, "onward": onward.address}


def _story_pages(key: str, material: Material, own: Link, onward: Link) -> Pages:
    lesson = LESSONS[key]
    assert lesson.script is not None
    script, controls = lesson.script(material), ""
    if lesson.free_play == _BY_HAND.words:
        parts = Link(own.address, "Lesson"), _BY_HAND
        header = page_header(lesson.headline, tabs("Part", parts, _BY_HAND.address))
        bookmark = _bookmark(f"{key}.1", str(material.binary))
        views = {"player": hop_data(material.binary, material.taxa) | bookmark}
        body = header + _PLAYER + _onward_link(onward)
        yield _BY_HAND.address, web_page(_BY_HAND.words, body, {"kind": "views", "views": views})
        controls, onward = tabs("Part", parts, own.address), _BY_HAND
    page = _story(key, laid_out(script.story, *script.inputs), onward)
    body = page_header(lesson.headline, controls) + _PLAYER
    yield own.address, web_page(lesson.title, body, page)


def _puzzle_page(onward: Link) -> str:
    lesson, numbers = LESSONS["puzzle"], range(1, PUZZLES_A_LEVEL + 1)
    menus = _menu("Level", {level: level for level in LEVELS}, FIRST_LEVEL)
    menus += _menu("Puzzle number", {str(number): f"Puzzle {number}" for number in numbers}, "1")
    puzzles = {level: [puzzle_data(level, number) for number in numbers] for level in LEVELS}
    body = page_header(lesson.headline, menus) + _PLAYER + _onward_link(onward)
    return web_page(lesson.title, body, {"kind": "puzzle", "lesson": "puzzle", "puzzles": puzzles})


def _practice_pages(seeds: Sequence[int]) -> Pages:
    lesson, links = LESSONS["practice"], [practice_link(seed) for seed in seeds]
    onward: Iterable[Link] = [
        *(Link(link.address, "Another set") for link in links[1:]),
        Link(INDEX, "Contents"),
    ]
    for seed, own, following in zip(seeds, links, onward, strict=True):
        data = laid_out(practice_story, seed)
        page = _story("practice", data, following, **practice_settings(seed))
        body = page_header(lesson.headline, _menu("Question set", dict(links), own.address))
        yield own.address, web_page(f"{lesson.title}, set {seed}", body + _PLAYER, page)


def lesson_pages(seeds: Sequence[int]) -> Pages:
    material, links = example_material(), lesson_links(seeds)
    following = [Link(link.address, f"Next lesson: {link.words}") for link in links.values()]
    following.append(Link(INDEX, "Contents"))
    for (key, own), onward in zip(links.items(), following[1:], strict=True):
        if key == "puzzle":
            yield own.address, _puzzle_page(onward)
        elif key == "practice":
            yield from _practice_pages(seeds)
        else:
            yield from _story_pages(key, material, own, onward)
