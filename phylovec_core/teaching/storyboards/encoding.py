"""From a tree to its vector: paths, then labels, then LTSs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...draw.marks import Mark, Marks, text
from ...formats.vector_text import spaced_text
from ...vector import Entry, entry_text, members, segments
from .asking import Choice, Question, Wrong, glow, joined
from .drawn import Drawn
from .placed import Placed
from .sheet import Sheet, fitting
from .storyboard import Storyboard

_PATH_RULES = (
    "Each taxon’s path runs from its leaf towards the root.",
    "Where paths meet, the smallest number carries on. Any other stops.",
)
_LABEL_RULES = (
    "A path that stops at a fork gives it its number.",
    "So of two paths that meet, the larger names the fork.",
)


def _meeting(drawn: Drawn, at: int) -> list[int]:
    """The taxa whose paths meet at a node, smallest first."""
    return [drawn.owner[child] for child in drawn.children[at]]


def _unknown(placed: Placed, at: int) -> Mark:
    return Mark("disc", placed.places[at], "?", size=placed.size, style="filled")


def _edges(placed: Placed, positions: Sequence[int]) -> Marks:
    keys = [placed.key("edge", at) for at in positions]
    return {key: placed.tree[key] for key in keys}


def _path_choice(placed: Placed, at: int, wrong: Wrong | None) -> Choice:
    """The path that comes up to a fork through this position. A click anywhere on it counts."""
    taxon = placed.drawn.owner[at]
    so_far = [node for node in placed.drawn.path(taxon) if node >= at]
    keys = [*_edges(placed, so_far[1:]), *placed.label_keys(so_far[-1])]
    return placed.branch_choice(at, wrong, f"path {taxon}", keys)


def _grow_paths(board: Storyboard, sheet: Sheet, placed: Placed, forks: Sequence[int]) -> None:
    drawn = placed.drawn
    marks = placed.unlabelled() | _edges(placed, drawn.leaves) | sheet.notes("Paths", _PATH_RULES)
    board.add("Give each taxon a path, in its colour. It sets off from the leaf.", marks)
    for at in forks:
        meeting, smallest = _meeting(drawn, at), drawn.owner[at]
        onward, *stopping = drawn.children[at]
        choices = [_path_choice(placed, onward, None)]
        for child in stopping:
            taxon = drawn.owner[child]
            reason = f"{taxon} is larger than {smallest}, so path {taxon} stops at this fork."
            wrong = Wrong(reason, "stops", placed.trace(drawn.path(taxon)))
            choices.append(_path_choice(placed, child, wrong))
        prompt = f"Paths {joined(meeting)} meet at the “?”. Click the one that carries on."
        elsewhere = f"Click one of the paths that lead from leaves {joined(meeting)} up to the “?”."
        board.ask(Question(prompt, choices, [_unknown(placed, at)], elsewhere=elsewhere))
        marks |= _edges(placed, [at])
        caption = f"Path {smallest} has the smaller number, so it carries on."
        if at == forks[-1]:
            caption = "Path 1 always reaches the root. Every branch is now on exactly one path."
        board.add(caption, marks)


def label_question(placed: Placed, at: int) -> Question:
    """Which leaf's path stops at this node?"""
    drawn, named = placed.drawn, members(placed.drawn.vector[at])

    def why_not(taxon: int) -> Wrong | None:
        if taxon in named:
            return None
        if taxon == drawn.owner[at]:
            reason, note = "is the smallest here, so it carries on past this fork", "carries on"
        elif taxon in drawn.clade(at):
            reason, note = "has stopped at an earlier fork, and never gets here", "stops earlier"
        else:
            reason, note = "does not pass through this fork", "not at this fork"
        return Wrong(f"Path {taxon} {reason}.", note, placed.trace(drawn.path(taxon)))

    choices = [placed.node_choice(leaf, why_not(drawn.owner[leaf])) for leaf in drawn.leaves]
    wanted = "the leaf whose path stops" if len(named) == 1 else "every leaf whose path stops"
    return Question(
        f"Label the “?”: click {wanted} there.",
        choices,
        [_unknown(placed, at)],
        len(named),
        elsewhere="Follow the path that stops at the “?” to its other end, and click that leaf.",
    )


def _label_forks(board: Storyboard, sheet: Sheet, placed: Placed, forks: Sequence[int]) -> None:
    board.chapter, drawn = "Labels", placed.drawn
    marks = placed.unlabelled() | _edges(placed, list(drawn.parent))
    marks |= sheet.notes("Labels", _LABEL_RULES)
    board.add("Each fork, or inner node, is where a path stops. That path names it.", marks)
    for at in forks:
        board.ask(label_question(placed, at))
        key, meeting = placed.key("node", at), _meeting(drawn, at)
        marks[key] = replace(placed.tree[key], origin=placed.places[drawn.leaves[meeting[-1] - 1]])
        rule = "the larger" if len(meeting) == 2 else "all but the smallest"
        label = entry_text(drawn.vector[at])
        board.add(
            f"Paths {joined(meeting)} meet at that fork, so its label is {rule}: {label}.", marks
        )
    board.add(
        "Path 1 stops at an extra root, labelled 1. Now every number is used twice: once on an "
        "inner node and once on a leaf.",
        marks | placed.parts(0),
    )


def _paths_apart(sheet: Sheet, placed: Placed) -> tuple[Marks, Marks]:
    """Each taxon's path on a row of its own, and the LTSs marked on them."""
    drawn, (left, top, width, height) = placed.drawn, sheet.side
    pitch = min(64.0, height / len(drawn.leaves))
    top += (height - pitch * len(drawn.leaves)) / 2
    sequences = segments(drawn.vector)
    stride = min(72.0, 0.54 * width / (1 + max(map(len, sequences))))
    size = min(20, 0.55 * pitch, 0.6 * stride)
    paths: Marks = {}
    bands: Marks = {}
    for taxon, sequence in enumerate(sequences, 1):
        y, colour, start = top + pitch * (taxon - 0.5), drawn.colour(taxon), left + 16
        positions = [drawn.first_copy(taxon), *drawn.path(taxon)]
        end = start + stride * (len(positions) - 1)
        paths[f"path-{taxon}"] = Mark("line", (start, y, end - 0.6 * size, y), "", colour, 3)
        for index, at in enumerate(positions):
            chip = drawn.chip(at, (start + stride * index, y), size)
            paths[f"path-{taxon}-{index}"] = replace(chip, origin=placed.places[at])
        if sequence:
            box = (start + stride / 2, y - 0.88 * size, stride * len(sequence), 1.76 * size)
            bands[f"lts-{taxon}"] = glow(box, colour)
        words = f"LTS({taxon}) = {spaced_text(sequence)}" if sequence else f"LTS({taxon}) is empty"
        type_size = fitting(words, min(19, size + 1), 0.34 * width)
        bands[f"lts-text-{taxon}"] = text(left + 0.66 * width, y, words, type_size, colour, "start")
    return paths, bands


def _read_sequences(board: Storyboard, sheet: Sheet, placed: Placed) -> Marks:
    board.chapter, drawn = "Sequences", placed.drawn
    paths, bands = _paths_apart(sheet, placed)
    # The last path that has an LTS is left for the learner.
    taxon = drawn.owner[drawn.inner[-1]]
    *between, leaf = drawn.path(taxon)
    ends = drawn.first_copy(taxon), leaf
    given = {key: mark for key, mark in paths.items() if key.split("-")[1] != str(taxon)}
    board.add(
        "Pull the paths apart. Each reads from left to right: from the node with its number to its "
        "leaf. One is missing.",
        placed.tree | given,
    )

    def why_not(at: int) -> Wrong | None:
        if at in between:
            return None
        if at in ends:
            reason, note = f"That is one of the two ends of path {taxon}.", "an end"
        elif at in drawn.leaves:
            reason, note = f"That leaf ends path {drawn.owner[at]}, not path {taxon}.", "not on it"
        else:
            reason, note = f"Path {taxon} does not pass through that node.", "not on it"
        return Wrong(reason, note, placed.trace(drawn.path(taxon)))

    choices = [placed.node_choice(at, why_not(at)) for at in range(len(drawn.vector))]
    prompt = f"In the tree, click every node that path {taxon} passes between its two ends."
    elsewhere = f"In the tree, follow path {taxon} from node {taxon} to leaf {taxon}."
    board.ask(Question(prompt, choices, needed=len(between), elsewhere=elsewhere))
    marks = placed.tree | paths | bands
    board.add(
        "The labels between a path’s two ends (shaded) are its LTS, or labelling taxon sequence.",
        marks,
    )
    return marks


def why_not_next(drawn: Drawn, at: int, chosen: int) -> str:
    """Why the entry at position `at` is not that of the node at `chosen`, which comes later."""
    taxon = drawn.owner[at]
    if drawn.owner[chosen] == taxon:
        return f"Path {taxon} passes another node before it reaches {drawn.called(chosen)}."
    if drawn.parent[at] == at - 1:
        return f"That is on path {drawn.owner[chosen]}. Follow path {taxon} to its leaf first."
    return (
        f"That is on path {drawn.owner[chosen]}. After leaf {taxon - 1} comes path {taxon}, which "
        f"leaves from the node labelled {taxon}."
    )


def _write_vector(board: Storyboard, placed: Placed, marks: Marks) -> None:
    board.chapter, drawn = "The vector", placed.drawn
    last = len(drawn.vector) - 1
    for at in range(last + 1):
        taxon, key = drawn.owner[at], placed.key("entry", at)
        if 0 < at < last:
            choices = [
                placed.node_choice(
                    other,
                    None
                    if other == at
                    else Wrong(
                        why_not_next(drawn, at, other), "not yet", placed.trace(drawn.path(taxon))
                    ),
                )
                for other in sorted(range(at, last + 1), key=placed.places.__getitem__)
            ]
            blank = text(*placed.slots[at].centre, "?", placed.entry_size, style="bold")
            prompt = "In the tree, click the node that is written next."
            board.ask(
                Question(
                    prompt,
                    choices,
                    [glow(placed.entry_area(at)), blank],
                    elsewhere="Click a numbered node in the tree that has not been written yet.",
                    asides=placed.asides("node", range(at), "It is in the vector already."),
                )
            )
        marks[key] = replace(placed.row[key], origin=placed.places[at])
        if not at:
            caption = (
                "The vector starts with 1. Then come LTS(1), leaf 1, LTS(2), leaf 2, and so on."
            )
        elif at in drawn.leaves:
            marks[placed.key("band", at)] = placed.row[placed.key("band", at)]
            caption = f"Leaf {taxon}, underlined, ends path {taxon}. Next is path {taxon + 1}."
        else:
            caption = f"{entry_text(drawn.vector[at])} is in LTS({taxon}). Stay on path {taxon}."
        if at == last:
            caption = "The last leaf ends the vector. Each grey band is one LTS and its leaf."
        board.add(caption, marks)


def encoding_story(sheet: Sheet, vector: Sequence[Entry], taxa: Sequence[str] = ()) -> Storyboard:
    placed = Placed.alone(Drawn(vector, taxa=taxa), sheet)
    board = Storyboard.on(sheet, "A tree being encoded as a vector", "Paths")
    plan = (
        "1. Split the tree into paths, one for each taxon.",
        "2. Name each fork after a path.",
        "3. Write the paths down in order.",
    )
    board.add(
        f"A taxon is whatever a leaf stands for, such as a species. Number the taxa 1 to "
        f"{len(placed.drawn.leaves)}, in any order, and keep those numbers.",
        placed.unlabelled() | sheet.notes("The plan", plan),
    )
    forks = sorted(placed.drawn.inner, key=lambda at: (-placed.places[at][0], at))
    _grow_paths(board, sheet, placed, forks)
    _label_forks(board, sheet, placed, forks)
    _write_vector(board, placed, _read_sequences(board, sheet, placed))
    return board
