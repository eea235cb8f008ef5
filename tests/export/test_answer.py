"""The answer in words: the headline, what lies behind it, the conflicts' lines, and the groups."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest
from conflicts.pairs import clash, random_comparison, supports_by_clade

from phylovec_core import PhylovecError, SearchResult, compare
from phylovec_core._support.gallery import opening_example
from phylovec_core._support.titles import choose_titles
from phylovec_core.api.notebook import cell_result
from phylovec_core.conflicts.extent import rest_on_a_guessed_root
from phylovec_core.conflicts.strength import sides_of_the_clash
from phylovec_core.draw.comparison import by_group
from phylovec_core.draw.comparison.scene import Scene
from phylovec_core.draw.naming import Naming
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.export.answer import details, headline, notices_as_shown, opening_line
from phylovec_core.export.html_page import html_page
from phylovec_core.options import View
from phylovec_core.simulate import random_tree
from phylovec_core.table.taxon_table import Column

LADDERS = "[&R] (((((a,b),c),d),e),f);", "[&R] (((((b,c),d),e),f),a);"


def triplets(count, swapped):
    text = "out"
    for at in range(count):
        second, third = "cb" if swapped else "bc"
        text = f"({text},((a{at},{second}{at}),{third}{at}))"
    return f"{text};"


@pytest.mark.parametrize(
    ("a", "b", "options", "expected"),
    [
        ("((a,b),c);", "(c,(b,a));", {}, "are the same"),
        ("((a,b),c);", "((a,b),(c,x));", {}, "are the same on the taxa compared"),
        ("((a,b,c),d);", "(((a,b),c),d);", {}, "do not conflict"),
        (
            "(((a,b)40,c),d);",
            "(((a,c)90,b),d);",
            {"min_support": 50},
            "do not conflict once weak branches are collapsed",
        ),
        *(
            (triplets(count, False), triplets(count, True), {}, f"disagree in {words} must move")
            for count, words in {
                1: "one place: 1 subtree",
                2: "two places: 2 subtrees",
                3: "a few places: 3 subtrees",
                9: "many places: 9 subtrees",
            }.items()
        ),
        ("((a,b),(c,d));", "((a,c),(b,d));", {}, "disagree: at most 2 subtrees must move"),
    ],
)
def test_the_headline_fits_the_case(a, b, options, expected):
    assert headline(compare(a, b, **options)) == f"The trees {expected}"


def test_only_a_proven_number_goes_without_at_most():
    rng = Random(1)
    result = compare(random_tree(30, rng), random_tree(30, rng), names=("HA", "NA"))
    hop, start = result.hop, "HA and NA disagree throughout:"

    def said(distance, bound):
        found = SearchResult(result.taxa, distance, bound, False)
        return headline(result, found).removeprefix(start), details(result, found)[1]

    assert said(hop, hop)[0] == f" {hop} subtrees must move" and "proven" in said(hop, hop)[1]
    assert said(hop, 9)[0] == f" at most {hop} subtrees must move"
    assert said(hop, 9)[1].endswith(f"between 9 and {hop}.")
    assert said(9, 9)[0] == f" {hop} subtrees move in this taxon order"


def test_one_taxon_that_goes_far_is_no_disagreement_throughout():
    assert "in one place: 1 subtree" in headline(compare(*LADDERS, order=list("bcdefa")))


def test_titles_come_from_the_user_the_tree_or_the_file(tmp_path):
    (tmp_path / "plastid.tre").write_text("#NEXUS begin trees; tree PAUP_1 = ((a,b),c); end;")
    a, b = tmp_path / "plastid.tre", "ITS = ((a,c),b);"
    assert compare(a, b).titles == ("plastid", "ITS")
    assert compare(a, b, names=["", "Nuclear"]).titles == ("plastid", "Nuclear")
    with pytest.raises(PhylovecError, match="two names"):
        compare(a, b, names="AB")
    for filler in ("TREE1", "STATE_10000", "con_50_majrule", "[1]Tree2", "tree_1", "gen.500", "7"):
        assert choose_titles([filler, "28S"]) == ("Tree A", "28S")
    assert choose_titles(["", ""], given=["Tree B", ""]) == ("Tree B (A)", "Tree B (B)")


def test_titles_reach_every_sentence_and_stay_text():
    mammals = opening_example("pairs")
    result = compare(mammals.a, mammals.b, min_support=60, names=("<i>Bones</i>", "DNA"))
    assert Workbench(Scene(result)).lines == [
        "Golden mole is next to Mole in <i>Bones</i>, but next to Elephant + Manatee in DNA"
    ]
    assert opening_line(result).endswith("support below 60% collapsed")
    assert "DNA: collapsed 1 branch with support below 60%." in notices_as_shown(result, Naming())
    assert "Tree B: collapsed 1 branch with support below 60%." in result.notices
    for page in (html_page(Scene(result)), cell_result(result)["text/html"]):
        assert "&lt;i&gt;Bones&lt;/i&gt; and DNA disagree in one place" in page
        assert "<i>Bones" not in page and "DNA: collapsed 1 branch" in page


@pytest.mark.parametrize("seed", range(40))
def test_a_conflicts_two_supports_are_those_of_its_firmest_clash(seed):
    for conflict in random_comparison(seed, unknown=0.2 * (seed % 2)).conflicts:
        if conflict.support is None:
            continue
        a, b = conflict.region.trees
        pairs = product(supports_by_clade(a).items(), supports_by_clade(b).items())
        clashes = [(x[1], y[1]) for x, y in pairs if clash(x[0], y[0]) and (x[1] or y[1])]
        sides = sides_of_the_clash(a, b, a.supports, b.supports, conflict.support)
        assert sides in clashes
        assert sorted(filter(None, sides)) == max(sorted(filter(None, x)) for x in clashes)


def test_conflicts_between_a_guessed_root_and_the_likely_ones_are_marked():
    # The long branch to z puts the midpoint inside the small clade of x, y and z.
    a = "(o:1,(((a:1,b:1):1,c:1):1,((x:1,y:1):1,z:50):1):1,(((d:1,e:1):1,f:1):1,g:1):1);"
    b = "(o:1,(((a:1,c:1):1,b:1):1,((x:1,z:50):1,y:1):1):1,(((d:1,f:1):1,e:1):1,g:1):1);"

    def marked(**options):
        result = compare(a, b, **options)
        marks = rest_on_a_guessed_root(result.pair, result.conflicts)
        own = (
            x.unit_taxa for x, is_marked in zip(result.conflicts, marks, strict=True) if is_marked
        )
        return ["".join(sorted(sum(units, ()))) for units in own], opening_line(result)

    assert marked() == (["xyz"], "How this HOP distance was found · root guessed")
    assert marked(root="o") == ([], "How this HOP distance was found · rerooted")


def test_supports_that_may_not_be_alike_are_flagged_in_the_closed_line():
    result = compare("(((a,b)80/95,c)70/90,d);", "(((a,c)99,b)90,d);", min_support=50)
    assert opening_line(result).endswith("supports may be of different kinds")


def test_astrals_root_in_1kp_is_doubted_beside_a_few_conflicts(corpus):
    result = compare(*(corpus / f"pairs/1kp_{name}.nwk" for name in ("astral", "concatenation")))
    marks = rest_on_a_guessed_root(result.pair, result.conflicts)
    assert 0 < sum(marks) < 10


@pytest.mark.parametrize("seed", range(20))
def test_the_sums_by_group_hold_each_move_once_and_no_taxon_twice(seed):
    result, rng = random_comparison(seed), Random(seed)
    column = Column("x", {name: rng.choice("pq") for name in result.taxa[1:]})
    sums = by_group.moves_by_group(Scene(result), column, column)
    assert sorted(step for one in sums for step in one.steps) == list(range(1, result.hop + 1))
    taxa = [taxon for one in sums for taxon in one.taxa]
    assert len(taxa) == len(set(taxa))
    for one in (one for one in sums if one.source):
        assert {column.cells[result.taxa[taxon - 1]] for taxon in one.taxa} == {one.source}


def ladder(names):
    first, *rest = names
    return "(" * len(rest) + first + "".join(f",{name})" for name in rest)


def test_strains_of_an_ha_clade_take_an_na_lineage():
    strains = [f"s{clade}{at}|H{clade}|N{clade}" for clade in "123" for at in range(6)]
    strains += [f"t{at}9|H3|N3" for at in range(6)]
    strains += [f"r{at}|H1|N{lineage}" for at, lineage in enumerate("2223")]

    def tree(field):
        groups = [[x for x in strains if x.split("|")[field][1] == one] for one in "123"]
        if field == 2:  # The reassortants are spread over their new lineage, and move one by one.
            groups = [sorted(group, key=lambda name: name[:3].strip("|")[-1]) for group in groups]
        return f"[&R] {ladder(map(ladder, groups))};"

    result = compare(tree(1), tree(2), order=strains, names=("HA", "NA"))
    answer = Workbench(Scene(result)).data(View())["byGroup"]
    assert answer["leads"] and answer["basis"] == "From “Field 2” to “Field 3” of the names"
    assert answer["keptWhole"] == ["Kept whole only in HA: H1, H2, H3."]
    assert [" ".join(move["words"]) for move in answer["moves"]] == [
        "3 taxa of H1 move next to N2, in 3 moves",
        "1 taxon of H1 moves next to N3",
    ]


def test_a_root_that_phylovec_chose_does_not_break_up_a_group():
    tree = "(a1,a2,(a3,((b1,b2),(c1,c2))));"
    result = compare(tree, tree)
    column = Column("x", {name: name[0] for name in result.taxa})
    assert result.pair.is_root_ours
    fates = by_group.group_fates(Scene(result), column)
    assert by_group.kept_whole(fates, result.titles) == ["Both trees keep every group whole."]
    meant = replace(result, pair=replace(result.pair, is_root_ours=False))
    fates = by_group.group_fates(Scene(meant), column)
    assert "Kept whole in neither tree: a." in by_group.kept_whole(fates, result.titles)
