"""Searches are limited by work or by time, and give the best answer so far."""

from functools import partial
from itertools import count, pairwise
from random import Random

import pytest
from definitions import names, random_tree

from pages.parts.compare.jobs import search_orders
from pages.parts.network.join_job import search_networks
from pages.widgets.background import Job, Run
from phylovec_core import best_order, compare, join_trees
from phylovec_core._support import effort as effort_module
from phylovec_core._support.effort import Effort
from phylovec_core.join import build
from phylovec_core.join.comparable import make_comparable
from phylovec_core.join.result import join_in_order, result_so_far
from phylovec_core.join.schedule import JoinSearch
from phylovec_core.options import Preparation
from phylovec_core.search.result import search_with
from phylovec_core.simulate import apply_random_sprs


@pytest.fixture
def offers(monkeypatch):
    """All that any job offers, in turn."""
    offered, offer = [], Run.offer
    monkeypatch.setattr(Run, "offer", lambda run, best: (offered.append(best), offer(run, best)))
    return offered


@pytest.fixture
def work_done(monkeypatch):
    """Each piece of work that is counted. The clock shows their sum, as on an idle machine."""
    pieces, total, count_work = [], [0.0], Effort.count

    def counted(effort, work):
        if effort._whole is None:
            pieces.append(work)
            total[0] += work
        count_work(effort, work)

    monkeypatch.setattr(Effort, "count", counted)
    monkeypatch.setattr(effort_module, "monotonic", lambda: total[0])
    return pieces


def slow_down_the_machine(monkeypatch):
    monkeypatch.setattr(effort_module, "monotonic", partial(next, count(step=1000.0)))


def to_its_end(job):
    assert job.ended.wait(300) and job.status.error is None
    return job.status.best


def test_a_busy_machine_finds_the_same_order_and_bound(monkeypatch):
    rng = Random(0)
    comparison = compare(random_tree(60, rng), random_tree(60, rng))
    idle = search_with(comparison, Effort.of_work(0.7))
    slow_down_the_machine(monkeypatch)
    assert search_with(comparison, Effort.of_work(0.7)) == idle
    assert idle.distance - 5 <= idle.lower_bound <= idle.distance < comparison.hop


def test_searching_longer_and_stopping_never_show_less_than_was_known(offers):
    rng = Random(1)
    comparison = compare(random_tree(160, rng), random_tree(160, rng))
    job = Job(partial(search_orders, comparison, (0.6,)))
    first = to_its_end(job)
    assert 1 < first.result.lower_bound < first.result.distance

    job.start(partial(search_orders, comparison, (600.0,)))
    assert job.status.best is first
    job.stop()
    assert job.status.best.result.lower_bound >= first.result.lower_bound
    job.start(partial(search_orders, comparison, (0.02,)))  # By itself, this finds much less.
    to_its_end(job)
    for before, after in pairwise(offers):
        assert before.result.lower_bound <= after.result.lower_bound
        assert before.result.distance >= after.result.distance and after.explained


def test_a_busy_machine_joins_the_same_network_and_never_shows_less(offers, monkeypatch):
    rng = Random(2)
    comparable = make_comparable([random_tree(20, rng) for _ in range(4)], Preparation())
    first = join_in_order(comparable, comparable.taxa, work=0)
    idle = to_its_end(Job(partial(search_networks, 0.3), best=first))
    slow_down_the_machine(monkeypatch)
    offers.clear()
    job = Job(partial(search_networks, 0.3), best=first)
    busy = to_its_end(job)
    assert (busy.newick, busy.lower_bound) == (idle.newick, idle.lower_bound)
    assert busy.reticulations < first.reticulations
    job.start(partial(search_networks, 0.01))
    to_its_end(job)
    for before, after in pairwise(offers):
        assert before.lower_bound <= after.lower_bound
        assert before.reticulations >= after.reticulations


def test_a_time_limit_holds_for_two_shuffled_ladders(work_done):
    def ladder(seed):
        first, *others = Random(seed).sample(names(5000), 5000)
        return "(" * len(others) + first + "".join(f",{name})" for name in others) + ";"

    comparison = compare(ladder(1), ladder(2))
    found = best_order(comparison, 0.3)
    assert 0.3 <= sum(work_done) < 0.4 and found.distance <= comparison.hop

    # With more time the proof's program is begun, whose rows are as long as the trees are deep.
    work_done.clear()
    comparison = compare(ladder(1), ladder(2), leave_out=names(5000)[600:])
    best_order(comparison, 0.5)
    assert 0.5 <= sum(work_done) < 0.6


def test_a_time_limit_holds_for_joining_many_random_trees(work_done, monkeypatch):
    monkeypatch.setattr(build, "LEAST_WORK_A_WIDTH", 0.01)
    rng = Random(3)
    found = join_trees([random_tree(50, rng) for _ in range(100)], 0.2)
    assert sum(work_done) < 0.35
    assert 1 <= found.lower_bound <= found.reticulations < 100 * 48


def test_eight_segments_get_the_bound_of_their_two_most_different():
    rng = Random(4)
    one = random_tree(200, rng)
    other = apply_random_sprs(one, 60, rng)
    segments = [one, other, *(apply_random_sprs(tree, 5, rng) for tree in (one, other) * 3)]
    of_two = search_with(compare(one, other), Effort.of_work(0.6)).lower_bound
    search = JoinSearch(make_comparable(segments, Preparation()), Effort.of_work(1.2))
    list(search.run())
    assert result_so_far(search).lower_bound >= of_two > 40
