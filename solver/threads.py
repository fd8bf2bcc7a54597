"""Independent work on two cores. numpy releases the interpreter's lock inside its loops."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_THREADS_FROM = 50_000


def in_parallel(work: Callable[[Item], Result], items: Sequence[Item], size: int) -> list[Result]:
    """`work` for each item. The first half is done on the caller's thread, and may report to it.

    `size` is the length of the arrays. Short ones are not worth a second thread.
    """
    if size < _THREADS_FROM or len(items) < 2:
        return [work(item) for item in items]
    from concurrent.futures import ThreadPoolExecutor  # slow to load

    half = (len(items) + 1) // 2
    with ThreadPoolExecutor(1) as other_thread:
        second_half = other_thread.map(work, items[half:])
        return [*map(work, items[:half]), *second_half]
