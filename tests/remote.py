"""Tasks for the tests of jobs. A worker imports this, so it loads neither Qt nor pytest."""

import os
import sys
import time

from solver.formats import atomic_path


def echo(_, content):
    return content


def last_rows(_, array, count):
    return array[-count:]


def process_id(_):
    return os.getpid()


def die(_, how):
    """With that status or, if it is negative, by that signal."""
    if how < 0:
        os.kill(os.getpid(), -how)
    print("goodbye", file=sys.stderr, flush=True)
    os._exit(how)


def talk(channel):
    print("noise", flush=True)
    channel.progress(0.25, "text")
    channel.progress(0.5, ([1, 2], {"ratio": 1.5}))
    return "said"


def sleep_until_stopped(channel):
    channel.progress(0, "Sleeping")
    while not channel.stop.is_set():
        time.sleep(0.005)
    return "stopped"


def write_for_ever(channel, path):
    with atomic_path(path) as temporary:
        temporary.write_text(str(os.getpid()))
        sleep_until_stopped(channel)
