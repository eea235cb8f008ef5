import json

import pytest
from conftest import ROOT

from pages.parts.learn.progress import Progress, read_progress
from phylovec_core.teaching.lessons import LESSONS, Script, laid_out, story_version
from phylovec_core.teaching.material import example_material
from phylovec_core.teaching.storyboards.quiz import practice_story


def test_stored_progress_is_still_read():
    stored = (ROOT / "tests/stored/learn_progress.json").read_text("utf-8")
    assert read_progress(stored) == Progress(("why", "puzzle"), False, True, 2)
    stored = (ROOT / "tests/stored/learn_progress_with_trees.json").read_text("utf-8")
    assert read_progress(stored) == Progress(
        ("reading",), True, False, 1, "((a,b),c);", "(a,b,c);", "Hard", 12
    )


def test_a_stored_place_still_fits_its_lesson():
    """The browser drops a place whose lesson has another version, as when it gains a step."""
    places = json.loads((ROOT / "tests/stored/learn_places.json").read_text("utf-8"))
    for key, place in places.items():
        write = LESSONS[key.split(".")[2]].script
        script = write(example_material()) if write else Script(practice_story, (1,))
        assert story_version(laid_out(script.story, *script.inputs)) == place["version"], key


def test_a_puzzle_that_does_not_exist_gives_way_to_the_first():
    assert read_progress('{"done": ["why"], "level": "x", "puzzle": -1}') == Progress(("why",))


@pytest.mark.parametrize(
    "text", ["", "{", "[]", "7", "null", '{"done": 3}', '{"done": [[]], "restarts": "x"}']
)
def test_damaged_progress_is_a_fresh_start(text):
    assert read_progress(text) == Progress()
