from itertools import pairwise

import pytest

from conflicts.pairs import clash, random_comparison, supports_by_clade
from phylovec_core import apply_hop, best_order, compare, hop_distance, read_tree
from phylovec_core.conflicts.conflict import stretch


def conflicts_by_definition(a, b):
    """For each conflict's clade, its units and its support."""
    in_a, in_b = supports_by_clade(a), supports_by_clade(b)
    clashes = [(x, y) for x in in_a for y in in_b if clash(x, y)]
    common = (in_a.keys() | in_b.keys()) - {clade for pair in clashes for clade in pair}
    found = {}
    for x, y in clashes:
        home = min((clade for clade in common if x < clade), key=len)
        known = [value for value in (in_a[x], in_b[y]) if value is not None]
        found.setdefault(home, []).extend([min(known)] if known else [])
    return {
        home: (
            {x for x in common if x < home and not any(x < y < home for y in common)},
            max(strengths, default=None),
        )
        for home, strengths in found.items()
    }


@pytest.mark.parametrize(("unknown", "steps"), [(0, 30), (0, 0), (0.3, 30), (0.3, 0), (1, 30)])
def test_conflicts_and_their_support_meet_the_definitions(unknown, steps, monkeypatch):
    monkeypatch.setattr("phylovec_core.conflicts.strength._MOST_STEPS_A_TAXON", steps)
    seen = 0
    for seed in range(400):
        result = random_comparison(seed, unknown=unknown)
        found = {}
        for conflict in result.conflicts:
            units = set(map(frozenset, conflict.unit_taxa))
            clade = frozenset().union(*units)
            assert (conflict.size, conflict.units) == (len(clade), len(units))
            found[clade] = units, conflict.support
        assert found == conflicts_by_definition(result.pair.a, result.pair.b), seed
        supports = [conflict.support or 0 for conflict in result.conflicts]
        assert supports == sorted(supports, reverse=True)
        seen += len(found) > 1
    assert seen > 10


def test_each_move_changes_clades_in_its_own_conflict_alone():
    for seed in range(300):
        result = random_comparison(seed, most_taxa=20)
        path = [supports_by_clade(tree).keys() for tree in result.path()]
        changed = [before ^ after for before, after in pairwise(path)]
        steps = sorted(step for conflict in result.conflicts for step in conflict.steps)
        assert steps == list(range(result.hop))
        for conflict in result.conflicts:
            units = list(map(frozenset, conflict.unit_taxa))
            assert conflict.moves == len(conflict.steps) > 0
            for clade in set().union(*(changed[step] for step in conflict.steps)):
                assert clade == frozenset().union(*(unit for unit in units if unit <= clade))


def test_a_conflicts_stretch_of_the_vectors_is_a_shortest_path_of_its_own():
    for seed in range(300):
        result = random_comparison(seed, most_taxa=20)
        for conflict in result.conflicts:
            own = stretch(result.alignment, conflict)
            assert hop_distance(own.source, own.target) == len(own.moves) == conflict.moves
            vector = own.source
            for move in own.moves:
                vector = apply_hop(vector, move)
            assert vector == own.target


def test_conflicts_come_in_the_same_sequence_in_every_order():
    for seed in range(50):
        result = random_comparison(seed, most_taxa=30)
        other = compare(result.pair.a, result.pair.b, order="natural")
        assert [c.unit_taxa for c in result.conflicts] == [c.unit_taxa for c in other.conflicts]


def test_the_real_pairs_have_the_known_conflicts(corpus):
    def pair(a, b):
        return compare(*(read_tree((corpus / "pairs" / name).read_bytes()) for name in (a, b)))

    plants = pair("1kp_astral.nwk", "1kp_concatenation.nwk")
    firm = [sum(c.support >= least for c in plants.conflicts) for least in (0, 70, 95, 100)]
    assert firm == [71, 37, 14, 7]
    assert max(conflict.units for conflict in plants.conflicts) == 7
    best = compare(plants.pair.a, plants.pair.b, order=best_order(plants).order)
    assert sum(conflict.moves for conflict in best.conflicts) == 83
    genes = pair("abce152_iqtree_CDS_seeds1-20.nwk", "abce152_iqtree_protein_seeds1-20.nwk")
    assert (len(genes.conflicts), max(conflict.units for conflict in genes.conflicts)) == (12, 36)
    (cuckoos,) = pair("cuckoo_autosomes.contree", "cuckoo_mtdna.contree").conflicts
    assert (cuckoos.units, cuckoos.moves) == (82, 71)
