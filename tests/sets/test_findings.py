from random import Random

import pytest
from definitions import node_clades, random_tree

from phylovec_core import FormatError, concordance, read_trees
from phylovec_core.draw.sets.answers import answer
from phylovec_core.draw.sets.reference_views import BranchesView
from phylovec_core.export.saved import to_file
from phylovec_core.formats.saved_set import SavedFile, set_from_file
from phylovec_core.sets.analyses import Stance, opposing_pair, stances
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.gene_paths import rooted_gene
from phylovec_core.sets.move_counts import trees_with_clade
from phylovec_core.sets.moves import recurrent_moves
from phylovec_core.sets.pool import read_files
from phylovec_core.sets.questions import likely_question
from phylovec_core.simulate import apply_random_sprs
from phylovec_core.tree import restrict


def test_the_question_is_told_from_the_data():
    def question(*texts, has_species_tree=False):
        pool = read_files([(f"file{at}", text) for at, text in enumerate(texts)], [])
        return likely_question(pool, has_species_tree)

    full, partial = "((a,b),c,(d,e));", "((a,b),c,d);"
    assert question(full * 5) == question(full * 20, full * 20) == "analyses"
    assert question(full * 41) == question(f"gen.0 = {full}\ngen.10 = {full}") == "samples"
    assert question(f"[&W 0.9] {full} [&W 0.1] {full}") == "samples"
    assert question(full + partial) == question(full * 50 + partial) == "genes"
    assert question(full * 5, has_species_tree=True) == "genes"


def test_an_analysis_is_judged_on_its_own_taxa_and_its_own_scale():
    trees = (
        read_trees("((a,b)0.96,c,(d,e)0.5);").trees
        + read_trees(
            "((a,b)94,d,e); ((a,c)94,b,(d,e)100); ((a,d)95,b,c,e); "
            "(a,b,c,d,e); ((a,c),b,d); (a,c,d,e);"
        ).trees
    )
    (cells,) = stances(trees, "abcde", ["ab"], 95)
    assert [(Stance(stance).name, support) for stance, support in cells] == [
        ("STRONG", 96),
        ("WEAK", 94),
        ("COMPATIBLE", 94),
        ("REJECTS", 95),
        ("COMPATIBLE", None),
        ("REJECTS", None),
        ("TOO_FEW_TAXA", None),
    ]
    assert [opposing_pair(cells, at) for at in (1, 2, 6)] == [(1, 3), (0, 2), None]


def test_the_number_that_hold_in_all_does_not_depend_on_the_reference(corpus):
    cds, protein = (
        read_trees(corpus / f"pairs/abce152_iqtree_{kind}_seeds1-20.nwk").trees
        for kind in ("CDS", "protein")
    )
    trees = cds[:3] + protein[:2]
    for reference in trees[::4]:
        findings = Findings(concordance(reference, trees), "analyses")
        assert answer(findings).headline == "99 of 149 branches hold in all 5 analyses"
        assert sum(findings.contest(at) > 0 for at in findings.ranking[:50]) == 50


def test_papioninis_lopsided_branch_is_said_with_its_caveats(corpus):
    species = (
        "(((Cercocebus_atys,Mandrillus_leucophaeus),(Papio_anubis,Theropithecus_gelada)),"
        "((Macaca_fascicularis,Macaca_mulatta),Macaca_nemestrina));"
    )
    findings = Findings(concordance(species, corpus / "sets/papionini_genes.tre"))
    at = [branch.pairings for branch in findings.result.branches].index((361, 294))
    details = BranchesView(findings).data(at)["details"][at]
    assert details["verdict"].startswith("Lopsided: 361 against 294 (p = 0.0099")
    assert "Gene flow is one cause" in details["remarks"][0]
    assert "1 branch is lopsided" in answer(findings).lead


def test_a_moves_clade_is_counted_apart_from_the_move():
    rng = Random(2)
    species = random_tree(9, rng)
    genes = [apply_random_sprs(species, 2, rng) for _ in range(25)]
    result = concordance(species, [restrict(x, rng.sample(x.taxa, 8)) for x in genes])
    moves = recurrent_moves(result).moves
    found = trees_with_clade(result, moves)
    for move, having in zip(moves, found, strict=True):
        for at, gene in enumerate(result.genes):
            moving, joined = (set(x) & set(gene.taxa) for x in (move.moving, move.joined))
            is_upward = {*move.moving, *move.joined} in node_clades(result.reference)
            made = joined if is_upward else moving | joined
            is_clade = len(made) > 1 and made in node_clades(rooted_gene(result, gene))[1:]
            assert (at in having) == bool(moving and joined and is_clade)
    assert any(set(having) != set(x.genes) for x, having in zip(moves, found, strict=True))


def test_the_saved_set_of_version_1_opens_whole(request):
    text = (request.config.rootpath / "tests/stored/set_version_1.phylovec").read_text()
    saved = set_from_file(text)
    pool = read_files([(file.name, file.content) for file in saved.files], [])
    assert (pool.runs, len(pool.trees)) == (("east", "west"), 8)
    assert saved.preparation.leave_out == ("f",) and saved.table_view.colour == "kind"
    assert (saved.choices.burn_in, saved.choices.question) == (25, "samples")
    assert set_from_file(to_file(saved)) == saved
    assert SavedFile.of("x.gz", b"\x1f\x8b\xff").content == b"\x1f\x8b\xff"
    for damaged in (
        text[:-9],
        text.replace("25", '"x"'),
        text.replace('"text":"', '"text":1,"":"'),
    ):
        with pytest.raises(FormatError, match="damaged"):
            set_from_file(damaged)
    with pytest.raises(FormatError, match="later Phylovec"):
        set_from_file(text.replace('"version":1', '"version":2'))
