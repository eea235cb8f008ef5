"""What it is all for: two gene trees, two ways to count their difference, and the vector."""

from __future__ import annotations

from dataclasses import replace

from ...counting import count_trees
from ...distance import owners
from ...draw.marks import Marks, text
from ...robinson_foulds import rf_distance
from ..examples import BAT, BAT_MOVED, GENE_TREE, SPECIES
from .asking import Choice, Question, Wrong, around, glow, number_choices, traced
from .drawn import Drawn
from .placed import Placed, placed_pair
from .sheet import Sheet, fitting
from .storyboard import Storyboard, faded, restyled


def _sister(placed: Placed) -> int:
    """The position of the node beside Bat."""
    return placed.drawn.first_copy(BAT) + 1


def _beside_bat(placed: Placed) -> str:
    return placed.names(placed.drawn.clade(_sister(placed)))


def _plain(a: Placed, b: Placed) -> Marks:
    return a.unnumbered() | b.unnumbered() | a.title() | b.title()


def _score(sheet: Sheet, line: int, words: str) -> Marks:
    y = sheet.below[1] + 30 + 40 * line
    return {f"score{line}": sheet.line(y, words, style="bold")}


def _find_the_mover(board: Storyboard, a: Placed, b: Placed) -> None:
    board.add(
        "Two genes from the same six mammals can give two different trees, as in this made-up "
        "case. How different are they?",
        _plain(a, b),
    )

    def why_not(taxon: int) -> Wrong | None:
        if taxon == BAT:
            return None
        return Wrong(
            f"Cover {SPECIES[taxon - 1]} with a finger, and the trees still differ. Look for a "
            "species whose nearest relatives in A are far from it in B.",
            "not the one",
            [*a.glow_names([taxon]), *b.glow_names([taxon])],
        )

    choices = [b.name_choice(taxon, why_not(taxon)) for taxon in range(1, len(SPECIES) + 1)]
    prompt = "Just one species has changed its place. Click it in Tree B."
    board.ask(Question(prompt, choices, elsewhere="Click the name of a species in Tree B."))
    marks = _plain(a, b)
    for placed in (a, b):
        key = placed.key("edge", placed.drawn.leaves[BAT - 1])
        marks[key] = replace(placed.tree[key], size=6)
    board.add(
        f"Bat is beside {_beside_bat(a)} in A, and beside {_beside_bat(b)} in B. Without Bat, the "
        "trees are the same. So how would you count the difference?",
        marks,
    )


def _count_clades(board: Storyboard, sheet: Sheet, a: Placed, b: Placed) -> None:
    board.chapter = "Counting clades"
    board.add(
        "The usual way counts clades. A clade is all the species that descend from one fork. The "
        "largest holds all six.",
        _plain(a, b),
    )
    forks = [{at: one.drawn.clade(at) for at in one.drawn.inner[1:]} for one in (a, b)]

    def why_not(clade: list[int]) -> Wrong | None:
        if clade in forks[1].values():
            return None
        return Wrong(
            f"In Tree B, no fork leads to just {a.names(clade)}.",
            "not in B",
            [*a.glow_names(clade), *b.glow_names(clade)],
        )

    choices = [
        Choice(a.names(clade), why_not(clade), around(a.places[at], 13))
        for at, clade in forks[0].items()
    ]
    everything = Wrong(
        "That fork leads to all six species. Every tree has that clade, so it is not counted.",
        "in every tree",
        a.trace(a.drawn.below(1)[1:]),
    )
    choices.append(Choice("all six species", everything, around(a.places[1], 13)))
    prompt = "In Tree A, click the fork of a smaller clade that is in Tree B too."
    board.ask(Question(prompt, choices, elsewhere="Click a circled fork in Tree A."))
    marks = _plain(a, b)
    for placed, own, other in ((a, forks[0], forks[1]), (b, forks[1], forks[0])):
        for at, clade in own.items():
            sign, style = ("✓", "") if clade in other.values() else ("✗", "filled")
            disc = replace(placed.tree[placed.key("node", at)], text=sign, colour="ink", size=15)
            marks[placed.key("verdict", at)] = replace(disc, style=style)
    rf, most = rf_distance(GENE_TREE, BAT_MOVED), sum(map(len, forks))
    board.add(
        f"Only Human with Chimp is in both. The other {rf} clades (✗) make the Robinson–Foulds "
        "(RF) distance. One stray species, and the trees seem to share almost nothing.",
        marks | _score(sheet, 0, f"RF distance: {rf} of {most} clades differ"),
    )


def _count_moves(board: Storyboard, sheet: Sheet, a: Placed, b: Placed) -> None:
    board.chapter = "Counting moves"
    rf_score = {"score0": board.frames[-1].marks["score0"]}
    bat = a.drawn.leaves[BAT - 1]
    board.add(
        "Count moves instead. A move cuts one branch off and grafts it onto another.",
        _plain(a, b) | rf_score,
    )
    sister = b.drawn.clade(_sister(b))
    choices = []
    for at in a.drawn.below(1):
        if at in (bat, a.drawn.parent[bat]):
            continue
        clade = [taxon for taxon in a.drawn.clade(at) if taxon != BAT]
        wrong = Wrong(
            f"That would put Bat beside {a.names(clade)}. Look at what is beside Bat in Tree B.",
            "not as in B",
            [*a.glow_names(clade), *b.glow_names([BAT, *sister])],
        )
        label = f"the branch to {a.names(clade)}"
        choices.append(a.branch_choice(at, None if clade == sister else wrong, label))
    prompt = "Click the branch of Tree A onto which Bat must go, to give Tree B."
    board.ask(
        Question(
            prompt,
            choices,
            traced([a.tree[a.key("edge", bat)]]),
            elsewhere="Click a branch of Tree A.",
            asides=a.asides("edge", [bat, a.drawn.parent[bat]], "That is where Bat is already."),
        )
    )
    moved = Placed.on_side(Drawn(BAT_MOVED, "A", SPECIES), sheet, 0)
    board.add(
        "Just one move, here called a HOP, and it says what moved. In large trees such moves are "
        "hard to find. A new way of writing trees makes HOPs easy to count.",
        _plain(moved, b) | moved.title("A, moved") | rf_score | _score(sheet, 1, "HOP distance: 1"),
    )


def _newick(placed: Placed) -> Marks:
    """The tree's Newick string, with the taxa as they are drawn from top to bottom."""
    drawn = placed.drawn
    written: dict[int, str] = {}
    for at in reversed(drawn.below(1)):
        children = sorted(drawn.children[at], key=lambda child: placed.places[child][1])
        inside = ",".join(written[child] for child in children)
        written[at] = f"({inside})" if children else drawn.taxon_name(drawn.owner[at])
    first, last = placed.slots[0], placed.slots[-1]
    size = fitting(written[1], 20, last.x - first.x + first.width)
    return {f"newick{drawn.name}": text((first.x + last.x) / 2, first.y, f"{written[1]};", size)}


def _one_vector(board: Storyboard, sheet: Sheet, a: Placed) -> None:
    board.chapter = "One vector"
    turned = Placed.on_side(Drawn(GENE_TREE, "C", SPECIES, is_upside_down=True), sheet, 1)
    upright = Placed.on_side(Drawn(GENE_TREE, "C", SPECIES), sheet, 1)
    strings = a.title() | turned.title() | _newick(a) | _newick(turned)
    board.add(
        "Programs write a tree as a Newick string, with a pair of brackets around each clade.",
        a.unnumbered() | turned.unnumbered() | strings,
    )
    clade = a.drawn.clade(a.drawn.first_copy(BAT))
    differ = Wrong(
        f"{a.names(clade)} are a clade in both, and so on for every fork. Only "
        "the order on the page differs.",
        evidence=[*a.glow_names(clade), *turned.glow_names(clade)],
    )
    choices = [Choice("The same tree"), Choice("Different trees", differ)]
    board.ask(Question("These two strings differ. Do the trees?", choices))
    board.add(
        f"Turning a fork over changes nothing. So this one tree has {2 ** len(a.drawn.inner)} "
        "Newick strings, and comparing strings tells you little.",
        a.unnumbered() | upright.unnumbered() | strings,
    )
    board.add(
        f"Number the species, and each of the {count_trees(len(SPECIES))} possible trees has "
        "exactly one vector: a list of numbers, the same however the tree is drawn.",
        a.unlabelled()
        | turned.unlabelled()
        | (a.title() | turned.title())
        | (a.titled_row() | turned.titled_row()),
    )


def _find_the_entry(board: Storyboard, a: Placed, b: Placed) -> None:
    board.chapter = "One number"
    marks = a.unlabelled() | b.unlabelled() | a.title() | b.title()
    marks |= a.titled_row() | b.titled_row()
    board.add("Here are Trees A and B again, with their vectors.", marks)

    def why_not(taxon: int) -> Wrong:
        return Wrong(
            f"Cover the first {taxon} in both vectors, and they still differ.",
            evidence=[glow(one.entry_area(one.drawn.first_copy(taxon))) for one in (a, b)],
        )

    def first_copies(taxon: int) -> list[str]:
        return [one.key("entry", one.drawn.first_copy(taxon)) for one in (a, b)]

    choices = [
        replace(choice, keys=first_copies(int(choice.label)))
        for choice in number_choices(sorted(owners(GENE_TREE)), BAT, why_not)
    ]
    stays = "The underlined numbers are in the same order in both vectors."
    asides = a.asides("entry", a.drawn.leaves, stays) | b.asides("entry", b.drawn.leaves, stays)
    board.ask(Question("Just one number has changed its place. Which?", choices, asides=asides))
    bats = {
        one.drawn.nodes[at]
        for one in (a, b)
        for at in range(len(GENE_TREE))
        if one.drawn.vector[at] == BAT
    }
    board.add(
        f"{BAT} is Bat. One move in the tree is one number moving in the vector, so comparing "
        "trees becomes comparing lists. Next: how a tree gets its vector.",
        faded(restyled(marks, first_copies(BAT), "filled"), bats, 0.6),
    )


def why_story(sheet: Sheet) -> Storyboard:
    board = Storyboard.on(sheet, "Two gene trees of six mammals", "Two gene trees")
    sheet = sheet.with_tall_pair(free=100)
    a, b = placed_pair(sheet, GENE_TREE, BAT_MOVED, SPECIES)
    _find_the_mover(board, a, b)
    _count_clades(board, sheet, a, b)
    _count_moves(board, sheet, a, b)
    _one_vector(board, sheet, a)
    _find_the_entry(board, a, b)
    return board
