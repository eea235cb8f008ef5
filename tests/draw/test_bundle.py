"""The player's modules, joined into one script."""

import re

import pytest

from phylovec_core.draw.player.bundle import player_script, site_script


@pytest.mark.parametrize("script", [player_script, site_script])
def test_the_modules_use_only_forms_that_can_be_joined_and_put_in_a_page(script):
    assert re.findall(r"(?m)^(?:import|export|await)\b.*", script()) == []
    assert re.findall(r"(?i)</?script|<!--", script()) == []
