"""``phylovec site``."""

from __future__ import annotations

from argparse import Namespace

from ..api.website import USUAL_SEEDS, write_site
from .flags import AddCommand
from .progress import showing_time


def add_commands(add_command: AddCommand) -> None:
    summary = "Write the lessons and examples as a folder of static pages, which need no server."
    parser = add_command("site", summary, site)
    parser.add_argument("out", metavar="OUT", help="the folder; other files in it are left alone")
    parser.add_argument(
        "--seeds",
        default=USUAL_SEEDS,
        help=f"the question sets of Practice, such as 3,7,20-25 (default: {USUAL_SEEDS})",
    )


def site(arguments: Namespace, notices: list[str]) -> str:
    with showing_time("Writing the pages"):
        index = write_site(arguments.out, arguments.seeds)
    return f"Open {index} in a browser, or copy its folder to a web server.\n"
