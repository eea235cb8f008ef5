"""Writing the lessons as a static site. What draws them loads on the first call."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice
from numbers import Integral
from os import PathLike
from pathlib import Path

from .._support.progress import Progress, ignore, part_of
from .._support.wording import quoted
from ..errors import PhylovecError

USUAL_SEEDS = "1-10"
MOST_SETS = 200
_RANGE = re.compile(r"([0-9]{1,9})(?:[-–]([0-9]{1,9}))?")


def _written_seeds(text: str) -> Iterable[int]:
    for part in re.split(r"[,\s]+", re.sub(r"\s*([-–])\s*", r"\1", text).strip(", ")):
        found = _RANGE.fullmatch(part)
        if not found or int(found[1]) > int(found[2] or found[1]):
            raise PhylovecError(
                f"Cannot read the question sets {quoted(text)}. Give numbers or rising ranges, "
                "such as 1-10 or 3,7,20-25."
            )
        yield from range(int(found[1]), int(found[2] or found[1]) + 1)


def checked_seeds(seeds: str | int | Iterable[int]) -> tuple[int, ...]:
    """The seeds in the order given, each once.

    >>> checked_seeds("7, 2-4, 3")
    (7, 2, 3, 4)
    """
    from ..teaching.lessons import LARGEST_SEED

    if isinstance(seeds, str):
        seeds = _written_seeds(seeds)
    given = list(islice(seeds, MOST_SETS + 1)) if isinstance(seeds, Iterable) else [seeds]
    if not 0 < len(given) <= MOST_SETS:
        raise PhylovecError(f"A site takes from 1 to {MOST_SETS} question sets.")
    for seed in given:
        if not isinstance(seed, Integral) or not 0 <= int(seed) <= LARGEST_SEED:
            raise PhylovecError(
                f"A question set is a whole number from 0 to {LARGEST_SEED}, and {seed!r} is not."
            )
    return tuple(dict.fromkeys(map(int, given)))


def site_files(seeds: tuple[int, ...], progress: Progress = ignore) -> dict[str, str]:
    """The text of each file, by its name. The contents come last, once all that they list is in."""
    from .._support.gallery import examples
    from ..export.website.contents import contents_page
    from ..export.website.lessons import lesson_pages
    from ..export.website.page import INDEX, shared_files
    from .worked_examples import pages_of_example

    gallery, files = list(examples("pairs").values()), dict(shared_files())
    for name, text in lesson_pages(seeds):
        files[name] = text
        progress(0)  # These take little time, but other jobs get their turn here.
    for done, example in enumerate(gallery):
        files |= pages_of_example(example, part_of(progress, done / len(gallery), 1 / len(gallery)))
    return files | {INDEX: contents_page(seeds, gallery)}


def write_site(folder: str | PathLike[str], seeds: str | int | Iterable[int] = USUAL_SEEDS) -> Path:
    """Write the lessons, the puzzle, Practice and the gallery's comparisons as static pages.

    The pages need no server and load nothing from the internet. They work from the folder itself,
    and from any address to which the folder is copied.

    Parameters
    ----------
    folder
        Where to write. It is made if need be. Pages that Phylovec wrote there earlier are
        replaced, and all other files stay as they are.
    seeds
        The question sets of Practice: up to 200 numbers, or a text such as ``"1-10"`` or
        ``"3,7,20-25"``. A seed gives the same questions as in the app.

    Returns
    -------
    pathlib.Path
        The first page, ``index.html``.

    Raises
    ------
    PhylovecError
        If a seed does not fit, the folder cannot be written, or a page would replace a file that
        Phylovec did not write, or that was edited since. In that last case nothing is written.

    Examples
    --------
    >>> write_site("lessons", seeds=[1, 2, 3]).name  # doctest: +SKIP
    'index.html'
    >>> write_site("lessons", seeds="1-1000")
    Traceback (most recent call last):
    phylovec_core.errors.PhylovecError: A site takes from 1 to 200 question sets.
    """
    from ..export.website.folder import check_folder, write_folder
    from ..export.website.page import INDEX

    if not isinstance(folder, str | PathLike) or not str(folder):
        raise PhylovecError("Give the name of a folder to write the site in.")
    chosen, place = checked_seeds(seeds), Path(folder)
    check_folder(place, [INDEX])  # The likeliest refusals come before the wait.
    write_folder(place, site_files(chosen))
    return place / INDEX
