"""``phylovec convert``."""

from __future__ import annotations

from argparse import Namespace

from ..errors import PhylovecError
from ..formats.cedar import write_cedar, write_vectors
from ..formats.json_trees import write_json
from ..formats.newick import write_newick
from ..order import orders_for
from ..tree import Tree
from ..vector import encode
from .files import ORDER_HELP, file_name, order_from, trees_in
from .flags import AddCommand


def add_commands(add_command: AddCommand) -> None:
    parser = add_command("convert", "Write every tree in a file in another format.", convert)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--to", required=True, choices=["newick", "vector", "cedar", "json"])
    parser.add_argument("--order", metavar="first|natural|FILE", help=ORDER_HELP)


def _weight(tree: Tree) -> str:
    return "" if tree.weight == 1 else f"[&W {tree.weight!r}] "


def convert(arguments: Namespace, notices: list[str]) -> str:
    trees = trees_in(arguments.file, file_name(arguments.file), notices)
    if arguments.to == "newick":
        return "".join(f"{_weight(tree)}{write_newick(tree)}\n" for tree in trees)
    if any(tree.weight != 1 for tree in trees):
        notices.append("This format does not keep the trees' weights. Newick does.")
    if arguments.order == "best":
        raise PhylovecError("A best order belongs to a pair of trees: use it with “compare”.")
    orders = orders_for([tree.taxa for tree in trees], order_from(arguments.order, trees[0].taxa))
    ordered = list(zip(trees, orders, strict=True))
    if arguments.to == "vector":
        return write_vectors([(encode(tree, order), order) for tree, order in ordered])
    return (write_cedar if arguments.to == "cedar" else write_json)(ordered)
