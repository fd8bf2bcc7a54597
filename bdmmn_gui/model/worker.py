"""The far side of a Job: a process that runs one task after another. Free of Qt."""

import _thread
import errno
import os
import signal
import socket
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from bdmmn_gui.model.wire import Parcel, Wire
from solver.errors import InputError

READY = b"bdmmn's worker is ready\n"
CLEAN_UP_SECONDS = 3
_SECONDS_BETWEEN_FRACTIONS = 0.03
_SHORTAGES = (errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)


class Interrupted(InputError):
    """The work ended with no answer, and might give one another time."""


class InternalError(InputError):
    """The fault is the program's. It is an InputError so that it is shown wherever those are."""

    trace = ""


def failure(error: Exception) -> InputError:
    """What the user is told of an exception."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return Interrupted("there is not enough memory for this")
    if isinstance(error, OSError) and error.errno in _SHORTAGES:
        return Interrupted(f"the system refused the work: {os.strerror(error.errno).lower()}")
    cause = str(error).partition("\n")[0]
    told = InternalError(f"an internal error ended the work ({type(error).__name__}: {cause})")
    told.trace = "".join(traceback.format_exception(error))
    return told


class Channel:
    """A task's line to the window. With no wire it belongs to a task that runs in place."""

    def __init__(self, wire: Wire | None = None) -> None:
        self._wire = wire
        self.stop = threading.Event()  # set when the user wants the best result so far
        self._sending = threading.Lock()
        self._last_text: str | None = None
        self._last_time = 0.0

    def progress(self, fraction: float, news: object) -> None:
        """`news` is a line of text, or anything that can be pickled."""
        if not self._wire:
            return
        with self._sending:
            text, now = news if isinstance(news, str) else None, time.monotonic()
            is_repeat = text is not None and text == self._last_text
            if not (is_repeat and now - self._last_time < _SECONDS_BETWEEN_FRACTIONS):
                self._last_text, self._last_time = text, now
                self._wire.send("progress", Parcel.of((fraction, news)))


Task = Callable[..., Any]  # its first argument is a Channel


def serve(handover: int | None) -> None:
    """Takes tasks from standard input until that closes, as it does if the window is killed."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a library prints or reads must not get into the messages.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    wire = Wire(incoming, outgoing, None if handover is None else socket.socket(fileno=handover))
    waiting: SimpleQueue[tuple[Channel, Parcel]] = SimpleQueue()
    working = threading.Event()
    ending = False

    def unwind(*_: object) -> None:
        """Lets the task remove its temporary files. A second signal must not break into that."""
        nonlocal ending
        if not ending:
            ending = True
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt, BrokenPipeError):
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, unwind)
        outgoing.write(READY)
        outgoing.flush()
        threading.Thread(target=_listen, args=(wire, waiting, working), daemon=True).start()
        while not ending:
            _run(wire, working, *waiting.get())
    os._exit(0)


def _run(wire: Wire, working: threading.Event, channel: Channel, work: Any) -> None:
    working.set()
    try:
        folder, task, arguments = work.open()
        with suppress(OSError):
            os.chdir(folder)
        wire.send("finished", Parcel.of(task(channel, *arguments)))
    except Exception as error:
        wire.send("failed", Parcel.of(failure(error)))
    working.clear()


def _listen(
    wire: Wire, waiting: SimpleQueue[tuple[Channel, Parcel]], working: threading.Event
) -> None:
    channel = Channel()
    try:
        while True:
            kind, work = wire.receive()
            if kind == "stop":
                channel.stop.set()
            else:
                waiting.put((channel := Channel(wire), work))
            del work  # or an idle worker would hold on to its last arrays
    except EOFError:
        _thread.interrupt_main()
        if working.is_set():
            time.sleep(CLEAN_UP_SECONDS)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)
