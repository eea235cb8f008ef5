"""Compiled code is kept on disk for as long as all that it was built from stays the same."""

import importlib
import sys

CALLER = """
from phylovec_core._support.compiled import compiled
from callee import scaled

@compiled
def answer(value):
    return scaled(value) + 1
"""
CALLEE = """
from phylovec_core._support.compiled import compiled
import constants

@compiled
def scaled(value):
    return value {} constants.FACTOR
"""


def test_the_cache_follows_callees_and_constants_in_other_files(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "caller.py").write_text(CALLER)

    def run(operator, constants):
        """The answer after a fresh import, and whether it came from the disk."""
        (tmp_path / "callee.py").write_text(CALLEE.format(operator))
        (tmp_path / "constants.py").write_text(constants)
        importlib.invalidate_caches()
        answer = importlib.import_module("caller").answer
        value = answer(10)
        for name in ("caller", "callee", "constants"):
            del sys.modules[name]
        return value, bool(answer.stats.cache_hits)

    assert run("*", "FACTOR = 2") == (21, False)
    assert run("*", "FACTOR = 2\nUNUSED = 5") == (21, True)
    assert run("*", "FACTOR = 3") == (31, False)
    assert run("+", "FACTOR = 3") == (14, False)
