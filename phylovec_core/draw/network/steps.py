"""The five steps from a network to its vector, and the words that go with the picture."""

from __future__ import annotations

from enum import IntEnum

from ..._support.wording import counted
from ...network.wording import counted_reticulations
from .labels import Lettering
from .layout import major_lengths
from .scene import NetworkScene


class Step(IntEnum):
    NETWORK = 0
    CUT = 1
    LABEL = 2
    ORDER = 3
    VECTOR = 4


_CAPTIONS = {
    Step.NETWORK: "A reticulation ◆ has several parents, as a hybrid does. Steps 2 to 5 show how "
    "the network becomes the vector below.",
    Step.CUT: "Cut the edges into the reticulations. What is left are trees, the tree components: "
    "one at the root, and one below each ◆.",
    Step.LABEL: "A parent of a reticulation takes the smallest taxon of the component below. Other "
    "nodes are labelled as in a tree, looking only inside their component.",
    Step.ORDER: "The top component comes first. Each other one follows when its last parent is "
    "written.",
    Step.VECTOR: "Write each component as a tree is written; underlined numbers are leaves. Click "
    "a component, here or in the picture, to light it.",
}


def _why_no_vector(scene: NetworkScene) -> str:
    first, *others = scene.parts.offenders
    if others:
        here = f"each of the {len(others) + 1:,} nodes marked ✖ has only reticulations as children"
    elif (children := scene.network.out_degree[first]) == 1:
        here = "the only child of the node marked ✖ is a reticulation"
    else:
        every = "both" if children == 2 else "all"
        here = f"{every} children of the node marked ✖ are reticulations"
    return f"Only tree-child networks have a vector. Here, {here}."


def captions(scene: NetworkScene) -> dict[str, str]:
    """Each step's caption, by its name. A network that is not tree-child ends at its components."""
    words = _CAPTIONS
    if scene.parts.offenders:
        words = {Step.NETWORK: _why_no_vector(scene), Step.CUT: _CAPTIONS[Step.CUT]}
    return {f"{step + 1} {step.name.title()}": caption for step, caption in words.items()}


def caption(scene: NetworkScene) -> str:
    """The first sentence under a figure."""
    taxa = counted(len(scene.parts.taxa), "taxon", "taxa")
    sizes = f"{taxa} with {counted_reticulations(scene.network)}"
    if scene.tree_names:
        return f"A tree-child network of {sizes}, which displays {len(scene.tree_names):,} trees."
    return f"A phylogenetic network of {sizes}."


def _about_edges(scene: NetworkScene, lettering: Lettering, diamond: str) -> list[str]:
    into = f"Into each reticulation ({diamond})"
    if scene.tree_names:
        sentences = [f"{into}, the edge that most trees use is solid."]
        if len(scene.tree_names) == 2:
            sentences = [f"{into}, the first tree's edge is solid and the second's is dashed."]
        note = "Letters" if scene.tree_marks(lettering.tree_names) == scene.letters else "Names"
        note = f"{note} say which trees" if scene.letters else "Numbers say how many trees"
        return sentences + [f"{note} use an edge."] * lettering.notes
    if scene.has_probabilities:
        edges = (
            f"{into}, the major edge is solid; minor edges are dashed, and paler if less likely."
        )
        return [edges] + ["Numbers are inheritance probabilities."] * lettering.notes
    if scene.has_solid_major_edges:
        return [f"{into}, one edge is drawn solid, though the file favours none."]
    return [f"The edges into a reticulation ({diamond}) are dashed."]


def legend(
    scene: NetworkScene,
    lettering: Lettering,
    has_wedges: bool = True,
    diamond: str = "◆",
) -> str:
    """The fonts for files lack the sign of a `diamond`, so figures give the word."""
    sentences = ["There is no reticulation, so this is a tree."]
    if scene.tags:
        sentences = _about_edges(scene, lettering, diamond)
        if any(scene.network.in_degree[node] > 2 for node in scene.tags):
            sentences.append(f"A {diamond} with k parents counts as k − 1 reticulations.")
        if scene.is_tinted:
            sentences.append("Colours mark tree components.")
    if scene.folds and has_wedges:
        sentences.append("A wedge is a subtree with no reticulation.")
    if scene.to_scale:
        sentences.append("Solid edges are drawn to scale.")
        if lacking := list(major_lengths(scene.network, scene.rows.parents).values()).count(None):
            sentences.append(f"The median stands in for {counted(lacking, 'missing length')}.")
    return " ".join(sentences)
