"""The time limit, Cancel and progress."""

import math
import time
from collections.abc import Callable

from solver.progress import Progress

_POLL_SECONDS = 0.1


class Stopped(Exception):
    """The search must end now. The message says why, as the start of a sentence."""


class Limits:
    """Cheap enough to consult in inner loops: it calls back at most ten times a second."""

    def __init__(
        self,
        time_limit: float,
        progress: Progress | None,
        cancelled: Callable[[], bool] | None,
    ) -> None:
        self.status: Callable[[], tuple[float, str]] = lambda: (0.0, "")
        self._deadline = time.monotonic() + time_limit
        self._progress, self._cancelled = progress, cancelled
        self._next_poll = -math.inf

    def check(self) -> None:
        """Raises Stopped once the time is up or the user has cancelled."""
        now = time.monotonic()
        if now >= self._deadline:
            raise Stopped("The time limit was reached")
        if now >= self._next_poll:
            self._next_poll = now + _POLL_SECONDS
            if self._progress:
                self._progress(*self.status())
            if self._cancelled and self._cancelled():
                raise Stopped("The search was cancelled")
