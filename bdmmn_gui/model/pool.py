"""The window's side of its worker processes, which stay warm between tasks. Free of Qt.

A worker is a fresh interpreter. It is never a fork, which is unsafe beside Qt, and it is not
multiprocessing's, which would run the user's script again and import from the working folder.
"""

import atexit
import errno
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from bdmmn_gui.model import shared_memory
from bdmmn_gui.model.import_path import import_path
from bdmmn_gui.model.wire import Parcel, Wire
from bdmmn_gui.model.worker import CLEAN_UP_SECONDS, READY, Interrupted, Task, failure

# Takes "progress", "finished" or "failed", and the content. It is called on another thread.
Listener = Callable[[str, object], None]

_WARM = 2
_MOST_IDLE = 3
_PROGRAM = """\
import sys
sys.path[:0] = sys.argv[1:]
import bdmmn_gui.model.tasks
bdmmn_gui.model.worker.serve({handover})
"""

_lock = threading.RLock()
_workers: list["Worker"] = []  # all that have not exited
_keeping_warm = False


class Worker:
    def __init__(self) -> None:
        self.listener: Listener | None = None  # of its task
        self.is_ending = False
        self.ready, self.exited = threading.Event(), threading.Event()
        self._last_words = ""
        self._outbox: SimpleQueue[tuple[str, object] | None] = SimpleQueue()
        self.process, self._handover = _spawn()
        self._wire = Wire(self.process.stdout, self.process.stdin, self._handover)
        self._relaying = threading.Thread(target=self._relay_errors, daemon=True)
        self._relaying.start()
        for loop in (self._send, self._receive):
            threading.Thread(target=loop, daemon=True).start()

    def run(self, listener: Listener, task: Task, arguments: tuple[object, ...]) -> None:
        self.listener, folder = listener, ""
        with suppress(OSError):
            folder = str(Path.cwd())
        self._outbox.put(("run", (folder, task, arguments)))

    def stop(self) -> None:
        self._outbox.put(("stop", None))

    def end(self) -> None:
        """It has a moment to remove its temporary files."""
        self.listener, self.is_ending = None, True
        self._outbox.put(None)
        if sys.platform != "win32":  # there it would kill, and the pipe's closing has to do
            self.process.terminate()

    def _send(self) -> None:
        while order := self._outbox.get():
            try:
                self._wire.send(order[0], Parcel.of(order[1]))
            except Exception as error:
                # Windows calls a closed pipe an invalid argument.
                if isinstance(error, ConnectionError) or getattr(error, "errno", 0) == errno.EINVAL:
                    break  # it has died, and `_receive` says how
                self._tell("failed", failure(error), is_fatal=True)
            del order  # or an idle worker's last arrays would be held on to
        with suppress(OSError):
            self.process.stdin.close()
        if not self.exited.wait(CLEAN_UP_SECONDS):
            self.process.kill()

    def _receive(self) -> None:
        try:
            # Python's own start-up may print, if the user has customised it.
            if any(line.endswith(READY) for line in self.process.stdout):
                self._last_words = ""
                self.ready.set()
            while True:
                self._pass_on(*self._wire.receive())
        except EOFError:
            self._outbox.put(None)
        except Exception as error:
            self._tell("failed", failure(error), is_fatal=True)
        status = self.process.wait()
        self._relaying.join(1)
        self._tell("failed", Interrupted(_ending(status, self._last_words)), is_fatal=True)
        for end in filter(None, (self.process.stdout, self._handover)):
            end.close()
        with _lock:
            _workers.remove(self)
        self.exited.set()

    def _pass_on(self, kind: str, parcel: Parcel) -> None:
        self._tell(kind, parcel.open())

    def _tell(self, kind: str, content: object, is_fatal: bool = False) -> None:
        with _lock:
            listener = self.listener
            if kind != "progress":
                self.listener, self._last_words = None, ""
            if is_fatal or len(_idle()) > _MOST_IDLE:
                self.end()
                # One that cannot even start would be replaced without end.
                if self.ready.is_set():
                    _replenish()
        if listener:
            listener(kind, content)

    def _relay_errors(self) -> None:
        with self.process.stderr as errors:
            for line in errors:
                text = line.decode(errors="replace")
                self._last_words = text.strip() or self._last_words
                with suppress(AttributeError, OSError, ValueError):  # there may be no console
                    sys.stderr.write(text)


def start(listener: Listener, task: Task, arguments: tuple[object, ...]) -> None:
    """Runs the task in an idle worker, or else in a new one. `listener` also identifies it."""
    with _lock:
        try:
            worker = min(_idle() or [_hire()], key=lambda each: not each.ready.is_set())
        except OSError as error:
            cause = error.strerror or error
            listener("failed", Interrupted(f"no process could be started for the work: {cause}"))
        else:
            worker.run(listener, task, arguments)


def stop(listener: Listener) -> None:
    with _lock:
        for worker in _workers:
            if worker.listener is listener:
                worker.stop()


def abandon(listener: Listener) -> None:
    """A task that is broken off may leave anything behind, so its worker is replaced."""
    with _lock:
        for worker in _workers[:]:
            if worker.listener is listener:
                worker.end()
                _replenish()


def keep_warm() -> list[Worker]:
    """From now on workers are started before they are needed. Returns those that there are."""
    global _keeping_warm
    with _lock:
        _keeping_warm = True
        _replenish()
        return [worker for worker in _workers if not worker.is_ending]


@atexit.register
def end_all() -> None:
    """Returns once every worker has gone. A later task starts a new one."""
    global _keeping_warm
    with _lock:
        _keeping_warm, ending = False, _workers[:]
        for worker in ending:
            worker.end()
    deadline = time.monotonic() + CLEAN_UP_SECONDS
    for worker in ending:
        if not worker.exited.wait(max(deadline - time.monotonic(), 0)):
            worker.process.kill()
            worker.process.wait()


def _idle() -> list[Worker]:
    return [each for each in _workers if not (each.listener or each.is_ending)]


def _hire() -> Worker:
    _workers.append(worker := Worker())
    return worker


def _replenish() -> None:
    with suppress(OSError):  # the next task tries again, and says why it failed
        while _keeping_warm and sum(not each.is_ending for each in _workers) < _WARM:
            _hire()


def _spawn() -> tuple[Any, socket.socket | None]:
    """The process, and our end of the socket that hands over shared memory."""
    ours = theirs = descriptor = None
    if shared_memory.is_available():
        ours, theirs = socket.socketpair()
        descriptor = theirs.fileno()
    # Out of reach of Ctrl+C, which is the window's or the notebook's to answer.
    apart: dict[str, Any] = {"process_group": 0}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
    with theirs or nullcontext():
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM.format(handover=descriptor), *import_path()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            pass_fds=() if descriptor is None else (descriptor,),
            # No task multiplies large matrices, and OpenBLAS's threads spin as they start.
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
            **apart,
        )
    return process, ours


def _ending(status: int, last_words: str) -> str:
    if status == -9:
        cause = "was killed, by someone or by the system for lack of memory"
    elif status < 0:
        cause = f"was ended by signal {-status} ({signal.strsignal(-status)})"
    else:
        # Windows reports a crash as a status such as 0xc0000005.
        cause = f"exited with status {status if status < 256 else hex(status)}"
    said = f", after saying: {last_words[:200].rstrip('.')}" if last_words else ""
    return f"the work ended early: its process {cause}{said}"
