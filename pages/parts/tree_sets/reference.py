"""Which question the trees answer, and which tree they are set against."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import streamlit as st

from phylovec_core._support.progress import Progress
from phylovec_core._support.wording import quoted
from phylovec_core.draw.sets.labels import short_names
from phylovec_core.options import Preparation
from phylovec_core.options.set_view import QUESTIONS, REFERENCES
from phylovec_core.prepare.taxa import all_taxa, match_all_names
from phylovec_core.sets.concordance import Concordance, judge, require_fitting_size
from phylovec_core.sets.consensus import RULES, consensus_tree
from phylovec_core.sets.findings import Findings
from phylovec_core.sets.metrics import HOP
from phylovec_core.sets.questions import ANALYSES, possible_questions
from phylovec_core.sets.reference import central_tree, complete_trees
from phylovec_core.sets.tree_set import TreeSet, make_set
from phylovec_core.tree import Tree

from ...widgets.binding import tie
from ...widgets.jobs import wait_for
from ...widgets.session import remember
from .state import MEMORY
from .study import Study, affordable, current_question

Kind = str | int  # one of the `REFERENCES`, or a tree's place among those that were given


class Reference(NamedTuple):
    """`against` is what a sentence calls it."""

    tree: Tree
    against: str
    notices: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Judged:
    """The trees against a reference, which Compare calls by its `title`."""

    findings: Findings
    against: str
    title: str
    notices: tuple[str, ...]

    @property
    def result(self) -> Concordance:
        return self.findings.result


def _has_consensus(study: Study) -> bool:
    """It is made of the trees that have every taxon, so they must be most of the set."""
    options = study.preparation
    trees = match_all_names(study.pool.trees, options.match_names, options.match_near)[0]
    wanted = all_taxa(trees).keys() - set(options.leave_out)
    return 2 * sum(wanted.issubset(tree.taxa) for tree in trees) > len(trees)


def _one_of(trees: TreeSet, index: int) -> Tree:
    return replace(trees.collapsed[index], name=short_names(trees.names)[index])


def _own_reference(study: Study, trees: TreeSet, kind: Kind, progress: Progress) -> Reference:
    require_fitting_size(max(len(tree.taxa) for tree in trees.trees))
    if isinstance(kind, int):
        tree = _one_of(trees, study.places.index(kind))
        return Reference(tree, quoted(tree.name))
    if kind == "central":
        sample = affordable(study, HOP, common=False)[1]
        tree = _one_of(sample, central_tree(sample, progress))
        is_all = len(sample.trees) == len(trees.trees)
        among = "" if is_all else f" of {len(sample.trees):,} sampled"
        notice = f"The central tree is {quoted(tree.name)}, which is nearest to the rest{among}."
        return Reference(tree, "the central tree", (notice,))
    complete, rule = complete_trees(trees), "strict" if kind == "strict" else "extended"
    notice = f"The consensus has {RULES[rule]}."
    if len(complete) < len(trees.trees):
        notice += f" It is made of the {len(complete):,} trees that have every taxon."
    return Reference(consensus_tree(complete, rule), f"their {REFERENCES[kind].lower()}", (notice,))


def _judge(study: Study, kind: Kind, progress: Progress) -> tuple[Reference, Concordance]:
    if kind == "species" and (species := study.given.species):
        options = replace(study.preparation, links=study.links.given)
        tree = replace(species.tree, name=REFERENCES["species"])
        reference = Reference(tree, "the species tree", species.notices + study.links.notices)
        return reference, judge(tree, study.pool.trees, options, progress)
    # The reference is made of the prepared trees, so nothing is left to prepare.
    trees = make_set(study.pool.trees, study.preparation)
    reference = _own_reference(study, trees, kind, progress)
    result = judge(reference.tree, trees.collapsed, Preparation(), progress)
    return reference._replace(notices=reference.notices + trees.notices), result


def _judged(
    study: Study, reference: Reference, result: Concordance, question: str, threshold: float
) -> Judged:
    findings = Findings(result, question, study.pool.runs, study.pool.run_of, threshold)
    notices = (*study.notices, *reference.notices, *result.notices)
    return Judged(findings, reference.against, reference.tree.name, notices)


def _choose_question(study: Study) -> str:
    questions, question = possible_questions(study.pool), current_question(study)
    tied = tie(
        f"sets.question.{len(questions)}",
        question,
        lambda new: MEMORY.work.choose(question=new, sort=0),
    )
    st.selectbox(
        "What the trees are",
        questions,
        questions.index(question),
        QUESTIONS.__getitem__,
        label_visibility="collapsed",
        width=150,
        **tied,
    )
    return question


def _references(study: Study, question: str) -> dict[Kind, str]:
    """The reference trees on offer, the default first.

    Analyses start from one of themselves, since a consensus hides the most disputed branches.
    """
    kinds = ["species"] if study.given.species else []
    consensus = ["consensus"] if remember("sets.has_consensus", _has_consensus, study) else []
    if question != ANALYSES:
        return {kind: REFERENCES[kind] for kind in (*kinds, *consensus, "central")}
    kinds += "central", *consensus, *(["strict"] if consensus else [])
    names = short_names([tree.name for tree in study.pool.trees])
    return {
        **{kind: REFERENCES[kind] for kind in kinds},
        **dict(zip(study.places, names, strict=True)),
    }


def _choose_reference(study: Study, question: str) -> Kind:
    work, labels = MEMORY.work, _references(study, question)
    kinds = list(labels)
    kind = next(x for x in (work.reference_tree, work.reference, kinds[0]) if x in labels)
    assert kind is not None

    def chosen(new: Kind) -> None:
        is_tree = isinstance(new, int)
        work.choose(reference=None if is_tree else new, reference_tree=new if is_tree else None)

    if len(kinds) > 1:
        st.selectbox(
            "Reference tree",
            kinds,
            kinds.index(kind),
            labels.__getitem__,
            label_visibility="collapsed",
            width=170,
            **tie(f"sets.reference.{hash(tuple(labels.items()))}", kind, chosen),
        )
    return kind


def choose(study: Study) -> tuple[str, Kind]:
    """Draws the two lists, and returns the question and the kind of reference."""
    question = _choose_question(study)
    return question, _choose_reference(study, question)


def judged(study: Study, question: str, kind: Kind) -> Judged:
    both = wait_for("sets.judged", "Asking every tree about every branch", _judge, study, kind)
    return remember("sets.findings", _judged, study, *both, question, MEMORY.work.strong_support)
