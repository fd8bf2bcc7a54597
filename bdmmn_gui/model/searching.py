"""The task behind Find a worse input."""

import time
from typing import NamedTuple

from bdmmn_gui.model.worker import Channel
from solver.arrays import Floats
from solver.hard_inputs import Against, course

SECONDS = 60.0
_SECONDS_BETWEEN_NEWS = 0.1


class News(NamedTuple):
    seconds: float
    current: float  # the ratio of the terminals that the search stands on
    ratio: float  # of the worst so far
    points: Floats  # those worst ones


def find_worse(channel: Channel, points: Floats, against: Against, seed: int) -> News:
    """Reports the start, and then ten times a second, until it is stopped or its time is up."""
    began, due = time.monotonic(), 0.0

    def stopped() -> bool:
        return channel.stop.is_set() or time.monotonic() - began >= SECONDS

    for current, worst in course(len(points), against, seed, points, stopped):
        news = News(min(time.monotonic() - began, SECONDS), current, worst.ratio, worst.points)
        if news.seconds >= due:
            due = news.seconds + _SECONDS_BETWEEN_NEWS
            channel.progress(news.seconds / SECONDS, news)
    return news
