"""Many trees in an archive, a folder or a log."""

import gzip

import pytest

import phylovec_core as pv
from phylovec_core.formats import reader
from phylovec_core.formats.many_files import read_runs
from phylovec_core.prepare.supports import in_percent

from .test_archives import tarred, zipped

S = "(((Ua,Ub),Uc),(Ud,Ue));"
GENES = {
    "out/g10.treefile": b"(((Ua,Uc)1,Ub)0,(Ud,Ue));",
    "out/g2.treefile": b"(((Ua,Ub)95,Uc)90,(Ud,Ue));",
    "out/g2.contree": S.encode(),
    "out/g2.log": b"IQ-TREE",
    "out/RAxML_bootstrap.g3": S.encode() * 3,
    "out/RAxML_bipartitions.g3": S.encode(),
    "out/g4.nwk.gz": gzip.compress(S.encode()),
}
LOG = (
    "Iteration\tPosterior\tpsi\ttau\n"
    "0\t-9.1\t((a:1,b:1):1,c:2)[&index=5];\t[&R]((a,c),b);\n"
    "10\t-8.2\t((a:1,b:1):1,c:2)\t((b,c),a)\n"
)


def folder_of(files, path):
    for name, data in files.items():
        (path / name).parent.mkdir(exist_ok=True, parents=True)
        (path / name).write_bytes(data)
    return path


@pytest.fixture(params=["zip", "tar.gz", "folder"])
def genes(request, tmp_path):
    path = tmp_path / "genes"
    if request.param == "folder":
        return folder_of(GENES, path)
    path.write_bytes(zipped(GENES) if request.param == "zip" else gzip.compress(tarred(GENES)))
    return path


def test_each_gene_counts_once_and_is_named_after_its_file(genes):
    file = pv.read_trees(genes)
    assert sorted(tree.name for tree in file.trees) == ["g10", "g2", "g3", "g4"]
    assert "Read 4 files" in file.notices[0] and "not its 3 other files" in file.notices[0]
    (weak,) = (tree for tree in file.trees if tree.name == "g10")
    assert in_percent(weak)[0].supports[1:3] == (0, 1)
    assert sorted(branch.concordant for branch in pv.concordance(S, genes).branches) == [3, 4]


def test_a_bad_file_is_skipped_and_one_folder_a_gene_names_the_trees(tmp_path):
    files = {"a/tree.nwk": S.encode(), "b/tree.nwk": S.encode(), "c/tree.nwk": b"((a,b),"}
    file = pv.read_trees(folder_of(files, tmp_path))
    assert [tree.name for tree in file.trees] == ["a", "b"]
    assert f"Skipped {tmp_path}/c/tree.nwk, line 1" in file.notices[1]


def test_the_size_limit_is_for_all_files_together(monkeypatch):
    for module in ("text", "many_files"):
        monkeypatch.setattr(f"phylovec_core.formats.{module}.MAX_BYTES", 50_000)
    with pytest.raises(pv.FormatError, match="larger than"):
        pv.read_trees(zipped({f"{at}.nwk": S.encode() + b" " * 20_000 for at in range(3)}))


def test_each_column_of_a_revbayes_log_is_a_run():
    runs = read_runs([("log", LOG + "20\t-8.0\t((a:1,b")], notices := [])
    assert [(run.name, [tree.name for tree in run.trees]) for run in runs] == [
        (name, ["Iteration 0", "Iteration 10"]) for name in ("psi", "tau")
    ]
    assert [tree.taxa[:2] for tree in runs[1].trees] == [("a", "c"), ("b", "c")]
    assert "cut off" in notices[0]
    assert pv.read_trees(f"My run\n\n{LOG.lower()}").runs == ("psi", "psi", "tau", "tau")


def test_each_replicate_of_a_combined_log_is_a_run():
    rows = "".join(f"{at}\t{at % 2}\t-1.5\t((a,b),c);\n" for at in range(4))
    file = pv.read_trees("Iteration\tReplicate_ID\tPrior\tpsi\n" + rows)
    assert [tree.name for tree in file.trees][1:3] == [
        "Replicate 0: Iteration 2",
        "Replicate 1: Iteration 1",
    ]


def test_repeated_names_are_numbered_on_request():
    file = reader.read_trees("((Ua,Ua),('Ua #2',Ua));", repeated_names=True)
    assert file.trees[0].taxa == ("Ua", "Ua #3", "Ua #2", "Ua #4") and "numbered" in file.notices[0]
