import pytest

from phylovec_core import PhylovecError, compare, read_tree
from phylovec_core.prepare.taxa import match_all_names


def compare_names(in_a, in_b, **options):
    a, b = (",".join(f"'{name}'" for name in names) for names in (in_a, in_b))
    return compare(read_tree(f"((({a}),p),(q,r));"), read_tree(f"((({b}),q),(p,r));"), **options)


def test_punctuation_that_became_underscores_is_matched():
    a, b = read_tree("((('K1|bat',K2),K3),(K4,K5));"), read_tree("((K2,K3),((K1_bat,K4),K5));")
    result = compare(a, b)
    assert result.hop == 3 and "IQ-TREE" in result.notices[0]
    assert "K1|bat" not in compare(a, b, match_names=False).taxa


@pytest.mark.parametrize(
    ("in_a", "in_b", "left_out"),
    [
        (["elk (wild)", "A/x|2:1"], ["elk__wild_", "A/x_2_1"], 0),
        (["K1|bat", "K1:bat"], ["K1_bat"], 3),
        (["K1|bat", "K1_bat"], ["K1_bat"], 1),
        (["K1_bat"], ["K1|bat", "K1 bat"], 1),
        (["CD4+"], ["CD4-"], 2),
        (["CD4+"], ["CD4"], 2),
        (["vex#1"], ["vex"], 0),
        (["lane#1"], ["lane#2"], 2),
        (["lane#1", "lane#2"], ["lane"], 3),
    ],
)
def test_only_where_no_other_name_competes(in_a, in_b, left_out):
    assert len(compare_names(in_a, in_b).pair.left_out) == left_out


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ulo_albus", "Ulo_albsu"),
        ("Ulo_albus", "Ulo albis"),
        ("Ulo_albus", "Uloalbus"),
        ("Ulo_albus", "Ulo_albus_AB123.1"),
        ("AB123|Ulo_albus", "Ulo_albus"),
        ("Tarpidium_longum", "Tarpidium_"),
        ("Tarp_longissimum", "Tarp_longi"),
        ("Müller", "Muller"),
        ("Müller", "M__ller"),
    ],
)
def test_a_near_match_is_pointed_out_and_can_be_accepted(one, other):
    result = compare_names([one], [other])
    assert result.pair.near_matches == ((one, other),) and one not in result.taxa
    assert "nearly matches" in result.notices[0]
    accepted = compare_names([one], [other], match_near=True)
    assert one in accepted.taxa and accepted.pair.near_matches == ((one, other),)


@pytest.mark.parametrize(
    ("in_a", "in_b"),
    [
        (["x"], ["y"]),
        (["sample10"], ["sample11"]),
        (["strain_A"], ["strain_B"]),
        (["Ulo_albus"], ["Ulo_niger"]),
        (["Ulo_albus"], ["Ulo_albus_1", "Ulo_albus_2"]),
    ],
)
def test_other_names_are_not_near(in_a, in_b):
    assert compare_names(in_a, in_b).pair.near_matches == ()


def test_trees_with_only_near_matches_say_so():
    a, b = read_tree("((ulo,vex),wim);"), read_tree("((ulo_A1,wim_A2),vex_A3);")
    with pytest.raises(PhylovecError, match="nearly match: “ulo” ≈ “ulo_A1”"):
        compare(a, b)
    assert compare(a, b, match_near=True).hop == 1


STRAINS = ["A/Ula/1/2019", "A/Ula/2/2019", "A/Ula/12/2019", "A/Vex/1/2020", "A/Wim/7/2020"]


def segment(form, order, start=0):
    a, b, c, d = (f"'{form.format(STRAINS[at], 100_000 + start + at)}'" for at in order)
    return f"((({a},{b}),{c}),{d});"


@pytest.mark.parametrize(
    "form", ["{0}|SEG", "EPI{1}|{0}|SEG|2019", "{0}|SEG|MN{1}.1", "{0}_SEG", "MN{1}_{0}_SEG"]
)
def test_segments_and_accessions_are_near_matches(form):
    ha = segment(form.replace("SEG", "HA"), [0, 1, 2, 3])
    na = segment(form.replace("SEG", "NA"), [0, 2, 1, 3], 50)
    with pytest.raises(PhylovecError, match="Some nearly match"):
        compare(ha, na)
    result = compare(ha, na, match_near=True)
    assert (len(result.taxa), result.rf) == (4, 2)


def test_a_field_that_all_names_share_matches_no_leftovers():
    a, b = (segment("{0}|HA", order) for order in ([0, 1, 2, 3], [0, 1, 2, 4]))
    assert len(compare(a, b, match_near=True).taxa) == 3


def test_a_strain_that_the_first_tree_lacks_is_matched_among_the_others():
    orders = {"HA": [0, 1, 2, 3], "NA": [0, 4, 1, 2], "MP": [0, 4, 2, 1]}
    trees = [read_tree(segment(f"{{0}}|{name}", order)) for name, order in orders.items()]
    matched = match_all_names(trees, accept_near=True)[0]
    assert set(matched[1].taxa) == set(matched[2].taxa)
