"""The far side of a Job: runs one task in a process of its own. Free of Qt."""

import _thread
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

import numpy as np

from solver.errors import InputError

STOP, ABANDON = b"stop", b"abandon"
# Copying holds the interpreter's lock, so large arrays travel in pieces.
_PIECE = 1 << 20
_CLEAN_UP_SECONDS = 3


class Channel:
    """A task's line to the window. With no connection it belongs to a task that runs in place."""

    def __init__(self, connection: Connection | None = None) -> None:
        self._connection = connection
        self.stop = threading.Event()  # set when the user wants the best result so far

    def progress(self, fraction: float, news: object) -> None:
        """`news` is a line of text, or anything that can be pickled."""
        if self._connection:
            send(self._connection, ("progress", (fraction, news)))


Task = Callable[..., Any]  # its first argument is a Channel


def send(connection: Connection, message: object) -> None:
    buffers: list[pickle.PickleBuffer] = []
    head = pickle.dumps(message, protocol=5, buffer_callback=buffers.append)
    views = [buffer.raw() for buffer in buffers]
    connection.send((head, [len(view) for view in views]))
    for view in views:
        for start in range(0, len(view), _PIECE):
            connection.send_bytes(view[start : start + _PIECE])


def receive(connection: Connection) -> Any:
    head, sizes = connection.recv()
    views = [np.empty(size, dtype=np.uint8).data for size in sizes]
    for view in views:
        for start in range(0, len(view), _PIECE):
            connection.recv_bytes_into(view, start)
    return pickle.loads(head, buffers=views)


def serve(connection: Connection, control: Connection) -> None:
    channel = Channel(connection)
    ending = False

    def unwind(*_: object) -> None:
        """Lets the task remove its temporary files. A second signal must not break into that."""
        nonlocal ending
        if not ending:
            ending = True
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt, EOFError, ConnectionError):
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, unwind)
        threading.Thread(target=_obey, args=(control, channel), daemon=True).start()
        task, arguments = receive(connection)
        try:
            outcome = "finished", task(channel, *arguments)
        except InputError as error:
            outcome = "failed", error
        except MemoryError:
            outcome = "failed", InputError("there is not enough memory for this")
        except Exception:
            outcome = "failed", RuntimeError(traceback.format_exc())
        send(connection, outcome)
        ending = True
    os._exit(0)


def _obey(control: Connection, channel: Channel) -> None:
    """The pipe also closes if the window is killed, so no worker outlives it."""
    with suppress(EOFError, OSError):
        while control.recv_bytes() == STOP:
            channel.stop.set()
    _thread.interrupt_main()
    time.sleep(_CLEAN_UP_SECONDS)
    os._exit(1)
