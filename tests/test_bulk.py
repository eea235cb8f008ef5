from random import Random

import pytest

from phylovec_core import compare, read_tree, rf_distance, write_newick
from phylovec_core._support import sizes
from phylovec_core.export.results import forest_newick
from phylovec_core.simulate import SHAPES, apply_random_sprs, random_tree


def both_ways(monkeypatch, work):
    results = []
    for threshold in (10**9, 0):
        monkeypatch.setattr(sizes, "LARGE_FROM_NODES", threshold)
        results.append(work())
    return results


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("n", "sprs"), [(3, 0), (3, 1), (8, 3), (33, 40), (200, 5), (700, 900)])
def test_numpy_and_plain_python_agree(monkeypatch, shape, n, sprs):
    rng = Random(n)
    a = random_tree(n, rng, shape)
    texts = write_newick(a), write_newick(apply_random_sprs(a, sprs, rng))

    def work():
        trees = list(map(read_tree, texts))
        result = compare(*trees, order="random")
        assert result.rf == rf_distance(result.vector_a, result.vector_b)
        assert forest_newick(result).split() == list(map(write_newick, result.forest))
        places = [
            (one, one.leaders, one.region.members, one.region.trees) for one in result.conflicts
        ]
        return trees, result.vector_a, result.vector_b, result.moves, result.forest, places

    plain, bulk = both_ways(monkeypatch, work)
    assert plain == bulk


def test_they_agree_past_sixteen_bits(monkeypatch):
    a, b = (write_newick(random_tree(70_000, Random(1), shape)) for shape in ("ladder", "yule"))
    plain, bulk = both_ways(monkeypatch, lambda: compare(read_tree(a), read_tree(b)).moves)
    assert plain == bulk
