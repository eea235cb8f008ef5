"""Infer the gallery's real trees with IQ-TREE and MrBayes, from alignments that Debian ships.

apt-get install iqtree mrbayes beast-mcmc-examples
python assets/examples/infer.py
"""

import gzip
import re
import subprocess
import tempfile
from pathlib import Path

DOCS = Path("/usr/share/doc")
HERE = Path(__file__).parent

Alignment = dict[str, str]


def read_text(path: str) -> str:
    data = (DOCS / path).read_bytes()
    return (gzip.decompress(data) if path.endswith(".gz") else data).decode()


def read_rows(lines: list[str]) -> Alignment:
    rows: Alignment = {}
    for name, *blocks in filter(None, map(str.split, lines)):
        # An ambiguous state such as {01} takes one column.
        rows[name] = rows.get(name, "") + re.sub(r"[{(].*?[)}]", "?", "".join(blocks))
    return rows


def read_nexus(path: str) -> Alignment:
    text = re.sub(r"\[.*?\]", "", read_text(path), flags=re.S)
    return read_rows(re.findall(r"(?is)\bmatrix\b(.*?);", text)[0].splitlines())


def sites(alignment: Alignment, first: int, last: int) -> Alignment:
    cut = {name: row[first - 1 : last] for name, row in alignment.items()}
    return {name: row for name, row in cut.items() if row.strip("?-")}


def infer(alignment: Alignment, options: str, output: str = "treefile") -> str:
    with tempfile.TemporaryDirectory() as folder:
        fasta = Path(folder, "in.fasta")
        fasta.write_text("".join(f">{name}\n{row}\n" for name, row in alignment.items()))
        command = ["iqtree2", "-s", str(fasta), "-st", "DNA", "-quiet", *options.split()]
        subprocess.run(command, check=True)
        return Path(f"{fasta}.{output}").read_text()


def analyses(wasps: Alignment) -> str:
    """The same wasps by eight quick analyses, each with SH-aLRT supports."""
    everything = sites(wasps, 167, 3246)
    nuclear = sites(wasps, 1245, 3246)  # without the mitochondrial gene COI
    purine_or_not = str.maketrans("GTgt", "ACac")
    recoded = {name: row.translate(purine_or_not) for name, row in everything.items()}
    ways = {
        "All genes, JC": (everything, "JC"),
        "All genes, HKY": (everything, "HKY"),
        "All genes, HKY+G": (everything, "HKY+G"),
        "All genes, GTR+G": (everything, "GTR+G"),
        "RY-coded, F81": (recoded, "F81"),
        "RY-coded, F81+G": (recoded, "F81+G"),
        "Nuclear, HKY": (nuclear, "HKY"),
        "Nuclear, GTR+G": (nuclear, "GTR+G"),
    }
    return "".join(
        f"'{name}' = {infer(alignment, f'-m {model} -fast -alrt 1000 -seed 1')}"
        for name, (alignment, model) in ways.items()
    )


def sampled_runs(alignment: Alignment) -> list[str]:
    """Two short runs of MrBayes, as topologies without lengths."""
    rows = "".join(f"{name} {row}\n" for name, row in alignment.items())
    size = f"ntax={len(alignment)} nchar={len(next(iter(alignment.values())))}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nex").write_text(
            f"#NEXUS\nbegin data; dimensions {size}; format datatype=dna gap=- missing=?;\n"
            f"matrix\n{rows};\nend;\nbegin mrbayes; set autoclose=yes seed=1 swapseed=1 "
            "usebeagle=no; lset nst=2 rates=gamma; mcmc ngen=30000 samplefreq=200 nchains=1; end;\n"
        )
        subprocess.run(["mb", "in.nex"], cwd=folder, check=True, capture_output=True, input=b"")
        texts = [Path(folder, f"in.nex.run{run}.t").read_text() for run in (1, 2)]
    return [re.sub(r":[-+.\de]+(?=[,)])", "", text) for text in texts]


def write_wasp_sets(wasps: Alignment) -> None:
    (HERE / "wasps_analyses.nwk").write_text(analyses(wasps))
    for run, text in enumerate(sampled_runs(sites(wasps, 2093, 3246)), 1):
        (HERE / f"wasps_run{run}.t").write_text(text)


def main() -> None:
    usual = "-m GTR+G -B 1000 -seed 1"
    vertebrates = read_rows(read_text("iqtree/examples/example.phy").splitlines()[1:])
    wasps = read_nexus("mrbayes/examples/cynmix.nex")
    lizards = read_nexus("mrbayes/examples/sceloporus.nex")
    anoles = read_nexus("beast-mcmc/examples/Data/anolis.nex.gz")
    runs = {
        "vertebrates_first_half": (sites(vertebrates, 1, 999), f"{usual} -o LngfishAu"),
        "vertebrates_second_half": (sites(vertebrates, 1000, 1998), f"{usual} -o LngfishAu"),
        "wasps_COI": (sites(wasps, 167, 1244), usual),
        "wasps_28S": (sites(wasps, 2093, 3246), usual),
        "lizards_first_half": (sites(lizards, 1, 803), usual),
        "lizards_second_half": (sites(lizards, 804, 1606), usual),
    }
    for name, (alignment, options) in runs.items():
        (HERE / f"{name}.nwk").write_text(infer(alignment, options))
    write_wasp_sets(wasps)
    replicates = infer(anoles, "-m GTR+G -fast -bo 60 -seed 1", "boottrees")
    (HERE / "anoles_bootstrap.nwk").write_text(replicates)

    yeast = read_text("beast-mcmc/examples/Recombination/arg-rokas.xml.gz")
    with (HERE / "yeast_genes.nwk").open("w") as out:
        for gene, body in re.findall(r'(?s)<alignment id="(\w+)"(.*?)</alignment>', yeast):
            rows = dict(re.findall(r'<taxon idref="(\w+)"/>\s*([^<\s]+)', body))
            out.write(f"{gene} = {infer(rows, '-m HKY+G -fast -seed 1 -o Calb')}")


if __name__ == "__main__":
    main()
