"""Captions for a comparison's figures, each of which explains only what its figure shows."""

from __future__ import annotations

from dataclasses import dataclass

from .._support.titles import with_titles
from .._support.version import __version__
from .._support.wording import counted
from ..draw.comparison.scene import Scene
from ..draw.tanglegram.figure import Tanglegram
from ..options import FigureOptions
from ..search.result import SearchResult
from .methods import collapsed_branches

_CREDIT = f"Drawn with Phylovec {__version__}."


@dataclass(frozen=True)
class Captions:
    """Captions for the `scene` on view, which may be a close-up. `found` is the search's result."""

    scene: Scene
    options: FigureOptions
    found: SearchResult | None = None

    @property
    def _whole(self) -> Scene:
        return self.scene.whole or self.scene

    def _about_the_trees(self) -> list[str]:
        """Which part of the trees is shown, and what was done to them."""
        whole, spelled = self._whole, self.options.spelled
        pair, count = whole.comparison.pair, len(whole.comparison.taxa)
        taxa = f"{count:,} links between their tips" if pair.links else f"{count:,} taxa"
        sentences = []
        if self.scene.whole:
            members = list(self.scene.taxon_named)
            home = f" (in {spelled(home)})" if (home := whole.naming.home(members)) else ""
            conflicts = len(whole.comparison.conflicts)
            which = f"one of the {conflicts:,} conflicts" if conflicts > 1 else "the only conflict"
            sentences.append(
                f"Shown is {which} between the trees, which involves {len(members):,} of their "
                f"{taxa}{home}."
            )
        elif pair.left_out:
            left_out = counted(len(pair.left_out), "other was", "others were")
            sentences.append(f"The trees are compared on {taxa}; {left_out} left out.")
        else:
            sentences.append(f"The trees are compared on {taxa}.")
        how = spelled(whole.naming.in_notice(with_titles(pair.how_rooted, whole.comparison.titles)))
        weak = f", and {weak} are collapsed" if (weak := collapsed_branches(pair)) else ""
        trees = "The whole trees" if self.scene.whole else "They"
        sentences.append(f"{trees} are rooted {how}{weak}.")
        if whole.comparison.hop and pair.is_root_guessed:
            sentences.append("That root is assumed, and the number of moves may depend on it.")
        return sentences

    def _about_the_moves(self) -> str:
        comparison, found = self.scene.comparison, self.found
        hop, whole = comparison.hop, self._whole.comparison
        resolved = "" if comparison.pair.is_binary else "With polytomies resolved to agree, "
        if not hop:
            sentence = "the trees are the same."
        else:
            # The distance is a sum over conflicts, so each one's share of a minimum is its minimum.
            is_proven = found is not None and found.lower_bound == whole.hop
            is_fewest = is_proven or len(comparison.conflicts) == hop
            order = "the least in any taxon order" if is_fewest else "in one taxon order"
            remark = f" (the HOP distance, {order})" if hop > 1 else ""
            what = "arrangement" if self.scene.whole else "tree"
            sentence = f"moving {counted(hop, 'subtree')} turns one {what} into the other{remark}."
        return resolved + sentence if resolved else sentence[0].upper() + sentence[1:]

    def _about_strips(self, has_lines: bool = False) -> list[str]:
        titles = [self.options.spelled(strip.title) for strip in self.scene.naming.strips]
        if len(titles) > 1:
            lines = ", and the lines by the first" if has_lines else ""
            return [f"From the tips on, the strips are coloured by {' and '.join(titles)}{lines}."]
        what = "The strips and the lines are" if has_lines else "The strips are"
        return [f"{what} coloured by {title}." for title in titles]

    def _about_the_marks(self, figure: Tanglegram) -> list[str]:
        scene, view, shown = self.scene, figure.arranged.view, figure.shown
        hop, is_named_once = scene.comparison.hop, not figure.fit.styles[1].is_named
        is_linked = self._whole.comparison.pair.links
        joined = "linked tips" if is_linked else "the same taxon in both trees"
        sentences = [f"Lines join {joined}{', named on the left' if is_named_once else ''}."]
        if shown.has_cuts:
            sentences.append(
                f"The trees divide into the same {hop + 1:,} pieces, and dashed branches lead from "
                "one piece to another."
            )
            reused = len({scene.colours[x] for x in scene.comparison.agreement.heads}) <= hop
            sentences.append(f"Colours mark the pieces{', and are reused' if reused else ''}.")
        sentences += self._about_strips(figure.table_colours_connectors)
        if shown.has_supports:
            room = " (where there is room)" if figure.supports_left_out else ""
            bold = (
                ", in bold where the other tree contradicts the branch" if shown.has_clashes else ""
            )
            sentences.append(f"Numbers on branches are support values in percent{room}{bold}.")
        if shown.has_wedges:
            shared = "" if view.folded_clades else " that both trees have"
            hollow = "; a hollow one is unresolved in that tree" if shown.has_hollow_wedges else ""
            sentences.append(f"A wedge stands for a clade{'' if hollow else shared}{hollow}.")
        if shown.has_twigs:
            sentences.append("Taxa on pale branches are in only that tree, and are not counted.")
        if figure.trees[0].half.numbers:
            discs = ""
            if figure.fit.styles[0].has_discs:
                discs = ", and circled ones label the nodes" + ("; filled ones move" if hop else "")
            sentences.append(f"Underlined numbers stand for the taxa in the vectors{discs}.")
        return sentences

    def _about_lengths(self, figure: Tanglegram) -> str:
        to_scale = [bool(tree.half.outline.unit) for tree in figure.trees]
        if to_scale[0] and 0 < figure.step < self.scene.comparison.hop:
            return "Branch lengths on the left are interpolated between the two trees."
        if all(to_scale):
            return "Each tree's branch lengths are drawn to its own scale."
        if any(to_scale):
            return f"Only the {'left' if to_scale[0] else 'right'} tree is drawn to scale."
        return "Branch lengths are not to scale."

    def trees(self, figure: Tanglegram) -> str:
        left, right = figure.titles
        sentences = [
            f"Tanglegram of two trees: {left} on the left and {right} on the right.",
            *self._about_the_trees(),
            *([] if figure.step else [self._about_the_moves()]),
            *self._about_the_marks(figure),
            self._about_lengths(figure),
        ]
        return " ".join([*sentences, _CREDIT])

    def forest(self) -> str:
        left, right = map(self.options.spelled, self.scene.comparison.titles)
        pieces = counted(self.scene.comparison.hop + 1, "piece")
        sentences = [
            f"The common forest of {left} and {right}: the {pieces} that both trees contain.",
            *self._about_the_trees(),
            self._about_the_moves(),
            *self._about_strips(),
        ]
        if not self.scene.comparison.pair.is_binary:
            sentences.append("Each piece is drawn with every clade that either tree resolves.")
        sentences.append("Branch lengths are not to scale.")
        return " ".join([*sentences, _CREDIT])

    def vectors(self, step: int, has_folds: bool) -> str:
        left, right = map(self.options.spelled, self.scene.comparison.titles)
        left += f" after {counted(step, 'move')}" if step else ""
        sentences = [
            f"The vectors of {left} (upper row) and {right} (lower row), aligned.",
            *self._about_the_trees(),
            *([] if step else [self._about_the_moves()]),
            "Each number appears twice: first for an inner node, and then, underlined, for a leaf.",
        ]
        if self.scene.comparison.hop:
            sentences.append("Filled entries are the nodes that move.")
        if has_folds:
            sentences.append("Dots stand for entries that both vectors have, and give their count.")
        return " ".join([*sentences, _CREDIT])
