"""Compiling batch loops with Numba. Import this only where it is needed: Numba is slow to load."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from hashlib import sha256
from types import CodeType, ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.extending import is_jitted
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

_THREADS = 2  # few, as a server's visitors share its cores
_TASKS_AHEAD = 3 * _THREADS


def compiled(function: Function) -> Function:
    """Compile on first use, keep the result on disk, and let other threads run meanwhile.

    The function may not allocate: counting references to arrays would cost more than its work.
    """
    dispatcher = numba.njit(nogil=True, _nrt=False)(function)
    with suppress(RuntimeError):  # There is no folder in which Numba may write.
        dispatcher._cache = _CacheOfAllSources(function)
    return cast(Function, dispatcher)


class _CacheOfAllSources(FunctionCache):  # type: ignore[misc]
    """Numba builds a function's callees and constants into its machine code, but watches only the
    function's own file. After an upgrade it would run the old code of the other files."""

    def _index_key(self, signature: object, codegen: object) -> tuple[object, ...]:
        sources = "\n".join(_built_in_sources(self._py_func))
        return (*super()._index_key(signature, codegen), sha256(sources.encode()).hexdigest())


def _built_in_sources(function: Any) -> Iterator[str]:
    """The code of a function, and of every compiled function and constant that it reaches."""
    reached = [function]
    for caller in reached:
        yield repr(caller.__defaults__)
        codes = [caller.__code__]
        for code in codes:
            codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
            literals = [value for value in code.co_consts if not isinstance(value, CodeType)]
            yield repr((code.co_code, code.co_names, code.co_varnames, literals))
            for value in _globals_named(code, caller.__globals__):
                if is_jitted(value):
                    if value.py_func not in reached:
                        reached.append(value.py_func)
                elif isinstance(value, np.ndarray):
                    yield repr(value.tolist())
                elif isinstance(value, int | float | str | tuple | np.generic):
                    yield repr(value)
                else:
                    yield repr(getattr(value, "_fields", None))  # the fields of a named tuple


def _globals_named(code: CodeType, namespace: dict[str, Any]) -> list[Any]:
    """What the code's names stand for, `module.name` included."""
    values = [namespace[name] for name in code.co_names if name in namespace]
    modules = [vars(value) for value in values if isinstance(value, ModuleType)]
    return values + [names[name] for names in modules for name in code.co_names if name in names]


class Workers:
    """Threads that keep only a little ahead of their caller, and so pause when it does."""

    def __init__(self, pool: ThreadPoolExecutor) -> None:
        self._pool = pool

    def map(self, function: Callable[..., Result], *arguments: Iterable[Any]) -> Iterator[Result]:
        ahead: deque[Future[Result]] = deque()
        for own in zip(*arguments, strict=True):
            ahead.append(self._pool.submit(function, *own))
            if len(ahead) > _TASKS_AHEAD:
                yield ahead.popleft().result()
        yield from (future.result() for future in ahead)


@contextmanager
def worker_threads() -> Iterator[Workers]:
    """For compiled loops, which run outside the interpreter's lock."""
    pool = ThreadPoolExecutor(_THREADS)
    try:
        yield Workers(pool)
    finally:
        pool.shutdown(cancel_futures=True)  # Reporting progress raises when a visitor has moved on.
