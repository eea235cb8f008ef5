"""The trees of several files, for what wants many. An archive or a folder is all its tree files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePath, PurePosixPath
from typing import NamedTuple, TypeAlias

from .._support.wording import counted
from ..errors import FormatError, PhylovecError
from ..prepare.support_scale import with_scale_of_other_files
from ..tree import Tree
from .archives import unpack_all, unpack_folder
from .reader import TreeFile, errors_about, read_trees
from .text import MAX_BYTES, MAX_NODES_IN_A_FILE, MAX_TREES, check_size
from .tree_files import analysis_of

_MOST_ERRORS_SHOWN = 3

# A file's name and its content. A path here is a folder's.
File: TypeAlias = tuple[str, str | bytes | Path]


class Run(NamedTuple):
    """The trees of one file, or of one of the runs in it."""

    name: str
    trees: Sequence[Tree]


def files_in(file: tuple[str, bytes | Path], notices: list[str]) -> list[tuple[str, bytes]]:
    """The tree files in an archive or a folder, by their paths. Any other file is itself."""
    name, content = file
    said: list[str] = []
    with errors_about(name):
        if isinstance(content, Path):
            members = unpack_folder(content, MAX_BYTES, said)
        else:
            check_size(len(content))
            members = unpack_all(content, MAX_BYTES, said)
        check_size(sum(len(data) for _, data in members), " once unzipped")
    notices += [f"{name}: {notice}" if name else notice for notice in said]
    if len(members) == 1:
        return [(name, members[0][1])]
    return [(str(PurePosixPath(name, inner.lstrip("/"))), data) for inner, data in members]


def short_names(paths: Sequence[str]) -> list[str]:
    """Without folder and ending, as far as that leaves the files apart."""
    analyses = [analysis_of(PurePath(path).as_posix())[0] for path in paths]
    for names in (
        [PurePath(analysis).name for analysis in analyses],
        [PurePath(path).name for path in paths],
        [PurePath(path).parent.name for path in paths],
        paths,
    ):
        if len(set(names) - {""}) == len(paths):
            return list(names)
    return [f"{path} ({number})" for number, path in enumerate(paths, 1)]


def _runs_of(name: str, file: TreeFile, is_alone: bool) -> list[Run]:
    if not file.runs:
        return [Run(name, file.trees)]
    runs: dict[str, list[Tree]] = {}
    for run, tree in zip(file.runs, file.trees, strict=True):
        runs.setdefault(run, []).append(replace(tree, name=tree.name.removeprefix(f"{run}: ")))
    return [Run(run if is_alone else f"{name}, {run}", trees) for run, trees in runs.items()]


def _each_file(
    files: Iterable[File], repeated_names: bool, notices: list[str], errors: list[FormatError]
) -> Iterator[tuple[str, TreeFile]]:
    for path, given in files:
        try:
            members = (
                [(path, given)] if isinstance(given, str) else files_in((path, given), notices)
            )
        except FormatError as error:
            errors.append(error)
            continue
        for name, content in members:
            try:
                yield name, read_trees(content, name, repeated_names=repeated_names)
            except FormatError as error:
                errors.append(error)


def _said_once(files: Sequence[tuple[str, TreeFile]]) -> Iterator[str]:
    """The files' notices, with those that several share as one."""
    said_of: dict[str, list[str]] = {}
    for name, file in files:
        for notice in file.notices:
            said_of.setdefault(notice.removeprefix(f"{name}: "), []).append(name)
    for notice, (first, *others) in said_of.items():
        more = f" and {counted(len(others), 'other file')}" if others else ""
        yield f"{first}{more}: {notice}" if first else notice


def read_runs(files: Iterable[File], notices: list[str], repeated_names: bool = False) -> list[Run]:
    """Each file's trees. A file that cannot be read is skipped, unless all are."""
    read: list[tuple[str, TreeFile]] = []
    errors: list[FormatError] = []
    trees = nodes = 0
    for name, file in _each_file(files, repeated_names, notices, errors):
        trees, nodes = trees + len(file.trees), nodes + sum(len(x.parents) for x in file.trees)
        if trees > MAX_TREES or nodes > MAX_NODES_IN_A_FILE:
            raise PhylovecError(
                f"Together, the files may have {MAX_TREES:,} trees and {MAX_NODES_IN_A_FILE:,} "
                "nodes. Thin the trees out."
            )
        read.append((name, file))
    if not read:
        raise errors[0]
    notices += [f"Skipped {error}" for error in errors[:_MOST_ERRORS_SHOWN]]
    if further := errors[_MOST_ERRORS_SHOWN:]:
        notices.append(f"Skipped {counted(len(further), 'more file')} that cannot be read.")
    notices += _said_once(read)
    names = short_names([name for name, _ in read]) if len(read) > 1 else [read[0][0]]
    runs = [
        run
        for name, (_, file) in zip(names, read, strict=True)
        for run in _runs_of(name, file, is_alone=len(read) == 1)
    ]
    scaled = with_scale_of_other_files([run.trees for run in runs])
    return [Run(run.name, trees) for run, trees in zip(runs, scaled, strict=True)]


def named_after_runs(runs: Sequence[Run]) -> tuple[Tree, ...]:
    """All the trees. Where there are several files or runs, each tree is named after its own."""
    if len(runs) == 1:
        return tuple(runs[0].trees)
    return tuple(
        replace(tree, name=f"{name}: {tree.name}" if len(trees) > 1 else name)
        for name, trees in runs
        for tree in trees
    )


def read_all_trees(file: File, repeated_names: bool = False) -> TreeFile:
    """Every tree in one file, archive or folder."""
    notices: list[str] = []
    runs = read_runs([file], notices, repeated_names)
    trees = named_after_runs(runs)
    run_of = tuple(name for name, own in runs for _ in own) if 1 < len(runs) < len(trees) else ()
    return TreeFile(trees, tuple(notices), run_of)
