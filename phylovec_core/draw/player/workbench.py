"""What the player needs beyond a comparison to be Compare's workbench: conflicts in close-up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..._support.wording import quoted
from ...conflicts.conflict import Conflict
from ...conflicts.explanations import Explanation, Explanations, explanation_in_use
from ...conflicts.extent import is_throughout, rest_on_a_guessed_root
from ...options import View
from ...table.taxon_table import Column
from ..comparison import by_group
from ..comparison.held_close_up import held_close_up
from ..comparison.ranking import (
    Strength,
    in_words,
    length_strength,
    measure_of,
    rank_moves,
    sides_of,
)
from ..comparison.scene import Scene
from .data import trees_data, view_data, whole_trees_data
from .data_types import (
    ByGroupData,
    CloseUpData,
    ConflictData,
    ExplanationsData,
    GroupMoveData,
    WorkbenchData,
)

MOST_EXPLANATIONS_SHOWN = 16


def _units_data(close_up: Scene) -> CloseUpData:
    return {
        **trees_data(close_up),
        "leaders": close_up.leaders,
        "sizes": [len(close_up.stands_for[unit]) for unit in close_up.comparison.taxa],
        "unresolved": close_up.unresolved_units,
        "ranks": [],
        "words": ("", ""),
    }


@dataclass(frozen=True)
class Workbench:
    """A scene, and the close-ups of its conflicts."""

    scene: Scene

    @property
    def conflicts(self) -> tuple[Conflict, ...]:
        return self.scene.comparison.conflicts

    @cached_property
    def _strengths(self) -> list[Strength]:
        measure = measure_of(self.scene)
        if measure == "length":
            return [length_strength(conflict.region) for conflict in self.conflicts]
        return [Strength(measure, conflict.support) for conflict in self.conflicts]

    @cached_property
    def _in_use(self) -> list[Explanation]:
        return [explanation_in_use(self.scene.comparison.alignment, one) for one in self.conflicts]

    def _others(self, index: int, explained: Explanations) -> list[Explanation]:
        own = self._in_use[index].forest
        return [one for one in explained.found if one.forest != own][: MOST_EXPLANATIONS_SHOWN - 1]

    def _close_up(self, index: int) -> Scene:
        return self.scene.close_up(self._in_use[index])

    def on_view(self, view: View, explained: Sequence[Explanations] = ()) -> Scene:
        """The whole scene, or the close-up that the view asks for."""
        if not 0 < view.conflict <= len(self.conflicts):
            return self.scene
        index = view.conflict - 1
        others = self._others(index, explained[index]) if explained else []
        if 0 < view.explanation <= len(others):
            return self.scene.close_up(others[view.explanation - 1])
        return self._close_up(index)

    def _close_up_data(self, index: int, close_up: Scene) -> CloseUpData:
        ranks = rank_moves(close_up, self._strengths[index])
        return {**_units_data(close_up), "ranks": ranks, "words": in_words(close_up, ranks)}

    def held_data(self, units: Sequence[Sequence[str]]) -> CloseUpData | None:
        """The close-up in which the user is editing, which need no longer be one conflict."""
        close_up = held_close_up(self.scene, units)
        return _units_data(close_up) if close_up else None

    @cached_property
    def _is_throughout(self) -> bool:
        return is_throughout(self.conflicts, len(self.scene.comparison.taxa))

    @cached_property
    def groupings(self) -> Sequence[Column]:
        """The columns in use. Without any, where single moves say little, fields of the names."""
        # The name of a link is two names joined, whose parts mean nothing together.
        if self.scene.naming.groupings or self.scene.naming.links or not self._is_throughout:
            return self.scene.naming.groupings
        return by_group.groupings_in_the_names(self.scene.comparison.pair)

    def _by_group(self) -> ByGroupData | None:
        scene, comparison = self.scene, self.scene.comparison
        if not self.groupings:
            return None
        sources, targets = by_group.sources_and_targets(comparison.pair, self.groupings)
        of_the_names = "" if scene.naming.groupings else " of the names"
        basis = f"By {quoted(sources.name)}{of_the_names}"
        if targets is not sources:
            basis = f"From {quoted(sources.name)} to {quoted(targets.name)}{of_the_names}"
        moves: list[GroupMoveData] = [
            {"words": by_group.move_in_words(one, sources), "taxa": one.taxa, "steps": one.steps}
            for one in by_group.moves_by_group(scene, sources, targets)
        ]
        return {
            "basis": basis,
            "keptWhole": by_group.kept_whole(
                by_group.group_fates(scene, sources), comparison.titles
            ),
            "moves": moves,
            "leads": self._is_throughout,
        }

    @cached_property
    def _data(self) -> WorkbenchData:
        on_the_root = rest_on_a_guessed_root(self.scene.comparison.pair, self.conflicts)
        conflicts: list[ConflictData] = [
            {
                "size": conflict.size,
                "home": self.scene.naming.home(
                    conflict.region.overlay.taxa_below(conflict.region.node)
                ),
                "sides": sides_of(conflict.region, self._strengths[index]),
                "restsOnRoot": on_the_root[index],
                "steps": [step + 1 for step in conflict.steps],
                "closeUp": self._close_up_data(index, self._close_up(index)),
            }
            for index, conflict in enumerate(self.conflicts)
        ]
        scene = self.scene
        only = [
            scene.comparison.titles[at]
            for at, side in enumerate((scene.a, scene.b))
            if side.supports
        ]
        return {
            **whole_trees_data(scene),
            "kind": "workbench",
            "conflicts": conflicts,
            "byGroup": self._by_group(),
            "measure": measure_of(scene),
            "onlySupports": only[0] if len(only) == 1 else None,
        }

    @property
    def lines(self) -> list[str]:
        """Each conflict in words."""
        return [" ".join(conflict["closeUp"]["words"]) for conflict in self._data["conflicts"]]

    def data(self, view: View) -> WorkbenchData:
        return {**self._data, "view": view_data(self.scene, view)}

    def explanations_data(self, explained: Sequence[Explanations]) -> list[ExplanationsData]:
        """For each conflict: its other explanations, how many there are, and what they share."""

        def shared_steps(one: Explanation, every: Explanations) -> list[int]:
            moves = enumerate(one.alignment.moved, 1)
            return [step for step, head in moves if one.pieces[head] in every.shared]

        found: list[ExplanationsData] = []
        for index, every in enumerate(explained):
            own, others = self._in_use[index], self._others(index, every)
            fewest = len(every.found[0].alignment.moved)
            is_shortest = len(own.alignment.moved) == fewest
            forests = {one.forest for one in every.found} | ({own.forest} if is_shortest else set())
            found.append(
                {
                    "fewest": fewest,
                    "count": len(forests),
                    "isComplete": every.is_complete,
                    "others": [self._close_up_data(index, self.scene.close_up(x)) for x in others],
                    "shared": [
                        shared_steps(own, every) if is_shortest else [],
                        *(shared_steps(one, every) for one in others),
                    ],
                }
            )
        return found
