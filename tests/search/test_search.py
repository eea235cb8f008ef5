import csv
import json
from itertools import permutations, starmap
from random import Random

import pytest
from definitions import names, random_tree

from phylovec_core import best_order, compare, encode, hop_distance, read_tree, read_trees
from phylovec_core._support.effort import unlimited
from phylovec_core._support.gallery import examples
from phylovec_core.comparison import compare_pair
from phylovec_core.prepare.resolve import resolve
from phylovec_core.search import schedule
from phylovec_core.search.anneal import Landscape
from phylovec_core.search.forest_program import build_program
from phylovec_core.search.proof import prove, relax, relax_gradually


def random_comparison(seed, low, high, collapse):
    rng = Random(seed)
    n = rng.randint(low, high)
    return compare(random_tree(n, rng, collapse), random_tree(n, rng, collapse))


@pytest.mark.parametrize("collapse", [0, 0.3, 0.6])
@pytest.mark.parametrize("seed", range(15))
def test_the_compiled_distance_is_the_plain_one_all_through_an_annealing(seed, collapse):
    pair = random_comparison(seed, 3, 30, collapse).pair
    landscape, rng = Landscape(*pair.refined), Random(seed)
    for _ in range(10):
        order = rng.sample(pair.written, len(pair.written))
        assert landscape.distance(order) == compare_pair(pair, order).hop
    for distance, best in landscape.anneal(order, 3000, [seed]):
        assert distance == compare_pair(pair, best).hop


@pytest.mark.parametrize("collapse", [0, 0.3])
@pytest.mark.parametrize("seed", range(40))
def test_the_search_equals_brute_force_and_no_bound_exceeds_it(seed, collapse):
    comparison = random_comparison(seed, 7 if seed % 2 else 3, 7, collapse)
    a, b = comparison.pair.refined
    truth = min(map(Landscape(a, b).distance, permutations(comparison.taxa)))
    found = best_order(comparison)
    assert (found.distance, found.lower_bound, found.optimal) == (truth, truth, True)
    assert compare_pair(comparison.pair, found.order).hop == truth
    *_, gradual = relax_gradually(build_program(a, b, 10_000, unlimited()), a.taxa, unlimited())
    program, effort = build_program(a, b, 10_000, unlimited()), unlimited()
    findings = [*relax(program, a.taxa, effort), *prove(program, a.taxa, effort)]
    assert findings[0].bound - 1 <= gradual.bound <= truth
    assert max(finding.bound for finding in findings) <= truth
    if not collapse:
        assert compare_pair(comparison.pair, findings[-1].order).hop == findings[-1].bound == truth


@pytest.mark.parametrize("seed", range(12))
def test_larger_pairs_are_solved_the_same_way_on_every_run(seed):
    comparison = random_comparison(seed, 12, 20, seed % 2 * 0.3)
    found = best_order(comparison, 60)
    assert found.lower_bound <= found.distance <= comparison.hop
    assert found.lower_bound >= found.distance - seed % 2
    assert not found.optimal or best_order(comparison, 60) == found


@pytest.mark.parametrize("seed", range(8))
def test_the_gradual_bound_rises_to_that_of_the_solver_and_stays_sound(seed):
    comparison = random_comparison(seed, 14, 18, seed % 2 * 0.3)
    a, b = comparison.pair.refined
    bounds = [
        found.bound
        for found in relax_gradually(build_program(a, b, 10_000, unlimited()), a.taxa, unlimited())
    ]
    solved = next(relax(build_program(a, b, 10_000, unlimited()), a.taxa, unlimited())).bound
    assert bounds == sorted(bounds)
    assert solved <= bounds[-1] <= Landscape(a, b).improve(50_000, [seed])[0]


def test_gaining_the_other_trees_clades_never_raises_the_minimum():
    """So a pair's bound holds for every resolution, which joining many trees relies on."""
    for seed in range(40):
        pair = random_comparison(seed, 5, 5, 0.4).pair
        orders = list(permutations(pair.written))
        as_given = (resolve(encode(pair.a, order), encode(pair.b, order)) for order in orders)
        assert min(starmap(hop_distance, as_given)) == min(
            map(Landscape(*pair.refined).distance, orders)
        )


@pytest.mark.parametrize("seed", range(5))
def test_the_bound_for_clusters_too_large_to_solve_is_sound(seed, monkeypatch):
    comparison = random_comparison(seed, 22, 26, 0.1)
    best = best_order(comparison, 3)
    monkeypatch.setattr(schedule, "VARIABLES_A_SECOND", 1)
    monkeypatch.setattr(schedule, "TAXA_IN_A_PART", 16)
    partial = best_order(comparison, 0.8)
    assert partial.lower_bound <= best.distance and not partial.optimal
    assert "between" in partial.notices[0]


def test_a_search_with_no_time_is_not_called_optimal():
    comparison = random_comparison(0, 200, 200, 0)
    found = best_order(comparison, 1e-9)
    assert found.distance <= comparison.hop and not found.optimal
    assert sorted(found.order) == sorted(names(200))


def test_the_command(cli):
    pair = "((((a,b),c),d),(x,y,z)); ((((b,c),d),a),((x,z),y));"
    result = json.loads(cli("compare", "pair", "--order", "best", "--json", pair=pair)[1])
    assert (result["hop"], result["lower_bound"], result["optimal"]) == (1, 1, True)
    assert "every way to resolve" in result["notices"][-1]


def test_real_examples_open_in_their_best_order():
    real = [example for example in examples("pairs").values() if example.best_order]
    assert len(real) == 5
    for example in real:
        trees = read_tree(example.a), read_tree(example.b)
        comparison = compare(
            *trees, root=example.outgroup or "auto", order=example.best_order, links=example.links
        )
        assert best_order(comparison, 60).lower_bound == comparison.hop


def test_the_opening_example_has_one_firm_conflict_and_one_weak():
    mammals = next(iter(examples("pairs").values()))
    comparison = compare(mammals.a, mammals.b)
    assert comparison.titles == ("Anatomy", "DNA") and not comparison.notices
    assert [(one.support, one.moves) for one in comparison.conflicts] == [(96, 1), (58, 1)]


def test_the_grass_pairs(corpus):
    with (corpus / "grass/distances.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 25
    for row in rows:
        found = best_order(
            compare(*read_trees((corpus / "grass" / row["file"]).read_bytes()).trees), 60
        )
        assert found.distance == found.lower_bound == int(row["min_hop"]), row["file"]


def test_the_h3n2_pair_needs_its_14_reassortments(corpus):
    trees = (
        read_tree((corpus / f"pairs/flu_h3n2_{gene}.nwk").read_bytes()) for gene in ("ha", "na")
    )
    found = best_order(compare(*trees, root="as-written"), 60)
    assert (found.distance, found.optimal) == (14, True)
