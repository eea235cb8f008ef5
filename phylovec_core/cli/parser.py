"""The whole command line, and how a command ends."""

from __future__ import annotations

import argparse
import io
import os
import sys
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress

from .._support.version import __version__
from ..errors import PhylovecError
from . import compare, convert, networks, series, serve, sets, website
from .flags import Command
from .outputs import Failure, check_outputs

EXAMPLES = {
    "compare": (
        "compare nuclear.tre plastid.tre",
        "compare nuclear.tre plastid.tre --root Amborella --min-support 70 --order best",
        "compare nuclear.tre plastid.tre --figure trees.pdf --width 180 --methods",
        "compare both.nex --json --html page.html",
    ),
    "convert": ("convert run.nex --to newick", "convert genes.tre --to vector --order natural"),
    "network": ("network snaq.net", "network snaq.net --json --figure network.svg"),
    "join": ("join nuclear.tre plastid.tre mito.tre", "join genes.tre --min-support 70 --json"),
    "matrix": ("matrix genes.tre --scaled", "matrix run1.t run2.t --burn-in 25 --metric rf"),
    "concordance": (
        "concordance species.tre genes.tre --figure pies.pdf",
        "concordance species.tre genes.tre --min-support 70 --rows moves",
        "concordance species.tre genes.tre --links astral.map --annotated nexus",
    ),
    "consensus": ("consensus bootstraps.tre", "consensus run1.t run2.t --burn-in 25 --json"),
    "series": (
        "series windows.tre --min-support 95 --html film.html",
        "series windows.tre --positions windows.tsv --figure moves.pdf",
    ),
    "site": ("site lessons", "site docs --seeds 3,7,20-25"),
}


def _epilog(examples: Iterable[str]) -> str:
    lines = "".join(f"  phylovec {example}\n" for example in examples)
    return f"examples:\n{lines}\nA file may be - for standard input."


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="phylovec",
        description="See how evolutionary trees differ. Without a command, start the app.",
        epilog=_epilog(examples[0] for examples in EXAMPLES.values()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    serve.add_arguments(parser)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    def add_command(name: str, summary: str, run: Command) -> argparse.ArgumentParser:
        subparser = subparsers.add_parser(
            name,
            help=summary,
            description=textwrap.fill(summary, 78),
            epilog=_epilog(EXAMPLES[name]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        subparser.set_defaults(run=run)
        return subparser

    for subject in (compare, convert, networks, sets, series, website):
        subject.add_commands(add_command)
    return parser


def _print_result(output: str, notices: list[str]) -> None:
    try:
        sys.stdout.write(output)
        sys.stdout.flush()
    except OSError as error:
        # A broken pipe only means that the reader, such as `head`, has had enough.
        if not isinstance(error, BrokenPipeError):
            notices.append(Failure(f"Cannot write the result: {error.strerror}."))
        if (
            sys.__stdout__ and sys.stdout is sys.__stdout__
        ):  # Python would try again on exit, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno())


def _print_messages(lines: Iterable[str]) -> None:
    with suppress(OSError):  # There is nowhere else to report that.
        sys.stderr.writelines(f"{line}\n" for line in lines)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return the exit status: 2 for bad input or a failed output."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = build_parser().parse_args(argv)
    notices: list[str] = []
    try:
        check_outputs(arguments)
        output = arguments.run(arguments, notices)
        _print_messages(f"Note: {x}" for x in notices if not isinstance(x, Failure))
        _print_result(output, notices)
    except PhylovecError as error:
        notices = [Failure(error)]
    except KeyboardInterrupt:
        return 130
    failures = dict.fromkeys(notice for notice in notices if isinstance(notice, Failure))
    _print_messages(f"phylovec: {failure}" for failure in failures)
    return 2 if failures else 0
