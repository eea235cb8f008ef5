"""What every view of the Tree sets page starts from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import isqrt

import streamlit as st

from phylovec_core.draw.naming import Naming, naming_from
from phylovec_core.errors import PhylovecError
from phylovec_core.options import Preparation, TableView
from phylovec_core.sets.concordance import Concordance
from phylovec_core.sets.matrix_filling import ready_trees
from phylovec_core.sets.metrics import Metric
from phylovec_core.sets.pool import Pool
from phylovec_core.sets.questions import likely_question, possible_questions
from phylovec_core.sets.species import table_of_species
from phylovec_core.sets.tree_set import TreeSet, make_set
from phylovec_core.table.taxon_table import TaxonTable

from ...widgets import taxon_table
from ...widgets.session import remember
from .inputs import Given
from .links import Links
from .state import MEMORY

MOST_TREES = 2_000
# Pairs that need their own pruning, root or resolution, times their taxa: about a minute's work.
MOST_SLOW_WORK = 200_000_000
_TABLE, _NAMING = "sets.table_in_use", "sets.naming_in_use"
_TREES_TO_SUGGEST_FROM = 50


@dataclass(frozen=True, eq=False)
class Study:
    """The trees that burn-in and thinning leave, and how they are to be compared."""

    given: Given
    burn_in: int
    every: int
    preparation: Preparation
    links: Links
    pool: Pool

    @cached_property
    def places(self) -> list[int]:
        """Each tree's place among all those that were given."""
        return self.pool.places_in(self.given.pool)

    @cached_property
    def notices(self) -> tuple[str, ...]:
        return (*self.given.notices, *self.given.pool.about_thinning(self.burn_in, self.every))

    def at_most(self, count: int) -> Study:
        """The study itself, or if it has more trees than this, one thinned to about so many."""
        if len(self.pool.trees) <= count:
            return self
        every = self.every * -(-len(self.pool.trees) // count)
        return _study(self.given, self.burn_in, every, self.preparation, self.links)


def _study(given: Given, burn_in: int, every: int, preparation: Preparation, links: Links) -> Study:
    pool = given.pool.thinned(burn_in, every)
    if len(pool.trees) < 2 <= len(given.pool.trees):
        raise PhylovecError(
            "Burn-in and thinning leave only one tree. Lower them under More options."
        )
    return Study(given, burn_in, every, preparation, links, pool)


def affordable(study: Study, metric: Metric, common: bool) -> tuple[Study, TreeSet]:
    """The study, thinned if all its pairs would take too long, and its trees as a set."""
    study = study.at_most(MOST_TREES)
    trees = make_set(study.pool.trees, study.preparation, common)
    slow_share = 1 - (len(ready_trees(trees, metric)) / len(trees.trees)) ** 2
    size = sum(len(tree.taxa) for tree in trees.trees) / len(trees.trees)
    work_a_pair = 1 + slow_share * size * metric.cost
    fewer = study.at_most(max(4, isqrt(int(2 * MOST_SLOW_WORK / work_a_pair))))
    if fewer is not study:
        trees = make_set(fewer.pool.trees, study.preparation, common)
    return fewer, trees


def current_study(given: Given, preparation: Preparation, links: Links) -> Study:
    work = MEMORY.work
    return remember("sets.study", _study, given, work.burn_in, work.every, preparation, links)


def _likely_question(study: Study) -> str:
    return likely_question(study.pool, study.given.species is not None)


def current_question(study: Study) -> str:
    """The one that the user chose, or else the one that the trees suggest."""
    chosen = MEMORY.work.question
    if chosen and chosen in possible_questions(study.pool):
        return chosen
    return remember("sets.question", _likely_question, study)


def table_in_use(given: Given) -> taxon_table.InUse:
    """This also settles how the page shows the taxa in this run."""
    table = taxon_table.in_use(MEMORY, given.taxa, given.pool.trees[:_TREES_TO_SUGGEST_FROM])
    st.session_state.update({_TABLE: table, _NAMING: table.naming("sets.naming", given.tips)})
    return table


def current_table() -> taxon_table.InUse:
    table: taxon_table.InUse = st.session_state[_TABLE]
    return table


def taxon_naming() -> Naming:
    """How every picture and caption on the page shows the taxa."""
    naming: Naming = st.session_state[_NAMING]
    return naming


def _naming_of(table: TaxonTable, view: TableView, result: Concordance) -> Naming:
    table = table_of_species(table, result.tips) if result.tips else table
    return naming_from(table, view, result.reference.taxa)


def reference_naming(result: Concordance) -> Naming:
    """How the reference tree shows its species, each of which may stand for several tips."""
    table = current_table()
    return remember("sets.reference_naming", _naming_of, table.table, table.view, result)
